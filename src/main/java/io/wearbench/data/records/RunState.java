package io.wearbench.data.records;

/** Where a run stands. docs/safety.md has the table of moves. */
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
