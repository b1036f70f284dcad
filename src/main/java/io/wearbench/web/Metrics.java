package io.wearbench.web;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.wearbench.app.alert.AlertService;
import io.wearbench.app.run.RunHealth;
import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.report.status.ForecastDates;
import io.wearbench.report.status.RunStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run in Prometheus's text format. What is unknown or has failed to read is left out. */
final class Metrics {
  static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private static final double FRESH_S = 30;
  private static final List<Signal> OF_CYCLES =
      List.of(
          Signal.V_ON,
          Signal.R_DS_ON,
          Signal.DELTA_TJ,
          Signal.TJ_MAX,
          Signal.TJ_MIN,
          Signal.RTH,
          Signal.I_LOAD,
          Signal.POWER);

  private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();

  Metrics(RunHealth health, List<AlertService.Line> alerts) {
    RunStatus status = health.status();
    ForecastDates calendar = new ForecastDates(status.now());
    put(
        "run_info",
        "The run that is served.",
        1,
        "campaign",
        status.run().campaign(),
        "part_number",
        status.run().partNumber(),
        "simulated",
        Boolean.toString(status.run().simulated()),
        "version",
        Bundled.version());
    for (RunState state : RunState.values()) {
      put(
          "state",
          "1 for the state that the run is in.",
          flag(state == status.state()),
          "state",
          Words.key(state));
    }
    put("controller", "1 if a controller has the run.", flag(status.controlled()));
    put(
        "unsafe",
        "1 if outputs that should be off are not confirmed to be.",
        flag(!status.now().unsafe().isEmpty()));
    put("cycles", "The cycles of the group that has got furthest.", (double) status.now().cycle());
    put("stress_time_seconds", "The time under stress of that group.", status.now().stressTimeS());
    put(
        "data_age_seconds",
        "The time since the last cycle, read-out or record of stress.",
        health.dataAgeS());
    put("disk_free_bytes", "The space that is left for the run.", (double) health.freeBytes());
    put(
        "expected_end_timestamp_seconds",
        "When the last device is expected to end.",
        epochS(calendar.campaignEnd(ForecastMade::median)));
    health.bench().ifPresent(this::bench);
    for (AlertService.Line line : alerts) {
      put(
          "alerts_waiting",
          "The alerts that a channel has still to deliver.",
          line.waiting(),
          "channel",
          line.name());
    }
    status.now().devices().forEach(device -> device(device, calendar));
  }

  byte[] text() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create()
        .write(
            out,
            new MetricSnapshots(
                gauges.values().stream()
                    .<MetricSnapshot>map(GaugeSnapshot.Builder::build)
                    .toList()));
    return out.toByteArray();
  }

  private void bench(RunHealth.Bench bench) {
    put(
        "controller_silent_seconds",
        "The time since the control thread last came by.",
        bench.silentS());
    for (RunHealth.Item item : bench.interlocks()) {
      put(
          "interlock_open",
          "1 if it was open when last read.",
          1 - well(item),
          "interlock",
          item.name());
    }
    for (RunHealth.Item item : bench.instruments()) {
      put("instrument_up", "1 if its last operation went well.", well(item), "name", item.name());
    }
    for (RunHealth.Gauge gauge : bench.sensors()) {
      put(
          "sensor_" + unit(gauge.dimension()),
          "The latest of a watched reading.",
          gauge.value(),
          "sensor",
          gauge.name());
      put("sensor_age_seconds", "The age of that reading.", gauge.ageS(), "sensor", gauge.name());
    }
  }

  private void device(RunSummary.Device device, ForecastDates calendar) {
    String[] label = {"device", device.name()};
    DeviceEnded end = device.end();
    put("device_under_test", "1 until it has ended.", flag(end == null), label);
    put(
        "device_failed",
        "1 once it has met a stop criterion.",
        flag(end != null && end.failed()),
        label);
    put("device_cycles", "Its own cycles.", (double) device.cycles(), label);
    Sample latest = device.latest();
    if (end != null) {
      return;
    }
    for (Signal signal : OF_CYCLES) {
      put(
          name(signal),
          signal.label() + " in its last cycle.",
          latest == null ? Double.NaN : latest.get(signal).orElse(Double.NaN),
          label);
    }
    for (Signal signal : Signal.PARAMETERS) {
      put(
          name(signal),
          signal.label() + " at its last read-out.",
          device.readings().getOrDefault(signal, Double.NaN),
          label);
    }
    device
        .signals()
        .forEach(
            (name, measured) ->
                put(
                    "device_signal",
                    "The latest of a program's signals.",
                    Objects.requireNonNullElse(measured.value(), Double.NaN),
                    "device",
                    device.name(),
                    "signal",
                    name,
                    "unit",
                    measured.unit()));
    ForecastMade forecast = device.forecast();
    if (forecast != null) {
      Map.<String, Function<ForecastMade, @Nullable Double>>of(
              "median",
              ForecastMade::median,
              "lower",
              ForecastMade::lower,
              "upper",
              ForecastMade::upper)
          .forEach(
              (estimate, number) -> {
                String[] labels = {"device", device.name(), "estimate", estimate};
                put(
                    "device_remaining_"
                        + (forecast.unit().equals(ForecastMade.SECONDS) ? "seconds" : "cycles"),
                    "Its remaining life at the last forecast, and the 95 % interval.",
                    Objects.requireNonNullElse(number.apply(forecast), Double.NaN),
                    labels);
                put(
                    "device_end_timestamp_seconds",
                    "The same as a date.",
                    epochS(calendar.wearOut(device, number)),
                    labels);
              });
    }
  }

  private void put(String name, String help, double value, String... labels) {
    if (Double.isFinite(value)) {
      gauges
          .computeIfAbsent(
              name, unused -> GaugeSnapshot.builder().name("wearbench_" + name).help(help))
          .dataPoint(
              GaugeSnapshot.GaugeDataPointSnapshot.builder()
                  .value(value)
                  .labels(Labels.of(labels))
                  .build());
    }
  }

  private static String name(Signal signal) {
    return "device_" + signal.key() + "_" + unit(signal.dimension());
  }

  private static String unit(Dimension dimension) {
    return switch (dimension) {
      case VOLTAGE -> "volts";
      case CURRENT -> "amperes";
      case POWER -> "watts";
      case RESISTANCE -> "ohms";
      case TEMPERATURE -> "celsius";
      case TEMPERATURE_DIFFERENCE -> "kelvin";
      case THERMAL_RESISTANCE -> "kelvin_per_watt";
      default -> Words.key(dimension);
    };
  }

  private static double epochS(Optional<Instant> date) {
    return date.map(instant -> (double) instant.getEpochSecond()).orElse(Double.NaN);
  }

  /** A paused bench is not polled, and that all was well then says nothing of now. */
  private static double well(RunHealth.Item item) {
    return !item.fault().isEmpty() ? 0 : item.ageS() <= FRESH_S ? 1 : Double.NaN;
  }

  private static double flag(boolean set) {
    return set ? 1 : 0;
  }
}
