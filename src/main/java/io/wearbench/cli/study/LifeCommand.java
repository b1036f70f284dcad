package io.wearbench.cli.study;

import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.study.LifeLaw;
import io.wearbench.analysis.study.LotComparison;
import io.wearbench.app.study.LifeAnswer;
import io.wearbench.app.study.LifeResult;
import io.wearbench.app.study.LifeSource;
import io.wearbench.app.study.StressInput;
import io.wearbench.app.study.SurvivalResult;
import io.wearbench.base.JsonObject;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.report.charts.LifeCharts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "life",
    description = "Fits a life distribution and a stress law, and gives B10 with its interval.",
    sortOptions = false)
public final class LifeCommand implements Callable<Integer> {
  private static final int MAX_STRESSES = 12;
  private static final int MAX_VALUES = 20;
  private static final List<String> DEFAULT_PERCENTS = List.of("1", "5", "10", "50");

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "A table with a row for each device, or runs, or folders of runs.")
  List<Path> data;

  @Option(
      names = "--time-column",
      paramLabel = "C",
      description = "Default: time. For runs: cycles or stress_time_s.")
  @Nullable String timeColumn;

  @Option(
      names = "--failed-column",
      paramLabel = "C",
      description = "1 for a failure, 0 for a survivor. Default: failed.")
  String failedColumn = "failed";

  @Option(
      names = "--time-lower-column",
      paramLabel = "C",
      description = "The time of the last inspection before a failure, or 0 if there was none.")
  @Nullable String timeLowerColumn;

  @Option(
      names = "--count-column",
      paramLabel = "C",
      description = "How many devices a row stands for.")
  @Nullable String countColumn;

  @Option(
      names = "--group-column",
      paramLabel = "C",
      description = "Names the groups of devices that had the same test. For runs: group or run.")
  @Nullable String groupColumn;

  @Option(
      names = "--mechanism-column",
      paramLabel = "C",
      description = "How each device failed. Default: mechanism, if there is one.")
  @Nullable String mechanismColumn;

  @Option(
      names = "--mechanism",
      paramLabel = "M",
      description = "Count only these failures; the others become survivors.")
  @Nullable String mechanism;

  @Option(
      names = "--compare",
      paramLabel = "COLUMN",
      description =
          "Say whether the lots in this column differ. For runs: lot, module, group, run or a"
              + " factor.")
  @Nullable String compareColumn;

  @Mixin TableOptions table;

  @Option(
      names = "--distribution",
      paramLabel = "D",
      description =
          "weibull, weibull3, lognormal, lognormal3, exponential, exponential2, normal or logistic."
              + " Default: weibull.")
  String distribution = "weibull";

  @Option(
      names = "--shape",
      paramLabel = "X",
      description = "Take the Weibull shape as known. Survivors alone then give lower bounds.")
  @Nullable String shape;

  @Option(
      names = "--law",
      paramLabel = "L",
      description = "coffin-manson, arrhenius, lesit, cips2008 or extended-coffin-manson.")
  @Nullable String law;

  @Option(
      names = "--stress",
      paramLabel = "COLUMN:LAW",
      description =
          "A condition that life depends on, by the law power, arrhenius (°C or K) or linear."
              + " Repeatable.")
  List<String> stresses = new ArrayList<>();

  @Option(
      names = "--assume",
      paramLabel = "COLUMN=X",
      split = ",",
      description = "Take the coefficient of this term from the literature, and do not fit it.")
  List<String> assume = new ArrayList<>();

  @Option(
      names = "--tested-at",
      paramLabel = "COLUMN=X",
      split = ",",
      description = "A stress of all tests that the data do not give, such as t_on_s=2.")
  List<String> testedAt = new ArrayList<>();

  @Option(
      names = "--save",
      paramLabel = "MODEL.yaml",
      description = "Write the law, its uncertainty and the tested ranges, for 'mission'.")
  @Nullable Path save;

  @Option(
      names = "--use",
      paramLabel = "COLUMN=X",
      split = ",",
      description = "Give the life at these stresses of the application.")
  List<String> use = new ArrayList<>();

  @Option(
      names = "--percent",
      paramLabel = "X",
      split = ",",
      description = "The B_x lives to give. Default: 1,5,10,50.")
  List<String> percents = DEFAULT_PERCENTS;

  @Option(
      names = "--mission",
      paramLabel = "T",
      split = ",",
      description = "Give the reliability and the hazard at these times.")
  List<String> missions = new ArrayList<>();

  @Option(
      names = "--confidence",
      paramLabel = "PERCENT",
      description = "The level of the two-sided intervals: 50 to 99. Default: 95.")
  String confidence = "95";

  @Option(
      names = "--seed",
      paramLabel = "N",
      hidden = true,
      description = "Nothing here is random.")
  long seed;

  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    LifeResult.Settings settings =
        new LifeResult.Settings(
            family(),
            parseConfidence(confidence),
            Optional.ofNullable(law).map(text -> OptionWords.of("--law", text, LifeLaw.class)),
            StressInput.parseTerms("--stress", stresses, MAX_STRESSES, Optional.empty()),
            assume,
            testedAt,
            use,
            parsePercents(percents),
            parseList("--mission", missions, 1e-12, 1e30),
            Optional.ofNullable(save));
    LifeSource source =
        new LifeSource(
            data,
            timeColumn,
            failedColumn,
            timeLowerColumn,
            countColumn,
            groupColumn,
            mechanismColumn,
            mechanism,
            compareColumn,
            table.options());
    LifeAnswer answer = LifeAnswer.of(source, settings, console);
    if (answer instanceof LifeResult result) {
      plot.draw(
          data, () -> new LifeCharts(result.study(), result.use(), plot.time(result.time())).all());
      LifeText text =
          new LifeText(result, !missions.isEmpty() || !percents.equals(DEFAULT_PERCENTS));
      print(answer, text::lines, () -> new LifeJson(result).object());
    } else {
      if (plot.file != null) {
        console.warn("nothing has failed, so there is no fit to plot");
      }
      SurvivalOutput output = new SurvivalOutput((SurvivalResult) answer);
      print(answer, output::lines, output::json);
    }
    return Exit.DONE;
  }

  private void print(LifeAnswer answer, Supplier<List<String>> lines, Supplier<JsonObject> json) {
    List<LotComparison> comparisons = answer.comparisons();
    console.result(
        () ->
            Stream.concat(
                    lines.get().stream(),
                    comparisons.stream().flatMap(each -> Stream.of("", each.conclusion())))
                .toList(),
        () ->
            json.get()
                .put("comparisons", comparisons.stream().map(LifeJson::comparison).toList())
                .put("warnings", console.warnings()));
  }

  private Family family() {
    Distribution chosen = OptionWords.of("--distribution", distribution, Distribution.class);
    if (shape != null && chosen != Distribution.WEIBULL) {
      throw new BadInputException(
          "--shape", 0, "only weibull takes a known shape", "Leave it out, or use weibull");
    }
    return shape == null
        ? Family.of(chosen)
        : Family.weibull(OptionNumbers.between("--shape", shape, 0.05, 200));
  }

  static double parseConfidence(String percent) {
    return OptionNumbers.between("--confidence", percent.replace("%", ""), 50, 99) / 100;
  }

  static List<Double> parsePercents(List<String> typed) {
    return parseList("--percent", typed, 1e-6, 99.9999);
  }

  private static List<Double> parseList(String option, List<String> typed, double min, double max) {
    if (typed.size() > MAX_VALUES) {
      throw new BadInputException(
          option, 0, "there are " + typed.size(), "Give at most " + MAX_VALUES);
    }
    if (String.join(",", typed).matches(".*,0\\d\\d(,.*)?")) {
      throw new BadInputException(
          option, 0, "a comma separates values here", "Leave out any thousands separators");
    }
    return typed.stream()
        .map(text -> OptionNumbers.between(option, text, min, max))
        .distinct()
        .sorted()
        .toList();
  }
}
