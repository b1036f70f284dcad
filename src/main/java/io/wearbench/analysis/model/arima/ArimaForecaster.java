package io.wearbench.analysis.model.arima;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.Trend;
import java.util.List;
import java.util.Optional;

/**
 * Extends the device's own path by the ARIMA model that fits best. The remaining life ends where
 * the forecast's mean, and each edge of its band, first reach the threshold.
 *
 * @param maxMa the highest moving-average order; 0 gives an autoregression
 */
public record ArimaForecaster(int maxMa) implements Forecaster {
  public static final ArimaForecaster AR = new ArimaForecaster(0);
  public static final ArimaForecaster ARIMA = new ArimaForecaster(Order.MAX_TERMS);

  private static final int MAX_POINTS = 64;

  /** The forecast horizon, as a multiple of the path's time span. */
  private static final int HORIZON_SPANS = 200;

  @Override
  public Predictor learn(History history) {
    return device ->
        Trend.fallbackForecast(device.path(), history.threshold())
            .map(Prediction::new)
            .orElseGet(() -> predict(device.path(), history.threshold()));
  }

  private Prediction predict(Series path, double threshold) {
    Series points = evenlyWeighted(path);
    EvenSteps even = EvenSteps.of(points);
    // The path is known to rise, so it is differenced at least once.
    Optional<ArimaFit> fit = OrderSearch.best(even.values(), 1, maxMa);
    if (fit.isEmpty()) {
      return new Prediction(Forecast.tooEarly("There are too few readings to fit an ARIMA model."));
    }
    List<ArimaFit.Step> ahead = fit.get().forecast(HORIZON_SPANS * even.values().length);
    Series high = edge(points, even.step(), ahead, Statistics.Z_975);
    Series low = edge(points, even.step(), ahead, -Statistics.Z_975);
    Series mean = edge(points, even.step(), ahead, 0);
    Order order = fit.get().order();
    String terms = order.p() + "," + order.d() + "," + order.q();
    String name = "ARIMA(" + terms + ")" + (order.constant() ? " with drift" : "");
    Forecast life =
        Forecast.of(
            Forecast.Status.NO_HISTORY,
            timeToCross(mean, threshold, path.lastTime()),
            timeToCross(high, threshold, path.lastTime()),
            timeToCross(low, threshold, path.lastTime()),
            "From " + name + " on its own path; it cannot predict a knee.");
    return new Prediction(life, time -> new Prediction.Range(low.at(time), high.at(time)));
  }

  /** Averages equal groups of points. A last point with a different count is left out. */
  private static Series evenlyWeighted(Series path) {
    int end = path.count(path.size() - 1) == path.count(0) ? path.size() : path.size() - 1;
    int groupSize = (end + MAX_POINTS - 1) / MAX_POINTS;
    return path.range(end % groupSize, end).groupMeans(end / groupSize);
  }

  private static Series edge(
      Series known, double step, List<ArimaFit.Step> ahead, double deviations) {
    double[] times = Statistics.tabulate(ahead.size() + 1, i -> known.lastTime() + i * step);
    double[] levels = new double[ahead.size() + 1];
    levels[0] = known.lastValue();
    for (int i = 0; i < ahead.size(); i++) {
      ArimaFit.Step next = ahead.get(i);
      levels[i + 1] =
          next.mean() + deviations * Math.hypot(next.deviation(), next.deviationOfConstant());
    }
    return new Series(times, levels);
  }

  private static double timeToCross(Series edge, double threshold, double now) {
    return Math.max(0, edge.firstCrossing(threshold).orElse(Double.POSITIVE_INFINITY) - now);
  }
}
