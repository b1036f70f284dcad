package io.wearbench.document;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;

import io.wearbench.config.Campaign;
import io.wearbench.config.Cycling;
import io.wearbench.config.Group;
import io.wearbench.config.Setup;
import io.wearbench.input.Dimension;
import io.wearbench.input.Words;
import io.wearbench.records.CycleDone;
import io.wearbench.records.Metric;
import io.wearbench.records.RunSummary;
import io.wearbench.records.Signal;
import io.wearbench.report.Plan;
import io.wearbench.report.Status;
import io.wearbench.trace.Chronicle;
import io.wearbench.trace.Key;
import io.wearbench.trace.Point;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What was set, what was measured, and with what. */
record Conditions(Chronicle chronicle, Status status) {
  DomContent asSet() {
    List<Setup> setups = chronicle.setups();
    return each(
        h3("As set"),
        Html.bullets(new Plan(setups.get(0)).plan()),
        setups.size() == 1
            ? each()
            : each(
                h3("As set after " + Words.count(setups.size() - 1, "amendment")),
                Html.bullets(new Plan(latest()).plan())),
        h3("Protection"),
        Html.bullets(new Plan(latest()).protection()));
  }

  DomContent asMeasured() {
    List<List<String>> start = new ArrayList<>();
    List<List<String>> heat = new ArrayList<>();
    List<List<String>> drift = new ArrayList<>();
    start.add(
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
            "V_on"));
    heat.add(
        List.of(
            "Device",
            "R_th at the start",
            "R_th at the end",
            "Sink, lowest",
            "Sink, highest",
            "ΔT_c at the start"));
    drift.add(List.of("Device", "Read-out", "First", "Last", "Change", "Read-outs"));
    for (RunSummary.Device device : status.now().devices()) {
      Map<Signal, Double> values = chronicle.atStart(device.name());
      Function<Signal, String> cell = signal -> Html.amount(signal, values.get(signal));
      if (!values.isEmpty()) {
        double meanC =
            (values.getOrDefault(Signal.TJ_MIN, Double.NaN)
                    + values.getOrDefault(Signal.TJ_MAX, Double.NaN))
                / 2;
        start.add(
            List.of(
                device.name(),
                cell.apply(Signal.DELTA_TJ),
                cell.apply(Signal.TJ_MAX),
                Html.amount(Signal.TJ, meanC),
                cell.apply(Signal.T_REF),
                cell.apply(Signal.T_ON),
                cell.apply(Signal.T_OFF),
                cell.apply(Signal.I_LOAD),
                cell.apply(Signal.V_GATE),
                cell.apply(Signal.V_ON)));
        List<Double> sink = readings(device, Signal.T_REF);
        List<Double> rth = readings(device, Signal.RTH);
        heat.add(
            List.of(
                device.name(),
                cell.apply(Signal.RTH),
                rth.isEmpty() ? "" : Signal.RTH.format(rth.get(rth.size() - 1)),
                sink.isEmpty() ? "" : Signal.T_REF.format(Collections.min(sink)),
                sink.isEmpty() ? "" : Signal.T_REF.format(Collections.max(sink)),
                cell.apply(Signal.DELTA_TC)));
      }
      for (Metric metric : chronicle.metrics()) {
        List<Double> read =
            metric instanceof Signal signal && Signal.PER_CYCLE.contains(signal)
                ? List.of()
                : readings(device, metric);
        if (!read.isEmpty()) {
          double first = read.get(0);
          double last = read.get(read.size() - 1);
          drift.add(
              List.of(
                  device.name(),
                  metric.label(),
                  metric.format(first),
                  metric.format(last),
                  read.size() == 1
                      ? ""
                      : (last > first ? "+" : "")
                          + (metric.dimension() == Dimension.TEMPERATURE
                                  ? Dimension.TEMPERATURE_DIFFERENCE
                                  : metric.dimension())
                              .format(last - first),
                  Long.toString(
                      chronicle.trace(new Key(device.name(), Key.of(metric)), 1).readings())));
        }
      }
    }
    return each(
        start.size() == 1
            ? each()
            : each(
                h3("As measured after the run-in"),
                Html.grid(start),
                p(
                    "T_j,mean is half-way between T_j,min and T_j,max. Coolant and sink are the"
                        + " rig's reference temperature, read once in each cycle."),
                h3("The path of the heat"),
                Html.grid(heat)),
        drift.size() == 1 ? each() : each(h3("Before and after"), Html.grid(drift)));
  }

  DomContent instruments() {
    return each(
        Html.bullets(new Plan(latest()).instruments()),
        h3("As they identified themselves"),
        Html.bullets(chronicle.identities()));
  }

  DomContent calibration() {
    Set<List<String>> rows =
        new LinkedHashSet<>(List.of(List.of("Device", "Diode voltage", "At", "Slope", "Source")));
    for (Setup setup : chronicle.setups()) {
      for (Campaign.Device device : setup.campaign().devices()) {
        device
            .calibration()
            .ifPresent(
                line ->
                    rows.add(
                        List.of(
                            device.name(),
                            Words.figures(line.voltageV(), 6) + " V",
                            Dimension.TEMPERATURE.format(line.atC()),
                            Dimension.VOLTAGE_SLOPE.format(line.slopeVPerK()),
                            setup
                                .campaign()
                                .calibrationFile()
                                .filter(file -> line.equals(file.devices().get(device.name())))
                                .map(
                                    file ->
                                        file.simulated()
                                            ? "a simulated calibration"
                                            : "a calibration file")
                                .orElse("the campaign file"))));
      }
    }
    return each(
        tjMethods().isEmpty()
            ? each()
            : p("Junction temperature by the method " + String.join(", ", tjMethods()) + "."),
        rows.size() == 1 ? p("No diode calibration was used.") : Html.grid(List.copyOf(rows)),
        p("Wearbench does not record when the instruments themselves were calibrated."));
  }

  /** What an AQG 324-style test does not allow. */
  DomContent departures() {
    List<String> lines = new ArrayList<>();
    chronicle.setups().stream()
        .flatMap(setup -> setup.campaign().groups().stream())
        .map(Group::stress)
        .filter(Cycling.class::isInstance)
        .map(stress -> ((Cycling) stress).strategy())
        .filter(strategy -> !strategy.equals(CycleDone.CONSTANT_CURRENT))
        .distinct()
        .forEach(
            strategy ->
                lines.add(
                    "the strategy "
                        + strategy
                        + " is outside an AQG 324-style test, whose settings stay fixed after the"
                        + " run-in"));
    if (tjMethods().stream().anyMatch(method -> method.endsWith("foster"))) {
      lines.add("T_j is computed from a thermal model, where an AQG 324-style test measures it");
    }
    return Html.warnings(lines);
  }

  private List<String> tjMethods() {
    return status.now().devices().stream()
        .flatMap(device -> chronicle.tjMethods(device.name()).stream())
        .distinct()
        .toList();
  }

  /** The first, the last and the extremes are among them. */
  private List<Double> readings(RunSummary.Device device, Metric metric) {
    return chronicle
        .trace(new Key(device.name(), Key.of(metric)), Integer.MAX_VALUE / 2)
        .points()
        .stream()
        .map(Point::value)
        .filter(Double::isFinite)
        .toList();
  }

  private Setup latest() {
    return chronicle.setups().get(chronicle.setups().size() - 1);
  }
}
