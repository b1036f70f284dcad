package io.wearbench.api;

import io.wearbench.analysis.model.Interval;
import java.util.OptionalDouble;

/** A value with its two-sided interval. */
public final class Estimate {
  private final Interval interval;

  Estimate(Interval interval) {
    this.interval = interval;
  }

  /** Returns the value under the parameters of greatest likelihood. */
  public double value() {
    return interval.value();
  }

  /** Returns the lower end, which is empty if the data fix none. */
  public OptionalDouble lower() {
    return finite(interval.lower());
  }

  /** Returns the upper end, which is empty if the data fix none. */
  public OptionalDouble upper() {
    return finite(interval.upper());
  }

  /** Returns text for people, whose form may change. */
  @Override
  public String toString() {
    return interval.value() + " (" + interval.lower() + " to " + interval.upper() + ")";
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
