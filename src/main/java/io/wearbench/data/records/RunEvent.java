package io.wearbench.data.records;

/** An event in a run. Its kind drives the {@link RunState}, and its message is for people. */
public record RunEvent(long epochMs, Kind kind, String message, EventCause cause) implements Entry {
  /** The table {@code events} stores these names in lower case. */
  public enum Kind {
    STARTED,
    HISTORY,
    INSTRUMENT,
    WATCHDOG_PROVED,
    CYCLING,
    BASELINE,
    DEVICE_ADDED,
    DEVICE_ENDED,
    DEVIATION,
    REGULATION,
    CYCLE_LOST,
    BAD_READING,
    HOLD,
    TRIP,
    READINGS,
    ACKNOWLEDGED,
    PAUSED,
    CONTINUED,
    SAFE_STATE,
    UNSAFE,
    STOPPED,
    INTERRUPTED,
    RESUMED,
    JOURNAL_REPAIRED,
    IMPORTED,
    FINISHED,
    FAILED,
    NOTE,
    CURRENT_FIXED,
    ACCEPTANCE
  }

  public RunEvent(long epochMs, Kind kind, String message) {
    this(epochMs, kind, message, EventCause.NONE);
  }

  public RunEvent withCause(EventCause newCause) {
    return new RunEvent(epochMs, kind, message, newCause);
  }

  public boolean hasCause(EventCause.Type type) {
    return cause.type() == type;
  }
}
