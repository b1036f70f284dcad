package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.RunStresses;
import io.wearbench.analysis.forecast.Shares;
import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.wiener.Shapley;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Signal;
import io.wearbench.report.charts.AxisLabel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * The paths that {@code fit wiener} works on, as levels.
 *
 * @param limit the level at which a unit has worn out, from its start
 */
record WienerSource(
    List<Specimen> units,
    Stresses factors,
    Optional<DoubleUnaryOperator> limit,
    AxisLabel time,
    AxisLabel value) {
  /** What a cycled device is measured to undergo, and was not set to. */
  private static final Set<String> MEASURED =
      RunStresses.MEASURED.stream().map(Signal::column).collect(Collectors.toSet());

  static WienerSource ofTable(
      DataOptions data, List<StressTerm> factors, Optional<String> threshold, Console console) {
    Stresses typed = new Stresses(factors);
    DataOptions.Sheet sheet = data.sheet(data.data, typed.names(), Optional.empty(), console);
    return new WienerSource(
        moving(data.data, sheet.units(), factors, console::warn),
        typed,
        threshold
            .map(text -> OptionNumbers.plain("--threshold", text))
            .map(level -> start -> level),
        sheet.time(),
        sheet.value());
  }

  /** Without factors, they are all the settings that differ between the devices. */
  static WienerSource ofRuns(
      DataOptions data,
      List<PastRun> runs,
      List<StressTerm> factors,
      Optional<String> threshold,
      Consumer<String> warnings)
      throws IOException {
    Signal indicator = data.indicator(runs.get(0));
    List<DevicePath> devices = new ArrayList<>();
    for (PastRun run : runs) {
      run.devices(indicator, warnings)
          .forEach(path -> devices.add(path.from(runs.size() == 1 ? "" : run.name() + "/")));
    }
    List<Specimen> units =
        moving(
            data.data,
            devices.stream()
                .map(
                    path ->
                        new Specimen(
                            path.run() + path.device(),
                            Shares.readings(path),
                            path.stress(),
                            path.group().isEmpty()
                                ? path.run().replace("/", "")
                                : path.run() + path.group()))
                .toList(),
            factors,
            warnings);
    return new WienerSource(
        units,
        factors.isEmpty() ? settings(units, warnings) : new Stresses(factors),
        threshold
            .map(text -> Limits.typed(text, indicator, () -> devices))
            .or(() -> Limits.own(devices)),
        new AxisLabel("Age", runs.get(0).start().forecastUnit()),
        AxisLabel.of(indicator));
  }

  private static List<Specimen> moving(
      Path source, List<Specimen> all, List<StressTerm> factors, Consumer<String> warnings) {
    List<Specimen> units = all.stream().filter(unit -> unit.readings().size() > 1).toList();
    if (units.isEmpty()) {
      throw new BadInputException(
          source,
          0,
          "no unit has two readings, so there is no increment to fit",
          "Give more readings");
    }
    if (units.size() < all.size()) {
      warnings.accept(
          "units with fewer than two readings are left out: "
              + Words.quoteAll(
                  all.stream()
                      .filter(unit -> unit.readings().size() < 2)
                      .map(Specimen::name)
                      .toList()));
    }
    if (units.stream()
        .map(Specimen::readings)
        .allMatch(path -> path.time(0) > 0.99 * path.lastTime())) {
      throw new BadInputException(
          source,
          0,
          "the times look like dates, and a drift depends on age",
          "Count them from the start of the stress");
    }
    units.forEach(unit -> TypedStresses.require(source, unit.name(), unit.stress(), factors));
    return units;
  }

  private static Stresses settings(List<Specimen> units, Consumer<String> warnings) {
    List<StressTerm> terms = new ArrayList<>();
    Set<String> names = new TreeSet<>();
    units.forEach(unit -> names.addAll(unit.stress().keySet()));
    for (String name : names) {
      if (MEASURED.contains(name)
          || units.stream().map(unit -> unit.stress().get(name)).distinct().count() == 1) {
        continue;
      }
      // Drift goes with a power of the number of switchings.
      boolean power =
          name.endsWith("_hz")
              && units.stream().allMatch(unit -> unit.stress().getOrDefault(name, 0.0) > 0);
      terms.add(StressTerm.unknown(name, power ? StressTerm.Law.POWER : StressTerm.Law.LINEAR));
      Stresses tried = new Stresses(terms);
      boolean everywhere = units.stream().allMatch(unit -> unit.stress().containsKey(name));
      if (!everywhere
          || terms.size() > Shapley.MOST_FACTORS
          || !tried
              .inseparable(units.stream().map(unit -> tried.place(unit.stress())).toList())
              .isEmpty()) {
        terms.remove(terms.size() - 1);
        warnings.accept(
            Words.quote(name)
                + " is left out, since "
                + (everywhere
                    ? "it cannot be told apart from the other factors, which carry its effect"
                    : "some devices lack it")
                + "; choose with --factor");
      }
    }
    return new Stresses(terms);
  }
}
