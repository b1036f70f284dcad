package io.wearbench.sim.world;

/**
 * The damage that heating pulses do to a transistor. The values of many pulses can be added.
 *
 * @param equivalentCycles the number of pulses at the reference conditions that do the same damage
 * @param gateStressS the time with the gate on, scaled to the reference temperature
 */
public record PulseDamage(long pulses, double equivalentCycles, double gateStressS) {
  // These reference conditions and life coefficients are not from a real part.
  private static final double REFERENCE_SWING_K = 120;
  private static final double REFERENCE_PEAK_K = 418;
  private static final double REFERENCE_ON_S = 5;
  private static final double SWING_EXPONENT = 5;
  private static final double ON_TIME_EXPONENT = 0.3;
  private static final double ACTIVATION_K = 0.15 / 8.617e-5;

  /** The solder's creep is complete after this time, so a longer pulse does no more damage. */
  private static final double MAX_ON_S = 15;

  /** The damage of one pulse, from the junction's temperature swing and peak. */
  public static PulseDamage of(double swingK, double peakC, double onS) {
    double arrhenius = Math.exp(ACTIVATION_K * (1 / REFERENCE_PEAK_K - 1 / (peakC + 273.15)));
    return new PulseDamage(
        1,
        Math.pow(Math.max(0, swingK) / REFERENCE_SWING_K, SWING_EXPONENT)
            * Math.pow(Math.min(onS, MAX_ON_S) / REFERENCE_ON_S, ON_TIME_EXPONENT)
            * arrhenius,
        onS * arrhenius);
  }

  public PulseDamage plus(PulseDamage other) {
    return new PulseDamage(
        pulses + other.pulses,
        equivalentCycles + other.equivalentCycles,
        gateStressS + other.gateStressS);
  }
}
