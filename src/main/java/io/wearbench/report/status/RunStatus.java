package io.wearbench.report.status;

import io.wearbench.base.AlignedTable;
import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run at one moment, as a table or as JSON.
 *
 * @param controlled whether a controller has the run
 */
public record RunStatus(RunStarted run, RunSummary.Snapshot now, boolean controlled) {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final List<Signal> SHOWN =
      List.of(Signal.V_ON, Signal.R_DS_ON, Signal.DELTA_TJ, Signal.TJ_MAX);

  /** A run whose journal ends in mid-work has lost its controller. */
  public RunState state() {
    return !controlled && isMidWork(now.state()) ? RunState.INTERRUPTED : now.state();
  }

  public static boolean isMidWork(RunState state) {
    return state == RunState.STARTING
        || state == RunState.RUNNING
        || state == RunState.HOLD
        || state == RunState.PAUSED;
  }

  public String reason() {
    return state() == now.state()
        ? now.reason()
        : "the controller crashed or lost power while the run was " + inWords(now.state());
  }

  /** To follow "the run is". */
  public static String inWords(RunState state) {
    return state == RunState.HOLD ? "on hold" : Words.key(state);
  }

  public String headline() {
    long active = now.devices().stream().filter(device -> device.end() == null).count();
    return run.campaign()
        + (run.simulated() ? " (simulated)" : "")
        + ": "
        + Words.key(state())
        + (isInTime()
            ? (now.cycle() == 0 ? "" : ", " + Words.count(now.cycle(), "switching"))
            : ", cycle " + now.cycle())
        + ", "
        + Words.duration(now.stressTimeS())
        + " of stress, "
        + active
        + " of "
        + Words.count(now.devices().size(), "device")
        + " under test";
  }

  public List<String> lines() {
    return lines(SHOWN, true);
  }

  /** The same without R_DS(on) and the devices' dates, to fit a window of 80 columns. */
  public List<String> narrowLines() {
    return lines(SHOWN.stream().filter(signal -> signal != Signal.R_DS_ON).toList(), false);
  }

  /** The table that holds most of what it has measured. */
  public String mainTable() {
    return isInTime() ? "readouts" : named().isEmpty() ? "cycles" : "signals";
  }

  /** Whether life is counted in time, and not in cycles. */
  public boolean isInTime() {
    return run.agesInSeconds();
  }

  /** An age in the unit that life is counted in: seconds or cycles. */
  public double inLifeUnit(Age age) {
    return isInTime() ? age.timeS() : (double) age.cycle();
  }

  /** A program's signals. */
  private List<String> named() {
    return now.devices().stream()
        .flatMap(device -> device.signals().keySet().stream())
        .distinct()
        .toList();
  }

  /** The heads, and a row for each device. */
  public List<List<String>> table() {
    return table(SHOWN, false);
  }

  private List<List<String>> table(List<Signal> ofCycles, boolean withDates) {
    ForecastDates calendar = new ForecastDates(now);
    boolean dated =
        withDates
            && now.devices().stream()
                .anyMatch(device -> calendar.wearOut(device, ForecastMade::median).isPresent());
    List<String> named = named();
    List<Signal> shown =
        !named.isEmpty()
            ? List.of()
            : Stream.concat(
                    isInTime() ? Stream.empty() : ofCycles.stream(),
                    Stream.of(
                        Signal.PARAMETERS.stream()
                            .filter(signal -> signal == run.indicator())
                            .findFirst()
                            .orElse(Signal.V_TH)))
                .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.of(
                Stream.of("device"),
                shown.stream().map(Signal::label),
                named.stream(),
                Stream.of(
                    !named.isEmpty() ? "" : (isInTime() ? "time" : "cycles") + " left (95 %)"),
                Stream.of("worn out about").filter(unused -> dated))
            .flatMap(cells -> cells)
            .toList());
    for (RunSummary.Device device : now.devices()) {
      List<String> row = new ArrayList<>(List.of(device.name()));
      shown.forEach(signal -> row.add(cell(signal, value(device, signal))));
      named.forEach(name -> row.add(cell(device.signals().get(name))));
      row.add(outlook(device));
      if (dated) {
        row.add(calendar.wearOut(device, ForecastMade::median).map(DATE::format).orElse(""));
      }
      rows.add(row);
    }
    return rows;
  }

  private List<String> lines(List<Signal> ofCycles, boolean withDates) {
    ForecastDates calendar = new ForecastDates(now);
    List<String> lines = new ArrayList<>(List.of(headline()));
    if (!reason().isEmpty()) {
      lines.add("Reason: " + reason());
    }
    if (controlled && state() == RunState.TRIPPED) {
      lines.add("Mend the cause, then use 'acknowledge' and 'continue'.");
    }
    lines.addAll(AlignedTable.of(table(ofCycles, withDates)));
    calendar
        .campaignEnd(ForecastMade::median)
        .ifPresent(
            end ->
                lines.add(
                    "Expected end: "
                        + DATE.format(end)
                        + (state() == RunState.RUNNING ? "" : ", had it gone on at once")
                        + calendar
                            .campaignEnd(ForecastMade::upper)
                            .filter(latest -> latest.isAfter(end))
                            .map(latest -> " (by " + DATE.format(latest) + ")")
                            .orElse("")));
    return lines;
  }

  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("state", Words.key(state()));
    json.put("reason", reason());
    json.put("controller", controlled);
    json.put("url", null);
    json.put("campaign", run.campaign());
    json.put("simulated", run.simulated());
    json.put("cycle", now.cycle());
    json.put("stress_time_s", now.stressTimeS());
    json.put("timestamp", Instant.ofEpochMilli(now.lastEpochMs()).toString());
    ForecastDates calendar = new ForecastDates(now);
    json.put("expected_end", text(calendar.campaignEnd(ForecastMade::median)));
    json.put("latest_end", text(calendar.campaignEnd(ForecastMade::upper)));
    json.put("devices", now.devices().stream().map(device -> json(device, calendar)).toList());
    return json;
  }

  private static Map<String, @Nullable Object> json(
      RunSummary.Device device, ForecastDates calendar) {
    DeviceEnded end = device.end();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("device", device.name());
    json.put("cycles", device.cycles());
    json.put("failed", end != null && end.failed() ? 1 : 0);
    json.put("reason", end == null ? "under_test" : end.reason());
    SHOWN.forEach(signal -> json.put(signal.column(), value(device, signal)));
    Signal.PARAMETERS.forEach(signal -> json.put(signal.column(), value(device, signal)));
    json.put("stress_time_s", device.age().timeS());
    json.put("mechanism", end == null ? "" : end.mechanism());
    Map<String, @Nullable Object> signals = new LinkedHashMap<>();
    device.signals().forEach((name, measured) -> signals.put(name, measured.value()));
    json.put("signals", signals);
    json.put(
        "forecast", device.forecast() == null ? null : json(device.forecast(), device, calendar));
    return json;
  }

  private static Map<String, @Nullable Object> json(
      ForecastMade forecast, RunSummary.Device device, ForecastDates calendar) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("cycle", forecast.cycle());
    json.put("model", forecast.model());
    json.put("status", forecast.status());
    json.put("median", forecast.median());
    json.put("lower", forecast.lower());
    json.put("upper", forecast.upper());
    json.put("unit", forecast.unit());
    json.put("basis", forecast.basis());
    json.put("median_date", text(calendar.wearOut(device, ForecastMade::median)));
    json.put("lower_date", text(calendar.wearOut(device, ForecastMade::lower)));
    json.put("upper_date", text(calendar.wearOut(device, ForecastMade::upper)));
    return json;
  }

  private static @Nullable String text(Optional<Instant> date) {
    return date.map(Instant::toString).orElse(null);
  }

  /** How it ended, or its remaining life with the interval. */
  public String outlook(RunSummary.Device device) {
    DeviceEnded end = device.end();
    if (end != null) {
      return (end.failed() ? "failed at " : "survived ")
          + (isInTime() ? Words.duration(end.stressTimeS()) : Long.toString(end.cycle()))
          + " ("
          + end.reason()
          + ")";
    }
    ForecastMade forecast = device.forecast();
    if (forecast == null || forecast.lower() == null) {
      return forecast == null ? "-" : forecast.status();
    }
    if (forecast.median() == null) {
      return forecast.status() + " (over " + left(forecast.lower()) + ")";
    }
    String lower = left(forecast.lower());
    Double upper = forecast.upper();
    // 42-270k would be read as beginning at 42k.
    String bound =
        upper != null && upper < 1e9 && lower.matches("\\d+") && !isInTime()
            ? Words.figures(Math.rint(upper), 2)
            : left(upper);
    String numbers = left(forecast.median()) + " (" + lower + "-" + bound + ")";
    return forecast.status().equals("ok") ? numbers : numbers + " " + forecast.status();
  }

  /** Two figures, which is all that a forecast is worth. */
  private String left(@Nullable Double value) {
    if (value == null) {
      return "∞";
    }
    if (isInTime()) {
      return BigDecimal.valueOf(value / 3600)
              .round(new MathContext(2))
              .stripTrailingZeros()
              .toPlainString()
          + " h";
    }
    BigDecimal rounded = BigDecimal.valueOf(Math.rint(value)).round(new MathContext(2));
    int shift = rounded.doubleValue() >= 1e6 ? 6 : rounded.doubleValue() >= 1e4 ? 3 : 0;
    return rounded.movePointLeft(shift).stripTrailingZeros().toPlainString()
        + (shift == 6 ? "M" : shift == 3 ? "k" : "");
  }

  private static @Nullable Double value(RunSummary.Device device, Signal signal) {
    if (Signal.PARAMETERS.contains(signal)) {
      return device.readings().get(signal);
    }
    OptionalDouble value =
        device.latest() == null ? OptionalDouble.empty() : device.latest().get(signal);
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static String cell(Signal signal, @Nullable Double value) {
    return value == null ? "-" : signal.format(value);
  }

  private static String cell(@Nullable Measured measured) {
    Double value = measured == null ? null : measured.value();
    return measured == null || value == null
        ? "-"
        : Stream.of(Dimension.values())
            .filter(dimension -> dimension.unit().equals(measured.unit()))
            .findFirst()
            .orElseThrow()
            .format(value);
  }
}
