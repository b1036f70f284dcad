package io.wearbench.cli.study;

import io.wearbench.analysis.study.AmbientStudy;
import io.wearbench.analysis.study.Coupling;
import io.wearbench.analysis.study.RunTemperatures;
import io.wearbench.app.stored.PastRun;
import io.wearbench.app.study.Figures;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.tables.TableFile;
import io.wearbench.data.tables.TemperatureTable;
import io.wearbench.report.charts.AmbientCharts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "ambient",
    description =
        "Finds how T_j follows the ambient temperature, and what another ambient does to life.",
    sortOptions = false)
public final class AmbientCommand implements Callable<Integer> {
  /** No test is in air this hot, in °C, or colder in kelvin. */
  private static final double KELVIN_FROM = 230;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Runs, or a table with a row for each cycle.")
  List<Path> data;

  @Option(
      names = "--ambient-column",
      paramLabel = "C",
      description = "Default: ambient_c, or else t_ref_c.")
  @Nullable String ambientColumn;

  @Option(names = "--tj-column", paramLabel = "C", description = "Default: tj_max_c, or else tj_c.")
  @Nullable String peakColumn;

  @Option(
      names = "--tj-min-column",
      paramLabel = "C",
      description = "Default: tj_min_c, if there is one.")
  @Nullable String troughColumn;

  @Mixin AmbientMove move;
  @Mixin PlotOptions plot;
  @Mixin TableOptions reading;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    List<Coupling.Reading> readings = Pool.isTable(data) ? table() : runs();
    if (readings.size() < AmbientStudy.FEWEST_READINGS) {
      throw new BadInputException(
          data.get(0),
          0,
          "there are "
              + Words.count(readings.size(), "reading")
              + " of both T_j and the ambient, and "
              + AmbientStudy.FEWEST_READINGS
              + " are needed",
          "Use data of power cycling, with a reference temperature");
    }
    if (readings.stream().allMatch(reading -> reading.ambientC() > KELVIN_FROM)) {
      throw new BadInputException(
          data.get(0), 0, "the temperatures look like kelvin", "Give them in °C");
    }
    if (readings.stream()
            .mapToDouble(reading -> reading.peakC() - reading.ambientC())
            .average()
            .orElseThrow()
        < 0) {
      throw new BadInputException(
          data.get(0), 0, "T_j lies below the ambient", "Check which column is which");
    }
    AmbientStudy study = AmbientStudy.of(readings);
    study.warnings().forEach(console::warn);
    Map<String, Double> moved = move.answers(study, console);
    plot.draw(data, () -> AmbientCharts.of(study));
    console.result(
        () -> lines(study, moved),
        () ->
            json(study)
                .putAll(JsonObject.of(moved, each -> each))
                .put("warnings", console.warnings()));
    return Exit.DONE;
  }

  private List<Coupling.Reading> table() {
    TableFile file = reading.read(data.get(0), console::warn);
    List<String> columns = new ArrayList<>();
    columns.add(
        ambientColumn != null
            ? ambientColumn
            : TemperatureTable.firstOf(file, "ambient_c", "t_ref_c").orElse("ambient_c"));
    columns.add(
        peakColumn != null
            ? peakColumn
            : TemperatureTable.firstOf(file, "tj_max_c", "tj_c").orElse("tj_max_c"));
    Optional.ofNullable(troughColumn)
        .or(() -> TemperatureTable.firstOf(file, "tj_min_c"))
        .ifPresent(columns::add);
    TemperatureTable table = TemperatureTable.read(file, columns);
    if (table.missing() > 0) {
      console.warn(
          file.name()
              + " has "
              + Words.count(table.missing(), "row")
              + " without one of the temperatures, left out");
    }
    return table.rows().stream()
        .map(row -> new Coupling.Reading(row[0], row[1], row.length > 2 ? row[2] : Double.NaN))
        .toList();
  }

  private List<Coupling.Reading> runs() throws IOException {
    List<Coupling.Reading> readings = new ArrayList<>();
    Set<Map<String, Double>> loads = new HashSet<>();
    for (PastRun run : Pool.of(data, console::warn)) {
      RunTemperatures temperatures = new RunTemperatures();
      run.scan(temperatures::follow, console::warn);
      readings.addAll(temperatures.readings());
      loads.addAll(temperatures.loads());
    }
    if (loads.size() > 1 && !readings.isEmpty()) {
      console.warn("the devices' loads differ too, and the coupling factor takes in that effect");
    }
    return readings;
  }

  private static JsonObject json(AmbientStudy study) {
    Optional<Coupling> coupling = study.coupling();
    return new JsonObject()
        .put("readings", study.readings().size())
        .put("coupling_factor", coupling.map(each -> each.factor().value()))
        .put("intervals", new JsonObject().put("coupling_factor", coupling.map(Coupling::factor)))
        .put("intercept_c", coupling.map(each -> each.peak().interceptC()))
        .put("r_squared", coupling.map(Coupling::rSquared))
        .put("residual_k", coupling.map(Coupling::residualK))
        .put(
            "tj_min",
            coupling
                .flatMap(Coupling::trough)
                .map(
                    line ->
                        new JsonObject()
                            .put("coupling_factor", line.slope())
                            .put("intercept_c", line.interceptC())))
        .put(
            "distributions",
            study.levels().stream()
                .map(
                    level ->
                        new JsonObject()
                            .put("ambient_c", level.ambientC().orElse(Double.NaN))
                            .put("readings", level.peaksC().size())
                            .put(
                                "fits",
                                level.fits().stream()
                                    .map(
                                        fit ->
                                            new JsonObject()
                                                .put("distribution", fit.distribution())
                                                .put("log_likelihood", fit.logLikelihood())
                                                .putAll(
                                                    JsonObject.of(fit.parameters(), each -> each)))
                                    .toList()))
                .toList());
  }

  private static List<String> lines(AmbientStudy study, Map<String, Double> moved) {
    List<String> lines = new ArrayList<>();
    study
        .coupling()
        .ifPresent(
            each -> {
              lines.add(
                  "The coupling factor is "
                      + Words.figures(each.factor().value(), 5)
                      + " K/K, with a 95 % interval of "
                      + Figures.range(each.factor()));
              lines.add(
                  "  T_j at an ambient of 0 °C: "
                      + Words.figures(each.peak().interceptC(), 4)
                      + " °C; R² "
                      + Figures.rounded(each.rSquared())
                      + "; residual "
                      + Words.figures(each.residualK(), 3)
                      + " K");
            });
    for (AmbientStudy.Level level :
        study.levels().stream().filter(each -> !each.fits().isEmpty()).toList()) {
      lines.add(
          "T_j in °C, " + level.name() + " (" + level.peaksC().size() + "), by log-likelihood");
      lines.addAll(
          AlignedTable.of(
              level.fits().stream()
                  .map(
                      fit ->
                          List.of(
                              fit.distribution(),
                              String.format(Locale.ROOT, "%.2f", fit.logLikelihood()),
                              fit.parameters().entrySet().stream()
                                  .map(
                                      each ->
                                          each.getKey() + " " + Words.figures(each.getValue(), 5))
                                  .collect(Collectors.joining(", "))))
                  .toList()));
    }
    if (!moved.isEmpty()) {
      lines.add("At another ambient");
      lines.addAll(Figures.listing(moved));
    }
    return lines;
  }
}
