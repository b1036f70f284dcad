package io.wearbench.campaign.settings;

import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.cycling.Cycling;
import io.wearbench.campaign.gate.GateStress;
import io.wearbench.campaign.program.Program;
import java.util.List;
import java.util.SortedMap;

/**
 * The devices on one string, and the stress that they share.
 *
 * @param name empty in a campaign without groups
 * @param factors its conditions, by names that end in their unit
 */
public record Group(
    String name,
    Rig.DeviceString string,
    Campaign.Part part,
    List<Campaign.Device> devices,
    Stress stress,
    Campaign.Limits limits,
    SortedMap<String, Double> factors) {
  public Cycling cycling() {
    return (Cycling) stress;
  }

  public GateStress gateStress() {
    return (GateStress) stress;
  }

  public Program program() {
    return (Program) stress;
  }

  /** To put before a message about it. */
  public String prefix() {
    return name.isEmpty() ? "" : name + ": ";
  }
}
