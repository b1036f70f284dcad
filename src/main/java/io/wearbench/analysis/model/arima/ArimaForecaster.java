package io.wearbench.analysis.model.arima;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.Outlook;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.Trend;
import java.util.List;
import java.util.Optional;

/**
 * Extends the device's own path by the ARIMA model that fits best. The remaining life ends where
 * the forecast's mean, and each edge of its band, first reach the threshold.
 *
 * @param mostMa the highest moving-average order; 0 gives an autoregression
 */
public record ArimaForecaster(int mostMa) implements Forecaster {
  public static final ArimaForecaster AR = new ArimaForecaster(0);
  public static final ArimaForecaster ARIMA = new ArimaForecaster(Order.MOST_TERMS);

  private static final int MOST_POINTS = 64;

  /** The forecast horizon, as a multiple of the path's time span. */
  private static final int SPANS = 200;

  @Override
  public Predictor learn(History history) {
    return unit ->
        Trend.objection(unit.path(), history.threshold())
            .map(Outlook::new)
            .orElseGet(() -> predict(unit.path(), history.threshold()));
  }

  private Outlook predict(Series path, double threshold) {
    Series points = evenlyWeighted(path);
    EvenSteps even = EvenSteps.of(points);
    // The path is known to rise, so it is differenced at least once.
    Optional<ArimaFit> fit = OrderSearch.best(even.values(), 1, mostMa);
    if (fit.isEmpty()) {
      return new Outlook(Forecast.tooEarly("There are too few readings to fit an ARIMA model."));
    }
    List<ArimaFit.Step> ahead = fit.get().forecast(SPANS * even.values().length);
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
    return new Outlook(life, time -> new Outlook.Range(low.at(time), high.at(time)));
  }

  /** Averages equal groups of points. A last point with a different count is left out. */
  private static Series evenlyWeighted(Series path) {
    int end = path.count(path.size() - 1) == path.count(0) ? path.size() : path.size() - 1;
    int each = (end + MOST_POINTS - 1) / MOST_POINTS;
    return path.range(end % each, end).means(end / each);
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
