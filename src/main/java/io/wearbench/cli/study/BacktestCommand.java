package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.score.Backtest;
import io.wearbench.analysis.model.score.Scores;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.charts.ForecastCharts;
import io.wearbench.report.plot.Chart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "backtest",
    description =
        "Scores models on the units that have worn out, each forecast with the others as its"
            + " history.",
    sortOptions = false)
public final class BacktestCommand implements Callable<Integer> {
  private static final Map<String, ToDoubleFunction<Scores>> SCORES = scores();

  @Mixin DataOptions data;

  @Option(
      names = "--model",
      paramLabel = "M",
      split = ",",
      description = "Models, or all. Default: auto, or the run's own.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--group-column",
      paramLabel = "C",
      description =
          "Units that agree in this column, such as a module's switches, are left out together.")
  @Nullable String groupColumn;

  @Mixin StudyOptions options;
  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    List<ModelKind> chosen =
        models.stream()
            .flatMap(
                typed ->
                    typed.equalsIgnoreCase("all")
                        ? Stream.of(ModelKind.values())
                        : Stream.of(OptionWords.of("--model", typed, ModelKind.class)))
            .distinct()
            .toList();
    Study study = options.open(data, Optional.ofNullable(groupColumn), console);
    Study.Trials trials = study.trials();
    long scored = trials.subjects().stream().filter(Backtest::woreOut).count();
    if (scored == 0) {
      throw new BadInputException(
          data.data,
          0,
          "no unit crosses the threshold, so no true life is known to score against",
          "Give a --threshold that some units reach after their first reading");
    }
    Map<String, Object> byModel = new LinkedHashMap<>();
    List<Chart> cones = new ArrayList<>();
    Map<String, List<String>> rows = new LinkedHashMap<>();
    Stream.concat(Stream.of(""), SCORES.keySet().stream())
        .forEach(name -> rows.put(name, new ArrayList<>(List.of(name))));
    for (ModelKind kind : chosen.isEmpty() ? List.of(study.usualModel()) : chosen) {
      List<Backtest.Trial> made =
          Backtest.run(
              study.model(kind), trials.subjects(), trials.history(), options.noNeighbours);
      cones.add(ForecastCharts.cone(made, kind.label()));
      Scores scores = Scores.of(made);
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      SCORES.forEach(
          (name, score) -> json.put(name, JsonObject.number(score.applyAsDouble(scores))));
      json.put("forecasts", made.stream().map(BacktestCommand::json).toList());
      byModel.put(kind.label(), json);
      rows.forEach(
          (name, row) ->
              row.add(
                  SCORES.containsKey(name)
                      ? cell(SCORES.get(name).applyAsDouble(scores))
                      : kind.label()));
    }
    plot.draw(List.of(data.data), () -> cones);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Scores on those that wore out: "
            + scored
            + " of "
            + Words.count(trials.subjects().size(), "unit"));
    lines.addAll(AlignedTable.of(List.copyOf(rows.values())));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("units", scored);
    json.put("history", study.sources());
    json.put("models", byModel);
    console.result(lines, json);
    return Exit.DONE;
  }

  private static Map<String, @Nullable Object> json(Backtest.Trial trial) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("unit", trial.unit());
    json.put("time", JsonObject.number(trial.time()));
    json.put("percent_of_life", trial.percent());
    json.put("truth", trial.truth());
    json.put("status", trial.forecast().status().label());
    json.put("median", LiveForecasts.boxed(trial.forecast().median()));
    json.put("lower", LiveForecasts.boxed(trial.forecast().lower()));
    json.put("upper", LiveForecasts.boxed(trial.forecast().upper()));
    return json;
  }

  private static String cell(double score) {
    return Double.isNaN(score)
        ? "-"
        : Double.isInfinite(score) ? "∞" : String.format(Locale.ROOT, "%.2f", score);
  }

  private static Map<String, ToDoubleFunction<Scores>> scores() {
    Map<String, ToDoubleFunction<Scores>> scores = new LinkedHashMap<>();
    scores.put("cone", Scores::cone);
    scores.put("accuracy", Scores::accuracy);
    scores.put("coverage", Scores::coverage);
    scores.put("width", Scores::width);
    scores.put("missing", Scores::missing);
    scores.put("prognostic_horizon", Scores::prognosticHorizon);
    scores.put("alpha_lambda", Scores::alphaLambda);
    scores.put("relative_accuracy", Scores::relativeAccuracy);
    scores.put("cumulative_relative_accuracy", Scores::cumulativeRelativeAccuracy);
    scores.put("convergence", Scores::convergence);
    scores.put("q", Scores::q);
    return scores;
  }
}
