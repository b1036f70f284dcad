package io.wearbench.campaign.cycling;

import io.wearbench.campaign.settings.Campaign;
import java.util.Map;

/**
 * What one cycle is set to or, once it is over, what it was.
 *
 * @param gatesV by the devices' names, where they differ from the campaign's level
 * @param timedOut whether a phase that should have ended at a temperature did not
 */
record CycleSettings(
    double currentA, Map<String, Double> gatesV, double onS, double offS, boolean timedOut) {
  static CycleSettings of(Cycling cycling) {
    return new CycleSettings(cycling.currentA(), Map.of(), cycling.onS(), cycling.offS(), false);
  }

  double gateV(Campaign.Device device, Cycling cycling) {
    return gatesV.getOrDefault(device.name(), cycling.gateOnV());
  }

  CycleSettings lasting(double heatedS, double cooledS, boolean late) {
    return new CycleSettings(currentA, gatesV, heatedS, cooledS, late);
  }
}
