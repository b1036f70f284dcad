package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;

/** One value for each parameter: either the best fit or a draw from the uncertainty. */
public final class LifeModel {
  private final Distribution distribution;
  private final double[] weights;
  private final double sigma;
  private final double threshold;

  LifeModel(Distribution distribution, double[] weights, double sigma, double threshold) {
    this.distribution = distribution;
    this.weights = weights;
    this.sigma = sigma;
    this.threshold = threshold;
  }

  public double sigma() {
    return sigma;
  }

  public double threshold() {
    return threshold;
  }

  /** The location for a row of the design. */
  public double location(double[] row) {
    return Statistics.dot(row, weights);
  }

  public LifeCurve curve(double[] row) {
    return new LifeCurve(distribution, location(row), sigma, threshold);
  }
}
