package io.wearbench.physics;

import io.wearbench.physics.FosterNetwork.Stage;
import java.util.ArrayList;
import java.util.List;

/** Fits a step response by many non-negative stages on a fixed grid of time constants. */
final class Spectrum {
  private static final int LINES_PER_DECADE = 6;
  private static final int MAX_LINES = 60;

  /** The smallest assumed noise, as a fraction of R_th. It keeps the equations well posed. */
  private static final double MIN_NOISE = 1e-4;

  /** The end level counts as this many readings, so that the fractions sum to nearly one. */
  private static final double END_WEIGHT = 100;

  private Spectrum() {}

  /**
   * Least squares with a ridge, which is a normal prior on each line with a deviation of twice the
   * mean line. The noisier the curve, the smoother the spectrum.
   */
  static List<Stage> of(StepResponse response, double relativeNoise) {
    double span = Math.log(response.longestTauS() / response.shortestTauS());
    int lines = (int) Math.min(MAX_LINES, 1 + Math.ceil(LINES_PER_DECADE * span / Math.log(10)));
    double[] tausS = new double[lines];
    double[][] steps = new double[lines][response.size()];
    for (int j = 0; j < lines; j++) {
      tausS[j] = response.shortestTauS() * Math.exp(span * j / (lines - 1));
      for (int i = 0; i < response.size(); i++) {
        steps[j][i] = 1 - Math.exp(-response.timesS[i] / tausS[j]);
      }
    }
    double ridge = Math.pow(Math.max(MIN_NOISE, Math.min(1, relativeNoise)) * lines / 2, 2);
    double[][] gram = new double[lines][lines];
    double[] moments = new double[lines];
    for (int j = 0; j < lines; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = Vectors.dot(steps[j], steps[k]) + END_WEIGHT + (j == k ? ridge : 0);
        gram[k][j] = gram[j][k];
      }
      moments[j] = Vectors.dot(steps[j], response.fractions) + END_WEIGHT;
    }
    double[] fractions = NonNegativeLeastSquares.solve(gram, moments);
    List<Stage> stages = new ArrayList<>();
    for (int j = 0; j < lines; j++) {
      if (fractions[j] > 0) {
        stages.add(new Stage(fractions[j], tausS[j]));
      }
    }
    return stages.isEmpty() ? List.of(new Stage(1, response.longestTauS())) : stages;
  }
}
