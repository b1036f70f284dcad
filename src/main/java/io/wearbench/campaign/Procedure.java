package io.wearbench.campaign;

import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.settings.Group;
import java.util.List;

/** Work that the {@link Supervisor} runs on a monitored bench: a campaign or a calibration. */
public interface Procedure {
  /** Sets up the instruments, which have just been reset. Nothing is switched on yet. */
  void configure();

  /** The tasks that must be polled during every wait. */
  List<PollTask> watches();

  /** The temperature that the group's plate must have before {@link #run} is called. */
  double plateC(Group group);

  /** Runs until all devices have ended, or until a fault is thrown. May be called again. */
  void run(SafetyMonitor monitor);

  /** The number of steps without a fault since {@link #run} was last called. */
  long cleanSteps();

  /**
   * Records the step that was in progress when {@link #run} threw, or records that it is lost.
   *
   * @throws InstrumentException if the instruments cannot be asked yet
   */
  void recoverStep();

  /** Notes that an operator has access to the bench, and may change its wiring. */
  void onOperatorAccess();

  /** Records as lost a step that {@link #recoverStep} could not recover. */
  void abandonStep();
}
