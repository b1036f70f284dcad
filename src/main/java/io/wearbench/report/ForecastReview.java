package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.base.Words;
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
import io.wearbench.report.status.ForecastWords;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the forecasts that were stored during the run with the lives that followed. */
record ForecastReview(ChartIndex index, RunStatus status) {
  private static final List<Integer> PERCENTS = List.of(50, 75, 90);

  private static final String RANGES =
      "If a read-out found the failure, the life is only known to lie between that read-out and the"
          + " one before. The error is then the distance to that range, and a forecast held if its"
          + " interval overlaps the range. ";

  private static final String OUTLIVED =
      "A device has outlived an interval if it was still inside its limits after the interval's"
          + " upper end. That should happen to about 1 forecast in 40.";

  /**
   * The ages between which a device failed. They differ if a read-out found the failure, because
   * the limit was then crossed at some time after the read-out before.
   */
  private record TrueLife(double from, double to) {
    double nearestTo(double age) {
      return Math.max(from, Math.min(to, age));
    }
  }

  DomContent html() {
    Signal indicator = status.run().indicator();
    List<RunSummary.Device> devices = status.now().devices();
    if (indicator == null
        || devices.stream().allMatch(device -> index.forecasts(device.name()).isEmpty())) {
      return p("This run has made no forecasts.");
    }
    List<List<String>> failed = newTable("Life", "Made at", "Error", "In interval");
    List<List<String>> others = newTable("Age", "Last forecast at", "Intervals outlived");
    List<Chart> charts = new ArrayList<>();
    List<String> otherCauses = new ArrayList<>();
    List<Boolean> held = new ArrayList<>();
    boolean anyRange = false;
    for (RunSummary.Device device : devices) {
      List<ForecastMade> forecasts = index.forecasts(device.name());
      DeviceEnded end = device.end();
      if (end != null && end.failed()) {
        TrueLife life =
            new TrueLife(status.inLifeUnit(device.failedAfter()), status.inLifeUnit(device.age()));
        anyRange |= life.from < life.to;
        for (ForecastMade forecast : latestAtPercents(forecasts, life.to)) {
          failed.add(failedRow(forecast, life));
          if (ForecastWords.hasNumbers(forecast)) {
            held.add(holds(forecast, life));
          }
        }
        if (forecasts.stream().anyMatch(forecast -> forecast.lower() != null)) {
          charts.add(chart(device.name(), forecasts, life));
        }
        if (!isForecast(end.reason(), indicator)) {
          otherCauses.add(device.name() + " (" + end.detail() + ")");
        }
      } else if (!forecasts.isEmpty() && !device.isExcluded()) {
        others.add(survivorRow(device, forecasts, indicator));
      }
    }
    String subject =
        status.run().everyCriterion()
            ? "the device meets the first of its stop criteria"
            : indicator.label() + " reaches its limit";
    String introduction =
        "Each forecast is of the age%s at which %s. It was made and stored during the run, by %s. Its basis is 'history' if other devices had already worn out, and 'no history' if it rests on assumptions."
            .formatted(
                status.agesInSeconds() ? "" : " in cycles",
                subject,
                status.run().model().equals(ModelKind.AUTO.label())
                    ? "Wearbench's default model"
                    : "the " + status.run().model() + " model");
    String score =
        "The table shows the last forecast before 50, 75 and 90 %% of each life. The forecast life is the whole life, and the error is in percent of the life that was left at that time. %sOf %s forecasts, %s held."
            .formatted(
                anyRange ? RANGES : "A forecast held if the life lies in its interval. ",
                held.size(),
                Collections.frequency(held, true));
    String otherCause =
        status.run().everyCriterion()
            ? "no forecast covers what ended %s".formatted(String.join(", ", otherCauses))
            : "another stop criterion was met first by %s, and a forecast of %s does not cover that"
                .formatted(String.join(", ", otherCauses), indicator.label());
    return each(
        p(introduction),
        held.isEmpty()
            ? p("No forecast has been followed by a failure, so none can be checked in full.")
            : each(
                p(score),
                Html.warnings(otherCauses.isEmpty() ? List.of() : List.of(otherCause)),
                Html.grid(failed)),
        others.size() == 1
            ? each()
            : each(h3("Devices that have not failed"), p(OUTLIVED), Html.grid(others)),
        Html.charts(charts));
  }

  private static List<List<String>> newTable(String age, String madeAt, String... results) {
    Stream<String> shared =
        Stream.of(
            "Device", age, madeAt, "Basis", "Forecast life", "95 % interval", "Likely end by");
    return Html.newTable(Stream.concat(shared, Stream.of(results)).toArray(String[]::new));
  }

  private boolean isForecast(String criterion, Signal indicator) {
    return (status.run().everyCriterion() ? Signal.INDICATORS : List.of(indicator))
        .stream().anyMatch(signal -> signal.key().equals(criterion));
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

  /** Whether the forecast's interval contains an age at which the device may have failed. */
  private static boolean holds(ForecastMade forecast, TrueLife life) {
    return end(forecast, forecast.lower()) <= life.to
        && life.from <= end(forecast, forecast.upper());
  }

  /** The age at which this much life has run out. An unknown remaining life is unbounded. */
  private static double end(ForecastMade forecast, @Nullable Double left) {
    return left == null ? Double.POSITIVE_INFINITY : forecast.age() + left;
  }

  /** A parameter that is read out is only known to be inside its limit up to its last read-out. */
  private List<String> survivorRow(
      RunSummary.Device device, List<ForecastMade> forecasts, Signal indicator) {
    double passed = status.inLifeUnit(device.lastPassed(indicator).orElse(device.age()));
    List<ForecastMade> made = forecasts.stream().filter(ForecastWords::hasNumbers).toList();
    long outlived =
        made.stream().filter(forecast -> end(forecast, forecast.upper()) < passed).count();
    List<String> row =
        cells(forecasts.get(forecasts.size() - 1), age(status.inLifeUnit(device.age())));
    row.add(made.isEmpty() ? "-" : outlived + " of " + made.size());
    return row;
  }

  private List<String> failedRow(ForecastMade forecast, TrueLife life) {
    List<String> row =
        cells(forecast, (life.from < life.to ? age(life.from) + " to " : "") + age(life.to));
    if (ForecastWords.hasNumbers(forecast)) {
      double expected = end(forecast, forecast.median());
      double truth = life.nearestTo(expected);
      double error = expected == truth ? 0 : (expected - truth) / (truth - forecast.age());
      row.add(String.format(Locale.ROOT, "%+.0f %%", 100 * error));
      row.add(holds(forecast, life) ? "yes" : "no");
    } else {
      Collections.addAll(row, "-", "-");
    }
    return row;
  }

  private List<String> cells(ForecastMade forecast, String life) {
    List<String> row =
        new ArrayList<>(
            List.of(forecast.device(), life, age(forecast.age()), ForecastWords.status(forecast)));
    if (!ForecastWords.hasNumbers(forecast)) {
      Collections.addAll(row, "-", "-", "-");
      return row;
    }
    double lower = end(forecast, forecast.lower());
    double upper = end(forecast, forecast.upper());
    Collections.addAll(
        row,
        age(end(forecast, forecast.median())),
        upper > Forecast.MAX_USEFUL_SPAN * lower
            ? "at least " + age(lower)
            : age(lower) + " to " + age(upper),
        ForecastWords.criterion(forecast));
    return row;
  }

  private Chart chart(String device, List<ForecastMade> forecasts, TrueLife truth) {
    double life = (truth.from + truth.to) / 2;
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
    return status.agesInSeconds() ? Words.hours(value) : Words.grouped(Math.round(value));
  }
}
