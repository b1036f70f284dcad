package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How wear runs over a life. Each failed unit's path is stretched to a life of 1, and the paths are
 * averaged. Levels are shares of the way to the threshold.
 */
final class Shape {
  private static final int POINTS = 101;

  /** Keeps the weights finite when the paths are identical. */
  private static final double LEAST_SPREAD = 1e-3;

  /** Stands in while there are too few units to show their spread. */
  private static final double ASSUMED_SPREAD = 0.1;

  /** How much the shape may differ under quite another stress. */
  private static final double OTHER_STRESS_SPREAD = 0.05;

  /** How many units of equal weight these are worth. */
  private final double units;

  private final double[] mean = new double[POINTS];
  private final double[] spread = new double[POINTS];

  /** {@code distances} are those of the units' stresses from the one that the shape is for. */
  Shape(List<double[]> paths, double[] distances) {
    double[] weights =
        Statistics.normalised(
            DoubleStream.of(distances).map(d -> -2 * Math.log1p(d * d)).toArray());
    units = Math.max(1, 1 / StatUtils.sumSq(weights));
    double nearest = Math.pow(StatUtils.min(distances), 2);
    double added = OTHER_STRESS_SPREAD * OTHER_STRESS_SPREAD * nearest / (1 + nearest);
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
    double assumed = Lives.assumedFreedom(units - 1);
    for (int i = 0; i < POINTS; i++) {
      // A few paths show the variance at one point poorly, so it is drawn half-way to its mean.
      double seen = units * (variance[i] + overall) / 2;
      double pooled = (seen + assumed * ASSUMED_SPREAD * ASSUMED_SPREAD) / (units - 1 + assumed);
      spread[i] = Math.max(LEAST_SPREAD, Math.sqrt(pooled * (1 + 1 / units) + added));
    }
  }

  /** A failed unit's level at each hundredth of its life. */
  static double[] stretch(ObservedDevice unit) {
    double life = unit.life().orElseThrow();
    return IntStream.range(0, POINTS)
        .mapToDouble(i -> unit.path().at(life * i / (POINTS - 1)))
        .toArray();
  }

  /** For each life, ln of how well the shape, stretched to it, meets the end of this path. */
  DoubleUnaryOperator evidence(Series path) {
    return life -> {
      double share = path.lastTime() / life;
      double scale = spreadAt(share);
      return Statistics.logStudent(
              (path.lastValue() - levelAt(share)) / scale, Lives.tails(units - 1))
          - Math.log(scale);
    };
  }

  /** Past the end of life it goes on at the pace of the last tenth. */
  double levelAt(double share) {
    return share <= 1
        ? between(mean, share)
        : levelAt(1) + (share - 1) * 10 * (levelAt(1) - levelAt(0.9));
  }

  double spreadAt(double share) {
    return between(spread, Math.min(1, share));
  }

  private static double between(double[] points, double share) {
    double index = share * (POINTS - 1);
    int before = Math.min((int) index, POINTS - 2);
    return points[before] + (index - before) * (points[before + 1] - points[before]);
  }
}
