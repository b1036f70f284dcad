package io.wearbench.app.alert;

import io.wearbench.app.run.RunHealth;
import io.wearbench.base.Words;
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

/** Decides what is worth a message. It goes by the run's clock, and sends nothing itself. */
final class AlertRules {
  private static final long NEVER = 0;
  private static final Set<RunEvent.Kind> ENDS_A_HOLD =
      Set.of(
          RunEvent.Kind.CYCLING, RunEvent.Kind.PAUSED, RunEvent.Kind.TRIP, RunEvent.Kind.RESUMED);
  private static final double UNSAFE_GRACE_S = 30;

  /** A sensor that flaps for days is told of once a day. */
  private static final long LONGEST_EPISODE_MS = 86_400_000;

  /** Space that hovers around the limit is told of once. */
  private static final double DISK_RECOVERED = 1.5;

  /**
   * What has been told, so that a restart repeats nothing. Times are epoch milliseconds, or zero
   * for never.
   *
   * @param holds since the last summary
   * @param forecastToldMs by device
   */
  record Memory(
      long holdToldMs,
      long lastHoldMs,
      long holds,
      boolean lowDiskTold,
      long summaryToldMs,
      Map<String, Long> forecastToldMs) {
    static final Memory BLANK = new Memory(NEVER, NEVER, 0, false, NEVER, Map.of());
  }

  private final AlertSettings plan;
  private final AlertSource source;
  private final Map<String, Long> forecastToldMs;
  private long holdToldMs;
  private long lastHoldMs;
  private boolean longHoldTold;
  private boolean unsafeTold;
  private @Nullable RunEvent finished;
  private long holds;
  private boolean lowDiskTold;
  private long summaryToldMs;
  private long heldSinceMs = NEVER;
  private long unsafeSinceMs = NEVER;
  private boolean stallTold;
  private boolean alarmed;
  private long repairToldMs = NEVER;

  AlertRules(AlertSettings plan, AlertSource source, Memory memory) {
    this.plan = plan;
    this.source = source;
    holdToldMs = memory.holdToldMs;
    lastHoldMs = memory.lastHoldMs;

    holds = memory.holds;
    lowDiskTold = memory.lowDiskTold;
    summaryToldMs = memory.summaryToldMs;
    forecastToldMs = new HashMap<>(memory.forecastToldMs);
  }

  Memory memory() {
    return new Memory(
        holdToldMs, lastHoldMs, holds, lowDiskTold, summaryToldMs, Map.copyOf(forecastToldMs));
  }

  /** The alerts that follow from the entries that are new since the last call. */
  List<Alert> look(List<? extends Entry> entries, RunHealth now) {
    List<Alert> alerts = new ArrayList<>();
    List<DeviceEnded> ends = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof DeviceEnded end) {
        ends.add(end);
      } else if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.FINISHED) {
        finished = event;
      } else if (entry instanceof RunEvent event) {
        told(event).ifPresent(alerts::add);
      }
    }
    if (!ends.isEmpty()) {
      boolean inSeconds = now.status().isInTime();
      alerts.add(
          Alert.of(
              Alert.Kind.DEVICE_ENDED,
              ends.get(0).epochMs(),
              ends.size() == 1
                  ? ends.get(0).headline(inSeconds)
                  : ends.size() + " devices have ended",
              ends.stream().map(end -> end.describe(inSeconds)).collect(Collectors.joining("\n"))));
    }
    alerts.sort(Comparator.comparingLong(Alert::epochMs));
    // An event comes here a moment before the state follows it.
    if (finished != null && now.status().state() == RunState.FINISHED) {
      alerts.add(
          Alert.of(
              Alert.Kind.FINISHED,
              finished.epochMs(),
              "finished",
              String.join("\n", now.status().lines())));
      finished = null;
    }
    return alerts;
  }

  /** What follows from the run as it is now. */
  List<Alert> judge(RunHealth now) {
    return Stream.of(
            unsafe(now), longHold(now), stall(now), lowDisk(now), nearEnds(now), summary(now))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Whether the run is going on, or waits as it should. */
  boolean isHealthy(RunHealth now) {
    return now.verdict().level() != RunHealth.Level.ALARM && !isLongHold(now);
  }

  private Optional<Alert> told(RunEvent event) {
    long atMs = event.epochMs();
    String message = event.message();
    if (ENDS_A_HOLD.contains(event.kind())) {
      heldSinceMs = NEVER;
      longHoldTold = false;
    }
    return Optional.ofNullable(
        switch (event.kind()) {
          case TRIP ->
              Alert.of(
                  Alert.Kind.TRIP,
                  atMs,
                  "tripped",
                  "The run has tripped: "
                      + message
                      + ".\nMend the cause, then acknowledge and continue.");
          case FAILED ->
              Alert.of(Alert.Kind.FAILED, atMs, "failed", "The run has failed: " + message + ".");

          case INTERRUPTED ->
              event.hasCause(EventCause.Type.AMENDMENT)
                  ? null
                  : Alert.of(
                      Alert.Kind.INTERRUPTED,
                      atMs,
                      "interrupted",
                      "The controller has ended on "
                          + message
                          + ". 'resume' goes on with the run.");
          case RESUMED ->
              event.hasCause(EventCause.Type.CRASH)
                  ? Alert.of(Alert.Kind.RESTARTED, atMs, "restarted after a crash", message + ".")
                  : null;
          case PAUSED ->
              event.cause().needsPerson()
                  ? Alert.of(
                      Alert.Kind.WAITING,
                      atMs,
                      "waiting for you",
                      "The run has paused: " + message + ".")
                  : null;

          case JOURNAL_REPAIRED -> repair(event);
          case HOLD -> hold(event);
          case CYCLING -> alarmed ? allClear(event) : null;

          default -> null;
        });
  }

  /** A link that is back within seconds is only a hold. */
  private Optional<Alert> unsafe(RunHealth now) {
    String doubts = now.status().now().unsafe();
    if (doubts.isEmpty()) {
      unsafeSinceMs = NEVER;
      unsafeTold = false;
      return Optional.empty();
    }
    unsafeSinceMs = unsafeSinceMs == NEVER ? now.epochMs() : unsafeSinceMs;
    boolean mending =
        RunStatus.isMidWork(now.status().state())
            && !isPast(now.epochMs(), unsafeSinceMs, UNSAFE_GRACE_S);
    if (mending || unsafeTold) {
      return Optional.empty();
    }
    unsafeTold = true;
    alarmed = true;
    return Optional.of(
        Alert.of(
            Alert.Kind.UNSAFE,
            now.epochMs(),
            "check the bench by hand",
            "The outputs are not confirmed off: " + doubts + "."));
  }

  /** Whoever was woken need not set out. */
  private Alert allClear(RunEvent event) {
    alarmed = false;
    return Alert.of(
        Alert.Kind.RECOVERED,
        event.epochMs(),
        "running again",
        "The run is going on: " + event.message() + ".");
  }

  /** A sync tool that replaces the journal every minute is told of once a day. */
  private @Nullable Alert repair(RunEvent event) {
    if (repairToldMs != NEVER && event.epochMs() - repairToldMs < LONGEST_EPISODE_MS) {
      return null;
    }
    repairToldMs = event.epochMs();
    return Alert.of(
        Alert.Kind.REPAIRED,
        event.epochMs(),
        "its files needed a repair",
        "The controller has repaired the run's files: "
            + event.message()
            + ".\nThe run's events list any further repairs.");
  }

  private @Nullable Alert hold(RunEvent event) {
    long atMs = event.epochMs();
    boolean fresh =
        isPast(atMs, lastHoldMs, plan.quietS()) || atMs - holdToldMs >= LONGEST_EPISODE_MS;
    lastHoldMs = atMs;
    if (heldSinceMs == NEVER) {
      heldSinceMs = atMs;
      holds++;
    }
    if (!fresh) {
      return null;
    }
    holdToldMs = atMs;
    return Alert.of(
        Alert.Kind.HOLD,
        atMs,
        "on hold",
        "The run is on hold: "
            + event.message()
            + ".\nIt tries again by itself. You will hear again if it trips, or if a hold lasts "
            + Words.duration(plan.longHoldS())
            + ".");
  }

  private boolean isLongHold(RunHealth now) {
    return now.status().state() == RunState.HOLD
        && heldSinceMs != NEVER
        && isPast(now.epochMs(), heldSinceMs, plan.longHoldS());
  }

  private Optional<Alert> longHold(RunHealth now) {
    if (!isLongHold(now) || longHoldTold) {
      return Optional.empty();
    }
    longHoldTold = true;
    alarmed = true;
    return Optional.of(
        Alert.of(
            Alert.Kind.LONG_HOLD,
            now.epochMs(),
            "still on hold",
            "The run has been on hold for "
                + Words.duration((now.epochMs() - heldSinceMs) / 1000.0)
                + ": "
                + now.verdict().detail()
                + "."));
  }

  private Optional<Alert> stall(RunHealth now) {
    boolean fresh = now.isStalled() && !stallTold;
    stallTold = now.isStalled();
    if (!fresh) {
      return Optional.empty();
    }
    return Optional.of(
        Alert.of(
            Alert.Kind.STALLED,
            now.epochMs(),
            "the controller is stalled",
            "The controller's process is alive, but it no longer watches the bench. Check the"
                + " bench by hand."));
  }

  private Optional<Alert> lowDisk(RunHealth now) {
    boolean fresh = now.freeBytes() < plan.lowDiskBytes() && !lowDiskTold;
    lowDiskTold = fresh || (lowDiskTold && now.freeBytes() < DISK_RECOVERED * plan.lowDiskBytes());
    if (!fresh) {
      return Optional.empty();
    }
    return Optional.of(
        Alert.of(
            Alert.Kind.LOW_DISK,
            now.epochMs(),
            "the disk is nearly full",
            now.freeBytes() / 1_000_000 + " MB are free. The run holds when the disk is full."));
  }

  private Optional<Alert> nearEnds(RunHealth now) {
    if (now.status().state() != RunState.RUNNING || plan.forecastWithinS() == 0) {
      return Optional.empty();
    }
    ForecastDates calendar = new ForecastDates(now.status().now());
    Map<String, String> lines = new LinkedHashMap<>();
    for (RunSummary.Device device : now.status().now().devices()) {
      Optional<Instant> end =
          calendar
              .wearOut(device, ForecastMade::median)
              .filter(unused -> calendar.wearsOutFirst(device) && isFounded(device.forecast()));
      double leftS =
          end.map(date -> (date.toEpochMilli() - now.epochMs()) / 1000.0)
              .orElse(Double.POSITIVE_INFINITY);
      Long toldMs = forecastToldMs.get(device.name());
      if (toldMs == null && leftS <= plan.forecastWithinS()) {
        forecastToldMs.put(device.name(), now.epochMs());
        lines.put(
            device.name(),
            device.name()
                + " is forecast to reach its limit about "
                + source.time(end.orElseThrow())
                + ". "
                + (now.status().isInTime() ? "Time" : "Cycles")
                + " left, with the 95 % interval: "
                + now.status().outlook(device)
                + ".");
      } else if (toldMs != null
          && leftS > 2 * plan.forecastWithinS()
          && isPast(now.epochMs(), toldMs, plan.forecastWithinS())) {
        // That was a false alarm, and must not use up the true one.
        forecastToldMs.remove(device.name());
      }
    }
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Alert.of(
                Alert.Kind.FORECAST,
                now.epochMs(),
                (lines.size() == 1 ? lines.keySet().iterator().next() : lines.size() + " devices")
                    + " may end within "
                    + Words.duration(plan.forecastWithinS()),
                String.join("\n", lines.values())));
  }

  /** Early in life, a forecast from a device's own path alone follows its noise. */
  private static boolean isFounded(@Nullable ForecastMade forecast) {
    return forecast != null
        && (forecast.status().equals("ok")
            || (forecast.median() != null && forecast.median() <= forecast.age()));
  }

  private Optional<Alert> summary(RunHealth now) {
    if (plan.summaryAt().isEmpty()) {
      return Optional.empty();
    }
    if (summaryToldMs == NEVER) {
      summaryToldMs = now.epochMs();
    }
    ZonedDateTime last = Instant.ofEpochMilli(summaryToldMs).atZone(plan.zone());
    ZonedDateTime thatDay = last.toLocalDate().atTime(plan.summaryAt().get()).atZone(plan.zone());
    ZonedDateTime due =
        thatDay.isAfter(last)
            ? thatDay
            : last.toLocalDate().plusDays(1).atTime(plan.summaryAt().get()).atZone(plan.zone());
    if (now.epochMs() < due.toInstant().toEpochMilli()) {
      return Optional.empty();
    }
    String text =
        String.join("\n", now.status().lines())
            + "\n"
            + Words.count(holds, "hold")
            + " since "
            + source.time(last.toInstant())
            + ". "
            + now.freeBytes() / 1_000_000
            + " MB of disk are free.";
    summaryToldMs = now.epochMs();
    holds = 0;
    return Optional.of(
        Alert.of(
            Alert.Kind.SUMMARY,
            now.epochMs(),
            "summary, " + now.verdict().title().toLowerCase(Locale.ROOT),
            text));
  }

  private static boolean isPast(long nowMs, long thenMs, double seconds) {
    return thenMs == NEVER || Math.abs(nowMs - thenMs) >= 1000 * seconds;
  }
}
