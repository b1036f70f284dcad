package io.wearbench.campaign.settings;

import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.rig.RigUse;
import java.util.List;
import java.util.SortedMap;

/**
 * The devices on one string, and the stress that they share.
 *
 * @param name empty in a campaign without groups
 * @param factors the group's conditions, by names that end in their unit
 */
public record Group(
    String name,
    Rig.DeviceString string,
    Campaign.Part part,
    List<Campaign.Device> devices,
    Stress stress,
    Campaign.Limits limits,
    SortedMap<String, Double> factors)
    implements RigUse.StringUse {
  @Override
  public double leastCurrentA() {
    return stress.leastCurrentA(part);
  }

  @Override
  public double currentLimitA() {
    return limits.currentA();
  }

  /** A value that is equal for two groups if their devices get the same stress. */
  public Object conditions() {
    // The factors do not describe a changing plate, or the steps of a program.
    return List.of(factors, stress.plate(), part.isTransistor() ? stress.name() : stress);
  }

  /** The text to put before a message about this group. */
  public String prefix() {
    return name.isEmpty() ? "" : name + ": ";
  }
}
