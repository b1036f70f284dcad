package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;

import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Mark;
import io.wearbench.report.plot.Xy;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares the forecasts that were stored during the run with the lives that followed. */
record ForecastReview(ChartIndex index, RunStatus status) {
  private static final List<Integer> PERCENTS = List.of(50, 75, 90);

  DomContent html() {
    Signal indicator = status.run().indicator();
    List<RunSummary.Device> devices = status.now().devices();
    if (indicator == null
        || devices.stream().allMatch(device -> index.forecasts(device.name()).isEmpty())) {
      return p("This run has made no forecasts.");
    }
    List<List<String>> failed =
        Html.newTable(
            "Device",
            "Life",
            "Made at",
            "Status",
            "Forecast life",
            "95 % interval",
            "Error",
            "Inside");
    List<List<String>> others =
        Html.newTable(
            "Device",
            "Age",
            "Last forecast at",
            "Status",
            "Forecast life",
            "95 % interval",
            "Intervals outlived");
    List<Chart> charts = new ArrayList<>();
    List<String> otherCauses = new ArrayList<>();
    int covered = 0;
    for (RunSummary.Device device : devices) {
      double life = status.inLifeUnit(device.age());
      List<ForecastMade> forecasts = index.forecasts(device.name());
      DeviceEnded end = device.end();
      if (end != null && end.failed()) {
        for (ForecastMade forecast : latestAtPercents(forecasts, life)) {
          failed.add(failedRow(forecast, life));
          covered += covers(forecast, life) ? 1 : 0;
        }
        if (forecasts.stream().anyMatch(forecast -> forecast.lower() != null)) {
          charts.add(chart(device.name(), forecasts, life));
        }
        if (!end.reason().equals(indicator.key())) {
          otherCauses.add(device.name() + " (" + end.reason() + ")");
        }
      } else if (!forecasts.isEmpty()) {
        others.add(survivorRow(forecasts, life));
      }
    }
    String introduction =
        "Each forecast is of the age at which %s reaches its limit. It was made and stored during the run, by the model '%s'."
            .formatted(indicator.label(), status.run().model());
    String score =
        "The table shows the last forecast before 50, 75 and 90 %% of each life. The error is a fraction of the life that was left at that time. Of %s forecasts, %s had the true life in their interval."
            .formatted(failed.size() - 1, covered);
    String otherCause =
        "another stop criterion was met first by %s, and a forecast of %s does not cover that"
            .formatted(String.join(", ", otherCauses), indicator.label());
    return each(
        p(introduction),
        failed.size() == 1
            ? p("No forecast has been followed by a failure, so none can be checked in full.")
            : each(
                p(score),
                Html.warnings(otherCauses.isEmpty() ? List.of() : List.of(otherCause)),
                Html.grid(failed)),
        others.size() == 1 ? each() : each(h3("Devices that have not failed"), Html.grid(others)),
        Html.charts(charts));
  }

  private static Set<ForecastMade> latestAtPercents(List<ForecastMade> forecasts, double life) {
    Set<ForecastMade> latest = new LinkedHashSet<>();
    for (int percent : PERCENTS) {
      forecasts.stream()
          .filter(forecast -> forecast.age() <= life * percent / 100)
          .reduce((earlier, later) -> later)
          .ifPresent(latest::add);
    }
    return latest;
  }

  /** Whether the forecast's interval contains the true life. */
  private static boolean covers(ForecastMade forecast, double life) {
    double left = life - forecast.age();
    return forecast.lower() != null
        && forecast.lower() <= left
        && (forecast.upper() == null || left <= forecast.upper());
  }

  private List<String> survivorRow(List<ForecastMade> forecasts, double age) {
    long outlived =
        forecasts.stream()
            .filter(forecast -> forecast.upper() != null && forecast.age() + forecast.upper() < age)
            .count();
    List<String> row = cells(forecasts.get(forecasts.size() - 1), age);
    row.add(outlived + " of " + forecasts.size());
    return row;
  }

  private List<String> failedRow(ForecastMade forecast, double life) {
    double left = life - forecast.age();
    List<String> row = cells(forecast, life);
    row.add(
        forecast.median() == null
            ? "-"
            : String.format(Locale.ROOT, "%+.0f %%", 100 * (forecast.median() - left) / left));
    row.add(forecast.lower() == null ? "-" : covers(forecast, life) ? "yes" : "no");
    return row;
  }

  private List<String> cells(ForecastMade forecast, double life) {
    Function<@Nullable Double, String> total =
        left -> left == null ? "-" : age(forecast.age() + left);
    String lower = total.apply(forecast.lower());
    String interval =
        forecast.upper() == null ? "over " + lower : lower + " to " + total.apply(forecast.upper());
    return new ArrayList<>(
        List.of(
            forecast.device(),
            age(life),
            age(forecast.age()),
            forecast.status(),
            total.apply(forecast.median()),
            forecast.lower() == null ? "-" : interval));
  }

  private Chart chart(String device, List<ForecastMade> forecasts, double life) {
    List<Xy> lower = new ArrayList<>();
    List<Xy> median = new ArrayList<>();
    List<Xy> upper = new ArrayList<>();
    for (ForecastMade forecast : forecasts) {
      if (forecast.lower() != null) {
        lower.add(point(forecast.age(), forecast.lower()));
        median.add(point(forecast.age(), forecast.median()));
        upper.add(point(forecast.age(), forecast.upper()));
      }
    }
    String unit = status.agesInSeconds() ? "s" : "cycles";
    Axis x = Html.axis(new AxisLabel("Age", unit), life).including(0.0);
    Axis y = Html.axis(new AxisLabel("Remaining life", unit), life).including(0.0, 2 * life);
    List<Mark> marks =
        List.of(
            Mark.band(0, lower, upper).named("95 % interval"),
            Mark.of(Mark.Kind.DOTS, 0, median).unframed().named("forecast"),
            Mark.of(Mark.Kind.DASHED_LINE, Mark.INK, new Xy(0, life), new Xy(life, 0))
                .named("what happened"));
    return new Chart("forecasts", device + ": remaining life", "", x, y, marks);
  }

  private static Xy point(double age, @Nullable Double left) {
    return new Xy(age, left == null ? Double.POSITIVE_INFINITY : left);
  }

  private String age(double value) {
    return status.agesInSeconds() ? Html.stressTime(value) : Long.toString(Math.round(value));
  }
}
