package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.HashSet;
import java.util.Set;

/**
 * The ended devices that a person must still take out of the circuit. A {@code continue} confirms
 * only the devices that the person has retired or has been asked to bridge.
 */
final class Bridging {
  private final Set<String> waiting = new HashSet<>();
  private final Set<String> announced = new HashSet<>();

  void accept(DeviceEnded end) {
    waiting.add(end.device());
    if (end.reason().equals(DeviceEnded.RETIRED) || end.ruled()) {
      announced.add(end.device());
    }
  }

  void accept(RunEvent event) {
    if (event.hasCause(EventCause.Type.BRIDGING)) {
      event.cause().names().stream().filter(waiting::contains).forEach(announced::add);
    } else if (event.kind() == RunEvent.Kind.CONTINUED) {
      waiting.removeAll(announced);
    }
  }

  boolean isWaiting(Campaign.Device device) {
    return waiting.contains(device.name());
  }
}
