package io.wearbench.records;

/** Something that happened, in words. Its kind also drives the run's {@link RunState}. */
public record RunEvent(long epochMs, Kind kind, String message) implements Entry {
  /** Stored in lower case in the {@code events} table. */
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
    FAILED
  }
}
