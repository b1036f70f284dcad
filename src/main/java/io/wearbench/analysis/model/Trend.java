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
  public static final int FEWEST_POINTS = 4;
  private static final int WISHED_POINTS = 6;

  /** Means of this many stretches are fitted, which takes out most of the noise's memory. */
  private static final int GROUPS = 16;

  private static final double MOST_CORRELATION = 0.9;

  /** Three stretches are tried, so each has to pass a stricter test. */
  private static final double CONFIDENCE = 0.99;

  /** By degrees of freedom. Each costs more to find than the rest of a fit. */
  private static final Map<Integer, Double> STUDENT = new ConcurrentHashMap<>();

  /** The later half shows the present pace, the last quarter a knee, and the whole a slow drift. */
  private static final double[] FROM_SHARES = {0.5, 0.75, 0};

  /** A rise that needs more times the age than this is no wear worth a forecast. */
  private static final double MOST_AGES = 1e4;

  /** The first stretch that rises beyond doubt. */
  public static Optional<Trend> of(Series path) {
    return DoubleStream.of(FROM_SHARES)
        .mapToObj(share -> fit(since(path, share).means(GROUPS)))
        .filter(trend -> trend.slope > trend.margin)
        .findFirst();
  }

  /** Why this path alone allows no forecast. Empty if it allows one. */
  public static Optional<Forecast> objection(Series path, double threshold) {
    if (path.size() < FEWEST_POINTS) {
      return Optional.of(
          Forecast.tooEarly(
              "A trend needs " + FEWEST_POINTS + " readings, and there is no history to go by."));
    }
    double now = path.lastTime();
    if (new PathSteps(path).areAllOfTheRise()) {
      return Optional.of(
          Forecast.noTrend(
              now,
              "Its level moves in steps and not between them, as when a setting changes; there is"
                  + " no history to go by."));
    }
    return of(path)
            .filter(trend -> threshold - path.lastValue() < MOST_AGES * now * trend.slope)
            .isPresent()
        ? Optional.empty()
        : Optional.of(
            Forecast.noTrend(
                now,
                "Its own path does not move towards the limit, and there is no history to go by."));
  }

  /** The points from a share of the path's span on, and more if those are few. */
  public static Series since(Series path, double share) {
    int before = path.pointsUpTo(path.time(0) + share * (path.lastTime() - path.time(0))) - 1;
    return path.range(Math.max(0, Math.min(before, path.size() - WISHED_POINTS)), path.size());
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
    // Residuals that follow each other count for less, by the factor of a first-order process.
    double memory = squares > 0 ? Math.min(MOST_CORRELATION, Math.max(0, lagged / squares)) : 0;
    return new Trend(
        line.getSlope() / span,
        STUDENT.computeIfAbsent(
                points.size() - 2, freedom -> Statistics.studentQuantile(CONFIDENCE, freedom))
            * line.getSlopeStdErr()
            / span
            * Math.sqrt((1 + memory) / (1 - memory)));
  }
}
