package io.wearbench.campaign;

import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.Monitor;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Group;
import java.util.List;

/** One group's stress, in steps. A {@link GroupScheduler} runs several side by side. */
public interface StressRunner {
  Group group();

  /** Sets up instruments that have just been reset. */
  void configure();

  /** Work of its own that must go on during every wait. */
  default List<PollTask> watches() {
    return List.of();
  }

  /** The bench has just been brought up. */
  void start(Monitor monitor);

  /** Begins a step. The group has a device under test. */
  void begin(Monitor monitor);

  /** When the step under way is next to be polled, or {@link Clock#NEVER} if there is none. */
  long dueNanos();

  /**
   * Goes on with the step, and records what there is to record. Only a rig's sole lane may block
   * here.
   */
  void poll(Monitor monitor);

  /** Whether its step has the supply, so that another lane on it must wait. */
  default boolean holdsSupply() {
    return false;
  }

  /** Whether a step is recorded only if it runs to its end. A full disk lets such a step finish. */
  default boolean isRecordedWhole() {
    return false;
  }

  /** The bench is wanted at rest. A step that loses nothing by ending early does so. */
  default void windUp() {}

  /** Adds to a read-out what only this lane's heating can measure. */
  default void readOut(List<ReadoutBuilder> sheets, Monitor monitor) {}

  /** As {@link Procedure#cleanSteps}. */
  long cleanSteps();

  /** As {@link Procedure#salvage}. */
  void salvage();

  /** As {@link Procedure#writeOff}. */
  void writeOff();

  /** As {@link Procedure#handOver}. */
  default void handOver() {}
}
