package io.wearbench.sim.world;

/**
 * What heating pulses cost a transistor. Tolls add up, so one can stand for a whole past.
 *
 * @param usualCycles the pulses at the reference conditions that would do the same damage
 * @param gateStressS the time with the gate on, scaled to the reference temperature
 */
public record Toll(long pulses, double usualCycles, double gateStressS) {
  // The reference conditions, and how life depends on each. They are no part's data.
  private static final double AT_SWING_K = 120;
  private static final double AT_PEAK_K = 418;
  private static final double AT_ON_S = 5;
  private static final double SWING_EXPONENT = 5;
  private static final double ON_TIME_EXPONENT = 0.3;
  private static final double ACTIVATION_K = 0.15 / 8.617e-5;

  /** The solder has crept all that it will by then. */
  private static final double LONGEST_ON_S = 15;

  /** Of one pulse, as the junction felt it. */
  public static Toll of(double swingK, double peakC, double onS) {
    double heat = Math.exp(ACTIVATION_K * (1 / AT_PEAK_K - 1 / (peakC + 273.15)));
    return new Toll(
        1,
        Math.pow(Math.max(0, swingK) / AT_SWING_K, SWING_EXPONENT)
            * Math.pow(Math.min(onS, LONGEST_ON_S) / AT_ON_S, ON_TIME_EXPONENT)
            * heat,
        onS * heat);
  }

  public Toll plus(Toll other) {
    return new Toll(
        pulses + other.pulses, usualCycles + other.usualCycles, gateStressS + other.gateStressS);
  }
}
