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
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forecasts that were stored during the run, held against the lives that followed. */
record ForecastReview(ChartIndex index, RunStatus status) {
  private static final List<Integer> PERCENTS = List.of(50, 75, 90);

  DomContent html() {
    Signal indicator = status.run().indicator();
    if (indicator == null
        || status.now().devices().stream()
            .allMatch(device -> index.forecasts(device.name()).isEmpty())) {
      return p("This run has made no forecasts.");
    }
    List<List<String>> failed =
        new ArrayList<>(
            List.of(
                List.of(
                    "Device",
                    "Life",
                    "Made at",
                    "Status",
                    "Forecast life",
                    "95 % interval",
                    "Error",
                    "Inside")));
    List<List<String>> others =
        new ArrayList<>(
            List.of(
                List.of(
                    "Device",
                    "Age",
                    "Last forecast at",
                    "Status",
                    "Forecast life",
                    "95 % interval",
                    "Intervals outlived")));
    List<Chart> charts = new ArrayList<>();
    List<String> otherCauses = new ArrayList<>();
    for (RunSummary.Device device : status.now().devices()) {
      double life = status.inLifeUnit(device.age());
      List<ForecastMade> made = index.forecasts(device.name());
      DeviceEnded end = device.end();
      if (end != null && end.failed()) {
        PERCENTS.stream()
            .flatMap(
                percent ->
                    made.stream()
                        .filter(each -> each.age() <= life * percent / 100)
                        .reduce((earlier, later) -> later)
                        .stream())
            .distinct()
            .forEach(forecast -> failed.add(judged(forecast, life)));
        if (made.stream().anyMatch(forecast -> forecast.lower() != null)) {
          charts.add(chart(device.name(), made, life));
        }
        if (!end.reason().equals(indicator.key())) {
          otherCauses.add(device.name() + " (" + end.reason() + ")");
        }
      } else if (!made.isEmpty()) {
        List<String> row = cells(made.get(made.size() - 1), life);
        row.add(
            made.stream()
                    .filter(each -> each.upper() != null && each.age() + each.upper() < life)
                    .count()
                + " of "
                + made.size());
        others.add(row);
      }
    }
    return each(
        p(
            "Each forecast is of the age at which "
                + indicator.label()
                + " reaches its limit. It was stored at the time, by the model '"
                + status.run().model()
                + "'."),
        failed.size() == 1
            ? p("No forecast has been followed by a failure, so none can be checked in full.")
            : each(
                p(
                    "These are the latest before 50, 75 and 90 % of each life. The error is a share"
                        + " of the life that was then left. Of "
                        + (failed.size() - 1)
                        + " forecasts, "
                        + failed.stream()
                            .filter(row -> row.get(row.size() - 1).equals("yes"))
                            .count()
                        + " held the truth in their interval."),
                Html.warnings(
                    otherCauses.isEmpty()
                        ? List.of()
                        : List.of(
                            "another criterion came first for "
                                + String.join(", ", otherCauses)
                                + ", which a forecast of "
                                + indicator.label()
                                + " does not cover")),
                Html.grid(failed)),
        others.size() == 1 ? each() : each(h3("Devices that have not failed"), Html.grid(others)),
        Html.charts(charts));
  }

  private List<String> judged(ForecastMade forecast, double life) {
    double left = life - forecast.age();
    List<String> row = cells(forecast, life);
    row.add(
        forecast.median() == null
            ? "-"
            : String.format(Locale.ROOT, "%+.0f %%", 100 * (forecast.median() - left) / left));
    row.add(
        forecast.lower() == null
            ? "-"
            : forecast.lower() <= left && (forecast.upper() == null || left <= forecast.upper())
                ? "yes"
                : "no");
    return row;
  }

  private List<String> cells(ForecastMade forecast, double life) {
    Function<@Nullable Double, String> total =
        left -> left == null ? "-" : age(forecast.age() + left);
    return new ArrayList<>(
        List.of(
            forecast.device(),
            age(life),
            age(forecast.age()),
            forecast.status(),
            total.apply(forecast.median()),
            forecast.lower() == null
                ? "-"
                : forecast.upper() == null
                    ? "over " + total.apply(forecast.lower())
                    : total.apply(forecast.lower()) + " to " + total.apply(forecast.upper())));
  }

  private Chart chart(String device, List<ForecastMade> made, double life) {
    List<ForecastMade> bounded =
        made.stream().filter(forecast -> forecast.lower() != null).toList();
    Function<Function<ForecastMade, @Nullable Double>, List<Xy>> line =
        number ->
            bounded.stream()
                .map(
                    forecast ->
                        new Xy(
                            forecast.age(),
                            Objects.requireNonNullElse(
                                number.apply(forecast), Double.POSITIVE_INFINITY)))
                .toList();
    Function<String, Axis> axis =
        name -> Html.axis(new AxisLabel(name, status.isInTime() ? "s" : "cycles"), life);
    return new Chart(
        "forecasts",
        device + ": remaining life",
        "",
        axis.apply("Age").holding(0.0),
        axis.apply("Remaining life").holding(0.0, 2 * life),
        List.of(
            Mark.band(0, line.apply(ForecastMade::lower), line.apply(ForecastMade::upper))
                .named("95 % interval"),
            Mark.of(Mark.Kind.DOTS, 0, line.apply(ForecastMade::median))
                .unframed()
                .named("forecast"),
            Mark.of(Mark.Kind.DASHED_LINE, Mark.INK, new Xy(0, life), new Xy(life, 0))
                .named("what happened")));
  }

  private String age(double value) {
    return status.isInTime() ? Html.stress(value) : Long.toString(Math.round(value));
  }
}
