package io.wearbench.analysis.model;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The rise of a path, as a straight line through its later part.
 *
 * @param margin half the width of the slope's interval
 */
public record Trend(double slope, double margin) {
  public static final int MIN_POINTS = 4;
  private static final int PREFERRED_POINTS = 6;

  /** The fit uses the means of this many groups, which removes most autocorrelation. */
  private static final int GROUPS = 16;

  private static final double MAX_CORRELATION = 0.9;

  /** Three windows are tried, so each must pass a stricter test. */
  private static final double CONFIDENCE = 0.99;

  /** Student's quantile by degrees of freedom. It is cached because it costs more than a fit. */
  private static final Map<Integer, Double> STUDENT = new ConcurrentHashMap<>();

  /** The later half shows the current rate, the last quarter a knee, the whole a slow drift. */
  private static final double[] WINDOW_STARTS = {0.5, 0.75, 0};

  /** A rise that needs more than this multiple of the age is too slow to forecast. */
  private static final double MAX_AGES = 1e4;

  /** Returns the trend of the first window that rises significantly. */
  public static Optional<Trend> of(Series path) {
    return DoubleStream.of(WINDOW_STARTS)
        .mapToObj(fraction -> fit(since(path, fraction).groupMeans(GROUPS)))
        .filter(trend -> trend.slope > trend.margin)
        .findFirst();
  }

  /** Returns a forecast that says why this path alone is not enough. Empty if it is enough. */
  public static Optional<Forecast> fallbackForecast(Series path, double threshold) {
    if (path.size() < MIN_POINTS) {
      String basis = "A trend needs " + MIN_POINTS + " readings, and there is no history to go by.";
      return Optional.of(Forecast.tooEarly(basis));
    }
    double now = path.lastTime();
    if (new StepDetector(path).explainWholeRise()) {
      String basis =
          "Its level changes only in steps, as when a setting changes, and there is no history.";
      return Optional.of(Forecast.noTrend(now, basis));
    }
    Optional<Trend> trend = of(path);
    if (trend.isPresent() && threshold - path.lastValue() < MAX_AGES * now * trend.get().slope) {
      return Optional.empty();
    }
    String basis =
        "Its own path does not move towards the limit, and there is no history to go by.";
    return Optional.of(Forecast.noTrend(now, basis));
  }

  /** The points after a fraction of the path's time span, with earlier ones if they are few. */
  public static Series since(Series path, double fraction) {
    int before = path.pointsUpTo(path.time(0) + fraction * (path.lastTime() - path.time(0))) - 1;
    return path.range(Math.max(0, Math.min(before, path.size() - PREFERRED_POINTS)), path.size());
  }

  private static Trend fit(Series points) {
    SimpleRegression line = new SimpleRegression();
    double span = points.lastTime() - points.time(0);
    for (int i = 0; i < points.size(); i++) {
      line.addData((points.time(i) - points.time(0)) / span, points.value(i));
    }
    double lagged = 0;
    double squares = 0;
    double previous = 0;
    for (int i = 0; i < points.size(); i++) {
      double residual = points.value(i) - line.predict((points.time(i) - points.time(0)) / span);
      lagged += residual * previous;
      squares += residual * residual;
      previous = residual;
    }
    // Autocorrelated residuals widen the margin by the factor of a first-order process.
    double autocorrelation =
        squares > 0 ? Math.min(MAX_CORRELATION, Math.max(0, lagged / squares)) : 0;
    double student =
        STUDENT.computeIfAbsent(
            points.size() - 2, dof -> Statistics.studentQuantile(CONFIDENCE, dof));
    double margin =
        student
            * line.getSlopeStdErr()
            / span
            * Math.sqrt((1 + autocorrelation) / (1 - autocorrelation));
    return new Trend(line.getSlope() / span, margin);
  }
}
