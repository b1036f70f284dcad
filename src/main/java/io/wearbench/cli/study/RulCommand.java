package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.DeviceForecast;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.analysis.forecast.Moment;
import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.charts.ForecastCharts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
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
    description = "Forecasts each unit's remaining life, with its 95 %% interval.",
    sortOptions = false)
public final class RulCommand implements Callable<Integer> {
  private static final int MOST_TIMES = 10_000;

  @Mixin DataOptions data;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "auto, gamma, wiener, particle, ar or arima. Default: auto, or the run's own.")
  @Nullable String model;

  @Option(
      names = "--at",
      paramLabel = "T",
      split = ",",
      description =
          "Forecast from these times, with no later reading. Default: from each unit's last"
              + " reading.")
  List<String> at = new ArrayList<>();

  @Mixin StudyOptions options;
  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    Optional<ModelKind> chosen =
        Optional.ofNullable(model).map(typed -> OptionWords.of("--model", typed, ModelKind.class));
    Study study = options.open(data, Optional.empty(), console);
    ModelKind kind = chosen.orElse(study.usualModel());
    List<DeviceForecast> forecasts = study.forecasts(study.model(kind), moments(study));
    plot.draw(
        List.of(data.data),
        () -> {
          ForecastCharts.Paths paths = study.paths();
          return ForecastCharts.of(
              new ForecastCharts.Paths(
                  paths.units(),
                  paths.limits(),
                  plot.time(paths.time()),
                  plot.value(paths.value())),
              forecasts,
              kind.label());
        });
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("forecasts", forecasts.stream().map(made -> json(made, kind)).toList());
    json.put("life_unit", study.lifeUnit().isEmpty() ? null : study.lifeUnit());
    json.put("history", study.sources());
    console.result(lines(forecasts, kind, study), json);
    return Exit.DONE;
  }

  private List<Moment> moments(Study study) {
    List<Moment> moments =
        at.stream()
            .map(study::moment)
            .distinct()
            .sorted(Comparator.comparingDouble(Moment::amount))
            .toList();
    if (moments.size() > MOST_TIMES
        || moments.stream()
            .anyMatch(
                moment ->
                    moment.amount() < 0 || moment.inSeconds() != moments.get(0).inSeconds())) {
      throw new BadInputException(
          "--at",
          0,
          "these are not times to forecast from",
          "Give at most "
              + MOST_TIMES
              + ", none below zero, and not cycles and durations together");
    }
    return moments.isEmpty() ? List.of(Moment.END) : moments;
  }

  private static Map<String, @Nullable Object> json(DeviceForecast made, ModelKind kind) {
    Forecast forecast = made.forecast();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("unit", made.unit());
    json.put("time", JsonObject.number(made.time()));
    json.put("model", kind.label());
    json.put("status", forecast.status().label());
    json.put("median", LiveForecasts.boxed(forecast.median()));
    json.put("lower", LiveForecasts.boxed(forecast.lower()));
    json.put("upper", LiveForecasts.boxed(forecast.upper()));
    json.put("reading_time", JsonObject.number(made.readingTime().orElse(Double.NaN)));
    json.put("basis", forecast.basis());
    return json;
  }

  private static List<String> lines(List<DeviceForecast> forecasts, ModelKind kind, Study study) {
    List<String> bases =
        forecasts.stream().map(made -> made.forecast().basis()).distinct().toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("unit", "time", "status", "median", "lower", "upper", "basis"));
    for (DeviceForecast made : forecasts) {
      Forecast forecast = made.forecast();
      rows.add(
          List.of(
              made.unit(),
              Words.figures(made.time(), 12),
              forecast.status().label(),
              cell(forecast.median()),
              cell(forecast.lower()),
              forecast.upper().isEmpty() && forecast.lower().isPresent()
                  ? "∞"
                  : cell(forecast.upper()),
              "(" + (bases.indexOf(forecast.basis()) + 1) + ")"));
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Remaining life"
            + (study.lifeUnit().isEmpty() ? "" : " in " + study.lifeUnit())
            + " by "
            + kind.label()
            + ", with its 95 % interval");
    lines.addAll(AlignedTable.of(rows));
    IntStream.range(0, bases.size()).forEach(i -> lines.add("(" + (i + 1) + ") " + bases.get(i)));
    if (!study.sources().isEmpty()) {
      lines.add("History: " + String.join(", ", study.sources()));
    }
    return lines;
  }

  private static String cell(OptionalDouble value) {
    return value.isPresent() ? Words.figures(value.getAsDouble(), 3) : "-";
  }
}
