package io.wearbench.analysis.model;

import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** Wraps a model and handles the cases that need none, so that all models treat poor data alike. */
public record Screened(Forecaster model) implements Forecaster {
  @Override
  public Predictor learn(History history) {
    Predictor predictor =
        model.learn(history.with(history.units().stream().filter(Screened::teaches).toList()));
    return unit ->
        plainAnswer(unit, history.threshold())
            .map(Outlook::new)
            .orElseGet(() -> bounded(predictor.predict(unit), unit));
  }

  private static boolean teaches(ObservedDevice unit) {
    Series path = unit.path();
    return path.size() > 0
        && path.lastTime() > 0
        && unit.life().orElse(Double.POSITIVE_INFINITY) > path.time(0)
        && !new PathSteps(path).followASetting();
  }

  private static Optional<Forecast> plainAnswer(ObservedDevice unit, double threshold) {
    Series path = unit.path();
    if (path.size() == 0) {
      return Optional.of(Forecast.tooEarly("There are no readings yet."));
    }
    if (unit.hasFailed() || path.lastValue() >= threshold) {
      return Optional.of(
          Forecast.failed(
              path.value(0) >= threshold
                  ? "The first reading was already at or past the limit."
                  : path.lastValue() < threshold
                      ? "A reading has reached the limit, though the last one is short of it."
                      : "The limit has been reached."));
    }
    if (path.size() >= Trend.FEWEST_POINTS
        && StatUtils.min(path.values()) == StatUtils.max(path.values())) {
      return Optional.of(Forecast.noTrend(path.lastTime(), "Every reading is the same."));
    }
    if (new PathSteps(path).followASetting()) {
      return Optional.of(
          Forecast.noTrend(
              path.lastTime(),
              "Its level is a staircase of like steps, which points to a changing setting and not"
                  + " to wear."));
    }
    return Optional.empty();
  }

  /** Turns a forecast without a finite median or lower end into the status "no trend". */
  private static Outlook bounded(Outlook outlook, ObservedDevice unit) {
    Forecast life = outlook.life();
    boolean numbered =
        life.status() == Forecast.Status.OK || life.status() == Forecast.Status.NO_HISTORY;
    return numbered && (life.median().isEmpty() || life.lower().isEmpty())
        ? new Outlook(
            Forecast.noTrend(unit.path().lastTime(), "The fitted path does not lead to the limit."),
            outlook.band())
        : outlook;
  }
}
