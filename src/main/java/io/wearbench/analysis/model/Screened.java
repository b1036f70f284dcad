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
      return Optional.of(Forecast.failed(failureBasis(path, threshold)));
    }
    if (path.size() >= Trend.FEWEST_POINTS
        && StatUtils.min(path.values()) == StatUtils.max(path.values())) {
      return Optional.of(Forecast.noTrend(path.lastTime(), "Every reading is the same."));
    }
    if (new PathSteps(path).followASetting()) {
      String basis =
          "Its level rises in similar steps, which suggests a changing setting and not wear.";
      return Optional.of(Forecast.noTrend(path.lastTime(), basis));
    }
    return Optional.empty();
  }

  /** Turns a forecast without a finite median or lower end into the status "no trend". */
  private static Outlook bounded(Outlook outlook, ObservedDevice unit) {
    Forecast life = outlook.life();
    boolean numbered =
        life.status() == Forecast.Status.OK || life.status() == Forecast.Status.NO_HISTORY;
    if (numbered && (life.median().isEmpty() || life.lower().isEmpty())) {
      String basis = "The fitted path does not lead to the limit.";
      return new Outlook(Forecast.noTrend(unit.path().lastTime(), basis), outlook.band());
    }
    return outlook;
  }

  private static String failureBasis(Series path, double threshold) {
    if (path.value(0) >= threshold) {
      return "The first reading was already at or past the limit.";
    }
    return path.lastValue() < threshold
        ? "A reading has reached the limit, although the last reading has not."
        : "The limit has been reached.";
  }
}
