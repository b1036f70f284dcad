package io.wearbench.app.alert;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.wearbench.analysis.model.Forecast;
import io.wearbench.app.alert.Alert.Kind;
import io.wearbench.app.run.RunHealth;
import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.Verdict;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.report.status.ForecastDates;
import io.wearbench.report.status.RunStatus;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which alerts are due. The rules use the run's clock, and send nothing themselves. */
final class AlertRules {
  private static final long NEVER = 0;
  private static final Set<RunEvent.Kind> ENDS_A_HOLD =
      Set.of(
          RunEvent.Kind.CYCLING, RunEvent.Kind.PAUSED, RunEvent.Kind.TRIP, RunEvent.Kind.RESUMED);

  /** A link that comes back within this time causes only a hold, and no alert of unsafe outputs. */
  private static final double UNSAFE_GRACE_S = 30;

  /** A fault that comes and goes for days causes one alert a day. */
  private static final long REPEAT_AFTER_MS = 86_400_000;

  /** Free space must rise to this multiple of the limit before low space is reported again. */
  private static final double DISK_HYSTERESIS = 1.5;

  /**
   * The alerts that have been raised, so that a restart repeats none. Times are epoch milliseconds,
   * or zero for never. The JSON names are a file format.
   *
   * @param holds the number of holds since the last summary
   * @param forecastAlertMs the time of each device's forecast alert, by the device's name
   */
  record Memory(
      @JsonProperty("holdToldMs") long holdAlertMs,
      long lastHoldMs,
      long holds,
      @JsonProperty("lowDiskTold") boolean lowDiskAlerted,
      @JsonProperty("summaryToldMs") long lastSummaryMs,
      @JsonProperty("forecastToldMs") Map<String, Long> forecastAlertMs) {
    static final Memory EMPTY = new Memory(NEVER, NEVER, 0, false, NEVER, Map.of());
  }

  private final AlertSettings settings;
  private final AlertSource source;
  private final Map<String, Long> forecastAlertMs;
  private long holdAlertMs;
  private long lastHoldMs;
  private long holds;
  private boolean lowDiskAlerted;
  private long lastSummaryMs;
  private long heldSinceMs = NEVER;
  private long unsafeSinceMs = NEVER;
  private long repairAlertMs = NEVER;
  private boolean longHoldAlerted;
  private boolean unsafeAlerted;
  private boolean stallAlerted;
  private boolean recoveryAlertDue;
  private @Nullable RunEvent finishedEvent;

  AlertRules(AlertSettings settings, AlertSource source, Memory memory) {
    this.settings = settings;
    this.source = source;
    holdAlertMs = memory.holdAlertMs;
    lastHoldMs = memory.lastHoldMs;
    holds = memory.holds;
    lowDiskAlerted = memory.lowDiskAlerted;
    lastSummaryMs = memory.lastSummaryMs;
    forecastAlertMs = new HashMap<>(memory.forecastAlertMs);
  }

  Memory memory() {
    return new Memory(
        holdAlertMs, lastHoldMs, holds, lowDiskAlerted, lastSummaryMs, Map.copyOf(forecastAlertMs));
  }

  /** Returns the alerts for the entries that are new since the last call. */
  List<Alert> checkEntries(List<? extends Entry> entries, RunHealth now) {
    List<Alert> alerts = new ArrayList<>();
    List<DeviceEnded> ends = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof DeviceEnded end) {
        ends.add(end);
      } else if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.FINISHED) {
        finishedEvent = event;
      } else if (entry instanceof RunEvent event) {
        checkEvent(event).ifPresent(alerts::add);
      }
    }
    if (!ends.isEmpty()) {
      boolean inSeconds = now.status().agesInSeconds();
      String title =
          ends.size() == 1 ? ends.get(0).headline(inSeconds) : ends.size() + " devices have ended";
      String text =
          ends.stream().map(end -> end.describe(inSeconds)).collect(Collectors.joining("\n"));
      alerts.add(Alert.of(Kind.DEVICE_ENDED, ends.get(0).epochMs(), title, text));
    }
    alerts.sort(Comparator.comparingLong(Alert::epochMs));
    // An event arrives here a moment before the run's state shows it.
    if (finishedEvent != null && now.status().state() == RunState.FINISHED) {
      String text = String.join("\n", now.status().lines());
      alerts.add(Alert.of(Kind.FINISHED, finishedEvent.epochMs(), "finished", text));
      finishedEvent = null;
    }
    return alerts;
  }

  /** Returns the alerts for the present state of the run. */
  List<Alert> checkState(RunHealth now) {
    return Stream.of(
            unsafe(now), longHold(now), stall(now), lowDisk(now), forecastEnds(now), summary(now))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Whether the run is running, or is waiting for a normal reason. */
  boolean isHealthy(RunHealth now) {
    return now.verdict().level() != RunHealth.Level.ALARM && !isLongHold(now);
  }

  private Optional<Alert> checkEvent(RunEvent event) {
    long atMs = event.epochMs();
    String message = event.message();
    if (ENDS_A_HOLD.contains(event.kind())) {
      heldSinceMs = NEVER;
      longHoldAlerted = false;
    }
    return switch (event.kind()) {
      case TRIP -> {
        String advice = ".\nFix the cause, then acknowledge and continue.";
        yield alert(Kind.TRIP, atMs, "tripped", "The run has tripped: " + message + advice);
      }
      case FAILED -> alert(Kind.FAILED, atMs, "failed", "The run has failed: " + message + ".");
      case INTERRUPTED -> {
        String text = "The controller has ended on " + message + ". 'resume' continues the run.";
        yield event.hasCause(EventCause.Type.AMENDMENT)
            ? Optional.empty()
            : alert(Kind.INTERRUPTED, atMs, "interrupted", text);
      }
      case RESUMED ->
          event.hasCause(EventCause.Type.CRASH)
              ? alert(Kind.RESTARTED, atMs, "restarted after a crash", message + ".")
              : Optional.empty();
      case PAUSED ->
          event.cause().needsPerson()
              ? alert(Kind.WAITING, atMs, "waiting for you", "The run has paused: " + message + ".")
              : Optional.empty();
      case ACCEPTANCE -> verdict(event);
      case JOURNAL_REPAIRED -> repair(atMs, message);
      case HOLD -> hold(atMs, message);
      case CYCLING -> recovery(atMs, message);
      default -> Optional.empty();
    };
  }

  /** A trip has its own alert, so only a verdict that ends the test is sent. */
  private static Optional<Alert> verdict(RunEvent event) {
    return Stream.of(Verdict.State.values())
        .filter(state -> state.endsTheTest() && event.cause().names().contains(Words.key(state)))
        .findFirst()
        .map(
            state ->
                Alert.of(
                    Kind.ACCEPTANCE,
                    event.epochMs(),
                    "acceptance " + state.words() + ", the test can stop",
                    "Acceptance: "
                        + event.message()
                        + "\nThe test can stop. 'qualify' writes the report."));
  }

  private Optional<Alert> unsafe(RunHealth now) {
    String unconfirmed = now.status().now().unsafe();
    if (unconfirmed.isEmpty()) {
      unsafeSinceMs = NEVER;
      unsafeAlerted = false;
      return Optional.empty();
    }
    unsafeSinceMs = unsafeSinceMs == NEVER ? now.epochMs() : unsafeSinceMs;
    boolean mayRecover =
        RunStatus.needsController(now.status().state())
            && !hasElapsed(now.epochMs(), unsafeSinceMs, UNSAFE_GRACE_S);
    if (mayRecover || unsafeAlerted) {
      return Optional.empty();
    }
    unsafeAlerted = true;
    recoveryAlertDue = true;
    String text = "The outputs are not confirmed off: " + unconfirmed + ".";
    return alert(Kind.UNSAFE, now.epochMs(), "check the bench by hand", text);
  }

  /** Tells a person who got a critical alert that a visit to the bench is not needed. */
  private Optional<Alert> recovery(long atMs, String message) {
    if (!recoveryAlertDue) {
      return Optional.empty();
    }
    recoveryAlertDue = false;
    return alert(Kind.RECOVERED, atMs, "running again", "The run continues: " + message + ".");
  }

  /** A sync tool that replaces the journal every minute causes only one alert a day. */
  private Optional<Alert> repair(long atMs, String message) {
    if (repairAlertMs != NEVER && atMs - repairAlertMs < REPEAT_AFTER_MS) {
      return Optional.empty();
    }
    repairAlertMs = atMs;
    String text =
        "The controller has repaired the run's files: "
            + message
            + ".\nThe run's events list any further repairs.";
    return alert(Kind.REPAIRED, atMs, "its files needed a repair", text);
  }

  private Optional<Alert> hold(long atMs, String message) {
    boolean due =
        hasElapsed(atMs, lastHoldMs, settings.quietS()) || atMs - holdAlertMs >= REPEAT_AFTER_MS;
    lastHoldMs = atMs;
    if (heldSinceMs == NEVER) {
      heldSinceMs = atMs;
      holds++;
    }
    if (!due) {
      return Optional.empty();
    }
    holdAlertMs = atMs;
    String text =
        "The run is on hold: "
            + message
            + ".\nIt tries again by itself. You get another alert if it trips, or if a hold lasts "
            + Words.duration(settings.longHoldS());
    return alert(Kind.HOLD, atMs, "on hold", text + ".");
  }

  private boolean isLongHold(RunHealth now) {
    return now.status().state() == RunState.HOLD
        && heldSinceMs != NEVER
        && hasElapsed(now.epochMs(), heldSinceMs, settings.longHoldS());
  }

  private Optional<Alert> longHold(RunHealth now) {
    if (!isLongHold(now) || longHoldAlerted) {
      return Optional.empty();
    }
    longHoldAlerted = true;
    recoveryAlertDue = true;
    String duration = Words.duration((now.epochMs() - heldSinceMs) / 1000.0);
    String text = "The run has been on hold for " + duration + ": " + now.verdict().detail() + ".";
    return alert(Kind.LONG_HOLD, now.epochMs(), "still on hold", text);
  }

  private Optional<Alert> stall(RunHealth now) {
    boolean due = now.isStalled() && !stallAlerted;
    stallAlerted = now.isStalled();
    if (!due) {
      return Optional.empty();
    }
    String text =
        "The controller's process is alive, but it no longer watches the bench. Check the bench by"
            + " hand.";
    return alert(Kind.STALLED, now.epochMs(), "the controller is stalled", text);
  }

  private Optional<Alert> lowDisk(RunHealth now) {
    boolean due = now.freeBytes() < settings.lowDiskBytes() && !lowDiskAlerted;
    lowDiskAlerted =
        due || (lowDiskAlerted && now.freeBytes() < DISK_HYSTERESIS * settings.lowDiskBytes());
    if (!due) {
      return Optional.empty();
    }
    String text =
        now.freeBytes() / 1_000_000 + " MB are free. The run holds when the disk is full.";
    return alert(Kind.LOW_DISK, now.epochMs(), "the disk is nearly full", text);
  }

  private Optional<Alert> forecastEnds(RunHealth now) {
    RunStatus status = now.status();
    double withinS = settings.forecastWithinS();
    if (status.state() != RunState.RUNNING || withinS == 0) {
      return Optional.empty();
    }
    ForecastDates dates = new ForecastDates(status.now());
    Map<String, String> lines = new LinkedHashMap<>();
    for (RunSummary.Device device : status.now().devices()) {
      Optional<Instant> end =
          dates
              .wearOutDate(device, ForecastMade::median)
              .filter(unused -> dates.wearsOutFirst(device) && isReliable(device.forecast()));
      double leftS =
          end.map(date -> (date.toEpochMilli() - now.epochMs()) / 1000.0)
              .orElse(Double.POSITIVE_INFINITY);
      Long alertMs = forecastAlertMs.get(device.name());
      if (alertMs == null && leftS <= withinS) {
        forecastAlertMs.put(device.name(), now.epochMs());
        lines.put(
            device.name(),
            device.name()
                + " is forecast to reach its limit about "
                + source.time(end.orElseThrow())
                + ". "
                + (status.agesInSeconds() ? "Time" : "Cycles")
                + " left: "
                + status.outlook(device)
                + ".");
      } else if (alertMs != null
          && leftS > 2 * withinS
          && hasElapsed(now.epochMs(), alertMs, withinS)) {
        // The earlier alert was a false alarm, and must not suppress the true one.
        forecastAlertMs.remove(device.name());
      }
    }
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    String devices =
        lines.size() == 1 ? lines.keySet().iterator().next() : lines.size() + " devices";
    String title = devices + " may end within " + Words.duration(withinS);
    return alert(Kind.FORECAST, now.epochMs(), title, String.join("\n", lines.values()));
  }

  /** Without history, the forecast of a young device follows its age and not its wear. */
  private static boolean isReliable(@Nullable ForecastMade forecast) {
    return forecast != null
        && (forecast.status().equals(Forecast.Status.OK.label())
            || (forecast.median() != null && forecast.median() <= forecast.age() / 2));
  }

  private Optional<Alert> summary(RunHealth now) {
    if (settings.summaryAt().isEmpty()) {
      return Optional.empty();
    }
    if (lastSummaryMs == NEVER) {
      lastSummaryMs = now.epochMs();
    }
    LocalTime time = settings.summaryAt().get();
    ZonedDateTime last = Instant.ofEpochMilli(lastSummaryMs).atZone(settings.zone());
    ZonedDateTime due = last.toLocalDate().atTime(time).atZone(settings.zone());
    if (!due.isAfter(last)) {
      due = last.toLocalDate().plusDays(1).atTime(time).atZone(settings.zone());
    }
    if (now.epochMs() < due.toInstant().toEpochMilli()) {
      return Optional.empty();
    }
    String holdCount = Words.count(holds, "hold") + " since " + source.time(last.toInstant());
    String disk = now.freeBytes() / 1_000_000 + " MB of disk are free.";
    String text = String.join("\n", now.status().lines()) + "\n" + holdCount + ". " + disk;
    String title = "summary, " + now.verdict().title().toLowerCase(Locale.ROOT);
    lastSummaryMs = now.epochMs();
    holds = 0;
    return alert(Kind.SUMMARY, now.epochMs(), title, text);
  }

  private static Optional<Alert> alert(Kind kind, long epochMs, String title, String text) {
    return Optional.of(Alert.of(kind, epochMs, title, text));
  }

  private static boolean hasElapsed(long nowMs, long sinceMs, double seconds) {
    return sinceMs == NEVER || Math.abs(nowMs - sinceMs) >= 1000 * seconds;
  }
}
