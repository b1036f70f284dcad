package io.wearbench.sim.scpi;

/** A numeric setting, with its limits and its value after a reset. */
public final class Level {
  private final double min;
  private final double max;
  private final double initial;
  private final String unit;
  private double value;

  /** {@code unit} is the suffix that a command may put after the number, or empty. */
  public Level(double min, double max, double initial, String unit) {
    this.min = min;
    this.max = max;
    this.initial = initial;
    this.unit = unit;
    this.value = initial;
  }

  public double get() {
    return value;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public String unit() {
    return unit;
  }

  public boolean allows(double next) {
    return next >= min && next <= max;
  }

  public void set(double next) {
    value = next;
  }

  public void reset() {
    value = initial;
  }

  /** Reads a value for this setting, but does not store the value. */
  public double parse(Parameters parameters) {
    return parameters.accept("DEFault") ? initial : parameters.quantity(min, max, unit);
  }
}
