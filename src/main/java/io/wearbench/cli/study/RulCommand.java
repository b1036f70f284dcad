package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.DeviceForecast;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.app.study.ForecastSource;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.charts.ForecastCharts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "rul",
    description = "Forecasts each device's remaining life, with its 95 %% interval.",
    sortOptions = false)
public final class RulCommand implements Callable<Integer> {

  @Mixin DataOptions data;

  @Option(
      names = "--model",
      paramLabel = "M",
      description =
          "auto, gamma, gamma-ma, wiener, particle, ar or arima. Default: auto, or the run's own.")
  @Nullable String model;

  @Option(
      names = "--at",
      paramLabel = "T",
      split = ",",
      description =
          "Forecast from these cycles, or from stress times such as 48h, and ignore later readings."
              + " Default: from each device's last reading.")
  List<String> times = new ArrayList<>();

  @Mixin ForecastOptions options;
  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    Optional<ModelKind> chosen =
        Optional.ofNullable(model).map(typed -> OptionWords.of("--model", typed, ModelKind.class));
    ForecastSource source =
        ForecastSource.open(data.source(), options.settings(Optional.empty()), console);
    ModelKind kind = chosen.orElse(source.defaultModel());
    List<DeviceForecast> forecasts = source.forecast(kind, times);
    plot.draw(
        List.of(data.path),
        () -> ForecastCharts.of(withUnits(source.paths()), forecasts, kind.label()));
    JsonObject json =
        new JsonObject()
            .put("forecasts", forecasts.stream().map(forecast -> json(forecast, kind)).toList())
            .put("life_unit", source.lifeUnit().isEmpty() ? null : source.lifeUnit())
            .put("history", source.historyNames());
    console.result(lines(forecasts, kind, source), json);
    return Exit.DONE;
  }

  private ForecastCharts.Paths withUnits(ForecastCharts.Paths paths) {
    return new ForecastCharts.Paths(
        paths.devices(), paths.limits(), plot.time(paths.time()), plot.value(paths.value()));
  }

  private static Map<String, @Nullable Object> json(DeviceForecast device, ModelKind kind) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("unit", device.device());
    json.put("time", JsonObject.number(device.time()));
    json.put("model", kind.label());
    putForecast(json, device.forecast());
    json.put("reading_time", JsonObject.number(device.readingTime().orElse(Double.NaN)));
    json.put("basis", device.forecast().basis());
    return json;
  }

  static void putForecast(Map<String, @Nullable Object> json, Forecast forecast) {
    json.put("status", forecast.status().label());
    json.put("median", LiveForecasts.boxed(forecast.median()));
    json.put("lower", LiveForecasts.boxed(forecast.lower()));
    json.put("upper", LiveForecasts.boxed(forecast.upper()));
    json.put("criterion", forecast.criterion().isEmpty() ? null : forecast.criterion());
  }

  private static List<String> lines(
      List<DeviceForecast> forecasts, ModelKind kind, ForecastSource source) {
    List<String> bases =
        forecasts.stream().map(device -> device.forecast().basis()).distinct().toList();
    ResultTable table = new ResultTable();
    // A table has one indicator, and so no criterion to name.
    boolean hasCriteria = !source.lifeUnit().isEmpty();
    table.row(
        "unit",
        "time",
        "status",
        "median",
        "lower",
        "upper",
        "basis",
        hasCriteria ? "likely end by" : "");
    for (DeviceForecast device : forecasts) {
      Forecast forecast = device.forecast();
      boolean unbounded = forecast.upper().isEmpty() && forecast.lower().isPresent();
      table.row(
          device.device(),
          Words.figures(device.time(), 12),
          forecast.status().label(),
          cell(forecast.median()),
          cell(forecast.lower()),
          unbounded ? "∞" : cell(forecast.upper()),
          "(" + (bases.indexOf(forecast.basis()) + 1) + ")",
          forecast.criterion());
    }
    String inUnit = source.lifeUnit().isEmpty() ? "" : " in " + source.lifeUnit();
    List<String> lines = new ArrayList<>();
    lines.add("Remaining life" + inUnit + " by " + kind.label() + ", with its 95 % interval");
    lines.addAll(table.lines());
    IntStream.range(0, bases.size()).forEach(i -> lines.add("(" + (i + 1) + ") " + bases.get(i)));
    if (!source.historyNames().isEmpty()) {
      lines.add("History: " + String.join(", ", source.historyNames()));
    }
    return lines;
  }

  private static String cell(OptionalDouble value) {
    return value.isPresent() ? Words.figures(value.getAsDouble(), 3) : "-";
  }
}
