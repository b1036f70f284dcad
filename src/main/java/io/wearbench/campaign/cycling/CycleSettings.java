package io.wearbench.campaign.cycling;

import io.wearbench.campaign.settings.Campaign;
import java.util.Map;

/**
 * The settings of one cycle. After the cycle, the times are those that it really took.
 *
 * @param gatesV the gate voltages that differ from the campaign's, by device name
 * @param timedOut whether a phase ended at its time-out, and not at its temperature
 */
record CycleSettings(
    double currentA, Map<String, Double> gatesV, double onS, double offS, boolean timedOut) {
  static CycleSettings of(Cycling cycling) {
    return of(cycling, cycling.currentA());
  }

  static CycleSettings of(Cycling cycling, double currentA) {
    return new CycleSettings(currentA, Map.of(), cycling.onS(), cycling.offS(), false);
  }

  double gateV(Campaign.Device device, Cycling cycling) {
    return gatesV.getOrDefault(device.name(), cycling.gateOnV());
  }

  CycleSettings withTimes(double heatedS, double cooledS, boolean reachedTimeout) {
    return new CycleSettings(currentA, gatesV, heatedS, cooledS, reachedTimeout);
  }
}
