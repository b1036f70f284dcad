package io.wearbench.report.charts;

import io.wearbench.analysis.forecast.TableDevice;
import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.wiener.Drift;
import io.wearbench.analysis.model.wiener.WienerFit;
import io.wearbench.analysis.study.WienerLifetime;
import io.wearbench.analysis.study.WienerStudy;
import io.wearbench.base.Words;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Mark;
import io.wearbench.report.plot.Scale;
import io.wearbench.report.plot.Xy;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Draws a Wiener study. {@code lifetimes} and {@code limit} are empty without a threshold. */
public record WienerCharts(
    WienerStudy study,
    List<WienerLifetime> lifetimes,
    OptionalDouble limit,
    AxisLabel time,
    AxisLabel value) {
  private static final int POINTS = 80;
  private static final int MAX_READINGS = 300;

  public List<Chart> all() {
    List<Chart> charts = new ArrayList<>(List.of(paths()));
    if (!lifetimes.isEmpty()) {
      charts.add(reliability());
    }
    if (study.factors().terms().size() > 1) {
      charts.add(ranking());
    }
    return charts;
  }

  private Chart paths() {
    List<WienerStudy.Condition> conditions = study.conditions();
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      WienerStudy.Condition condition = conditions.get(i);
      addPaths(marks, condition.devices(), i, conditions.size() == 1);
      marks.add(Mark.legendEntry(Mark.Kind.LINE, i, conditions.size() == 1 ? "" : name(condition)));
    }
    for (int i = 0; conditions.isEmpty() && i < study.devices().size(); i++) {
      addPaths(marks, study.devices().subList(i, i + 1), i, false);
    }
    double end = end(study.devices());
    if (limit.isPresent()) {
      List<Xy> line = List.of(new Xy(0, limit.getAsDouble()), new Xy(end, limit.getAsDouble()));
      marks.add(Mark.of(Mark.Kind.DASHED_LINE, Mark.INK, line).named("threshold"));
    }
    return new Chart(
        "paths",
        "Measured and fitted paths",
        "Thin: each unit. Thick: the fitted mean, with γ = "
            + Words.figures(study.fit().gamma(), 3)
            + (conditions.size() == 1 ? ". Band: 95 % of units" : ""),
        time.named("Age").axis(new Scale.Linear(), end).including(0.0),
        Axis.linear(value.text()),
        marks);
  }

  private void addPaths(List<Mark> marks, List<TableDevice> devices, int colour, boolean banded) {
    for (TableDevice device : devices) {
      Series shown = device.readings().binned(MAX_READINGS);
      marks.add(Mark.of(Mark.Kind.THIN_LINE, colour, Xy.of(shown.times(), shown.values())));
    }
    WienerFit fit = study.fit();
    Drift drift = study.drift(fit, devices.get(0).stress());
    double end = end(devices);
    double[] times =
        DoubleStream.of(Statistics.evenlySpaced(0, 1, POINTS))
            .map(fraction -> end * fraction * fraction)
            .toArray();
    DoubleFunction<List<Xy>> at =
        deviations ->
            Xy.along(
                times,
                age ->
                    study.direction().sign() * (fit.startMean() + drift.mean(age))
                        + deviations * Math.hypot(fit.startSpread(), fit.sigma() * Math.sqrt(age)));
    marks.add(Mark.of(Mark.Kind.LINE, banded ? Mark.INK : colour, at.apply(0)));
    if (banded) {
      marks.add(Mark.band(Mark.INK, at.apply(-Statistics.Z_975), at.apply(Statistics.Z_975)));
    }
  }

  private Chart reliability() {
    List<Mark> marks = new ArrayList<>();
    int tested = 0;
    for (WienerLifetime lifetime : lifetimes) {
      List<WienerLifetime.Point> curve = lifetime.curve();
      Function<ToDoubleFunction<Interval>, List<Xy>> edge =
          end ->
              curve.stream()
                  .map(point -> new Xy(point.time(), 100 * end.applyAsDouble(point.reliability())))
                  .toList();
      boolean isUse = lifetime.condition().devices().isEmpty();
      int colour = isUse ? Mark.INK : tested++;
      if (isUse || lifetimes.size() <= LifeCharts.MAX_BANDS) {
        marks.add(Mark.band(colour, edge.apply(Interval::lower), edge.apply(Interval::upper)));
      }
      Mark.Kind kind = isUse ? Mark.Kind.DASHED_LINE : Mark.Kind.LINE;
      String name = lifetimes.size() == 1 && !isUse ? "" : name(lifetime.condition());
      marks.add(Mark.of(kind, colour, edge.apply(Interval::value)).named(name));
    }
    boolean hasBands =
        !study.bootstrap().fits().isEmpty()
            && marks.stream().anyMatch(mark -> mark.kind() == Mark.Kind.BAND);
    Scale scale = lifetimes.size() > 1 ? new Scale.Logarithmic() : new Scale.Linear();
    return new Chart(
        "reliability",
        "Reliability R(t)",
        "First passage of the Wiener process"
            + (hasBands ? "; 95 % pointwise bands by the bootstrap" : ""),
        time.named("Age").axis(scale, end(study.devices())),
        Axis.linear("Not yet at the threshold (%)").including(0.0, 100.0),
        marks);
  }

  private Chart ranking() {
    List<WienerStudy.Rank> ranks = study.ranking();
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < ranks.size(); i++) {
      Interval fraction = ranks.get(i).fraction().map(part -> 100 * part);
      double[] xs = {0, fraction.value(), fraction.value(), 0};
      double[] ys = {0.3 - i, 0.3 - i, -0.3 - i, -0.3 - i};
      marks.add(Mark.of(Mark.Kind.BAR, ranks.get(i).speedsUp() ? 1 : 0, Xy.of(xs, ys)));
      marks.add(
          Mark.of(
              Mark.Kind.LINE,
              Mark.INK,
              new Xy(fraction.lower(), -i),
              new Xy(fraction.upper(), -i)));
    }
    marks.add(Mark.legendEntry(Mark.Kind.BAR, 1, "higher is faster"));
    marks.add(Mark.legendEntry(Mark.Kind.BAR, 0, "higher is slower"));
    marks.add(Mark.legendEntry(Mark.Kind.LINE, Mark.INK, "95 % interval"));
    return new Chart(
        "ranking",
        "What the drift depends on",
        "Mean absolute Shapley value of the fitted drift, over the tested units",
        Axis.linear("Share of all factors (%)").including(0.0),
        Axis.names(ranks.stream().map(WienerStudy.Rank::factor).toList()),
        marks);
  }

  private String name(WienerStudy.Condition condition) {
    if (condition.devices().isEmpty()) {
      return "use: " + AxisLabel.describe(study.factors().names(), condition.factors());
    }
    return condition.name().equals(study.factors().describe(condition.factors()))
        ? AxisLabel.describe(study.factors().names(), condition.factors())
        : condition.name();
  }

  private static double end(List<TableDevice> devices) {
    return devices.stream().mapToDouble(device -> device.readings().lastTime()).max().orElseThrow();
  }
}
