package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * The settings of a run's forecasts.
 *
 * @param indicator the main indicator, whose readings decide when a forecast is due
 * @param everyCriterion whether every other indicator that has a stop limit is followed too
 * @param earlier the paths of the devices of other runs
 * @param limit gives the limit for a baseline, in place of each device's own limit
 * @param stresses replaces the default stress terms
 * @param neighbours whether the run's own devices are used as history for each other
 */
public record ForecastSettings(
    Signal indicator,
    boolean everyCriterion,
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
    Forecaster model =
        Models.withDefaults(run.seed()).expecting(run.expectation()).named(run.model());
    return Optional.of(
        new ForecastSettings(
            indicator,
            run.everyCriterion(),
            model,
            earlier,
            Optional.empty(),
            Optional.empty(),
            true));
  }

  /** The signals to follow, with the main one first. An amendment may give any of them a limit. */
  public static List<Signal> indicators(Signal indicator, boolean everyCriterion) {
    return Stream.concat(
            Stream.of(indicator), everyCriterion ? Signal.INDICATORS.stream() : Stream.empty())
        .distinct()
        .toList();
  }

  /** Joins paths into devices, and scales them for the model. A path needs a limit to count. */
  public List<ObservedDevice> observe(List<DevicePath> paths) {
    List<Signal> indicators = indicators(indicator, everyCriterion);
    List<DevicePath> judged =
        paths.stream()
            .filter(path -> indicators.contains(path.indicator()))
            .map(
                path ->
                    limit
                        .map(rule -> path.withLimit(rule.applyAsDouble(path.baseline())))
                        .orElse(path))
            .filter(ScaledPaths::canScale)
            .toList();
    return Grouping.by(judged, DevicePath::name).values().stream()
        .map(device -> ScaledPaths.observe(device, everyCriterion))
        .toList();
  }

  /**
   * Returns what the model learns from.
   *
   * @param own the run's devices. Their conditions count even if they are not history.
   * @param limitScales the factors by which amendments have moved the limits of some indicators
   */
  public History history(
      RunStarted run, List<ObservedDevice> own, Map<Signal, Double> limitScales) {
    List<DevicePath> amended = new ArrayList<>();
    for (DevicePath path : earlier) {
      double scale = limitScales.getOrDefault(Objects.requireNonNull(path.indicator()), 1.0);
      amended.add(path.withLimit(path.baseline() + (path.limit() - path.baseline()) * scale));
    }
    List<ObservedDevice> past = observe(amended);
    List<ObservedDevice> all = Stream.concat(past.stream(), own.stream()).toList();
    return new History(
        neighbours ? all : past,
        1,
        stresses.orElseGet(() -> RunStresses.terms(run, all)),
        RunStresses.background(run, all));
  }
}
