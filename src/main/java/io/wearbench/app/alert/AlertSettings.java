package io.wearbench.app.alert;

import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Who is told what. docs/alerts.md has the file's keys.
 *
 * @param forecastWithinS zero for no such alerts
 * @param quietS holds that are closer than this count as one
 * @param longHoldS a hold that lasts this long is told again
 */
public record AlertSettings(
    List<AlertChannel> channels,
    Optional<Endpoint> deadMan,
    double pingEveryS,
    double forecastWithinS,
    long lowDiskBytes,
    double quietS,
    double longHoldS,
    Optional<LocalTime> summaryAt,
    ZoneId zone) {
  /** One attempt on each channel. Returns each one's fault by its name, empty if there was none. */
  public Map<String, String> tryEach(Alert alert, AlertSource source) {
    Map<String, String> faults = new LinkedHashMap<>();
    for (AlertChannel channel : channels) {
      try {
        channel.send(alert, source);
        faults.put(channel.name(), "");
      } catch (IOException e) {
        faults.put(channel.name(), String.valueOf(e.getMessage()));
      }
    }
    return faults;
  }
}
