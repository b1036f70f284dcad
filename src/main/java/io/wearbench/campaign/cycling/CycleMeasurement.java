package io.wearbench.campaign.cycling;

import io.wearbench.campaign.settings.Campaign;
import java.util.List;

/**
 * One cycle as it was measured, before it is judged. NaN stands for a failed reading.
 *
 * @param cutShort whether a device's voltage ended the heating early
 * @param stringV across the whole string, measured apart from the devices' own voltages
 */
record CycleMeasurement(
    CycleSettings drive,
    boolean cutShort,
    double currentA,
    double stringV,
    List<Channel> channels) {
  /** One device. */
  record Channel(
      Campaign.Device device, double vOnV, double gateA, double caseSwingK, Junction junction) {}

  /**
   * A device's temperatures, and the diode readings behind them if there are any.
   *
   * @param senseW the power that goes on flowing while the device cools
   * @param flaw why there are no temperatures, or empty
   * @param sharesLeads whether such a flaw also casts doubt on V_on
   */
  record Junction(
      double minC,
      double maxC,
      double hotV,
      double coldV,
      double senseW,
      String flaw,
      boolean sharesLeads) {
    static Junction flawed(String flaw, boolean sharesLeads) {
      return new Junction(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, flaw, sharesLeads);
    }
  }
}
