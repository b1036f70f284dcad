package io.wearbench.analysis.model.score;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Statistics;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The scores of a model. The first five cover the forecasts from half of life on, and a forecast
 * without a median is a miss. The next five are from Saxena et al.
 * (doi:10.36001/ijphm.2010.v1i1.1336), and are means over the devices, from all forecasts. NaN
 * means that there is nothing to score.
 *
 * @param cone the fraction of medians within ±20 % of the true remaining life
 * @param accuracy the mean of 1 − relative error, or 0 where that is negative
 * @param coverage the fraction of 95 % intervals that contain the truth
 * @param width the median of the interval width divided by the true remaining life
 * @param missing the fraction of forecasts without a median
 * @param prognosticHorizon the fraction of life that is left when the error of the median is first
 *     within 20 % of the whole life
 * @param alphaLambda whether the median is within ±20 % half-way from the first forecast to the end
 * @param relativeAccuracy the accuracy at that time
 * @param cumulativeRelativeAccuracy the mean accuracy up to that time
 * @param convergence the distance from the first forecast to the centroid of the area under the
 *     relative error, with time in lives; smaller is better
 * @param q the fraction of later readings inside the model's 95 % band (Zhao et al., equation 17)
 * @param earlyAccuracy the accuracy of the forecasts before half of life
 * @param typicalError the median factor by which a forecast is too long or too short, from all
 *     forecasts
 */
public record Scores(
    double cone,
    double accuracy,
    double coverage,
    double width,
    double missing,
    double prognosticHorizon,
    double alphaLambda,
    double relativeAccuracy,
    double cumulativeRelativeAccuracy,
    double convergence,
    double q,
    double earlyAccuracy,
    double typicalError) {
  private static final double ALPHA = 0.2;
  private static final int HALF_PERCENT = 50;

  /** λ = 0.5, from a first forecast at 20 %. */
  private static final int LAMBDA_PERCENT = 60;

  public static Scores of(List<Backtest.Trial> trials) {
    List<Backtest.Trial> late =
        trials.stream().filter(trial -> trial.percent() >= HALF_PERCENT).toList();
    List<Backtest.Trial> atLambda =
        trials.stream().filter(trial -> trial.percent() == LAMBDA_PERCENT).toList();
    var devices = new TreeMap<>(Grouping.by(trials, Backtest.Trial::device)).values();
    return new Scores(
        mean(late, Scores::inCone),
        mean(late, Scores::accuracy),
        mean(late, Scores::covers),
        Statistics.median(late.stream().mapToDouble(Scores::width).toArray()),
        mean(late, trial -> trial.forecast().median().isEmpty() ? 1 : 0),
        mean(devices, Scores::horizon),
        mean(atLambda, Scores::inCone),
        mean(atLambda, Scores::accuracy),
        mean(
            trials.stream().filter(trial -> trial.percent() <= LAMBDA_PERCENT).toList(),
            Scores::accuracy),
        mean(devices, Scores::convergence),
        trials.stream().mapToDouble(Backtest.Trial::inBand).sum()
            / trials.stream().mapToDouble(Backtest.Trial::laterReadings).sum(),
        mean(
            trials.stream().filter(trial -> trial.percent() < HALF_PERCENT).toList(),
            Scores::accuracy),
        Math.exp(Statistics.median(trials.stream().mapToDouble(Scores::logError).toArray())));
  }

  private static double logError(Backtest.Trial trial) {
    return Math.abs(Math.log(trial.forecast().median().orElse(0) / trial.truth()));
  }

  private static <T> double mean(Collection<T> items, ToDoubleFunction<T> score) {
    return items.stream().mapToDouble(score).average().orElse(Double.NaN);
  }

  private static double inCone(Backtest.Trial trial) {
    return trial.relativeError() <= ALPHA ? 1 : 0;
  }

  private static double accuracy(Backtest.Trial trial) {
    return Math.max(0, 1 - trial.relativeError());
  }

  private static double covers(Backtest.Trial trial) {
    Forecast forecast = trial.forecast();
    return forecast.median().isPresent()
            && forecast.lower().orElse(0) <= trial.truth()
            && trial.truth() <= forecast.upper().orElse(Double.POSITIVE_INFINITY)
        ? 1
        : 0;
  }

  private static double width(Backtest.Trial trial) {
    Forecast forecast = trial.forecast();
    return (forecast.upper().orElse(Double.POSITIVE_INFINITY) - forecast.lower().orElse(0))
        / trial.truth();
  }

  private static double horizon(List<Backtest.Trial> device) {
    return device.stream()
        .filter(trial -> trial.relativeError() * trial.truth() <= ALPHA * trial.life())
        .mapToDouble(trial -> trial.truth() / trial.life())
        .max()
        .orElse(0);
  }

  /** Each error is capped at 1, and lasts until the next forecast or the end of life. */
  private static double convergence(List<Backtest.Trial> device) {
    double area = 0;
    double timeMoment = 0;
    double errorMoment = 0;
    double first = device.get(0).time() / device.get(0).life();
    for (int i = 0; i < device.size(); i++) {
      double from = device.get(i).time() / device.get(i).life();
      double to = i + 1 < device.size() ? device.get(i + 1).time() / device.get(i).life() : 1;
      double error = 1 - accuracy(device.get(i));
      area += (to - from) * error;
      timeMoment += (to * to - from * from) * error / 2;
      errorMoment += (to - from) * error * error / 2;
    }
    return area > 0 ? Math.hypot(timeMoment / area - first, errorMoment / area) : 0;
  }
}
