package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;

import io.wearbench.base.Words;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.Point;
import io.wearbench.data.series.SeriesKey;
import io.wearbench.data.series.Span;
import io.wearbench.data.series.TraceReader;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The report's tables of what was measured at the start and at the end. */
record Measurements(TraceReader traces, RunStatus status) {
  private static final List<String> CYCLE_HEADINGS =
      List.of(
          "Device",
          "ΔT_j",
          "T_j,max",
          "T_j,mean",
          "Coolant",
          "t_on",
          "t_off",
          "Current",
          "Gate",
          "V_on");
  private static final List<Signal> CYCLE_SIGNALS =
      List.of(
          Signal.DELTA_TJ,
          Signal.TJ_MAX,
          Signal.TJ,
          Signal.T_REF,
          Signal.T_ON,
          Signal.T_OFF,
          Signal.I_LOAD,
          Signal.V_GATE,
          Signal.V_ON);
  private static final int MAX_LISTED_PER_PASS = 3;

  DomContent html() throws IOException {
    return each(cycles(), readouts(), signals());
  }

  private DomContent cycles() {
    List<List<String>> start = new ArrayList<>(List.of(CYCLE_HEADINGS));
    boolean takesTurns = status.now().takesTurns();
    List<String> endHeadings = new ArrayList<>(CYCLE_HEADINGS);
    if (takesTurns) {
      endHeadings.add("From cycle");
    }
    List<List<String>> end = new ArrayList<>(List.of(endHeadings));
    List<List<String>> thermal =
        Html.newTable(
            "Device",
            "R_th at the start",
            "R_th at the end",
            "Sink, lowest",
            "Sink, highest",
            "ΔT_c at the start");
    for (RunSummary.Device device : status.now().devices()) {
      Map<Signal, Double> first = traces.index().initialValues(device.name());
      if (device.latest() != null) {
        start.add(cycleRow(device, signal -> first.getOrDefault(signal, Double.NaN)));
        List<String> last =
            cycleRow(device, signal -> device.lastReading(signal).orElse(Double.NaN));
        if (takesTurns) {
          OptionalLong cycle = device.turnCycle(CYCLE_SIGNALS);
          last.add(cycle.isPresent() ? Words.grouped(cycle.getAsLong()) : "");
        }
        end.add(last);
        List<Point> rth = readings(device, Signal.RTH);
        List<Double> sink =
            readings(device, Signal.T_REF).stream().map(Point::value).sorted().toList();
        thermal.add(
            List.of(
                device.name(),
                Html.amount(Signal.RTH, first.get(Signal.RTH)),
                rth.isEmpty() ? "" : Signal.RTH.format(rth.get(rth.size() - 1).value()),
                sink.isEmpty() ? "" : Signal.T_REF.format(sink.get(0)),
                sink.isEmpty() ? "" : Signal.T_REF.format(sink.get(sink.size() - 1)),
                Html.amount(Signal.DELTA_TC, first.get(Signal.DELTA_TC))));
      }
    }
    return start.size() == 1
        ? each()
        : each(
            h3("As measured after the run-in"),
            Html.grid(start),
            p(
                "The mean is half-way between the junction's lowest and highest temperature."
                    + " Coolant and sink are the rig's reference temperature, read once in each"
                    + " cycle."),
            h3(takesTurns ? "As last measured" : "As measured in the last cycle"),
            Html.grid(end),
            takesTurns
                ? p(
                    "The devices took turns at a meter, so not every cycle has each device's T_j."
                        + " The last column gives the cycle of the oldest reading in its row.")
                : each(),
            h3("Thermal resistance and temperatures"),
            Html.grid(thermal));
  }

  private static List<String> cycleRow(
      RunSummary.Device device, ToDoubleFunction<Signal> measured) {
    double meanC =
        (measured.applyAsDouble(Signal.TJ_MIN) + measured.applyAsDouble(Signal.TJ_MAX)) / 2;
    List<String> row = new ArrayList<>(List.of(device.name()));
    for (Signal signal : CYCLE_SIGNALS) {
      row.add(Html.amount(signal, signal == Signal.TJ ? meanC : measured.applyAsDouble(signal)));
    }
    return row;
  }

  private DomContent readouts() {
    List<List<String>> rows =
        Html.newTable("Device", "Read-out", "First", "Last", "Change", "Last read at");
    for (RunSummary.Device device : status.now().devices()) {
      for (Signal signal : Signal.PARAMETERS) {
        List<Point> read = readings(device, signal);
        if (!read.isEmpty()) {
          Point last = read.get(read.size() - 1);
          double change = last.value() - read.get(0).value();
          rows.add(
              List.of(
                  device.name(),
                  signal.label(),
                  signal.format(read.get(0).value()),
                  signal.format(last.value()),
                  read.size() == 1 ? "" : (change > 0 ? "+" : "") + signal.format(change),
                  Html.age(status, last.at().cycle(), last.at().stressTimeS())));
          DeviceEnded end = device.end();
          // A reading beyond the SMU's limit fails the device, but has no value to list.
          if (end != null
              && end.failed()
              && end.reason().equals(signal.key())
              && end.stressTimeS() > last.at().stressTimeS()) {
            rows.add(
                List.of(
                    device.name(),
                    signal.label(),
                    "",
                    end.detail(),
                    "",
                    Html.age(status, end.cycle(), end.stressTimeS())));
          }
        }
      }
    }
    return rows.size() == 1 ? each() : each(h3("Before and after"), Html.grid(rows));
  }

  /** A program may read a signal both cold and hot, so the table compares whole passes. */
  private DomContent signals() throws IOException {
    List<List<String>> rows =
        Html.newTable("Device", "Signal", "In the first pass", "In the last pass");
    for (RunSummary.Device device : status.now().devices()) {
      for (Metric metric : traces.index().metrics()) {
        List<Point> read = metric instanceof Signal ? List.of() : readings(device, metric);
        if (!read.isEmpty()) {
          String first = pass(device, metric, read.get(0));
          String last = pass(device, metric, read.get(read.size() - 1));
          rows.add(List.of(device.name(), metric.label(), first, last));
        }
      }
    }
    return rows.size() == 1
        ? each()
        : each(
            h3("Signals before and after"),
            p(
                "A signal that is measured several times in a pass has its readings in their order,"
                    + " or their range."),
            Html.grid(rows));
  }

  private String pass(RunSummary.Device device, Metric metric, Point within) throws IOException {
    SeriesKey key = new SeriesKey(device.name(), SeriesKey.signalName(metric));
    double cycle = (double) within.at().cycle();
    Span span = new Span(Span.Along.CYCLE, cycle, cycle);
    List<Point> points =
        Objects.requireNonNull(traces.zoom(List.of(key), span, 100).get(key)).points();
    List<Double> values = points.stream().map(Point::value).filter(Double::isFinite).toList();
    return values.size() <= MAX_LISTED_PER_PASS
        ? values.stream().map(metric::format).collect(Collectors.joining(", "))
        : metric.format(Collections.min(values)) + " to " + metric.format(Collections.max(values));
  }

  private List<Point> readings(RunSummary.Device device, Metric metric) {
    return traces.index().readings(device.name(), metric);
  }
}
