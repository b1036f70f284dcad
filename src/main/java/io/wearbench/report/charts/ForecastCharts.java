package io.wearbench.report.charts;

import io.wearbench.analysis.forecast.DeviceForecast;
import io.wearbench.analysis.forecast.TableDevice;
import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.score.Backtest;
import io.wearbench.base.Words;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Mark;
import io.wearbench.report.plot.Scale;
import io.wearbench.report.plot.Xy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Draws the charts of forecasts and backtests. */
public final class ForecastCharts {
  private static final int MAX_READINGS = 300;
  private static final int MAX_NAMED = 12;
  private static final int MAX_ROWS = 26;
  private static final double ALPHA = 0.2;

  /** The top of the α-λ plot in percent of life. Triangles are drawn in the margin above it. */
  private static final double CONE_TOP = 160;

  /** The devices' readings against age, in the unit of their lives, and each device's limit. */
  public record Paths(
      List<TableDevice> devices, Map<String, Double> limits, AxisLabel time, AxisLabel value) {}

  private ForecastCharts() {}

  /** The forecasts must be sorted by device and then by time. */
  public static List<Chart> of(Paths paths, List<DeviceForecast> forecasts, String model) {
    Map<String, List<DeviceForecast>> byDevice = Grouping.by(forecasts, DeviceForecast::device);
    double longest = forecasts.stream().mapToDouble(DeviceForecast::age).max().orElse(0);
    String note = "Model " + model;
    return List.of(
        paths(paths, byDevice, note, longest),
        byDevice.size() == forecasts.size()
            ? sideBySide(forecasts, paths.time, note, longest)
            : overTime(byDevice, paths.time, note, longest));
  }

  /** The α-λ plot, with each life scaled to 100 %. */
  public static Chart cone(List<Backtest.Trial> trials, String model) {
    List<Mark> marks = new ArrayList<>();
    List<Xy> lowEdge = List.of(new Xy(0, 100 * (1 - ALPHA)), new Xy(100, 0));
    List<Xy> highEdge = List.of(new Xy(0, 100 * (1 + ALPHA)), new Xy(100, 0));
    marks.add(Mark.band(Mark.INK, lowEdge, highEdge).named("±20 %"));
    marks.add(
        Mark.of(Mark.Kind.DASHED_LINE, Mark.INK, new Xy(0, 100), new Xy(100, 0)).named("truth"));
    Map<String, List<Backtest.Trial>> byDevice = Grouping.by(trials, Backtest.Trial::device);
    int colour = 0;
    boolean anyAbove = false;
    for (Map.Entry<String, List<Backtest.Trial>> device : byDevice.entrySet()) {
      List<Xy> medians = new ArrayList<>();
      for (Backtest.Trial trial : device.getValue()) {
        double age = 100 * trial.time() / trial.life();
        trial
            .forecast()
            .median()
            .ifPresent(left -> medians.add(new Xy(age, 100 * left / trial.life())));
      }
      List<Xy> above =
          medians.stream()
              .filter(point -> point.y() > CONE_TOP + 6)
              .map(point -> new Xy(point.x(), CONE_TOP + 2))
              .toList();
      anyAbove |= !above.isEmpty();
      String name = byDevice.size() > MAX_NAMED ? "" : device.getKey();
      marks.add(Mark.of(Mark.Kind.THIN_LINE, colour, medians).unframed());
      marks.add(Mark.of(Mark.Kind.DOTS, colour, medians).unframed().named(name));
      marks.add(Mark.of(Mark.Kind.ARROWS_UP, colour++, above).unframed());
    }
    long missing = trials.stream().filter(trial -> trial.forecast().median().isEmpty()).count();
    return new Chart(
        "cone",
        "α-λ cone of " + model,
        Words.count(trials.size(), "forecast")
            + " of "
            + Words.count(byDevice.size(), "unit")
            + (missing > 0 ? ", " + missing + " without a median" : "")
            + (anyAbove ? "; triangles lie above the chart" : ""),
        Axis.linear("Age (% of the unit's life)").including(0.0, 100.0),
        Axis.linear("Median remaining life (% of life)").including(0.0, CONE_TOP),
        marks);
  }

  private static Chart paths(
      Paths paths, Map<String, List<DeviceForecast>> byDevice, String note, double longest) {
    List<Mark> marks = new ArrayList<>();
    List<String> names = List.copyOf(byDevice.keySet());
    boolean oneLimit = paths.limits.values().stream().distinct().count() == 1;
    for (TableDevice device : paths.devices) {
      List<DeviceForecast> made = byDevice.getOrDefault(device.name(), List.of());
      if (made.isEmpty() || device.readings().size() == 0) {
        continue;
      }
      int colour = names.indexOf(device.name());
      DeviceForecast last = made.get(made.size() - 1);
      Series all = device.readings().binned(MAX_READINGS);
      Series known = device.readings().upTo(last.age()).binned(MAX_READINGS);
      double limit = paths.limits.getOrDefault(device.name(), Double.NaN);
      marks.add(Mark.of(Mark.Kind.THIN_LINE, colour, Xy.of(all.times(), all.values())));
      marks.add(
          Mark.of(Mark.Kind.LINE, colour, Xy.of(known.times(), known.values()))
              .named(names.size() > MAX_NAMED ? "" : device.name()));
      Forecast forecast = last.forecast();
      if (known.size() > 0
          && forecast.median().isPresent()
          && forecast.status() != Forecast.Status.FAILED) {
        Xy from = new Xy(known.lastTime(), known.lastValue());
        Xy end = new Xy(last.age() + forecast.median().orElseThrow(), limit);
        marks.add(Mark.of(Mark.Kind.DASHED_LINE, colour, from, end));
        marks.add(Mark.of(Mark.Kind.DOTS, colour, end));
        if (!oneLimit || names.size() == 1) {
          Xy earliest = new Xy(last.age() + lower(forecast), limit);
          Xy latest = new Xy(last.age() + upper(forecast), limit);
          marks.add(Mark.of(Mark.Kind.LINE, colour, earliest, latest).unframed());
        }
      }
    }
    if (oneLimit) {
      double limit = paths.limits.values().iterator().next();
      List<Xy> line = List.of(new Xy(0, limit), new Xy(Double.POSITIVE_INFINITY, limit));
      marks.add(Mark.of(Mark.Kind.THIN_LINE, Mark.INK, line).named("limit"));
    }
    return new Chart(
        "paths",
        "Readings and forecast ends of life",
        note
            + "; dashes point to the median end"
            + (oneLimit && names.size() > 1 ? "" : ", bars are 95 % intervals"),
        paths.time.named("Age").axis(new Scale.Linear(), longest).including(0.0),
        Axis.linear(paths.value.text()),
        marks);
  }

  private static Chart sideBySide(
      List<DeviceForecast> forecasts, AxisLabel time, String note, double longest) {
    boolean allFit = forecasts.size() <= MAX_ROWS;
    List<DeviceForecast> shown =
        forecasts.stream()
            .filter(made -> allFit || made.forecast().status() != Forecast.Status.FAILED)
            .sorted(
                Comparator.comparingDouble(
                    made -> made.forecast().median().orElse(Double.POSITIVE_INFINITY)))
            .limit(MAX_ROWS)
            .toList();
    double rightEdge = 0;
    for (DeviceForecast made : shown) {
      double life = made.forecast().median().orElse(made.forecast().lower().orElse(0));
      rightEdge = Math.max(rightEdge, 3 * life);
    }
    List<Mark> marks = new ArrayList<>();
    List<String> names = forecasts.stream().map(DeviceForecast::device).toList();
    List<String> rowNames = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      Forecast forecast = shown.get(i).forecast();
      String name = shown.get(i).device();
      Forecast.Status status = forecast.status();
      rowNames.add(status == Forecast.Status.OK ? name : name + " (" + status.label() + ")");
      int colour = names.indexOf(name);
      Xy end = new Xy(Math.min(rightEdge, upper(forecast)), -i);
      marks.add(Mark.of(Mark.Kind.LINE, colour, new Xy(lower(forecast), -i), end));
      marks.add(Mark.of(Mark.Kind.DOTS, colour, new Xy(forecast.median().orElse(Double.NaN), -i)));
      if (upper(forecast) > rightEdge && forecast.lower().isPresent()) {
        marks.add(Mark.of(Mark.Kind.ARROWS_RIGHT, colour, end));
      }
    }
    boolean hasArrow = marks.stream().anyMatch(mark -> mark.kind() == Mark.Kind.ARROWS_RIGHT);
    String selection = ": the " + shown.size() + " shortest of those running";
    return new Chart(
        "remaining",
        "Remaining life" + (shown.size() < forecasts.size() ? selection : ""),
        note + "; medians with 95 % intervals" + (hasArrow ? ", which continue past an arrow" : ""),
        time.named("Remaining life").axis(new Scale.Linear(), longest).including(0.0),
        Axis.names(rowNames),
        marks);
  }

  private static Chart overTime(
      Map<String, List<DeviceForecast>> byDevice, AxisLabel time, String note, double longest) {
    List<Mark> marks = new ArrayList<>();
    int colour = 0;
    for (Map.Entry<String, List<DeviceForecast>> device : byDevice.entrySet()) {
      Function<ToDoubleFunction<Forecast>, List<Xy>> edge =
          end ->
              device.getValue().stream()
                  .filter(made -> made.forecast().median().isPresent())
                  .map(made -> new Xy(made.age(), end.applyAsDouble(made.forecast())))
                  .toList();
      List<Xy> medians = edge.apply(forecast -> forecast.median().orElseThrow());
      if (byDevice.size() <= MAX_NAMED) {
        marks.add(
            Mark.band(
                colour, edge.apply(ForecastCharts::lower), edge.apply(ForecastCharts::upper)));
      }
      marks.add(Mark.of(Mark.Kind.DOTS, colour, medians));
      marks.add(
          Mark.of(Mark.Kind.LINE, colour++, medians)
              .named(byDevice.size() > MAX_NAMED ? "" : device.getKey()));
    }
    return new Chart(
        "remaining",
        "Remaining life, as forecast at each age",
        note + "; medians" + (byDevice.size() > MAX_NAMED ? "" : " with 95 % intervals"),
        time.named("Age").axis(new Scale.Linear(), longest),
        time.named("Remaining life").axis(new Scale.Linear(), longest).including(0.0),
        marks);
  }

  private static double lower(Forecast forecast) {
    return forecast.lower().orElse(Double.NaN);
  }

  private static double upper(Forecast forecast) {
    return forecast.upper().orElse(Double.POSITIVE_INFINITY);
  }
}
