package io.wearbench.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;

/**
 * One message to the people who look after a run.
 *
 * @param id the same on every attempt, so that a receiver can drop a duplicate
 * @param epochMs when the event happened, which may be long before the alert is delivered
 */
public record Alert(String id, Kind kind, long epochMs, String title, String text) {
  /** What an alert is about. The names of the constants are stored in a run's folder. */
  public enum Kind {
    TRIP(Severity.CRITICAL),
    UNSAFE(Severity.CRITICAL),
    FAILED(Severity.CRITICAL),
    STALLED(Severity.CRITICAL),
    INTERRUPTED(Severity.WARNING),
    RESTARTED(Severity.WARNING),
    HOLD(Severity.WARNING),
    LONG_HOLD(Severity.CRITICAL),
    WAITING(Severity.WARNING),
    LOW_DISK(Severity.WARNING),
    REPAIRED(Severity.WARNING),
    RECOVERED(Severity.INFO),
    DEVICE_ENDED(Severity.INFO),
    FORECAST(Severity.INFO),
    ACCEPTANCE(Severity.INFO),
    FINISHED(Severity.INFO),
    SUMMARY(Severity.INFO),
    TEST(Severity.CRITICAL);

    private final Severity severity;

    Kind(Severity severity) {
      this.severity = severity;
    }

    Severity severity() {
      return severity;
    }
  }

  /** How urgent an alert is. A critical alert should wake someone. */
  enum Severity {
    INFO,
    WARNING,
    CRITICAL
  }

  public static Alert of(Kind kind, long epochMs, String title, String text) {
    return new Alert(
        UUID.nameUUIDFromBytes((kind + " " + epochMs + " " + title).getBytes(UTF_8)).toString(),
        kind,
        epochMs,
        title,
        text);
  }
}
