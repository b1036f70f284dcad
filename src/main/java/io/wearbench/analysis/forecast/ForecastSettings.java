package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The settings of a run's forecasts.
 *
 * @param earlier the devices of other runs
 * @param limit gives the limit for a baseline, in place of each device's own limit
 * @param stresses replaces the default stress terms
 * @param neighbours whether the run's own devices are used as history for each other
 */
public record ForecastSettings(
    Signal indicator,
    Forecaster model,
    List<DevicePath> earlier,
    Optional<DoubleUnaryOperator> limit,
    Optional<List<StressTerm>> stresses,
    boolean neighbours) {
  /** Returns the settings that the run recorded. Empty if the run has no forecasts. */
  public static Optional<ForecastSettings> of(RunStarted run, List<DevicePath> earlier) {
    Signal indicator = run.indicator();
    if (indicator == null) {
      return Optional.empty();
    }
    Forecaster model = Models.withDefaults(run.seed()).named(run.model());
    return Optional.of(
        new ForecastSettings(indicator, model, earlier, Optional.empty(), Optional.empty(), true));
  }

  /** Scales a path for the model. Empty if its limit equals its baseline. */
  public Optional<ObservedDevice> observe(DevicePath path) {
    DevicePath judged =
        limit.map(rule -> path.withLimit(rule.applyAsDouble(path.baseline()))).orElse(path);
    return ScaledPaths.canScale(judged)
        ? Optional.of(ScaledPaths.observe(judged))
        : Optional.empty();
  }

  /** {@code own} are the run's devices. Their conditions count even if they are not history. */
  public History history(RunStarted run, List<ObservedDevice> own, double limitScale) {
    List<ObservedDevice> past = new ArrayList<>();
    for (DevicePath path : earlier) {
      double scaledLimit = path.baseline() + (path.limit() - path.baseline()) * limitScale;
      observe(path.withLimit(scaledLimit)).ifPresent(past::add);
    }
    List<ObservedDevice> all = Stream.concat(past.stream(), own.stream()).toList();
    return new History(
        neighbours ? all : past, 1, stresses.orElseGet(() -> RunStresses.of(run, all)));
  }
}
