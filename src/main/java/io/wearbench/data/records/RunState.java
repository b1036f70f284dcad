package io.wearbench.data.records;

/** The state of a run. The section "States" in docs/safety.md lists the transitions. */
public enum RunState {
  STARTING,
  RUNNING,
  HOLD,
  PAUSED,
  TRIPPED,
  STOPPED,
  INTERRUPTED,
  FINISHED,
  FAILED
}
