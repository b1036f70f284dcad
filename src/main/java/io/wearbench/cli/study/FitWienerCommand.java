package io.wearbench.cli.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.wiener.ExponentSearch;
import io.wearbench.analysis.model.wiener.Shapley;
import io.wearbench.analysis.study.Scaling;
import io.wearbench.analysis.study.WienerStudy;
import io.wearbench.app.study.StressInput;
import io.wearbench.app.study.WienerSource;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.charts.WienerCharts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "wiener",
    description = "Fits a nonlinear Wiener process, gives R(t), and ranks the factors of drift.",
    sortOptions = false)
final class FitWienerCommand implements Callable<Integer> {
  @Mixin DataOptions data;

  @Parameters(
      index = "1..*",
      paramLabel = "RUN",
      description = "More runs, to pool with the first.")
  List<Path> moreRuns = new ArrayList<>();

  @Option(
      names = {"--factor", "--stress"},
      paramLabel = "COLUMN[:LAW]",
      description =
          "A condition that the drift depends on; LAW is linear unless given. Repeatable. Default"
              + " for a run: every setting that differs between devices.")
  List<String> factors = new ArrayList<>();

  @Option(
      names = "--scaling",
      paramLabel = "min-max|z-score|none",
      description = "How to scale the factors. Default: min-max.")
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
          "The level at which a device has worn out. For a run it can be a change, and the default"
              + " is the run's own limit.")
  @Nullable String threshold;

  @Option(
      names = "--use",
      paramLabel = "COLUMN=X",
      split = ",",
      description = "Give R(t) at these factors of the application.")
  List<String> use = new ArrayList<>();

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Resamples: 0 to 10000. Default: 400.")
  String resamples = "400";

  @Option(
      names = "--share",
      paramLabel = "X",
      description = "Fraction of each condition's devices per resample: 0.1 to 1. Default: 0.8.")
  String share = "0.8";

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "How many paths to simulate for R(t): 100 to 1000000. Default: 10000.")
  String simulatedPaths = "10000";

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  long seed = OptionWords.DEFAULT_SEED;

  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    Scaling scalingMethod = OptionWords.of("--scaling", scaling, Scaling.class);
    WienerStudy.Settings settings =
        new WienerStudy.Settings(
            gamma == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                    OptionNumbers.between(
                        "--gamma", gamma, ExponentSearch.MIN - 1, ExponentSearch.MAX - 1)),
            OptionNumbers.whole("--bootstrap", resamples, 0, 10_000),
            OptionNumbers.between("--share", share, 0.1, 1),
            OptionNumbers.whole("--paths", simulatedPaths, 100, 1_000_000),
            seed);
    List<StressTerm> terms =
        StressInput.parseTerms(
            "--factor", factors, Shapley.MAX_FACTORS, Optional.of(StressTerm.Law.LINEAR));
    List<Path> paths = Stream.concat(Stream.of(data.path), moreRuns.stream()).toList();
    WienerSource source =
        WienerSource.read(data.source(), paths, terms, Optional.ofNullable(threshold), console);
    WienerSource.Result result = source.fit(settings, use, console);
    plot.draw(paths, () -> charts(source, result).all());
    WienerOutput output = new WienerOutput(result, scalingMethod, source.time().unit());
    console.result(output::lines, () -> output.json().put("warnings", console.warnings()));
    return Exit.DONE;
  }

  private WienerCharts charts(WienerSource source, WienerSource.Result result) {
    AxisLabel time = plot.time(source.time());
    AxisLabel value = plot.value(source.value());
    return new WienerCharts(result.study(), result.lifetimes(), result.threshold(), time, value);
  }
}
