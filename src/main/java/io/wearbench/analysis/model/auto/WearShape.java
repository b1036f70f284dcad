package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The mean course of wear over a life. Each failed device's path is scaled to a life of 1, and the
 * paths are averaged. Levels run from 0 at the start to 1 at the threshold.
 */
final class WearShape {
  private static final int POINTS = 101;

  /** Keeps the weights finite when the paths are identical. */
  private static final double MIN_SPREAD = 1e-3;

  /** The spread that is used while there are too few devices to estimate it. */
  private static final double ASSUMED_SPREAD = 0.1;

  /** How much the shape may differ under a very different stress. */
  private static final double OTHER_STRESS_SPREAD = 0.05;

  /** The effective number of equally weighted devices. */
  private final double effectiveCount;

  private final double[] mean = new double[POINTS];
  private final double[] spread = new double[POINTS];

  /**
   * @param relevance the weight of each path
   * @param nearest how far the nearest path's stress is from the stress of this shape
   */
  WearShape(List<double[]> paths, double[] relevance, double nearest) {
    double[] weights = MathArrays.normalizeArray(relevance, 1);
    effectiveCount = Math.max(1, 1 / StatUtils.sumSq(weights));
    double added = Math.pow(OTHER_STRESS_SPREAD * nearest, 2) / (1 + nearest * nearest);
    double[] variance = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      for (int j = 0; j < weights.length; j++) {
        mean[i] += weights[j] * paths.get(j)[i];
      }
      for (int j = 0; j < weights.length; j++) {
        double gap = paths.get(j)[i] - mean[i];
        variance[i] += weights[j] * gap * gap;
      }
    }
    double overall = StatUtils.mean(variance);
    double assumed = LifeRegression.assumedDof(effectiveCount - 1);
    for (int i = 0; i < POINTS; i++) {
      // Few paths estimate the variance poorly, so it is shrunk half-way to its mean.
      double observed = effectiveCount * (variance[i] + overall) / 2;
      double pooled =
          (observed + assumed * ASSUMED_SPREAD * ASSUMED_SPREAD) / (effectiveCount - 1 + assumed);
      spread[i] = Math.max(MIN_SPREAD, Math.sqrt(pooled * (1 + 1 / effectiveCount) + added));
    }
  }

  /** A failed device's level at each hundredth of its life. */
  static double[] scaledPath(Series path, double life) {
    return Statistics.tabulate(POINTS, i -> path.at(life * i / (POINTS - 1)));
  }

  /** Maps a life to the log-likelihood of the path's last point, given that life. */
  DoubleUnaryOperator evidence(Series path) {
    return life -> {
      double fraction = path.lastTime() / life;
      double scale = spreadAt(fraction);
      double z = (path.lastValue() - levelAt(fraction)) / scale;
      return Statistics.logStudent(z, LifeRegression.studentDof(effectiveCount - 1))
          - Math.log(scale);
    };
  }

  /** After the end of life, the level continues at the rate of the last tenth of life. */
  double levelAt(double fraction) {
    return fraction <= 1
        ? interpolate(mean, fraction)
        : levelAt(1) + (fraction - 1) * 10 * (levelAt(1) - levelAt(0.9));
  }

  double spreadAt(double fraction) {
    return interpolate(spread, Math.min(1, fraction));
  }

  static double interpolate(double[] points, double fraction) {
    double index = fraction * (POINTS - 1);
    int before = Math.min((int) index, POINTS - 2);
    return points[before] + (index - before) * (points[before + 1] - points[before]);
  }
}
