package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.Trend;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Forecasts from a device's own path. The median extends a + b·t^k, where k is 1 unless the path
 * clearly bends. A path gives no warning of a future knee, so the interval runs from an almost
 * immediate failure to a path that flattens.
 */
final class TrendExtrapolation {
  private static final int GROUPS = 12;
  private static final double WINDOW_START = 0.25;

  // Exponents are tried from 1/20 to 20, evenly in their logarithm.
  private static final int STEPS_EACH_WAY = 60;
  private static final double LOG_STEP = 0.05;

  /** Correlated noise can look like a bend, so the prior favours a straight line. */
  private static final double ODDS_OF_STRAIGHT = 20;

  private static final double KNEE_EXPONENT = 8;

  /** Wear that is limited by diffusion grows as √t. */
  private static final double FLATTENING_EXPONENT = 0.5;

  /** The future rate may differ from the past rate by at least this fraction. */
  private static final double MIN_RATE_ERROR = 1 / 3.0;

  /** Assumes a 50 % chance of a knee, and that the present is a random moment before it. */
  private static final double KNEE_LOWER_FRACTION = 0.05 / 0.95;

  /** A path through the present point, with its slope there. */
  private record Curve(double now, double slope, double exponent) {
    double timeToRise(double gap) {
      return slope > 0
          ? now * Math.expm1(Math.log1p(exponent * gap / (slope * now)) / exponent)
          : Double.POSITIVE_INFINITY;
    }

    double riseBy(double time) {
      return slope * now / exponent * Math.expm1(exponent * Math.log(time / now));
    }
  }

  private final Series path;
  private final double gap;
  private final Curve likely;
  private final Curve steep;
  private final Curve flat;

  /** {@link Trend#fallbackForecast} must be empty for the path. */
  TrendExtrapolation(Series path, double threshold) {
    this.path = path;
    gap = threshold - path.lastValue();
    double now = path.lastTime();
    Trend trend = Trend.of(path).orElseThrow();
    likely = fitBend().orElse(new Curve(now, trend.slope(), 1));
    double rateError = Math.max(MIN_RATE_ERROR, trend.margin() / trend.slope());
    steep =
        new Curve(now, likely.slope * (1 + rateError), Math.max(KNEE_EXPONENT, likely.exponent));
    double flatSlope = Math.min(likely.slope, trend.slope()) * (1 - rateError);
    flat = new Curve(now, flatSlope, FLATTENING_EXPONENT * Math.min(1, likely.exponent));
  }

  double median() {
    return likely.timeToRise(gap);
  }

  /** The remaining life if a knee begins now. */
  double lifeWithKnee() {
    return Math.min(steep.timeToRise(gap), median() / 4);
  }

  double upper() {
    return flat.timeToRise(
        gap + Statistics.Z_975 * path.noise() / Math.sqrt(path.count(path.size() - 1)));
  }

  Prediction prediction() {
    double noise = Statistics.Z_975 * Math.sqrt(2) * path.noise();
    return new Prediction(
        Forecast.of(
            Forecast.Status.NO_HISTORY,
            median(),
            Math.min(lifeWithKnee(), KNEE_LOWER_FRACTION * path.lastTime()),
            upper(),
            "From its own trend alone, with no history of a unit that has failed or is far ahead;"
                + " the lower end allows for a knee."),
        time ->
            new Prediction.Range(
                path.lastValue() + flat.riseBy(time) - noise,
                path.lastValue() + steep.riseBy(time) + noise));
  }

  /** The path, continued along its median to the threshold. */
  Series completed() {
    Series whole = path;
    for (int i = 1; i <= GROUPS; i++) {
      double time = path.lastTime() + median() * i / GROUPS;
      if (time > whole.lastTime()) {
        whole = whole.plus(time, path.lastValue() + likely.riseBy(time));
      }
    }
    return whole;
  }

  /** Weights each exponent by how well it explains the increments, and takes the median. */
  private Optional<Curve> fitBend() {
    Series points = Trend.since(path, WINDOW_START).groupMeans(GROUPS);
    int count = 2 * STEPS_EACH_WAY + 1;
    Curve[] curves = new Curve[count];
    double[] logWeights = new double[count];
    double now = path.lastTime();
    for (int k = 0; k < count; k++) {
      double logExponent = (k - STEPS_EACH_WAY) * LOG_STEP;
      double exponent = Math.exp(logExponent);
      SimpleRegression increments = new SimpleRegression(false);
      for (int i = 1; i < points.size(); i++) {
        double scale = Math.sqrt((points.time(i) - points.time(i - 1)) / now);
        double before = Math.pow(points.time(i - 1) / now, exponent);
        double after = Math.pow(points.time(i) / now, exponent);
        increments.addData(
            (after - before) / scale, (points.value(i) - points.value(i - 1)) / scale);
      }
      curves[k] = new Curve(now, increments.getSlope() * exponent / now, exponent);
      double misfit = increments.getSumSquaredErrors() + 1e-12 * increments.getTotalSumSquares();
      logWeights[k] =
          -(points.size() - 2) / 2.0 * Math.log(misfit)
              + (k == STEPS_EACH_WAY
                  ? Math.log(ODDS_OF_STRAIGHT)
                  : Math.log(LOG_STEP / Math.sqrt(2 * Math.PI)) - logExponent * logExponent / 2);
    }
    double[] indices = Statistics.tabulate(count, k -> k);
    int middle =
        (int) Statistics.quantiles(indices, Statistics.normalisedWeights(logWeights), 0.5)[0];
    return Optional.of(curves[middle])
        .filter(curve -> middle != STEPS_EACH_WAY && Double.isFinite(curve.timeToRise(gap)));
  }
}
