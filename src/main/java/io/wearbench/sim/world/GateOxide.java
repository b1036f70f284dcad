package io.wearbench.sim.world;

/**
 * The shift of V_th under gate stress. One term is a power of the time under bias, and one is the
 * square root of the number of switchings. Voltage and temperature accelerate both. The constants
 * have the order of magnitude that SiC MOSFETs show, but are not from a real part.
 */
final class GateOxide {
  private static final double BIAS_V = 0.05;
  private static final double BIAS_EXPONENT = 0.25;
  private static final double BIAS_PER_V = 0.35;
  private static final double BIAS_ACTIVATION_K = 0.3 / 8.617e-5;
  private static final double SWITCHING_V = 0.6;
  private static final double SWITCHING_ACTIVATION_K = 0.05 / 8.617e-5;

  /** How far V_th reads low after a negative gate, until a positive pulse empties the traps. */
  private static final double HYSTERESIS_V = -0.06;

  private final double susceptibility;
  private final double breaksAtHours;

  // The units are hours at 150 °C and +20 V or −8 V, and 10¹⁰ switchings of +20/−5 V at 25 °C.
  private double positiveHours;
  private double negativeHours;
  private double switchings;
  private boolean trapped;
  private double shiftV;

  GateOxide(Noise noise) {
    susceptibility = Math.exp(noise.normal(0.08));
    breaksAtHours = 3e4 * Math.exp(noise.normal(0.5));
  }

  void applyStress(GateWave wave, double seconds, double celsius) {
    double hours = seconds / 3600 * arrhenius(BIAS_ACTIVATION_K, 150, celsius);
    positiveHours +=
        wave.onV() > 0 ? hours * wave.duty() * Math.exp(BIAS_PER_V * (wave.onV() - 20)) : 0;
    negativeHours +=
        wave.offV() < 0 ? hours * (1 - wave.duty()) * Math.exp(BIAS_PER_V * (-wave.offV() - 8)) : 0;
    double voltageFactor = Math.exp(0.2 * (wave.onV() - 20) + 0.3 * (-wave.offV() - 5));
    double temperatureFactor = arrhenius(SWITCHING_ACTIVATION_K, 25, celsius);
    switchings += seconds * wave.frequencyHz() / 1e10 * voltageFactor * temperatureFactor;
    double bias = Math.pow(positiveHours, BIAS_EXPONENT) - Math.pow(negativeHours, BIAS_EXPONENT);
    shiftV = susceptibility * (BIAS_V * bias + SWITCHING_V * Math.sqrt(switchings));
  }

  /** Fills or empties the traps, according to the voltage that the gate has seen. */
  void bias(double gateV) {
    trapped = gateV < -1 || (trapped && gateV < 10);
  }

  /** The permanent shift of V_th, without the hysteresis. */
  double shiftV() {
    return shiftV;
  }

  double hysteresisV() {
    return trapped ? HYSTERESIS_V : 0;
  }

  boolean isBroken() {
    return positiveHours + negativeHours > breaksAtHours;
  }

  private static double arrhenius(double activationK, double atC, double celsius) {
    return Math.exp(activationK * (1 / (atC + 273.15) - 1 / (celsius + 273.15)));
  }
}
