package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.RatioTest;
import io.wearbench.analysis.model.life.ScaleRatio;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Compares each lot with the first. Each pair of lots shares one shape and one stress law.
 *
 * @param column the label that names each device's lot
 */
public record LotComparer(String column, Stresses stresses, Family family, double confidence) {
  private static final String OPTION = "--compare";

  public List<LotComparison> compare(List<DeviceLife> devices, Consumer<String> warnings) {
    if (!family.distribution().scalesAllLives()) {
      throw new BadInputException(
          OPTION,
          0,
          "this distribution has no scale whose ratio could be found",
          "Use weibull, lognormal or exponential");
    }
    List<List<DeviceLife>> lots = lots(devices);
    if (lots.size() > 2) {
      warnings.accept(
          "there are %s comparisons, and each calls like lots different %s %% of the time"
              .formatted(lots.size() - 1, Words.figures(100 * (1 - confidence), 3)));
    }
    if (stresses.terms().isEmpty()
        && devices.stream().map(this::otherSettings).distinct().count() > 1) {
      warnings.accept(
          "the lots were not all tested at one stress, which may explain a difference or hide one;"
              + " name only like runs, or give a --law");
    }
    return lots.stream().skip(1).map(lot -> compare(lots.get(0), lot)).toList();
  }

  private Map<String, Double> otherSettings(DeviceLife device) {
    Map<String, Double> settings = new HashMap<>(device.settings());
    settings.remove(column);
    return settings;
  }

  private List<List<DeviceLife>> lots(List<DeviceLife> devices) {
    for (DeviceLife device : devices) {
      if (device.label(column).isEmpty()) {
        throw new BadInputException(
            device.source(),
            device.line(),
            "this device has no " + Words.quote(column) + " to compare by",
            device.line() > 0 ? "Fill it in" : Words.suggest(column, device.labels().keySet()));
      }
    }
    List<List<DeviceLife>> lots =
        List.copyOf(Grouping.by(devices, device -> device.label(column)).values());
    if (lots.size() < 2 || lots.size() > LifeGroup.MAX_GROUPS) {
      throw new BadInputException(
          OPTION,
          0,
          Words.quote(column) + " has " + Words.count(lots.size(), "value") + " in these data",
          "Name a column with 2 to " + LifeGroup.MAX_GROUPS + " values");
    }
    return lots;
  }

  private LotComparison compare(List<DeviceLife> first, List<DeviceLife> second) {
    String group = second.get(0).label(column);
    String against = first.get(0).label(column);
    List<String> constant =
        stresses.constant(
            Stream.concat(first.stream(), second.stream())
                .map(device -> stresses.covariates(device.stress()))
                .toList());
    Stresses varied =
        new Stresses(
            stresses.terms().stream().filter(term -> !constant.contains(term.name())).toList());
    Optional<ScaleRatio> scales =
        ScaleRatio.of(lives(first, varied), lives(second, varied), family);
    String both = "%s %s and %s %s".formatted(column, against, column, group);
    if (scales.isEmpty()) {
      Interval unknown = new Interval(Double.NaN, Double.NaN, Double.NaN);
      return new LotComparison(
          group,
          against,
          unknown,
          Optional.empty(),
          "These data cannot compare "
              + both
              + ": the failures are too few, or a stress differs between them too.");
    }
    Interval ratio = scales.get().interval(confidence);
    RatioTest test = scales.get().test();
    String finding =
        test.smallSamplePValue() < 1 - confidence
            ? "The lives of " + both + " differ"
            : "These data show no difference between " + both;
    return new LotComparison(
        group,
        against,
        ratio,
        Optional.of(test),
        "%s: %s %s lives %s, p = %s."
            .formatted(
                finding,
                column,
                group,
                describe(ratio),
                Words.figures(test.smallSamplePValue(), 2)));
  }

  private String describe(Interval ratio) {
    String percent = Words.figures(100 * confidence, 4) + " %";
    if (Double.isNaN(ratio.value())) {
      String bound =
          ratio.lower() > 0
              ? "at least " + Words.figures(ratio.lower(), 3)
              : "at most " + Words.figures(ratio.upper(), 3);
      return "%s times as long (the one end of the %s interval, as one lot has no failure)"
          .formatted(bound, percent);
    }
    return "%s times as long (%s interval %s to %s)"
        .formatted(
            Words.figures(ratio.value(), 3),
            percent,
            Words.figures(ratio.lower(), 3),
            Words.figures(ratio.upper(), 3));
  }

  private static ScaleRatio.Lives lives(List<DeviceLife> devices, Stresses varied) {
    return new ScaleRatio.Lives(
        LifeGroup.lives(devices),
        devices.stream().map(device -> varied.covariates(device.stress())).toList());
  }
}
