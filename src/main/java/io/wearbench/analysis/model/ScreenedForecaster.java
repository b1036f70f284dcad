package io.wearbench.analysis.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** Wraps a model and handles the cases that need none, so that all models treat poor data alike. */
public record ScreenedForecaster(Forecaster model) implements Forecaster {
  @Override
  public Predictor learn(History history) {
    List<ObservedDevice> usable = new ArrayList<>();
    for (ObservedDevice device : history.devices()) {
      Map<String, Series> paths = new LinkedHashMap<>(device.paths());
      paths.values().removeIf(path -> !isUsableHistory(device, path));
      if (!paths.isEmpty()) {
        usable.add(device.withPaths(paths));
      }
    }
    Predictor predictor = model.learn(history.with(usable));
    return device -> predict(predictor, device, history.threshold());
  }

  private static boolean isUsableHistory(ObservedDevice device, Series path) {
    return path.size() > 0
        && path.lastTime() > 0
        && device.life().orElse(Double.POSITIVE_INFINITY) > path.time(0)
        && !new StepDetector(path).looksLikeSettingChanges();
  }

  /** The model sees only the indicators from which something can be forecast. */
  private static Prediction predict(Predictor predictor, ObservedDevice device, double threshold) {
    String highest =
        Collections.max(
            device.paths().keySet(), Comparator.comparingDouble(key -> level(device.path(key))));
    Series nearest = device.path(highest);
    if (nearest.size() > 0 && (device.hasFailed() || nearest.lastValue() >= threshold)) {
      return new Prediction(Forecast.failed(failureBasis(nearest, threshold)).by(highest));
    }
    Map<String, Series> paths = new LinkedHashMap<>(device.paths());
    paths.values().removeIf(path -> trivialForecast(path).isPresent());
    return paths.isEmpty()
        ? new Prediction(trivialForecast(device.path()).orElseThrow())
        : checked(predictor, device.withPaths(paths), device);
  }

  private static double level(Series path) {
    return path.size() == 0 ? Double.NEGATIVE_INFINITY : path.lastValue();
  }

  private static Optional<Forecast> trivialForecast(Series path) {
    if (path.size() == 0) {
      return Optional.of(Forecast.tooEarly("There are no readings yet."));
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

  /**
   * Forecasts from the indicators that are {@code shown}, and counts from the age of the {@code
   * whole} device. A forecast without a finite median or lower end gets the status "no trend".
   */
  private static Prediction checked(
      Predictor predictor, ObservedDevice shown, ObservedDevice whole) {
    Prediction prediction = predictor.predict(shown);
    Forecast life = prediction.life();
    if (life.status() == Forecast.Status.OK || life.status() == Forecast.Status.NO_HISTORY) {
      String basis = "The fitted path does not lead to the limit.";
      life =
          life.median().isEmpty() || life.lower().isEmpty()
              ? Forecast.noTrend(shown.age(), basis)
              : life.by(life.criterion().isEmpty() ? shown.mainCriterion() : life.criterion())
                  .withoutOkIfVague("the interval still spans more than a factor of 100");
    }
    boolean hasBand = shown.mainCriterion().equals(whole.mainCriterion());
    return new Prediction(
        life.after(whole.age() - shown.age()), prediction.band().filter(band -> hasBand));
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
