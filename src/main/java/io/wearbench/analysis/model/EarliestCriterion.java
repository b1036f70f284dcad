package io.wearbench.analysis.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Lets a model that follows one indicator forecast a device that has several. Each indicator is
 * forecast alone, and the earliest end counts.
 */
public record EarliestCriterion(Forecaster model) implements Forecaster {
  @Override
  public Predictor learn(History history) {
    Map<String, Predictor> predictors = new HashMap<>();
    Function<String, Predictor> predictor =
        criterion -> predictors.computeIfAbsent(criterion, key -> model.learn(history.only(key)));
    return device -> {
      List<Prediction> each =
          device.paths().keySet().stream()
              .map(criterion -> predict(predictor.apply(criterion), device, criterion))
              .toList();
      return new Prediction(
          earliest(each.stream().map(Prediction::life).toList()), each.get(0).band());
    };
  }

  /** An indicator that is read rarely is forecast from its last reading, which may be old. */
  private static Prediction predict(Predictor predictor, ObservedDevice device, String criterion) {
    ObservedDevice alone = device.only(criterion);
    Prediction made = predictor.predict(alone);
    return new Prediction(made.life().after(device.age() - alone.age()), made.band());
  }

  /**
   * Returns the forecast with the shortest median, and with the lowest bounds of all that have a
   * median. If none has a median, the first forecast is returned.
   */
  public static Forecast earliest(List<Forecast> forecasts) {
    List<Forecast> known = forecasts.stream().filter(each -> each.median().isPresent()).toList();
    return known.stream()
        .min(Comparator.comparingDouble(each -> each.median().orElseThrow()))
        .map(
            first ->
                new Forecast(
                    first.status(),
                    first.median(),
                    lowest(known, Forecast::lower),
                    lowest(known, Forecast::upper),
                    first.basis(),
                    first.criterion()))
        .orElse(forecasts.get(0));
  }

  private static OptionalDouble lowest(
      List<Forecast> forecasts, Function<Forecast, OptionalDouble> bound) {
    return forecasts.stream().flatMapToDouble(each -> bound.apply(each).stream()).min();
  }
}
