package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.DeviceLabelled;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.data.records.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the campaign file states and the journal lacks: the acceptance and devices' labels.
 */
final class Declarations {
  private final Map<String, DeviceLabels> recordedLabels = new HashMap<>();
  private boolean hasAcceptance;

  /** The campaign that has nothing left to record. */
  private transient @Nullable Campaign recorded;

  void accept(Entry entry) {
    if (entry instanceof DeviceLabelled labelled) {
      recordedLabels.put(labelled.device(), labelled.labels());
    }
    hasAcceptance |= entry instanceof Acceptance;
  }

  /** This runs after every cycle, so it compares the campaigns by identity first. */
  @SuppressWarnings("ReferenceEquality")
  List<Entry> due(Campaign campaign, long epochMs) {
    if (campaign == recorded) {
      return List.of();
    }
    List<Entry> entries = new ArrayList<>();
    for (Campaign.Device device : campaign.devices()) {
      if (!device.labels().equals(recordedLabels.getOrDefault(device.name(), DeviceLabels.NONE))) {
        entries.add(new DeviceLabelled(epochMs, device.name(), device.labels()));
      }
    }
    if (!hasAcceptance) {
      campaign.acceptance(epochMs).ifPresent(entries::add);
    }
    recorded = entries.isEmpty() ? campaign : null;
    return entries;
  }
}
