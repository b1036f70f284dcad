package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The devices that a person must measure by hand before the run continues. */
final class AwaitedValues {
  private final Set<String> awaited = new LinkedHashSet<>();
  private final Set<String> given = new HashSet<>();

  Set<String> devices() {
    return Collections.unmodifiableSet(awaited);
  }

  /** The awaited devices for which no value has been entered. */
  List<String> lacking() {
    return awaited.stream().filter(device -> !given.contains(device)).toList();
  }

  /** {@code campaign} is the run's campaign once the entry has taken effect. */
  void accept(Entry entry, Campaign campaign) {
    if (entry instanceof Readout readout) {
      if (readout.source() == Readout.Source.PLANNED && hasManualReadouts(campaign)) {
        awaited.add(readout.device());
      } else if (awaited.contains(readout.device())) {
        given.add(readout.device());
      }
    } else if (entry instanceof DeviceEnded end) {
      awaited.remove(end.device());
    } else if (entry instanceof Amended && !hasManualReadouts(campaign)) {
      awaited.clear();
    } else if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.CONTINUED) {
      awaited.clear();
      given.clear();
    }
  }

  private static boolean hasManualReadouts(Campaign campaign) {
    return campaign.readout().filter(plan -> !plan.manual().isEmpty()).isPresent();
  }
}
