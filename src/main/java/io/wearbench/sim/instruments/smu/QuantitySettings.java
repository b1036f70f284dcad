package io.wearbench.sim.instruments.smu;

import io.wearbench.sim.scpi.Level;

/** An SMU channel's settings for voltage, or for current. */
final class QuantitySettings {
  /** The set-point, which applies while the channel forces this quantity. */
  final Level level;

  /** The compliance limit, which applies while the channel forces the other quantity. */
  final Level limit;

  final Range sourceRange;
  final Range senseRange;

  private QuantitySettings(double max, double limit, double lowestRange, String unit) {
    this.level = new Level(-max, max, 0, unit);
    this.limit = new Level(lowestRange / 1000, max, limit, unit);
    sourceRange = new Range(lowestRange, 100 * lowestRange);
    senseRange = new Range(lowestRange, 100 * lowestRange);
  }

  static QuantitySettings volts(double maxV, double limitV) {
    return new QuantitySettings(maxV, limitV, 0.2, "V");
  }

  static QuantitySettings amps(double maxA, double limitA) {
    return new QuantitySettings(maxA, limitA, 1e-6, "A");
  }

  /** The measured value, or infinity if the value overflows a fixed range. */
  double measured(double value) {
    return Math.abs(value) > senseRange.maxValue() ? Double.POSITIVE_INFINITY : value;
  }

  void reset() {
    level.reset();
    limit.reset();
    sourceRange.reset();
    senseRange.reset();
  }
}
