package io.wearbench.campaign;

import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Group;
import java.util.List;

/** Applies one group's stress in steps. A {@link GroupScheduler} runs several side by side. */
public interface StressRunner {
  Group group();

  /** Sets up instruments that have just been reset. */
  void configure();

  /** The tasks that must be polled during every wait. */
  default List<PollTask> watches() {
    return List.of();
  }

  /** Called each time that the bench has become ready: at the start, or after a hold or pause. */
  void start(SafetyMonitor monitor);

  /** Begins a step. The group has a device under test. */
  void begin(SafetyMonitor monitor);

  /** When to poll the current step next, or {@link Clock#NEVER} if no step is in progress. */
  long dueNanos();

  /** Continues the step and records its results. May block only if there is no other runner. */
  void poll(SafetyMonitor monitor);

  /** Whether the current step uses the supply, so that other runners on that supply must wait. */
  default boolean holdsSupply() {
    return false;
  }

  /** Whether a step is recorded only if it runs to its end. A full disk lets such a step finish. */
  default boolean isRecordedWhole() {
    return false;
  }

  /** Ends the current step early if that loses no data, because the bench is needed at rest. */
  default void endStepEarly() {}

  /** Adds the measurements that need this runner's heating to the read-outs. */
  default void readOut(List<ReadoutBuilder> readouts, SafetyMonitor monitor) {}

  /** See {@link Procedure#cleanSteps}. */
  long cleanSteps();

  /** See {@link Procedure#recoverStep}. */
  void recoverStep();

  /** See {@link Procedure#abandonStep}. */
  void abandonStep();

  /** See {@link Procedure#onOperatorAccess}. */
  default void onOperatorAccess() {}
}
