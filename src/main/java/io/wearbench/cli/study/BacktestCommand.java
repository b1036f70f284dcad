package io.wearbench.cli.study;

import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.score.Backtest;
import io.wearbench.analysis.model.score.Scores;
import io.wearbench.app.study.ForecastSource;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.charts.ForecastCharts;
import io.wearbench.report.plot.Chart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "backtest",
    description = "Scores models on worn-out devices, using the other devices as history.",
    sortOptions = false)
public final class BacktestCommand implements Callable<Integer> {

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
      description = "Devices of one group, such as a module's switches, are left out together.")
  @Nullable String groupColumn;

  @Mixin ForecastOptions options;
  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    List<ModelKind> kinds =
        models.stream().flatMap(BacktestCommand::parseModel).distinct().toList();
    ForecastSource.Settings settings = options.settings(Optional.ofNullable(groupColumn));
    ForecastSource source = ForecastSource.open(data.source(), settings, console);
    ForecastSource.BacktestResult result = source.backtest(kinds);
    JsonObject byModel = new JsonObject();
    List<Chart> cones = new ArrayList<>();
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Map.Entry<ModelKind, List<Backtest.Trial>> model : result.trials().entrySet()) {
      String label = model.getKey().label();
      cones.add(ForecastCharts.cone(model.getValue(), label));
      Map<String, Double> scores = byKey(Scores.of(model.getValue()));
      addCell(rows, "", label);
      scores.forEach((key, score) -> addCell(rows, key, Figures.score(score)));
      JsonObject json = JsonObject.of(scores, score -> score);
      json.put("forecasts", model.getValue().stream().map(BacktestCommand::json).toList());
      byModel.put(label, json);
    }
    plot.draw(List.of(data.path), () -> cones);
    List<String> lines = new ArrayList<>();
    String devices = Words.count(result.devices(), "unit");
    lines.add("Scores on those that wore out: " + result.wornOut() + " of " + devices);
    lines.addAll(AlignedTable.of(List.copyOf(rows.values())));
    JsonObject json = new JsonObject().put("units", result.wornOut());
    console.result(lines, json.put("history", source.historyNames()).put("models", byModel));
    return Exit.DONE;
  }

  private static Stream<ModelKind> parseModel(String typed) {
    return typed.equalsIgnoreCase("all")
        ? Stream.of(ModelKind.values())
        : Stream.of(OptionWords.of("--model", typed, ModelKind.class));
  }

  private static void addCell(Map<String, List<String>> rows, String rowName, String cell) {
    rows.computeIfAbsent(rowName, name -> new ArrayList<>(List.of(name))).add(cell);
  }

  private static Map<String, @Nullable Object> json(Backtest.Trial trial) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("unit", trial.device());
    json.put("time", JsonObject.number(trial.time()));
    json.put("percent_of_life", trial.percent());
    json.put("truth", trial.truth());
    RulCommand.putForecast(json, trial.forecast());
    return json;
  }

  private static Map<String, Double> byKey(Scores scores) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("cone", scores.cone());
    values.put("accuracy", scores.accuracy());
    values.put("coverage", scores.coverage());
    values.put("width", scores.width());
    values.put("missing", scores.missing());
    values.put("early_accuracy", scores.earlyAccuracy());
    values.put("typical_error", scores.typicalError());
    values.put("prognostic_horizon", scores.prognosticHorizon());
    values.put("alpha_lambda", scores.alphaLambda());
    values.put("relative_accuracy", scores.relativeAccuracy());
    values.put("cumulative_relative_accuracy", scores.cumulativeRelativeAccuracy());
    values.put("convergence", scores.convergence());
    values.put("q", scores.q());
    return values;
  }
}
