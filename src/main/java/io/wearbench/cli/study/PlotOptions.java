package io.wearbench.cli.study;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.report.charts.AxisLabel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Adds the options that label the axes, for data that may not state their units. */
final class PlotOptions extends PlotFileOptions {
  @Option(
      names = "--time-unit",
      paramLabel = "TEXT",
      description = "Names the unit of a table's times on the axes. It converts nothing.")
  @Nullable String timeUnit;

  @Option(
      names = "--value-unit",
      paramLabel = "TEXT",
      description = "Names the unit of a table's values on the axes. It converts nothing.")
  @Nullable String valueUnit;

  AxisLabel time(AxisLabel label) {
    return labelled(label, timeUnit, "--time-unit");
  }

  AxisLabel value(AxisLabel label) {
    return labelled(label, valueUnit, "--value-unit");
  }

  private AxisLabel labelled(AxisLabel label, @Nullable String typed, String option) {
    if (typed != null && !label.unit().isEmpty() && !label.unit().equals(typed)) {
      throw new BadInputException(
          option,
          0,
          "the data say that their unit is " + Words.quote(label.unit()),
          "Leave it out; it only names a unit, and converts nothing");
    }
    return new AxisLabel(
        label.name(),
        !label.unit().isEmpty() ? label.unit() : Objects.requireNonNullElse(typed, "table's unit"));
  }
}
