package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.Shares;
import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.Series;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.records.Signal;
import io.wearbench.data.tables.TableFile;
import io.wearbench.data.tables.UnitTable;
import io.wearbench.report.charts.AxisLabel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which readings an analysis command works on. */
final class DataOptions {
  private static final int MOST_UNITS = 2000;

  /** A table's units, and what it calls their times and values. */
  record Sheet(List<Specimen> units, AxisLabel time, AxisLabel value) {}

  @Parameters(
      index = "0",
      paramLabel = "DATA",
      description = "A run's folder, or a table with a row for each reading.")
  Path data;

  @Option(
      names = "--unit-column",
      paramLabel = "C",
      description = "Default: unit, or else device or dut. A table with none is of one unit.")
  @Nullable String unitColumn;

  @Option(names = "--time-column", paramLabel = "C", description = "Default: time.")
  @Nullable String timeColumn;

  @Option(names = "--value-column", paramLabel = "C", description = "Default: value.")
  @Nullable String valueColumn;

  @Option(
      names = "--indicator",
      paramLabel = "SIGNAL",
      description = "Of a run: v_on, rth, v_th, … Default: the one that it forecasts.")
  @Nullable String indicator;

  @Mixin TableOptions reading;

  boolean isRun() {
    return Files.isDirectory(data);
  }

  Signal indicator(PastRun run) {
    if (indicator == null) {
      return Optional.ofNullable(run.start().indicator())
          .orElseThrow(
              () ->
                  new BadInputException(
                      run.folder().path(),
                      0,
                      "this run forecasts no indicator",
                      "Name one with --indicator"));
    }
    return Signal.parse("--indicator", indicator, Signal.INDICATORS, "is no indicator");
  }

  /** Of a run: each device's change from its baseline. */
  List<Specimen> specimens(List<String> conditions, Console console) throws IOException {
    if (!isRun()) {
      return table(data, conditions, Optional.empty(), console);
    }
    PastRun run = PastRun.open(data);
    List<Specimen> devices =
        run.devices(indicator(run), console::warn).stream()
            .map(
                path ->
                    new Specimen(
                        path.device(),
                        Shares.readings(path).map(value -> value - path.baseline()),
                        path.stress(),
                        path.group()))
            .toList();
    if (devices.isEmpty()) {
      throw new BadInputException(
          data,
          0,
          "the run has no readings of " + indicator(run).label() + " with a baseline",
          "Wait for some, or choose another --indicator");
    }
    return devices;
  }

  /**
   * Each unit has every one of the conditions. Without a column of groups, it is a group of its
   * own.
   */
  List<Specimen> table(
      Path path, List<String> conditions, Optional<String> group, Console console) {
    return sheet(path, conditions, group, console).units();
  }

  Sheet sheet(Path path, List<String> conditions, Optional<String> group, Console console) {
    TableFile file =
        reading.read(path, console::warn, Objects.requireNonNullElse(timeColumn, "time"));
    UnitTable.Layout layout = layout(file, conditions, group);
    UnitTable table = UnitTable.read(file, layout, valueColumn == null);
    if (table.units().size() > MOST_UNITS) {
      throw new BadInputException(
          path,
          0,
          "the table has "
              + table.units().size()
              + " units, and at most "
              + MOST_UNITS
              + " are taken",
          "Check --unit-column, or split the table");
    }
    if (table.missing() > 0) {
      console.warn(
          path
              + " has "
              + Words.count(table.missing(), "row")
              + " without a value; the paths run straight past them");
    }
    table.units().stream()
        .flatMap(unit -> unit.varying().stream())
        .distinct()
        .forEach(
            name ->
                console.warn(
                    Words.quote(name)
                        + " varies within a unit in "
                        + path
                        + "; each unit's earliest value is used"));
    if (table.units().stream()
        .map(UnitTable.Path::values)
        .allMatch(values -> values.size() > 3 && values.firstKey() > 0.9 * values.lastKey())) {
      console.warn(
          "the times in "
              + path
              + " begin far from zero; they are taken as ages, counted from the start of the"
              + " stress");
    }
    return new Sheet(
        table.units().stream().map(unit -> specimen(path, unit, conditions, group)).toList(),
        AxisLabel.of(layout.time(), table.timeUnit()),
        AxisLabel.of(layout.value(), table.valueUnit()));
  }

  private UnitTable.Layout layout(TableFile file, List<String> conditions, Optional<String> group) {
    Function<Optional<String>, UnitTable.Layout> with =
        unit ->
            new UnitTable.Layout(
                unit,
                Objects.requireNonNullElse(timeColumn, "time"),
                Objects.requireNonNullElse(valueColumn, "value"),
                conditions,
                group);
    if (unitColumn != null) {
      return with.apply(Optional.of(unitColumn));
    }
    UnitTable.Layout single = with.apply(Optional.empty());
    return UnitTable.UNIT_COLUMNS.stream()
        .map(name -> with.apply(Optional.of(name)))
        .filter(layout -> UnitTable.has(file, layout))
        .findFirst()
        .orElse(UnitTable.has(file, single) ? single : with.apply(Optional.of("unit")));
  }

  private static Specimen specimen(
      Path path, UnitTable.Path unit, List<String> conditions, Optional<String> group) {
    Stream.concat(
            conditions.stream().filter(name -> !unit.conditions().containsKey(name)),
            group.stream().filter(name -> unit.group().isEmpty()))
        .findFirst()
        .ifPresent(
            name -> {
              throw new BadInputException(
                  path,
                  unit.line(),
                  "unit " + Words.quote(unit.name()) + " has no " + Words.quote(name),
                  "Fill it in on one of the unit's rows");
            });
    return new Specimen(
        unit.name(),
        new Series(
            unit.values().keySet().stream().mapToDouble(time -> time).toArray(),
            unit.values().values().stream().mapToDouble(value -> value).toArray()),
        unit.conditions(),
        group.isPresent() ? unit.group() : unit.name());
  }
}
