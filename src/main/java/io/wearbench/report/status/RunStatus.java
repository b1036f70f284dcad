package io.wearbench.report.status;

import io.wearbench.base.AlignedTable;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.Verdict;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a run at one moment, as text or as JSON.
 *
 * @param controlled whether a controller is driving the run
 */
public record RunStatus(RunStarted run, RunSummary.Snapshot now, boolean controlled) {
  private static final List<Signal> CYCLE_SIGNALS =
      List.of(Signal.V_ON, Signal.R_DS_ON, Signal.DELTA_TJ, Signal.TJ_MAX);

  private static final String WEAR_HEADING = "way to limit";

  /** A run counts as interrupted if its state needs a controller and it has none. */
  public RunState state() {
    return !controlled && needsController(now.state()) ? RunState.INTERRUPTED : now.state();
  }

  public static boolean needsController(RunState state) {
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

  /** The words that complete the sentence "The run is …". */
  public static String inWords(RunState state) {
    return state == RunState.HOLD ? "on hold" : Words.key(state);
  }

  public String headline() {
    long active = now.devices().stream().filter(device -> device.end() == null).count();
    String name = run.campaign() + (run.simulated() ? " (simulated)" : "");
    String switchings = now.cycle() == 0 ? "" : ", " + Words.count(now.cycle(), "switching");
    PlannedEnd planned = now.state() == RunState.FINISHED ? PlannedEnd.NONE : now.planned();
    String total = planned.cycles() == null ? "" : " of " + planned.cycles();
    String cycles =
        !agesInSeconds()
            ? ", cycle " + now.cycle() + total
            : total.isEmpty() ? switchings : ", " + now.cycle() + total + " switchings";
    String totalTime = planned.timeS() == null ? "" : " of " + Words.duration(planned.timeS());
    String stress = Words.duration(now.stressTimeS()) + totalTime + " of stress";
    String devices = active + " of " + Words.count(now.devices().size(), "device") + " under test";
    return name + ": " + Words.key(state()) + cycles + ", " + stress + ", " + devices;
  }

  /** Empty if the campaign states no acceptance. */
  public Optional<Verdict> verdict() {
    return Verdict.of(now);
  }

  public List<String> lines() {
    DeviceTable table = deviceTable();
    return lines(
        table.rows(
            List.of(
                table.readings(table.withReadout(CYCLE_SIGNALS)),
                table.wear(WEAR_HEADING, NearestLimit::describe),
                table.lifeLeft(text -> text),
                table.likelyEnd(),
                table.endDate())));
  }

  /** The lines with fewer columns, so that they fit in 80 characters. */
  public List<String> narrowLines() {
    DeviceTable table = deviceTable();
    List<Signal> signals = List.of(Signal.V_ON, Signal.DELTA_TJ, Signal.TJ_MAX);
    // The cycle of a turn, or a read-out that is forecast, needs the room of T_j,max.
    if (now.takesTurns()) {
      signals = signals.subList(0, 2);
    } else if (agesInSeconds()
        || Signal.PARAMETERS.stream().anyMatch(signal -> signal == run.indicator())) {
      signals = table.withReadout(signals.subList(0, 2));
    }
    return lines(
        table.rows(
            List.of(
                table.readings(signals),
                table.wear("worn", NearestLimit::percent),
                table.lifeLeft(
                    text -> text.startsWith("about") ? text.replace(" cycles", "") : text))));
  }

  /** The name of the export table that holds most of the run's measurements. */
  public String mainTable() {
    return agesInSeconds()
        ? "readouts"
        : deviceTable().programSignals().isEmpty() ? "cycles" : "signals";
  }

  /** Whether life is counted in time, and not in cycles. */
  public boolean agesInSeconds() {
    return run.agesInSeconds();
  }

  /** An age in the unit that life is counted in: seconds or cycles. */
  public double inLifeUnit(Age age) {
    return agesInSeconds() ? age.timeS() : (double) age.cycle();
  }

  /** The headings, and then one row for each device. */
  public List<List<String>> table() {
    DeviceTable table = deviceTable();
    return table.rows(
        List.of(
            table.wear(WEAR_HEADING, NearestLimit::describe),
            table.likelyEnd(),
            table.readings(table.withReadout(CYCLE_SIGNALS)),
            table.lifeLeft(text -> text)));
  }

  /** Says how the device's test ended, or gives its remaining life with the 95 % interval. */
  public String outlook(RunSummary.Device device) {
    return deviceTable().outlook(device);
  }

  private DeviceTable deviceTable() {
    return new DeviceTable(run, now);
  }

  private List<String> lines(List<List<String>> rows) {
    List<String> lines = new ArrayList<>(List.of(headline()));
    if (!reason().isEmpty()) {
      lines.add("Reason: " + reason());
    }
    if (controlled && state() == RunState.TRIPPED) {
      lines.add("Fix the cause, then use 'acknowledge' and 'continue'.");
    }
    lines.addAll(AlignedTable.of(rows));
    verdict().ifPresent(verdict -> lines.add("Acceptance: " + verdict.describe()));
    List<String> doubtful =
        now.devices().stream()
            .filter(RunSummary.Device::needsRuling)
            .map(RunSummary.Device::name)
            .toList();
    if (!doubtful.isEmpty()
        && verdict().filter(verdict -> verdict.state() == Verdict.State.NEEDS_RULING).isEmpty()) {
      lines.add(
          Words.listed(doubtful)
              + " tripped the bench. If that is a failure, record it with 'outcome'.");
    }
    ForecastDates dates = new ForecastDates(now);
    Optional<Instant> end = dates.campaignEnd(ForecastMade::median);
    if (end.isPresent()) {
      Optional<Instant> latest = dates.campaignEnd(ForecastMade::upper).filter(end.get()::isBefore);
      lines.add(
          "Expected end: "
              + DeviceTable.DATE.format(end.get())
              + (dates.endsAsPlanned() ? " at the latest" : "")
              + (dates.endIsGuessed() ? ", a rough guess" : "")
              + (state() == RunState.RUNNING ? "" : ", plus the time without stress")
              + latest.map(date -> " (by " + DeviceTable.DATE.format(date) + ")").orElse(""));
    }
    return lines;
  }

  /** The output of {@code status --json}. The caller may change the map, for example its url. */
  public Map<String, @Nullable Object> json() {
    ForecastDates dates = new ForecastDates(now);
    return new JsonObject()
        .put("state", Words.key(state()))
        .put("reason", reason())
        .put("controller", controlled)
        .put("url", null)
        .put("campaign", run.campaign())
        .put("simulated", run.simulated())
        .put("cycle", now.cycle())
        .put("stress_time_s", now.stressTimeS())
        .put("timestamp", Instant.ofEpochMilli(now.lastEpochMs()).toString())
        .put("expected_end", dates.campaignEnd(ForecastMade::median).map(Instant::toString))
        .put("latest_end", dates.campaignEnd(ForecastMade::upper).map(Instant::toString))
        .put("ends_as_planned", dates.endsAsPlanned())
        .put("planned_cycles", now.planned().cycles())
        .put("planned_time_s", now.planned().timeS())
        .put("acceptance", now.acceptance().map(stated -> acceptanceJson(stated.requirement())))
        .put("devices", now.devices().stream().map(device -> deviceJson(device, dates)).toList())
        .fields();
  }

  private JsonObject acceptanceJson(Requirement requirement) {
    Verdict verdict = verdict().orElseThrow();
    return new JsonObject()
        .put("requirement", requirement.describe())
        .put("verdict", verdict.state().result())
        .put("state", Words.key(verdict.state()))
        .put("title", verdict.state().words())
        .put("detail", verdict.detail())
        .put("cycles_needed", requirement.inSeconds() ? Double.NaN : verdict.needed())
        .put("time_needed_s", requirement.inSeconds() ? verdict.needed() : Double.NaN);
  }

  private static JsonObject deviceJson(RunSummary.Device device, ForecastDates dates) {
    DeviceEnded end = device.end();
    JsonObject json =
        new JsonObject()
            .put("device", device.name())
            .put("cycles", device.cycles())
            .put("failed", end != null && end.failed() ? 1 : 0)
            .put("reason", end == null ? "under_test" : end.reason());
    Stream.concat(CYCLE_SIGNALS.stream(), Signal.PARAMETERS.stream())
        .forEach(signal -> json.put(signal.column(), DeviceTable.latestValue(device, signal)));
    if (device.turn() != null) {
      json.put("v_on_cycle", boxed(device.turnCycle(List.of(Signal.V_ON))))
          .put("tj_cycle", boxed(device.turnCycle(List.of(Signal.TJ_MAX))));
    }
    JsonObject signals = new JsonObject();
    device.signals().forEach((name, measured) -> signals.put(name, measured.value()));
    ForecastMade forecast = device.forecast();
    Optional<NearestLimit> nearest = NearestLimit.of(device);
    return json.put("stress_time_s", device.age().timeS())
        .put("mechanism", end == null ? "" : end.mechanism())
        .put("nearest_limit", nearest.map(limit -> limit.signal().key()))
        .put("share_to_limit", nearest.map(NearestLimit::share))
        .put("lot", device.labels().lot())
        .put("serial", device.labels().serial())
        .put("module", device.labels().module())
        .put("needs_ruling", device.needsRuling())
        .put("signals", signals)
        .put("forecast", forecast == null ? null : forecastJson(forecast, device, dates));
  }

  private static JsonObject forecastJson(
      ForecastMade forecast, RunSummary.Device device, ForecastDates dates) {
    return new JsonObject()
        .put("cycle", forecast.cycle())
        .put("model", forecast.model())
        .put("status", forecast.status())
        .put("median", forecast.median())
        .put("lower", forecast.lower())
        .put("upper", forecast.upper())
        .put("criterion", forecast.criterion())
        .put("unit", forecast.unit())
        .put("basis", forecast.basis())
        .put("median_date", dates.wearOutDate(device, ForecastMade::median).map(Instant::toString))
        .put("lower_date", dates.wearOutDate(device, ForecastMade::lower).map(Instant::toString))
        .put("upper_date", dates.wearOutDate(device, ForecastMade::upper).map(Instant::toString));
  }

  private static @Nullable Long boxed(OptionalLong cycle) {
    return cycle.isPresent() ? cycle.getAsLong() : null;
  }
}
