package io.wearbench.data.records;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The current state of a run, which is built up from its entries. Any thread may read it. */
public final class RunSummary {
  /**
   * The current state of one device.
   *
   * @param latest the sample of its last cycle
   * @param turn null unless the devices of its group take turns at a meter
   * @param readings come from its latest read-outs
   * @param baseline its latest baseline and limits
   */
  public record Device(
      String name,
      Age age,
      @Nullable Sample latest,
      @Nullable LastReadings turn,
      Map<Signal, Double> readings,
      Map<String, Measured> signals,
      @Nullable BaselineFixed baseline,
      @Nullable ForecastMade forecast,
      @Nullable DeviceEnded end,
      Pace pace,
      String group,
      DeviceLabels labels,
      Milestones milestones) {
    public long cycles() {
      return age.cycle();
    }

    public boolean hasFailed() {
      return end != null && end.failed();
    }

    public boolean isExcluded() {
      return end != null && end.excluded();
    }

    /** Whether it tripped the bench and was then retired or not stressed again, with no ruling. */
    public boolean needsRuling() {
      Age trippedAt = milestones.trippedAt();
      boolean retired = end != null && end.reason().equals(DeviceEnded.RETIRED);
      return trippedAt != null
          && !hasFailed()
          && !isExcluded()
          && (retired || !milestones.restarted() || trippedAt.equals(age));
    }

    /** Its age at the last read-out that found this parameter inside its limit. */
    public Optional<Age> lastPassed(Signal parameter) {
      Age last = milestones.lastRead().get(parameter);
      boolean endedIt = end != null && end.reason().equals(parameter.key()) && age.equals(last);
      return Optional.ofNullable(endedIt ? milestones.readBefore().get(parameter) : last);
    }

    /** A failure that a read-out has found lies between this age and the device's age. */
    public Age failedAfter() {
      return Optional.ofNullable(end)
          .flatMap(DeviceEnded::parameter)
          .map(parameter -> lastPassed(parameter).orElse(Age.ZERO))
          .orElse(age);
    }

    /** A signal of the cycles, as it was last read. Empty if that reading failed. */
    public OptionalDouble lastReading(Signal signal) {
      Sample sample =
          turn == null || !LastReadings.needsTurn(signal)
              ? latest
              : turn.of(signal).map(LastReadings.Taken::sample).orElse(null);
      return sample == null ? OptionalDouble.empty() : sample.get(signal);
    }

    /**
     * The earliest cycle that a {@link #lastReading} of these signals is from. Empty if none of
     * them has a value from a turn.
     */
    public OptionalLong turnCycle(List<Signal> wanted) {
      LastReadings last = Objects.requireNonNullElse(turn, LastReadings.NONE);
      return wanted.stream()
          .filter(signal -> lastReading(signal).isPresent())
          .flatMap(signal -> last.of(signal).stream())
          .mapToLong(LastReadings.Taken::cycle)
          .min();
    }
  }

  /**
   * The run at one moment. The cycle and the stress time are the highest of any group.
   *
   * @param reason a message that says why the run is in this state, or empty
   * @param trip the message of an unacknowledged trip, which remains after any stop
   * @param paused whether a person must use {@code continue}, even after a crash or a signal
   * @param submissionCount the number of amendments, imports, rulings and manual read-outs so far
   * @param measuredEpochMs when the run last recorded a cycle, a reading or progress
   * @param unsafe why the outputs are not known to be off when they should be, or empty
   * @param imported the {@link Imported.Row#readingKeys} of every import
   * @param verdict the state of the acceptance that was last announced, or empty
   */
  public record Snapshot(
      RunState state,
      String reason,
      EventCause cause,
      Optional<String> trip,
      boolean paused,
      long cycle,
      double stressTimeS,
      long lastEpochMs,
      List<Device> devices,
      long submissionCount,
      PlannedEnd planned,
      OptionalLong measuredEpochMs,
      String unsafe,
      Set<String> imported,
      Optional<Acceptance> acceptance,
      String verdict) {
    /** Whether the run has finished and does not need its rig any more. */
    public boolean isOver() {
      return state == RunState.FINISHED && unsafe.isEmpty();
    }

    public Optional<Device> device(String name) {
      return devices.stream().filter(device -> device.name().equals(name)).findFirst();
    }

    /** Whether any devices take turns at a meter, so that their last readings differ in age. */
    public boolean takesTurns() {
      return devices.stream().anyMatch(device -> device.turn() != null);
    }
  }

  /** These events may come after the test. A device's end is timed by its own entry. */
  private static final Set<RunEvent.Kind> ANNOTATIONS =
      Set.of(
          RunEvent.Kind.NOTE,
          RunEvent.Kind.IMPORTED,
          RunEvent.Kind.DEVICE_ENDED,
          RunEvent.Kind.ACCEPTANCE);

  private final RunStarted start;
  private final Map<String, DeviceState> devices = new LinkedHashMap<>();
  private final Map<String, Age> groups = new HashMap<>();
  private final Map<String, Pace> paces = new HashMap<>();

  /** When each group last aged, if the run has not been interrupted since. */
  private final Map<String, Long> agedAtMs = new HashMap<>();

  private PlannedEnd planned;
  private RunState state = RunState.STARTING;
  private String reason = "";
  private @Nullable String trip;
  private EventCause cause = EventCause.NONE;
  private @Nullable RunEvent pause;
  private long lastEpochMs;
  private long submissionCount;
  private @Nullable Long measuredEpochMs;
  private String unsafe = "";
  private @Nullable Acceptance acceptance;
  private String verdict = "";

  /** This set is replaced and never changed, so that every snapshot can share it. */
  private Set<String> imported = new HashSet<>();

  public RunSummary(RunStarted start) {
    this.start = start;
    this.planned = start.planned();
    this.lastEpochMs = start.epochMs();
    start.devices().forEach(this::device);
  }

  public RunStarted start() {
    return start;
  }

  public synchronized void accept(Entry entry) {
    if (entry instanceof ForecastMade forecast) {
      device(forecast.device()).forecast = forecast;
      return;
    }

    if (!isAnnotation(entry)) {
      lastEpochMs = entry.epochMs();
      if (entry instanceof CycleDone
          || entry instanceof StressLogged
          || entry instanceof Readout
          || entry instanceof Measured) {
        measuredEpochMs = lastEpochMs;
      }
    }
    if (entry instanceof CycleDone done) {
      advance(done.group(), new Age(done.cycle(), done.stressTimeS()));
      boolean inTurns =
          done.samples().stream().anyMatch(sample -> sample.coverage() != Sample.Coverage.ALL);
      done.samples().forEach(sample -> device(sample.device()).accept(done, sample, inTurns));
    } else if (entry instanceof StressLogged logged) {
      advance(logged.group(), new Age(logged.cycle(), logged.stressTimeS()));
    } else if (entry instanceof Readout readout) {
      device(readout.device()).accept(readout);
      submissionCount += readout.source() == Readout.Source.MANUAL ? 1 : 0;
    } else if (entry instanceof DeviceLabelled labelled) {
      device(labelled.device()).labels = labelled.labels();
    } else if (entry instanceof Acceptance stated) {
      acceptance = stated;
    } else if (entry instanceof Measured measured) {
      device(measured.device()).signals.put(measured.signal(), measured);
    } else if (entry instanceof BaselineFixed fixed) {
      device(fixed.device()).baseline = fixed;
    } else if (entry instanceof DeviceJoined joined) {
      device(joined.device()).joined = joined;
    } else if (entry instanceof Amended amended) {
      amended.added().forEach(this::device);
      planned = amended.planned();
      paces.clear();
      agedAtMs.clear();
      submissionCount++;
    } else if (entry instanceof Imported file) {
      imported = new HashSet<>(imported);
      file.rows().forEach(row -> imported.addAll(row.readingKeys()));
      submissionCount++;
    } else if (entry instanceof DeviceEnded end) {
      submissionCount += end.ruled() || hasEnded(end.device()) ? 1 : 0;
      device(end.device()).accept(end);
    } else if (entry instanceof RunEvent event) {
      applyEvent(event);
    }
  }

  public synchronized Snapshot snapshot() {
    return new Snapshot(
        trip == null ? state : RunState.TRIPPED,
        trip == null ? reason : trip,
        trip == null ? cause : EventCause.NONE,
        Optional.ofNullable(trip),
        pause != null,
        groups.values().stream().mapToLong(Age::cycle).max().orElse(0),
        groups.values().stream().mapToDouble(Age::timeS).max().orElse(0),
        lastEpochMs,
        devices.keySet().stream().map(this::snapshotOf).toList(),
        submissionCount,
        plannedWithApproach(),
        measuredEpochMs == null ? OptionalLong.empty() : OptionalLong.of(measuredEpochMs),
        unsafe,
        Collections.unmodifiableSet(imported),
        Optional.ofNullable(acceptance),
        verdict);
  }

  public synchronized boolean hasEnded(String name) {
    return device(name).end != null;
  }

  /** A run with an acceptance makes up for the gentler cycles in which it approached its stress. */
  private PlannedEnd plannedWithApproach() {
    return acceptance == null
        ? planned
        : planned.plus(
            devices.values().stream()
                .map(device -> device.approach)
                .max(Comparator.comparingLong(Age::cycle))
                .orElse(Age.ZERO));
  }

  /** Such an entry may come months after the test, and does not make the run longer. */
  private boolean isAnnotation(Entry entry) {
    return entry instanceof Imported
        || (entry instanceof RunEvent event && ANNOTATIONS.contains(event.kind()))
        || (entry instanceof Readout readout && hasEnded(readout.device()))
        || (entry instanceof DeviceEnded end && hasEnded(end.device()));
  }

  private void advance(String group, Age age) {
    Age before = groups.put(group, age);
    Long sinceMs = agedAtMs.put(group, lastEpochMs);
    if (before != null && sinceMs != null && sinceMs <= lastEpochMs) {
      Pace pace = paces.getOrDefault(group, Pace.UNKNOWN);
      paces.put(group, pace.plus(lastEpochMs - sinceMs, age.since(before)));
    }
  }

  private DeviceState device(String name) {
    return devices.computeIfAbsent(name, unused -> new DeviceState());
  }

  private Device snapshotOf(String name) {
    return device(name).snapshot(name, groups, paces);
  }

  private void applyEvent(RunEvent event) {
    switch (event.kind()) {
      case CYCLING -> {
        unsafe = "";
        devices.values().forEach(DeviceState::restart);
        changeState(RunState.RUNNING, null);
      }
      case UNSAFE -> unsafe = event.message();
      case SAFE_STATE -> unsafe = "";
      case HOLD -> changeState(RunState.HOLD, event);
      case TRIP -> {
        trip = trip == null ? event.message() : trip;
        if (event.hasCause(EventCause.Type.DEVICE_OVER_LIMIT)) {
          event.cause().names().stream()
              .filter(devices::containsKey)
              .map(this::device)
              .forEach(device -> device.trip(groups));
        }
      }
      case ACCEPTANCE -> verdict = String.join("", event.cause().names());
      case ACKNOWLEDGED -> {
        trip = null;
        changeState(RunState.STOPPED, event);
      }
      case PAUSED -> {
        pause = event;
        changeState(RunState.PAUSED, event);
      }
      case CONTINUED -> {
        pause = null;
        changeState(RunState.STARTING, null);
      }
      case STOPPED -> {
        pause = null;
        changeState(RunState.STOPPED, event);
      }
      case RESUMED -> changeState(pause != null ? RunState.PAUSED : RunState.STARTING, pause);
      case INTERRUPTED -> changeState(RunState.INTERRUPTED, event);
      case FINISHED -> changeState(RunState.FINISHED, null);
      case FAILED -> changeState(RunState.FAILED, event);
      default -> {}
    }
  }

  private void changeState(RunState next, @Nullable RunEvent event) {
    state = next;
    if (next != RunState.RUNNING) {
      agedAtMs.clear();
    }
    reason = event == null ? "" : event.message();
    cause = event == null ? EventCause.NONE : event.cause();
  }
}
