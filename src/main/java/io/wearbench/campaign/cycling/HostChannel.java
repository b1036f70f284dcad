package io.wearbench.campaign.cycling;

import io.wearbench.bench.safety.SpikeFilter;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.physics.FosterNetwork;
import java.util.List;
import java.util.OptionalDouble;

/** One device of a host-timed string: its voltage, and T_j from a sensor and a Foster network. */
final class HostChannel {

  private static final double MIN_SWING_K = 0.5;

  /** A sensor that has come off shows a fraction of the swing that the same power gave before. */
  private static final double MIN_FRACTION_OF_LAST_SWING = 1.0 / 3;

  private static final int FROZEN_AFTER_REPEATS = 3;

  private final Campaign.Device device;
  private final String caseSensor;
  private final FosterNetwork network;
  private final boolean coarse;
  private final boolean onCase;
  private final SpikeFilter voltages = SpikeFilter.forVoltsOrAmperes();
  private double lastV = Double.NaN;
  private int repeats;
  private double vOnV = Double.NaN;
  private double startCaseC;
  private double hotCaseC;
  private double hotRiseK;
  private double lastSwingKPerW;

  /**
   * Creates the channel of one device.
   *
   * @param onCase false if the sensor is in the ambient, which heating does not raise
   * @param coarse whether the voltmeter's steps are so large that a valid reading may repeat
   */
  HostChannel(
      Campaign.Device device,
      String caseSensor,
      boolean onCase,
      List<FosterNetwork.Stage> foster,
      boolean coarse) {
    this.onCase = onCase;
    this.coarse = coarse;
    this.device = device;
    this.caseSensor = caseSensor;
    this.network = new FosterNetwork(foster);
  }

  String caseSensor() {
    return caseSensor;
  }

  double vOnV() {
    return vOnV;
  }

  void beginHeating(double caseC, double idleS) {
    network.heat(0, idleS);
    voltages.clear();
    vOnV = Double.NaN;
    startCaseC = caseC;
  }

  /** Whether the voltage has been compared with earlier readings of this heating. */
  boolean isChecked() {
    return voltages.isChecked();
  }

  /**
   * Adds a voltage that is assumed constant for the last {@code seconds}. A spike is left out,
   * unless it is above {@code limitV}, which must end the heating at once.
   */
  void heat(long nanos, double voltageV, double limitV, double currentA, double seconds) {
    repeats = voltageV == lastV && !coarse ? repeats + 1 : 0;
    lastV = voltageV;
    voltages.add(nanos, voltageV);
    vOnV =
        repeats >= FROZEN_AFTER_REPEATS
            ? Double.NaN
            : voltageV > limitV ? voltageV : voltages.value();
    if (vOnV <= limitV) {
      network.heat(vOnV * currentA, seconds);
    }
  }

  /** Adds a voltage that was read without current. If it is unchanged, the meter was frozen. */
  void cool(double voltageV) {
    if (voltageV == lastV) {
      discardVoltage();
    }
  }

  /** Discards the last voltage, which is not valid for the end of the heating. */
  void discardVoltage() {
    vOnV = Double.NaN;
  }

  double junctionC(double caseC) {
    return caseC + network.riseK();
  }

  boolean isStillCold(double caseC) {
    return onCase && caseC - startCaseC < MIN_SWING_K;
  }

  void endHeating(double caseC, double currentA, double secondsSinceScan) {
    if (!Double.isNaN(vOnV)) {
      network.heat(vOnV * currentA, secondsSinceScan);
    }
    hotCaseC = caseC;
    hotRiseK = network.riseK();
  }

  /** {@code coldCaseC} is empty if the cooling was cut short. */
  CycleMeasurement.Channel finish(OptionalDouble coldCaseC, double currentA, double cooledS) {
    network.heat(0, cooledS);
    double caseSwingK = onCase ? hotCaseC - coldCaseC.orElse(Double.NaN) : Double.NaN;
    return new CycleMeasurement.Channel(
        device, vOnV, Double.NaN, caseSwingK, junction(coldCaseC, currentA));
  }

  private CycleMeasurement.Junction junction(OptionalDouble coldCaseC, double currentA) {
    double swingK = hotCaseC - coldCaseC.orElse(startCaseC);
    double swingKPerW = swingK / (vOnV * currentA);
    if (Double.isNaN(swingKPerW)) {
      return CycleMeasurement.Junction.invalid(
          Double.isNaN(swingK)
              ? "the sensor " + caseSensor + " has no fresh reading"
              : "its voltage cannot be read",
          false);
    }
    if (onCase
        && (swingK < MIN_SWING_K || swingKPerW < MIN_FRACTION_OF_LAST_SWING * lastSwingKPerW)) {
      return CycleMeasurement.Junction.invalid(
          "heating does not raise the sensor "
              + caseSensor
              + " as it should"
              + (lastSwingKPerW == 0 ? ": it is loose, or the current is too low" : ""),
          false);
    }
    // The reference rises slowly, so that one wrong voltage cannot make all later cycles fail.
    lastSwingKPerW = lastSwingKPerW == 0 ? swingKPerW : Math.min(swingKPerW, 1.1 * lastSwingKPerW);
    double minC = junctionC(coldCaseC.orElse(Double.NaN));
    return new CycleMeasurement.Junction(
        minC, hotCaseC + hotRiseK, Double.NaN, Double.NaN, 0, "", false);
  }
}
