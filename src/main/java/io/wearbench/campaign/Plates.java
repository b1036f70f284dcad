package io.wearbench.campaign;

import io.wearbench.config.Campaign;
import io.wearbench.config.Group;
import io.wearbench.instrument.Chiller;
import io.wearbench.instrument.InstrumentException;
import io.wearbench.records.RunEvent;
import io.wearbench.safety.BenchFault;
import io.wearbench.safety.ChillerWatch;
import io.wearbench.safety.FlightRecorder;
import io.wearbench.safety.IdleTemperatures;
import io.wearbench.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The chillers and chambers of a run: started with the bench, and turned down when nothing will
 * watch them.
 */
final class Plates {
  private static final double LOOK_EVERY_S = 10;

  /** Long enough to move a plug, restart a meter or free some disk space. */
  private static final double TURN_DOWN_AFTER_S = 300;

  private final Station station;
  private final IdleTemperatures sensors;
  private final Map<String, Long> blindSinceNanos = new HashMap<>();
  private final Map<ChillerWatch, Group> watches = new LinkedHashMap<>();
  private final Set<String> parked = new HashSet<>();
  private final Set<String> parkingFailed = new HashSet<>();
  private long unrecordedSinceNanos = Clock.NEVER;
  private long lookNanos;

  Plates(Station station, FlightRecorder recorder) {
    this.station = station;
    Campaign campaign = station.setup().campaign();
    sensors = new IdleTemperatures(station.bench(), station.guard(), recorder);
    for (Chiller chiller : station.bench().chillers()) {
      // Groups that share one have the same setting.
      Group group =
          campaign.groups().stream()
              .filter(each -> station.bench().leg(each).chiller().equals(Optional.of(chiller)))
              .findFirst()
              .orElseThrow();
      watches.put(
          new ChillerWatch(
              chiller,
              station.logbook().ledger().hottestPlateC(group),
              station.setup().rig().protection(),
              recorder,
              station.clock()),
          group);
    }
  }

  List<ChillerWatch> watches() {
    return List.copyOf(watches.keySet());
  }

  void start(ToDoubleFunction<Group> plateC) {
    watches.keySet().forEach(this::requireSensorIfTurnedDown);
    sensors.forget();
    watches.forEach(
        (watch, group) -> {
          prepare(watch);
          parked.remove(watch.name());
          parkingFailed.remove(watch.name());
          watch.start(station.guard(), plateC.applyAsDouble(group));
        });
  }

  /**
   * To be called while the run waits, since a plate stays hot then. Trips on a sensor's limit, and
   * turns down a plate if its sensor stays unreadable or the disk stays full. Returns when to call
   * again.
   */
  long watchIdle() {
    Clock clock = station.clock();
    List<ChillerWatch> hot = hot();
    if (hot.isEmpty()) {
      return Clock.NEVER;
    }
    if (clock.nanos() >= lookNanos) {
      Set<String> read = sensors.look();
      lookNanos = clock.nanosAfter(LOOK_EVERY_S);
      for (ChillerWatch watch : hot) {
        String sensor = sensorOf(watch);
        if (sensor.isEmpty() || read.contains(sensor)) {
          blindSinceNanos.remove(watch.name());
        } else if (hasLastedTooLong(
            blindSinceNanos.computeIfAbsent(watch.name(), name -> clock.nanos()))) {
          park(watch, ", since the sensor " + sensor + " cannot be read");
        }
      }
      unrecordedSinceNanos =
          station.logbook().blockage().isEmpty()
              ? Clock.NEVER
              : Math.min(unrecordedSinceNanos, clock.nanos());
      if (hasLastedTooLong(unrecordedSinceNanos)) {
        hot().forEach(watch -> park(watch, ", since nothing can be recorded"));
      }
    }
    return lookNanos;
  }

  /** The monitor has read every sensor. */
  void watched() {
    blindSinceNanos.clear();
    unrecordedSinceNanos = Clock.NEVER;
  }

  void park() {
    hot().forEach(watch -> park(watch, ""));
  }

  /** If a plate was turned down because its sensor failed, it stays cool until the sensor works. */
  private void requireSensorIfTurnedDown(ChillerWatch watch) {
    if (parked.contains(watch.name())
        && blindSinceNanos.containsKey(watch.name())
        && !sensors.look().contains(sensorOf(watch))) {
      throw BenchFault.hold(
          "the sensor " + sensorOf(watch) + " cannot be read, so " + watch.name() + " stays cool");
    }
  }

  private String sensorOf(ChillerWatch watch) {
    return Objects.requireNonNull(watches.get(watch)).string().reference();
  }

  private boolean hasLastedTooLong(long sinceNanos) {
    return Clock.toSeconds(station.clock().nanos() - sinceNanos) > TURN_DOWN_AFTER_S;
  }

  private List<ChillerWatch> hot() {
    return watches.keySet().stream()
        .filter(watch -> watch.heats() && !parked.contains(watch.name()))
        .toList();
  }

  private void park(ChillerWatch watch, String why) {
    try {
      station
          .logbook()
          .note(
              RunEvent.Kind.INSTRUMENT, watch.park(station.bench().connection(watch.name())) + why);
      parked.add(watch.name());
    } catch (InstrumentException e) {
      if (parkingFailed.add(watch.name())) {
        station
            .logbook()
            .note(
                RunEvent.Kind.UNSAFE,
                watch.name() + " may still be heating (" + e.getMessage() + ")");
      }
    }
  }

  private void prepare(ChillerWatch watch) {
    station.bench().connection(watch.name()).identify();
    station.bench().connection(watch.name()).prepare();
  }
}
