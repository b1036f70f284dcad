package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Extends a path that is a low power of time, as V_th is under a static bias. A table does not say
 * what kind of test it is from, and no fatigue shape would fit such a path.
 */
final class SlowingDrift {
  /** Power cycling begins as √t, and so that power must still be taken for fatigue. */
  private static final double MAX_EXPONENT = 0.35;

  private static final double MIN_EXPLAINED_VARIANCE = 0.99;
  private static final int MIN_POINTS = 6;

  /** The future rise may be smaller than the fitted one by this factor. */
  private static final double SLOWEST = 2 / 3.0;

  private SlowingDrift() {}

  /**
   * Empty unless the path is such a drift. It may still have a knee, and so keeps {@code lower}.
   */
  static Optional<Forecast> forecast(Series path, double threshold, double lower) {
    if (path.size() < MIN_POINTS) {
      return Optional.empty();
    }
    double exponent =
        Statistics.argMax(each -> -fit(path, each).getSumSquaredErrors(), 0.05, MAX_EXPONENT, 1);
    SimpleRegression fit = fit(path, exponent);
    // Any low power explains the first rise, so only the variance after it counts.
    double[] later = path.range(1, path.size()).values();
    double squares = StatUtils.populationVariance(later) * later.length;
    boolean fits = fit.getSumSquaredErrors() < (1 - MIN_EXPLAINED_VARIANCE) * squares;
    if (exponent > MAX_EXPONENT || !fits || fit.getSlope() <= 0) {
      return Optional.empty();
    }
    double gap = threshold - path.lastValue();
    DoubleUnaryOperator timeLeft =
        size -> path.lastTime() * Math.expm1(Math.log1p(gap / size) / exponent);
    double median = timeLeft.applyAsDouble(fit.getSlope());
    return Optional.of(
        Forecast.of(
            Forecast.Status.NO_HISTORY,
            median,
            Math.min(lower, SLOWEST * median),
            timeLeft.applyAsDouble(SLOWEST * fit.getSlope()),
            "From its own readings, whose rise keeps slowing down; the lower end allows for a"
                + " knee."));
  }

  private static SimpleRegression fit(Series path, double exponent) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < path.size(); i++) {
      line.addData(Math.pow(path.time(i) / path.lastTime(), exponent), path.value(i));
    }
    return line;
  }
}
