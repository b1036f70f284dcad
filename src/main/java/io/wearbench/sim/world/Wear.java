package io.wearbench.sim.world;

/** How a device changes with use. */
interface Wear {
  void applyStress(PulseDamage pulseDamage);

  /** R_DS(on) with wear, from an unworn device's values at 25 °C and at present conditions. */
  double resistanceOhm(double coldOhm, double presentOhm);

  default double dieAttachFactor() {
    return 1;
  }

  default double interfaceFactor() {
    return 1;
  }

  default double thresholdShiftV() {
    return 0;
  }

  default boolean destroyed() {
    return false;
  }

  default boolean gateBroken() {
    return false;
  }

  /** The part of the device that wears fastest, or empty if the model has none. */
  default String weakPoint() {
    return "";
  }
}
