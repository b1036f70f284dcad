package io.wearbench.campaign.storage;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.campaign.settings.Bounds;
import io.wearbench.campaign.settings.GroupKeys;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.campaign.settings.StressKind;

/**
 * A made-up kind of stress, and the example in docs/architecture.md: devices lie on a warm plate.
 */
public final class HotStorageKind implements StressKind {
  @Override
  public String key() {
    return "hot_storage";
  }

  @Override
  public Stress read(GroupKeys source) {
    Section keys = source.keys();
    Plate plate = Plate.read(keys.get("plate"));
    Bounds.atMost(
        keys.at("plate"),
        Dimension.TEMPERATURE,
        plate.hottestC(),
        source.part().maxJunctionC(),
        Bounds.PART);
    return new HotStorage(plate, keys.get("record_every").quantity(Dimension.TIME, 1, 3600));
  }
}
