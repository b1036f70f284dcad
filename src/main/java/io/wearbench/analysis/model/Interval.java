package io.wearbench.analysis.model;

import java.util.function.DoubleUnaryOperator;

/** An estimate and the ends of its interval. NaN means unknown. */
public record Interval(double value, double lower, double upper) {
  public boolean contains(double other) {
    return lower <= other && other <= upper;
  }

  /** Transforms all three values. The function must be non-decreasing. */
  public Interval map(DoubleUnaryOperator function) {
    return new Interval(
        function.applyAsDouble(value),
        function.applyAsDouble(lower),
        function.applyAsDouble(upper));
  }
}
