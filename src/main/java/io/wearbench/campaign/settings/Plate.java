package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The temperature of the plate or chamber: constant, or steps that repeat in stress time. */
public record Plate(List<Step> steps) {
  /** The coldest plate that a campaign may set. */
  public static final double MIN_C = -60;

  /** One temperature, and how long it is kept. */
  public record Step(double celsius, double forS) {}

  public static Plate at(double celsius) {
    return new Plate(List.of(new Step(celsius, Double.POSITIVE_INFINITY)));
  }

  public static Plate read(Value value) {
    if (value.isScalar() || value.items().isEmpty()) {
      return at(celsius(value));
    }
    return new Plate(value.items().stream().map(Value::section).map(Plate::readStep).toList());
  }

  private static Step readStep(Section step) {
    return new Step(celsius(step.get("at")), step.get("for").quantity(Dimension.TIME, 60, 1e8));
  }

  public static double celsius(Value value) {
    return value.quantity(Dimension.TEMPERATURE, MIN_C, 250);
  }

  public boolean changes() {
    return steps.size() > 1;
  }

  public double celsiusAt(double stressTimeS) {
    double intoS = changes() ? stressTimeS % steps.stream().mapToDouble(Step::forS).sum() : 0;
    for (Step step : steps) {
      intoS -= step.forS();
      if (intoS < 0) {
        return step.celsius();
      }
    }
    return startC();
  }

  public double startC() {
    return steps.get(0).celsius();
  }

  public double hottestC() {
    return steps.stream().mapToDouble(Step::celsius).max().orElseThrow();
  }

  /** The temperature as a factor. Empty if the temperature changes. */
  public Map<String, Double> factor() {
    return changes() ? Map.of() : Map.of("temperature_c", startC());
  }

  public String describe() {
    if (!changes()) {
      return Dimension.TEMPERATURE.format(startC());
    }
    return steps.stream()
        .map(
            step ->
                Dimension.TEMPERATURE.format(step.celsius) + " for " + Words.duration(step.forS))
        .collect(Collectors.joining(", then ", "", ", over and over"));
  }
}
