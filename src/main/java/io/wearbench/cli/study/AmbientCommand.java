package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.analysis.study.AmbientStudy;
import io.wearbench.analysis.study.Coupling;
import io.wearbench.app.study.AmbientChange;
import io.wearbench.app.study.AmbientSource;
import io.wearbench.base.JsonObject;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.report.Rounding;
import io.wearbench.report.charts.AmbientCharts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "ambient",
    description = "Finds how T_j follows the ambient, and how another ambient changes life.",
    sortOptions = false)
public final class AmbientCommand implements Callable<Integer> {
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
  @Nullable String tjMaxColumn;

  @Option(
      names = "--tj-min-column",
      paramLabel = "C",
      description = "Default: tj_min_c, if there is one.")
  @Nullable String tjMinColumn;

  @Option(
      names = "--from",
      paramLabel = "°C",
      description = "The ambient at which the life is known.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "°C", description = "The other ambient.")
  @Nullable String to;

  @Option(
      names = "--exponent",
      paramLabel = "X",
      description = "The exponent of ΔT_j, as 'life' gives it. Default: from CIPS 2008.")
  @Nullable String exponent;

  @Option(
      names = "--activation-ev",
      paramLabel = "E",
      description = "The activation energy for T_j,min. Default: from CIPS 2008.")
  @Nullable String activationEv;

  @Option(names = "--life", paramLabel = "CYCLES", description = "The whole life at --from.")
  @Nullable String life;

  @Option(
      names = "--done",
      paramLabel = "CYCLES",
      description = "How much of that life has been used. Default: 0.")
  @Nullable String done;

  @Mixin PlotOptions plot;
  @Mixin TableOptions table;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    Optional<AmbientChange> change = parseChange();
    AmbientStudy study =
        new AmbientSource(data, ambientColumn, tjMaxColumn, tjMinColumn, table.options())
            .study(console);
    Map<String, Double> effect =
        change.map(wanted -> wanted.effect(study, console)).orElse(Map.of());
    plot.draw(data, () -> AmbientCharts.of(study));
    JsonObject json = json(study).putAll(JsonObject.of(effect, value -> value));
    console.result(lines(study, effect), json.put("warnings", console.warnings()));
    return Exit.DONE;
  }

  private Optional<AmbientChange> parseChange() {
    if (Stream.of(from, to, exponent, activationEv, life, done).allMatch(Objects::isNull)) {
      return Optional.empty();
    }
    if (from == null || to == null || (done != null && life == null)) {
      String missing = from == null ? "--from" : to == null ? "--to" : "--life";
      throw new BadInputException(
          missing, 0, "this is missing", "Give --from and --to, and --life with --done");
    }
    Double cycles = life == null ? null : OptionNumbers.between("--life", life, 1, 1e15);
    return Optional.of(
        new AmbientChange(
            parseCelsius("--from", from),
            parseCelsius("--to", to),
            exponent == null ? null : OptionNumbers.between("--exponent", exponent, -30, 0),
            activationEv == null
                ? null
                : OptionNumbers.between("--activation-ev", activationEv, 0, 3),
            cycles,
            done == null || cycles == null ? 0 : OptionNumbers.between("--done", done, 0, cycles)));
  }

  private static double parseCelsius(String option, String typed) {
    return OptionNumbers.between(option, typed.replaceFirst("\\s*°?C$", ""), -100, 300);
  }

  private static JsonObject json(AmbientStudy study) {
    Optional<Coupling> coupling = study.coupling();
    return new JsonObject()
        .put("readings", study.readings().size())
        .put("coupling_factor", coupling.map(fit -> fit.factor().value()))
        .put("intervals", new JsonObject().put("coupling_factor", coupling.map(Coupling::factor)))
        .put("intercept_c", coupling.map(fit -> fit.peak().interceptC()))
        .put("r_squared", coupling.map(Coupling::rSquared))
        .put("residual_k", coupling.map(Coupling::residualK))
        .put("tj_min", coupling.flatMap(Coupling::trough).map(AmbientCommand::json))
        .put("distributions", study.levels().stream().map(AmbientCommand::json).toList());
  }

  private static JsonObject json(Coupling.Line line) {
    return new JsonObject()
        .put("coupling_factor", line.slope())
        .put("intercept_c", line.interceptC());
  }

  private static JsonObject json(AmbientStudy.Level level) {
    List<JsonObject> fits = new ArrayList<>();
    for (var fit : level.fits()) {
      fits.add(
          new JsonObject()
              .put("distribution", fit.distribution())
              .put("log_likelihood", fit.logLikelihood())
              .putAll(JsonObject.of(fit.parameters(), value -> value)));
    }
    return new JsonObject()
        .put("ambient_c", level.ambientC().orElse(Double.NaN))
        .put("readings", level.peaksC().size())
        .put("fits", fits);
  }

  private static List<String> lines(AmbientStudy study, Map<String, Double> effect) {
    List<String> lines = new ArrayList<>();
    if (study.coupling().isPresent()) {
      Coupling coupling = study.coupling().get();
      lines.add(
          "The coupling factor is %s K/K, with a 95 %% interval of %s"
              .formatted(figures(coupling.factor().value(), 5), Rounding.range(coupling.factor())));
      lines.add(
          "  T_j at an ambient of 0 °C: %s °C; R² %s; residual %s K"
              .formatted(
                  figures(coupling.peak().interceptC(), 4),
                  Rounding.rounded(coupling.rSquared()),
                  figures(coupling.residualK(), 3)));
    }
    for (AmbientStudy.Level level : study.levels()) {
      ResultTable fits = new ResultTable();
      for (var fit : level.fits()) {
        StringJoiner parameters = new StringJoiner(", ");
        fit.parameters().forEach((name, value) -> parameters.add(name + " " + figures(value, 5)));
        fits.row(fit.distribution(), Figures.score(fit.logLikelihood()), parameters.toString());
      }
      if (!level.fits().isEmpty()) {
        lines.add(
            "T_j in °C, " + level.name() + " (" + level.peaksC().size() + "), by log-likelihood");
        lines.addAll(fits.lines());
      }
    }
    if (!effect.isEmpty()) {
      lines.add("At another ambient");
      lines.addAll(Figures.listing(effect));
    }
    return lines;
  }
}
