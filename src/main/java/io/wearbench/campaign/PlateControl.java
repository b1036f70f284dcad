package io.wearbench.campaign;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Chiller;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.ChillerWatch;
import io.wearbench.bench.safety.FlightRecorder;
import io.wearbench.bench.safety.IdleTemperatures;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.RunEvent;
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
final class PlateControl {
  private static final double LOOK_EVERY_S = 10;

  /** Long enough to move a plug, restart a meter or free some disk space. */
  private static final double TURN_DOWN_AFTER_S = 300;

  private final RunContext context;
  private final IdleTemperatures sensors;
  private final Map<String, Long> blindSinceNanos = new HashMap<>();
  private final Map<ChillerWatch, Group> watches = new LinkedHashMap<>();
  private final Set<String> parked = new HashSet<>();
  private final Set<String> parkingFailed = new HashSet<>();
  private long unrecordedSinceNanos = Clock.NEVER;
  private long lookNanos;

  PlateControl(RunContext context, FlightRecorder flightRecorder) {
    this.context = context;
    Campaign campaign = context.setup().campaign();
    sensors = new IdleTemperatures(context.bench(), context.guard(), flightRecorder);
    for (Chiller chiller : context.bench().chillers()) {
      // Groups that share one have the same setting.
      Group group =
          campaign.groups().stream()
              .filter(each -> context.bench().string(each).chiller().equals(Optional.of(chiller)))
              .findFirst()
              .orElseThrow();
      watches.put(
          new ChillerWatch(
              chiller,
              context.recorder().progress().hottestPlateC(group),
              context.setup().rig().protection(),
              flightRecorder,
              context.clock()),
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
          watch.start(context.guard(), plateC.applyAsDouble(group));
        });
  }

  /**
   * To be called while the run waits, since a plate stays hot then. Trips on a sensor's limit, and
   * turns down a plate if its sensor stays unreadable or the disk stays full. Returns when to call
   * again.
   */
  long watchIdle() {
    Clock clock = context.clock();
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
          context.recorder().blockage().isEmpty()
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
    return Clock.toSeconds(context.clock().nanos() - sinceNanos) > TURN_DOWN_AFTER_S;
  }

  private List<ChillerWatch> hot() {
    return watches.keySet().stream()
        .filter(watch -> watch.heats() && !parked.contains(watch.name()))
        .toList();
  }

  private void park(ChillerWatch watch, String why) {
    try {
      context
          .recorder()
          .note(
              RunEvent.Kind.INSTRUMENT, watch.park(context.bench().connection(watch.name())) + why);
      parked.add(watch.name());
    } catch (InstrumentException e) {
      if (parkingFailed.add(watch.name())) {
        context
            .recorder()
            .note(
                RunEvent.Kind.UNSAFE,
                watch.name() + " may still be heating (" + e.getMessage() + ")");
      }
    }
  }

  private void prepare(ChillerWatch watch) {
    context.bench().connection(watch.name()).identify();
    context.bench().connection(watch.name()).prepare();
  }
}
