package io.wearbench.campaign.program;

import io.wearbench.base.input.Section;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.GroupKeys;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.campaign.settings.StressKind;

/** A program: a list of steps that ages whole assemblies, such as DC-DC converters. */
public final class ProgramKind implements StressKind {
  @Override
  public String key() {
    return "program";
  }

  @Override
  public Campaign.Part readPart(Section keys) {
    return Campaign.Part.assembly(keys.get("number").name());
  }

  @Override
  public boolean allowsGroups() {
    return false;
  }

  @Override
  public Stress read(GroupKeys source) {
    return ProgramReader.read(source.keys(), source.section(), source.partKeys(), source.rig());
  }
}
