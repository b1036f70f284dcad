package io.wearbench.campaign;

import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.Monitor;
import io.wearbench.campaign.settings.Group;
import java.util.List;

/**
 * One kind of test. The {@link Supervisor} gives it a watched bench, and takes over when it throws.
 */
public interface Procedure {
  /** Sets up the instruments, which have just been reset. Nothing is switched on yet. */
  void configure();

  /** Work of its own that must go on during every wait. */
  List<PollTask> watches();

  /** What the group's plate must be at before {@link #run} is called. */
  double plateC(Group group);

  /** Stresses the devices until all have ended, or something is thrown. It may be called again. */
  void run(Monitor monitor);

  /** How many steps have gone without any fault since {@link #run} was last called. */
  long cleanSteps();

  /**
   * Records the step that was under way when {@link #run} threw, or that it is lost.
   *
   * @throws InstrumentException if that cannot be found out yet
   */
  void salvage();

  /** A person has the bench, and may change it. */
  void handOver();

  /** Gives up on a step that could not be salvaged. */
  void writeOff();
}
