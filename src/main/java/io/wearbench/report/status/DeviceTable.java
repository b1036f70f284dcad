package io.wearbench.report.status;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.LastReadings;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of a run's devices, with their latest readings and forecasts, as people read it. */
record DeviceTable(RunStarted run, RunSummary.Snapshot now) {
  static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** One column, with its cell for each device. */
  record Column(String heading, Function<RunSummary.Device, String> cell) {}

  /** Returns the headings, and then one row for each device, which begins with its name. */
  List<List<String>> rows(List<List<Column>> groups) {
    List<Column> columns = new ArrayList<>(List.of(new Column("device", RunSummary.Device::name)));
    groups.forEach(columns::addAll);
    List<List<String>> rows =
        new ArrayList<>(List.of(columns.stream().map(Column::heading).toList()));
    for (RunSummary.Device device : now.devices()) {
      rows.add(columns.stream().map(column -> column.cell.apply(device)).toList());
    }
    return rows;
  }

  /** The latest readings of these signals. A program shows its own signals in their place. */
  List<Column> readings(List<Signal> signals) {
    List<Column> columns = new ArrayList<>();
    if (!programSignals().isEmpty()) {
      programSignals()
          .forEach(
              name -> columns.add(new Column(name, device -> cell(device.signals().get(name)))));
      return columns;
    }
    for (Signal signal : signals) {
      columns.add(new Column(signal.label(), device -> cell(signal, latestValue(device, signal))));
    }
    List<Signal> inTurns = signals.stream().filter(LastReadings::needsTurn).toList();
    if (now.takesTurns() && !inTurns.isEmpty()) {
      // The cycle stands next to the readings that it dates, which come first.
      columns.add(
          inTurns.size(),
          new Column(
              "from cycle",
              device ->
                  device.turnCycle(inTurns).stream()
                      .mapToObj(Long::toString)
                      .findFirst()
                      .orElse("-")));
    }
    return columns;
  }

  /**
   * Each device's share of the way to its nearest limit. No column if the run has no such limit.
   */
  List<Column> wear(String heading, Function<NearestLimit, String> text) {
    return run.indicator() == null
        ? List.of()
        : List.of(new Column(heading, device -> NearestLimit.of(device).map(text).orElse("-")));
  }

  /** The remaining life, or how the test ended. */
  List<Column> lifeLeft(UnaryOperator<String> shorten) {
    String heading = (run.agesInSeconds() ? "time" : "cycles") + " left (95 %)";
    return List.of(
        new Column(
            programSignals().isEmpty() ? heading : "", device -> shorten.apply(outlook(device))));
  }

  List<Column> likelyEnd() {
    return unlessEmpty(
        "likely end by",
        device -> Optional.ofNullable(device.forecast()).map(ForecastWords::criterion).orElse(""));
  }

  List<Column> endDate() {
    ForecastDates dates = new ForecastDates(now);
    return unlessEmpty(
        "worn out about",
        device -> dates.wearOutDate(device, ForecastMade::median).map(DATE::format).orElse(""));
  }

  private List<Column> unlessEmpty(String heading, Function<RunSummary.Device, String> cell) {
    boolean empty = now.devices().stream().map(cell).allMatch(String::isEmpty);
    return empty ? List.of() : List.of(new Column(heading, cell));
  }

  /** The names of the signals that a program measures. Empty for other kinds of stress. */
  List<String> programSignals() {
    return now.devices().stream()
        .flatMap(device -> device.signals().keySet().stream())
        .distinct()
        .toList();
  }

  /** The signals of a cycle, if life is counted in cycles, and then one signal of a read-out. */
  List<Signal> withReadout(List<Signal> cycleSignals) {
    List<Signal> signals = new ArrayList<>(run.agesInSeconds() ? List.of() : cycleSignals);
    signals.add(
        Signal.PARAMETERS.stream()
            .filter(signal -> signal == run.indicator())
            .findFirst()
            .orElse(Signal.V_TH));
    return signals;
  }

  String outlook(RunSummary.Device device) {
    DeviceEnded end = device.end();
    if (end != null) {
      String age =
          run.agesInSeconds() ? Words.duration(end.stressTimeS()) : Long.toString(end.cycle());
      if (end.excluded()) {
        return "excluded at " + age;
      }
      return (end.failed() ? "failed at " : "survived ") + age + " (" + end.reason() + ")";
    }
    ForecastMade forecast = device.forecast();
    return forecast == null ? "-" : ForecastWords.lifeLeft(forecast);
  }

  /** Null if the device has no valid reading of the signal. */
  static @Nullable Double latestValue(RunSummary.Device device, Signal signal) {
    if (Signal.PARAMETERS.contains(signal)) {
      return device.readings().get(signal);
    }
    OptionalDouble value = device.lastReading(signal);
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static String cell(Signal signal, @Nullable Double value) {
    return value == null ? "-" : signal.format(value);
  }

  private static String cell(@Nullable Measured measured) {
    if (measured == null || measured.value() == null) {
      return "-";
    }
    return Stream.of(Dimension.values())
        .filter(dimension -> dimension.unit().equals(measured.unit()))
        .findFirst()
        .orElseThrow()
        .format(measured.value());
  }
}
