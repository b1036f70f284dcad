package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;

/** One value for each parameter: either the best fit or a draw from the uncertainty. */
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
}
