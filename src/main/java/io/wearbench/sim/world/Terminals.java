package io.wearbench.sim.world;

/**
 * How an SMU sees a device: the voltage that a current needs, by the way in which the board has
 * wired it.
 */
public record Terminals(Mosfet device, Wired wired, double gateBiasV) {
  private static final double GATE_LEAKAGE_AT_V = 20;
  private static final double DRAIN_LEAKAGE_OHM = 1e10;

  /** Where the SMU is. */
  public enum Wired {
    TIED,
    GATE,
    DRAIN
  }

  /** Without its sign, and infinite if nothing conducts. Backwards, the body diode does. */
  public double dropV(double currentA) {
    if (wired == Wired.GATE) {
      return Math.abs(currentA) * GATE_LEAKAGE_AT_V / device.gateCurrentA();
    }
    if (currentA <= 0) {
      return Math.max(0, device.diodeV(device.junctionC()));
    }
    return wired == Wired.TIED ? Math.max(0, device.gateVoltageFor(currentA)) : drainV(currentA);
  }

  /** Ohmic at first, then saturating; beyond that only the leakage takes more. */
  private double drainV(double currentA) {
    double ohm = device.resistanceOhm(gateBiasV);
    if (device.health() == Mosfet.Health.OPEN || device.health() == Mosfet.Health.SHORT) {
      return currentA * ohm;
    }
    double saturationA = device.saturationA(gateBiasV);
    double kneeV = Math.min(ohm * saturationA, Math.max(0.1, gateBiasV));
    double share = Math.min(currentA / saturationA, 1 - 1e-9);
    double channelV = kneeV * 0.5 * Math.log((1 + share) / (1 - share));
    double leakageV = Math.max(0, currentA - saturationA) * DRAIN_LEAKAGE_OHM;
    return channelV * Math.min(1, saturationA * DRAIN_LEAKAGE_OHM) + leakageV;
  }
}
