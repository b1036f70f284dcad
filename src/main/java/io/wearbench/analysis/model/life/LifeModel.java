package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.Arrays;

/**
 * One value for each parameter: either the best fit or a draw from the uncertainty.
 *
 * @param weights those of a fit end with a 1, so that a row may end with an offset
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record LifeModel(
    Distribution distribution, double[] weights, double sigma, double threshold) {
  /** The location for a row of the design. */
  public double location(double[] row) {
    return Statistics.dot(row, weights);
  }

  public LifeCurve curve(double[] row) {
    return new LifeCurve(distribution, location(row), sigma, threshold);
  }

  /** Adds to a row of the design a part of the location that is known in advance. */
  public static double[] withOffset(double[] row, double offset) {
    double[] longer = Arrays.copyOf(row, row.length + 1);
    longer[row.length] = offset;
    return longer;
  }
}
