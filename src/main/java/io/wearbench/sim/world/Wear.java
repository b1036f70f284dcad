package io.wearbench.sim.world;

/** How a device changes with use. */
interface Wear {
  void endure(Toll toll);

  /**
   * R_DS(on), given the fresh device's at 25 °C and at its present temperature and gate voltage.
   */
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

  /** The part of it that wears fastest, or empty. */
  default String weakPoint() {
    return "";
  }
}
