package io.wearbench.sim.instruments.smu;

/** An SMU range, in decades. The range is automatic until a fixed range is selected. */
final class Range {
  private static final double OVER_RANGE = 1.05;

  private final double lowest;
  private final double initial;
  private double fullScale;
  boolean auto = true;

  Range(double lowest, double initial) {
    this.lowest = lowest;
    this.initial = initial;
    this.fullScale = initial;
  }

  /** Selects the lowest range that holds the value. */
  void fix(double value) {
    auto = false;
    fullScale = lowest;
    while (Math.abs(value) > maxValue()) {
      fullScale *= 10;
    }
  }

  double fullScale() {
    return fullScale;
  }

  /** The largest value that the range can force or measure. */
  double maxValue() {
    return auto ? Double.POSITIVE_INFINITY : OVER_RANGE * fullScale * (1 + 1e-9);
  }

  void reset() {
    auto = true;
    fullScale = initial;
  }
}
