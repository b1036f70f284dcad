package io.wearbench.app.alert;

import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Who gets which alerts. docs/alerts.md lists the keys of the alerts file.
 *
 * @param forecastWithinS zero for no forecast alerts
 * @param quietS holds that are closer together than this count as one
 * @param longHoldS a hold that lasts this long causes a second alert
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
  /** Tries each channel once. Returns each channel's fault by name, which is empty on success. */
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
