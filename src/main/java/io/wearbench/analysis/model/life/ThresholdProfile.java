package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The profile likelihood of the threshold. Its coordinate is the nearness to the first failure,
 * which is −ln(1 − threshold / first failure).
 */
final class ThresholdProfile {
  private static final double NEAREST = 20;
  private static final int STEPS = 25;

  /** This nearness is within six millionths of the first failure. */
  private static final double AT_FIRST_FAILURE = 12;

  /** Thresholds whose log density is this far below the highest are left out of intervals. */
  private static final double NEGLIGIBLE = 9;

  private final LifeData data;
  private final Family family;
  private final double[] profile;

  ThresholdProfile(LifeData data, Family family) {
    this.data = data;
    this.family = family;
    profile = Statistics.tabulate(STEPS + 1, i -> logLikelihood(node(i)));
  }

  Likelihood at(double nearness) {
    return new Likelihood(data, family, data.firstFailure() * -Math.expm1(-nearness));
  }

  /**
   * The nearness of the highest local maximum. The likelihood can also peak at the first failure.
   * That counts as an estimate only for a known σ, because with a free σ the peak can be infinite.
   */
  OptionalDouble best() {
    double best = Double.NaN;
    double highest = Double.NEGATIVE_INFINITY;
    if (family.knownSigma().isPresent() && profile[STEPS] >= profile[STEPS - 1]) {
      best = NEAREST;
      highest = profile[STEPS];
    }
    for (int i = 0; i < STEPS; i++) {
      double left = i == 0 ? profile[0] : profile[i - 1];
      if (Double.isFinite(left + profile[i + 1])
          && profile[i] >= left
          && profile[i] > profile[i + 1] + 1e-9 * (1 + Math.abs(profile[i]))) {
        double top =
            Statistics.argMax(this::logLikelihood, node(Math.max(0, i - 1)), node(i), node(i + 1));
        double value = logLikelihood(top);
        if (value > highest) {
          highest = value;
          best = i == 0 && value <= profile[0] + 1e-12 * Math.abs(value) + 1e-9 ? 0 : top;
        }
      }
    }
    return Double.isNaN(best) ? OptionalDouble.empty() : OptionalDouble.of(best);
  }

  static boolean isBound(double nearness) {
    return nearness == 0 || nearness > AT_FIRST_FAILURE;
  }

  /** The centres of equal cells over the range of nearness that is not negligible. */
  double[] cells(int count) {
    double[] densities = Statistics.tabulate(STEPS + 1, i -> profile[i] - node(i));
    double cutoff = StatUtils.max(densities) - NEGLIGIBLE;
    var kept =
        IntStream.rangeClosed(0, STEPS).filter(i -> densities[i] >= cutoff).summaryStatistics();
    double from = node(Math.max(0, kept.getMin() - 1));
    double to = node(Math.min(STEPS, kept.getMax() + 1));
    return Statistics.tabulate(count, i -> from + (to - from) * (i + 0.5) / count);
  }

  /** The grid nodes lie closer together near zero. */
  private static double node(int index) {
    return NEAREST * index * index / (STEPS * STEPS);
  }

  private double logLikelihood(double nearness) {
    return at(nearness).peak().map(peak -> peak.logLikelihood()).orElse(Double.NEGATIVE_INFINITY);
  }
}
