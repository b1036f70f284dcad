package io.wearbench.cli.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.wiener.Exponents;
import io.wearbench.analysis.model.wiener.Shapley;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.Scaling;
import io.wearbench.analysis.study.WienerLifetime;
import io.wearbench.analysis.study.WienerStudy;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.charts.WienerCharts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "wiener",
    description =
        "Fits a nonlinear Wiener process whose drift depends on factors, and gives R(t) and their"
            + " ranking.",
    sortOptions = false)
final class FitWienerCommand implements Callable<Integer> {
  @Mixin DataOptions data;

  @Parameters(
      index = "1..*",
      paramLabel = "RUN",
      description = "More runs, to pool with the first.")
  List<Path> more = new ArrayList<>();

  @Option(
      names = {"--factor", "--stress"},
      paramLabel = "COLUMN[:LAW]",
      description =
          "A condition that the drift depends on; LAW is linear unless given. Repeatable. Of a run"
              + " the default is every setting that differs.")
  List<String> factors = new ArrayList<>();

  @Option(
      names = "--scaling",
      paramLabel = "min-max|z-score|none",
      description = "Of the factors. Default: min-max.")
  String scaling = "min-max";

  @Option(
      names = "--gamma",
      paramLabel = "X",
      description = "Take gamma as known; 0 is a straight drift.")
  @Nullable String gamma;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description =
          "The level at which a unit has worn out. Of a run also a change; the default is its own"
              + " limit.")
  @Nullable String threshold;

  @Option(
      names = "--use",
      paramLabel = "COLUMN=X",
      split = ",",
      description = "The factors of the application, to give R(t) at.")
  List<String> use = new ArrayList<>();

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Resamples: 0 to 10000. Default: 400.")
  String resamples = "400";

  @Option(
      names = "--share",
      paramLabel = "X",
      description = "Of each condition's units, that a resample draws: 0.1 to 1. Default: 0.8.")
  String share = "0.8";

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "Simulated for the first passage: 100 to 1000000. Default: 10000.")
  String paths = "10000";

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  long seed = OptionWords.DEFAULT_SEED;

  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    Scaling scaled = OptionWords.of("--scaling", scaling, Scaling.class);
    WienerStudy.Settings settings =
        new WienerStudy.Settings(
            gamma == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                    OptionNumbers.between(
                        "--gamma", gamma, Exponents.LEAST - 1, Exponents.MOST - 1)),
            OptionNumbers.whole("--bootstrap", resamples, 0, 10_000),
            OptionNumbers.between("--share", share, 0.1, 1),
            OptionNumbers.whole("--paths", paths, 100, 1_000_000),
            seed);
    List<StressTerm> terms =
        TypedStresses.terms(
            "--factor", factors, Shapley.MOST_FACTORS, Optional.of(StressTerm.Law.LINEAR));
    List<Path> all = Stream.concat(Stream.of(data.data), more.stream()).toList();
    WienerSource source =
        Pool.isTable(all)
            ? WienerSource.ofTable(data, terms, Optional.ofNullable(threshold), console)
            : WienerSource.ofRuns(
                data,
                Pool.of(all, console::warn),
                terms,
                Optional.ofNullable(threshold),
                console::warn);
    Optional<WienerStudy.Condition> application =
        TypedStresses.use(use, source.factors().terms(), values -> values, "--factor")
            .map(values -> new WienerStudy.Condition("use", values, List.of()));
    if (application.isPresent() && source.limit().isEmpty()) {
      throw new BadInputException(
          "--use", 0, "there is no limit to give R(t) for", "Give one with --threshold");
    }
    WienerStudy study = new WienerStudy(data.data, source.units(), source.factors(), settings);
    study.warnings(application).forEach(console::warn);
    List<WienerLifetime> lifetimes =
        source.limit().map(limit -> lifetimes(study, application, limit)).orElse(List.of());
    OptionalDouble level =
        source.limit().stream()
            .mapToDouble(
                limit -> limit.applyAsDouble(study.direction().sign() * study.fit().startMean()))
            .findFirst();
    plot.draw(
        all,
        () ->
            new WienerCharts(
                    study, lifetimes, level, plot.time(source.time()), plot.value(source.value()))
                .all());
    WienerResult result = new WienerResult(study, scaled, lifetimes, level, source.time().unit());
    console.result(result::lines, () -> result.json().put("warnings", console.warnings()));
    return Exit.DONE;
  }

  private List<WienerLifetime> lifetimes(
      WienerStudy study, Optional<WienerStudy.Condition> application, DoubleUnaryOperator limit) {
    double start = study.fit().startMean();
    if (!(WienerLifetime.distance(study, limit, start) > 0)) {
      throw new BadInputException(
          "--threshold",
          0,
          "the indicator starts at "
              + Words.figures(study.direction().sign() * start, 4)
              + " and is "
              + OptionWords.label(study.direction())
              + ", so it never comes to this limit",
          "Give the level at which a unit has worn out, and not its change");
    }
    List<WienerLifetime> lifetimes =
        Stream.concat(application.stream(), study.conditions().stream())
            .map(condition -> new WienerLifetime(study, condition, limit))
            .toList();
    double longest =
        study.units().stream().mapToDouble(unit -> unit.readings().lastTime()).max().orElseThrow();
    LifeWarnings.beyondTheTest(
            lifetimes.stream()
                .collect(
                    Collectors.toMap(
                        each -> each.condition().name(),
                        each -> each.bestQuantile(0.5),
                        Math::max,
                        LinkedHashMap::new)),
            longest)
        .ifPresent(console::warn);
    return lifetimes;
  }
}
