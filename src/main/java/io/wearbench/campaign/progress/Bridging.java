package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.RunEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The ended devices that a person has yet to take out of the circuit. A {@code continue} vouches
 * only for those that the person has retired or has been asked about.
 */
public final class Bridging {
  private static final String PLACE = " at position ";
  private static final String ENDING = " is bridged, then 'continue'";

  private final Set<String> waiting = new HashSet<>();
  private final Set<String> known = new HashSet<>();

  Bridging() {}

  /** What the reason of a pause asks of a person. */
  public static String request(List<Campaign.Device> devices) {
    return devices.stream()
        .map(device -> device.name() + PLACE + device.position())
        .collect(Collectors.joining(" and ", "see that ", ENDING));
  }

  /** Whether the reason of a pause holds a {@link #request} for this device. */
  public static boolean asksFor(String reason, String device) {
    return reason.endsWith(ENDING)
        && (reason.contains("see that " + device + PLACE)
            || reason.contains(" and " + device + PLACE));
  }

  void accept(DeviceEnded end) {
    waiting.add(end.device());
    if (end.reason().equals(DeviceEnded.RETIRED)) {
      known.add(end.device());
    }
  }

  void accept(RunEvent event) {
    if (event.kind() == RunEvent.Kind.PAUSED) {
      waiting.stream().filter(device -> asksFor(event.message(), device)).forEach(known::add);
    } else if (event.kind() == RunEvent.Kind.CONTINUED) {
      waiting.removeAll(known);
    }
  }

  boolean isWaiting(Campaign.Device device) {
    return waiting.contains(device.name());
  }
}
