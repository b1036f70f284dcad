package io.wearbench.data.records;

import java.util.stream.Stream;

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
    FAILED,
    NOTE
  }

  /** These begin the message of a pause that a person has asked for. */
  public static final String BY_COMMAND = "by the command ";

  public static final String FROM_DASHBOARD = "from the dashboard";
  public static final String TRIP_CLEARED = "the trip is cleared";

  /** The message of an interruption that is only the turn to an amended campaign. */
  public static final String RESTARTING = "the controller starts again, with the amended campaign";

  /** Part of the message of a resumption after a crash or a power cut. */
  public static final String DIED = "the last controller ended without a word";

  /**
   * An instrument's identity follows its name and a colon, as no other {@code INSTRUMENT} event's
   * words do.
   */
  public static boolean isIdentity(String message) {
    return message.matches("[^:;]+: .*");
  }

  /** Whether the run has paused of its own accord, to wait for a person. */
  public boolean callsForPerson() {
    return kind == Kind.PAUSED
        && Stream.of(BY_COMMAND, FROM_DASHBOARD, TRIP_CLEARED).noneMatch(message::startsWith);
  }
}
