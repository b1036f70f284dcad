package io.wearbench.campaign.cycling;

import io.wearbench.campaign.settings.Campaign;
import java.util.List;

/**
 * One cycle as it was measured, before it is judged. NaN stands for a failed reading.
 *
 * @param cutShort whether a device's voltage ended the heating early
 * @param stringV the voltage across the whole string, measured independently of the devices'
 *     voltages
 */
record CycleMeasurement(
    CycleSettings settings,
    boolean cutShort,
    double currentA,
    double stringV,
    List<Channel> channels) {
  /** The readings of one device. */
  record Channel(
      Campaign.Device device, double vOnV, double gateA, double caseSwingK, Junction junction) {}

  /**
   * A device's temperatures, and the diode readings that they come from, if there are any.
   *
   * @param senseW the power of the sense current, which flows while the device cools
   * @param problem why there are no temperatures, or empty
   * @param sharesLeads whether the diode and V_on use the same leads, so that a problem affects
   *     both
   */
  record Junction(
      double minC,
      double maxC,
      double hotV,
      double coldV,
      double senseW,
      String problem,
      boolean sharesLeads) {
    static Junction invalid(String problem, boolean sharesLeads) {
      return new Junction(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, problem, sharesLeads);
    }
  }
}
