package io.wearbench.analysis.model;

import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** Wraps a model and handles the cases that need none, so that all models treat poor data alike. */
public record ScreenedForecaster(Forecaster model) implements Forecaster {
  @Override
  public Predictor learn(History history) {
    Predictor predictor =
        model.learn(
            history.with(
                history.devices().stream().filter(ScreenedForecaster::isUsableHistory).toList()));
    return device ->
        trivialForecast(device, history.threshold())
            .map(Prediction::new)
            .orElseGet(() -> requireFinite(predictor.predict(device), device));
  }

  private static boolean isUsableHistory(ObservedDevice device) {
    Series path = device.path();
    return path.size() > 0
        && path.lastTime() > 0
        && device.life().orElse(Double.POSITIVE_INFINITY) > path.time(0)
        && !new StepDetector(path).looksLikeSettingChanges();
  }

  private static Optional<Forecast> trivialForecast(ObservedDevice device, double threshold) {
    Series path = device.path();
    if (path.size() == 0) {
      return Optional.of(Forecast.tooEarly("There are no readings yet."));
    }
    if (device.hasFailed() || path.lastValue() >= threshold) {
      return Optional.of(Forecast.failed(failureBasis(path, threshold)));
    }
    if (path.size() >= Trend.MIN_POINTS
        && StatUtils.min(path.values()) == StatUtils.max(path.values())) {
      return Optional.of(Forecast.noTrend(path.lastTime(), "Every reading is the same."));
    }
    if (new StepDetector(path).looksLikeSettingChanges()) {
      String basis =
          "Its level rises in similar steps, which suggests a changing setting and not wear.";
      return Optional.of(Forecast.noTrend(path.lastTime(), basis));
    }
    return Optional.empty();
  }

  /** Turns a forecast without a finite median or lower end into the status "no trend". */
  private static Prediction requireFinite(Prediction prediction, ObservedDevice device) {
    Forecast life = prediction.life();
    boolean claimsNumbers =
        life.status() == Forecast.Status.OK || life.status() == Forecast.Status.NO_HISTORY;
    if (claimsNumbers && (life.median().isEmpty() || life.lower().isEmpty())) {
      String basis = "The fitted path does not lead to the limit.";
      return new Prediction(Forecast.noTrend(device.path().lastTime(), basis), prediction.band());
    }
    return prediction;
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
