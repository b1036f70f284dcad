package io.wearbench.api;

import io.wearbench.analysis.model.Interval;
import java.util.OptionalDouble;

/** A value with its two-sided interval. */
public final class Estimate {
  private final Interval interval;

  Estimate(Interval interval) {
    this.interval = interval;
  }

  /** Returns the maximum-likelihood estimate. */
  public double value() {
    return interval.value();
  }

  /** Returns the lower end, which is empty if the data do not determine it. */
  public OptionalDouble lower() {
    return finite(interval.lower());
  }

  /** Returns the upper end, which is empty if the data do not determine it. */
  public OptionalDouble upper() {
    return finite(interval.upper());
  }

  /** Returns readable text. Its format may change. */
  @Override
  public String toString() {
    return interval.value() + " (" + interval.lower() + " to " + interval.upper() + ")";
  }

  static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
