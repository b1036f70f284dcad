package io.wearbench.report;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.data.series.Point;
import io.wearbench.data.series.SeriesKey;
import io.wearbench.data.series.TraceReader;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Mark;
import io.wearbench.report.plot.Xy;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The report's charts of readings over life, and of the curves of read-outs. */
record DeviceCharts(TraceReader traces, RunStatus status) {
  private static final int COLUMNS = 300;
  private static final int READOUTS = 4;

  /** A chart with more devices would be unreadable. */
  private static final int MAX_DEVICES_PER_CHART = 16;

  /** Charts of the most important signals, each with several devices. */
  List<Chart> overview() {
    List<RunSummary.Device> devices = status.now().devices();
    List<Metric> metrics = traces.index().metrics();
    List<Metric> main =
        metrics.contains(Signal.V_ON)
            ? metrics.stream().filter(List.of(Signal.V_ON, Signal.DELTA_TJ)::contains).toList()
            : metrics.stream().filter(metric -> metric != Signal.GATE_LEAKAGE).limit(2).toList();
    List<Chart> charts = new ArrayList<>();
    for (int first = 0; first < devices.size(); first += MAX_DEVICES_PER_CHART) {
      List<RunSummary.Device> batch =
          devices.subList(first, Math.min(devices.size(), first + MAX_DEVICES_PER_CHART));
      for (Metric metric : main) {
        List<Mark> lines = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
          lines.addAll(line(batch.get(i), metric, i, batch.get(i).name()));
        }
        String which =
            batch.size() == devices.size()
                ? ""
                : " of " + batch.get(0).name() + " to " + batch.get(batch.size() - 1).name();
        chart(metric, metric.label() + which, lines, batch).ifPresent(charts::add);
      }
    }
    return charts;
  }

  List<Chart> of(RunSummary.Device device) throws IOException {
    ChartIndex index = traces.index();
    List<Chart> charts = new ArrayList<>();
    for (Metric metric : index.metrics().stream().filter(each -> isShown(each, device)).toList()) {
      List<Mark> marks = new ArrayList<>(line(device, metric, 0, ""));
      List<Xy> imported = againstAge(index.imported(device.name(), metric));
      if (!imported.isEmpty()) {
        marks.add(Mark.of(Mark.Kind.DOTS, 2, imported).named("other instrument"));
      }
      List<Double> limits = marks.isEmpty() ? List.of() : index.limits(device.name(), metric);
      for (double limit : limits) {
        Xy end = new Xy(status.inLifeUnit(device.age()), limit);
        String name = "limit " + metric.format(limit);
        marks.add(Mark.of(Mark.Kind.DASHED_LINE, 1, new Xy(0, limit), end).named(name));
      }
      chart(metric, device.name() + ": " + metric.label(), marks, List.of(device))
          .ifPresent(charts::add);
    }
    for (Curve.Kind kind :
        List.of(
            Curve.Kind.STRUCTURE,
            Curve.Kind.ZTH,
            Curve.Kind.TRANSFER,
            Curve.Kind.OUTPUT,
            Curve.Kind.THRESHOLD)) {
      List<Curve> curves = traces.curves(device.name(), kind, READOUTS);
      if (!curves.isEmpty()) {
        charts.add(curves(device.name(), kind, curves));
      }
    }
    return charts;
  }

  /** The current of a healthy gate is only noise, so it is shown only where it ended a device. */
  private static boolean isShown(Metric metric, RunSummary.Device device) {
    DeviceEnded end = device.milestones().firstEnd();
    return metric == Signal.GATE_LEAKAGE
        ? end != null && end.reason().equals(metric.key())
        : metric != Signal.T_REF;
  }

  /** Adds a vertical line for each amendment. Empty if there are no {@code lines} to draw. */
  private Optional<Chart> chart(
      Metric metric, String title, List<Mark> lines, List<RunSummary.Device> devices) {
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    List<Double> amendmentAges =
        traces.index().recentEvents().events().stream()
            .filter(logged -> logged.event().kind() == RunEvent.Kind.DEVIATION)
            .flatMap(logged -> devices.stream().map(device -> logged.ages().get(device.name())))
            .filter(Objects::nonNull)
            .map(status::inLifeUnit)
            .filter(age -> age > 0)
            .distinct()
            .toList();
    List<Mark> marks = new ArrayList<>(lines);
    for (double age : amendmentAges) {
      Xy bottom = new Xy(age, Double.NEGATIVE_INFINITY);
      Xy top = new Xy(age, Double.POSITIVE_INFINITY);
      String name = marks.size() == lines.size() ? "amendment" : "";
      marks.add(Mark.of(Mark.Kind.THIN_LINE, Mark.INK, bottom, top).unframed().named(name));
    }
    AxisLabel ageLabel =
        status.agesInSeconds() ? new AxisLabel("Stress time", "s") : new AxisLabel("Cycles", "");
    Axis x = Html.axis(ageLabel, status.now().stressTimeS()).including(0.0);
    Axis y = Axis.linear(new AxisLabel(metric.label(), metric.dimension().unit()).text());
    return Optional.of(new Chart(SeriesKey.signalName(metric), title, "", x, y, marks));
  }

  /** A failed reading leaves a gap in the line. */
  private List<Mark> line(RunSummary.Device device, Metric metric, int colour, String name) {
    List<Point> points =
        traces
            .index()
            .trace(new SeriesKey(device.name(), SeriesKey.signalName(metric)), COLUMNS)
            .points()
            .stream()
            // The gentle cycles of an approach would stretch the axis, and hide the wear.
            .filter(
                point ->
                    Signal.PARAMETERS.contains(metric)
                        || point.at().cycle() >= device.milestones().approach().cycle())
            .toList();
    // A program may read a signal cold and hot in turn, so a line would be a zigzag.
    boolean joined = metric instanceof Signal;
    boolean dotted = !joined || Signal.PARAMETERS.contains(metric);
    List<Mark> marks = new ArrayList<>();
    for (int from = 0, to = 0; to <= points.size(); to++) {
      if (to == points.size() || Double.isNaN(points.get(to).value())) {
        List<Xy> segment = againstAge(points.subList(from, to));
        if (joined && segment.size() > 1) {
          marks.add(Mark.of(Mark.Kind.THIN_LINE, colour, segment));
        }
        if (segment.size() == 1 || (dotted && !segment.isEmpty())) {
          marks.add(Mark.of(Mark.Kind.DOTS, colour, segment));
        }
        from = to + 1;
      }
    }
    if (!marks.isEmpty()) {
      marks.add(Mark.legendEntry(Mark.Kind.LINE, colour, name));
    }
    return marks;
  }

  private Chart curves(String device, Curve.Kind kind, List<Curve> curves) {
    List<Mark> marks = new ArrayList<>();
    List<Age> ages = new ArrayList<>();
    for (Curve curve : curves) {
      Age age = new Age(curve.cycle(), curve.stressTimeS());
      boolean isNewAge = !ages.contains(age);
      if (isNewAge) {
        ages.add(age);
      }
      List<Xy> points = new ArrayList<>();
      for (int i = 0; i < curve.x().size(); i++) {
        points.add(
            new Xy(curve.x().get(i), Objects.requireNonNullElse(curve.y().get(i), Double.NaN)));
      }
      String name = isNewAge ? Html.age(status, age.cycle(), age.timeS()) : "";
      marks.add(Mark.of(Mark.Kind.LINE, ages.indexOf(age), points).named(name));
    }
    String biases =
        curves.stream()
            .map(Curve::biasV)
            .filter(Objects::nonNull)
            .distinct()
            .map(Dimension.VOLTAGE::format)
            .collect(Collectors.joining(", "));
    return switch (kind) {
      case STRUCTURE ->
          new Chart(
              "structure",
              device + ": structure function",
              "",
              Axis.linear("Cumulative R_th (K/W)"),
              Axis.logarithmic("Cumulative C_th (J/K)"),
              marks);
      case ZTH ->
          new Chart(
              "zth",
              device + ": Z_th",
              "",
              Axis.logarithmic("Time (s)"),
              Axis.linear("Z_th (K/W)"),
              marks);
      case OUTPUT ->
          new Chart(
              "output",
              device + ": output curves",
              "V_GS at " + biases,
              Axis.linear("V_DS (V)"),
              Axis.linear("I_D (A)"),
              marks);
      default ->
          new Chart(
              Words.key(kind),
              device + ": " + Words.key(kind) + " curves",
              biases.isEmpty() ? "" : "V_DS at " + biases,
              Axis.linear("V_GS (V)"),
              Axis.linear("I_D (A)"),
              marks);
    };
  }

  private List<Xy> againstAge(List<Point> points) {
    List<Xy> xy = new ArrayList<>();
    for (Point point : points) {
      Age age = new Age(point.at().cycle(), point.at().stressTimeS());
      xy.add(new Xy(status.inLifeUnit(age), point.value()));
    }
    return xy;
  }
}
