package io.wearbench.app.study;

import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.WienerLifetime;
import io.wearbench.analysis.study.WienerStudy;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.report.charts.AxisLabel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A Wiener process that is fitted to the paths of a table or of several runs.
 *
 * @param lifetimes for the application, if given, and for each test. Empty if there is no limit.
 * @param threshold the limit of a device that starts at the mean level
 */
public record WienerResult(
    WienerStudy study,
    List<WienerLifetime> lifetimes,
    OptionalDouble threshold,
    AxisLabel time,
    AxisLabel value) {
  /** Fits the process. {@code use} holds the application's factors, each as {@code COLUMN=X}. */
  public static WienerResult of(
      WienerSource source, WienerStudy.Settings settings, List<String> use, Messages messages) {
    Optional<WienerStudy.Condition> application =
        StressInput.parseUse(use, source.factors().terms(), values -> values, "--factor")
            .map(values -> new WienerStudy.Condition("use", values, List.of()));
    if (application.isPresent() && source.limit().isEmpty()) {
      throw new BadInputException(
          "--use", 0, "there is no limit to give R(t) for", "Give one with --threshold");
    }
    WienerStudy study =
        new WienerStudy(source.path(), source.devices(), source.factors(), settings);
    study.warnings(application).forEach(messages::warn);
    if (source.limit().isEmpty()) {
      return new WienerResult(
          study, List.of(), OptionalDouble.empty(), source.time(), source.value());
    }
    DoubleUnaryOperator limit = source.limit().get();
    double start = study.direction().sign() * study.fit().startMean();
    if (!(WienerLifetime.distance(study, limit, study.fit().startMean()) > 0)) {
      throw new BadInputException(
          "--threshold",
          0,
          "the indicator starts at %s and is %s, so it never comes to this limit"
              .formatted(Words.figures(start, 4), OptionWords.label(study.direction())),
          "Give the level at which a unit has worn out, and not its change");
    }
    List<WienerLifetime> lifetimes =
        Stream.concat(application.stream(), study.conditions().stream())
            .map(condition -> new WienerLifetime(study, condition, limit))
            .toList();
    Map<String, Double> medians = new LinkedHashMap<>();
    lifetimes.forEach(
        life -> medians.merge(life.condition().name(), life.bestQuantile(0.5), Math::max));
    double longestTest =
        study.units().stream()
            .map(Specimen::readings)
            .mapToDouble(Series::lastTime)
            .max()
            .orElseThrow();
    LifeWarnings.beyondTheTest(medians, longestTest).ifPresent(messages::warn);
    OptionalDouble threshold = OptionalDouble.of(limit.applyAsDouble(start));
    return new WienerResult(study, lifetimes, threshold, source.time(), source.value());
  }
}
