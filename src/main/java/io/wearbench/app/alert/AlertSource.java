package io.wearbench.app.alert;

import io.wearbench.base.Words;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * The run that alerts are about.
 *
 * @param run the name of the run's folder
 * @param url the dashboard's address, or empty
 * @param zone the time zone in which times are written
 */
public record AlertSource(String campaign, String run, boolean simulated, String url, ZoneId zone) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

  /** The subject is always one line, even if a name contains line breaks. */
  String subject(Alert alert) {
    return Words.printable((simulated ? "[simulated] " : "") + campaign + ": " + alert.title());
  }

  String body(Alert alert) {
    return alert.text()
        + "\n\nTime: "
        + time(Instant.ofEpochMilli(alert.epochMs()))
        + (run.isEmpty() ? "" : "\nRun: " + run)
        + (url.isEmpty() ? "" : "\nDashboard: " + url);
  }

  String time(Instant instant) {
    return TIME.format(instant.atZone(zone));
  }
}
