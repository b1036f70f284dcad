package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Statistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;

/** Searches the exponent of time, γ + 1, between its bounds. */
public final class ExponentSearch {
  public static final double MIN = 0.01;
  public static final double MAX = 10;
  private static final int NODES = 10;

  private ExponentSearch() {}

  /** Searches within a factor of three of an exponent that is known to be good. */
  static double near(DoubleUnaryOperator misfit, double start) {
    double low = Math.max(-1.1, Math.log(MIN / start));
    double high = Math.min(1.1, Math.log(MAX / start));
    DoubleUnaryOperator objective = x -> -misfit.applyAsDouble(start * Math.exp(x));
    return start * Math.exp(Statistics.argMax(objective, low, 0, high));
  }

  /** Returns the exponent with the smallest misfit, or a bound if that fits as well. */
  static double best(DoubleUnaryOperator misfit) {
    double gap = Math.log(MAX / MIN) / NODES;
    DoubleUnaryOperator objective = x -> -misfit.applyAsDouble(MIN * Math.exp(gap * x));
    double[] values =
        IntStream.rangeClosed(0, NODES).mapToDouble(objective::applyAsDouble).toArray();
    int node = new ArrayRealVector(values).getMaxIndex();
    double top =
        Statistics.argMax(objective, Math.max(0, node - 1), node, Math.min(NODES, node + 1));
    return top < 1e-5 ? MIN : top > NODES - 1e-5 ? MAX : MIN * Math.exp(gap * top);
  }
}
