package io.wearbench.data.records;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The present state of a run, folded from its entries. Any thread may read it. */
public final class RunSummary {
  /** What is known of one device now. {@code readings} are the latest of its read-outs. */
  public record Device(
      String name,
      Age age,
      @Nullable Sample latest,
      Map<Signal, Double> readings,
      Map<String, Measured> signals,
      @Nullable ForecastMade forecast,
      @Nullable DeviceEnded end,
      Pace pace) {
    public long cycles() {
      return age.cycle();
    }
  }

  /**
   * The run at one moment.
   *
   * @param reason why it is in this state, or empty
   * @param cause the same as a value, for logic
   * @param trip the cause of a trip that nobody has acknowledged, which outlasts any stop
   * @param paused whether a person must say {@code continue}, which outlasts a crash or a signal
   * @param cycle that of the group that has got furthest, as is {@code stressTimeS}
   * @param handedIn how many amendments, imports and manual read-outs it has taken
   * @param measuredEpochMs when it last recorded a cycle, a reading or progress
   * @param unsafe why the outputs are not known to be off when they should be, or empty
   * @param imported the {@link Imported.Row#readings} of every import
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
      long handedIn,
      PlannedEnd planned,
      OptionalLong measuredEpochMs,
      String unsafe,
      Set<String> imported) {
    /** Whether it has finished, and needs its rig no more. */
    public boolean isOver() {
      return state == RunState.FINISHED && unsafe.isEmpty();
    }
  }

  private static final class Known {
    final Map<Signal, Double> readings = new EnumMap<>(Signal.class);
    final Map<String, Measured> signals = new TreeMap<>();
    @Nullable DeviceJoined joined;
    @Nullable Sample latest;
    @Nullable ForecastMade forecast;
    @Nullable DeviceEnded end;
  }

  private final RunStarted start;
  private final Map<String, Known> devices = new LinkedHashMap<>();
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
  private long handedIn;
  private @Nullable Long measuredEpochMs;
  private String unsafe = "";

  /** It is replaced and never changed, so every snapshot can share it. */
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
    // What is added months later does not make the run any longer.
    boolean afterthought =
        entry instanceof Imported
            || (entry instanceof RunEvent told
                && (told.kind() == RunEvent.Kind.NOTE || told.kind() == RunEvent.Kind.IMPORTED));
    lastEpochMs = afterthought ? lastEpochMs : entry.epochMs();
    if (entry instanceof CycleDone
        || entry instanceof StressLogged
        || entry instanceof Readout
        || entry instanceof Measured) {
      measuredEpochMs = lastEpochMs;
    }
    if (entry instanceof CycleDone done) {
      advance(done.group(), new Age(done.cycle(), done.stressTimeS()));
      done.samples().forEach(sample -> device(sample.device()).latest = sample);
    } else if (entry instanceof StressLogged logged) {
      advance(logged.group(), new Age(logged.cycle(), logged.stressTimeS()));
    } else if (entry instanceof Readout readout) {
      Map<Signal, Double> readings = device(readout.device()).readings;
      // A reading that has failed must not show as its predecessor.
      if (readout.source() == Readout.Source.PLANNED) {
        readings.clear();
      }
      readings.putAll(readout.values());
      handedIn += readout.source() == Readout.Source.MANUAL ? 1 : 0;
    } else if (entry instanceof Measured measured) {
      device(measured.device()).signals.put(measured.signal(), measured);
    } else if (entry instanceof DeviceJoined joined) {
      device(joined.device()).joined = joined;
    } else if (entry instanceof Amended amended) {
      amended.added().forEach(this::device);
      planned = amended.planned();
      paces.clear();
      agedAtMs.clear();
      handedIn++;
    } else if (entry instanceof Imported file) {
      imported = new HashSet<>(imported);
      file.rows().forEach(row -> imported.addAll(row.readings()));
      handedIn++;
    } else if (entry instanceof DeviceEnded end) {
      device(end.device()).end = end;
    } else if (entry instanceof RunEvent event) {
      follow(event);
    }
  }

  public synchronized Snapshot snapshot() {
    List<Device> shown = new ArrayList<>();
    devices.forEach(
        (name, known) ->
            shown.add(
                new Device(
                    name,
                    age(known),
                    known.latest,
                    new EnumMap<>(known.readings),
                    new TreeMap<>(known.signals),
                    known.end == null ? known.forecast : null,
                    known.end,
                    known.joined == null
                        ? Pace.UNKNOWN
                        : paces.getOrDefault(known.joined.group(), Pace.UNKNOWN))));
    return new Snapshot(
        trip == null ? state : RunState.TRIPPED,
        trip == null ? reason : trip,
        trip == null ? cause : EventCause.NONE,
        Optional.ofNullable(trip),
        pause != null,
        groups.values().stream().mapToLong(Age::cycle).max().orElse(0),
        groups.values().stream().mapToDouble(Age::timeS).max().orElse(0),
        lastEpochMs,
        shown,
        handedIn,
        planned,
        measuredEpochMs == null ? OptionalLong.empty() : OptionalLong.of(measuredEpochMs),
        unsafe,
        Collections.unmodifiableSet(imported));
  }

  private void advance(String group, Age age) {
    Age before = groups.put(group, age);
    Long sinceMs = agedAtMs.put(group, lastEpochMs);
    if (before != null && sinceMs != null && sinceMs <= lastEpochMs) {
      paces.put(
          group,
          paces.getOrDefault(group, Pace.UNKNOWN).plus(lastEpochMs - sinceMs, age.since(before)));
    }
  }

  private Known device(String name) {
    return devices.computeIfAbsent(name, unused -> new Known());
  }

  private Age age(Known known) {
    if (known.end != null) {
      return new Age(known.end.cycle(), known.end.stressTimeS());
    }
    return known.joined == null
        ? Age.ZERO
        : groups
            .getOrDefault(known.joined.group(), Age.ZERO)
            .since(new Age(known.joined.afterCycle(), known.joined.afterS()));
  }

  private void follow(RunEvent event) {
    switch (event.kind()) {
      case CYCLING -> {
        unsafe = "";
        move(RunState.RUNNING, null);
      }
      case UNSAFE -> unsafe = event.message();
      case SAFE_STATE -> unsafe = "";
      case HOLD -> move(RunState.HOLD, event);
      case TRIP -> trip = trip == null ? event.message() : trip;
      case ACKNOWLEDGED -> {
        trip = null;
        move(RunState.STOPPED, event);
      }
      case PAUSED -> {
        pause = event;
        move(RunState.PAUSED, event);
      }
      case CONTINUED -> {
        pause = null;
        move(RunState.STARTING, null);
      }
      case STOPPED -> {
        pause = null;
        move(RunState.STOPPED, event);
      }
      case RESUMED -> move(pause != null ? RunState.PAUSED : RunState.STARTING, pause);
      case INTERRUPTED -> move(RunState.INTERRUPTED, event);
      case FINISHED -> move(RunState.FINISHED, null);
      case FAILED -> move(RunState.FAILED, event);
      default -> {}
    }
  }

  private void move(RunState next, @Nullable RunEvent why) {
    state = next;
    if (next != RunState.RUNNING) {
      agedAtMs.clear();
    }
    reason = why == null ? "" : why.message();
    cause = why == null ? EventCause.NONE : why.cause();
  }
}
