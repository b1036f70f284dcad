package io.wearbench.analysis.model;

import java.util.function.DoubleUnaryOperator;

/** An estimate and the ends of its interval. NaN stands for what is unknown. */
public record Interval(double value, double lower, double upper) {
  public boolean holds(double other) {
    return lower <= other && other <= upper;
  }

  /** By a function that never falls. */
  public Interval map(DoubleUnaryOperator change) {
    return new Interval(
        change.applyAsDouble(value), change.applyAsDouble(lower), change.applyAsDouble(upper));
  }
}
