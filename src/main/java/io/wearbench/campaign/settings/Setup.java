package io.wearbench.campaign.settings;

import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.rig.RigUse;
import java.util.List;

/** A campaign and its rig, which have both passed their checks. */
public record Setup(Campaign campaign, Rig rig) implements RigUse {
  @Override
  public List<Group> usedStrings() {
    return campaign.groups();
  }
}
