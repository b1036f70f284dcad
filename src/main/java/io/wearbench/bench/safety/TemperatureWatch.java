package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.instrument.Thermometer;
import io.wearbench.bench.rig.Rig;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the temperature sensors, and knows the validity and the age of each reading. */
public final class TemperatureWatch implements PollTask {
  /** Nothing on a bench is outside this range, so such a reading comes from a broken sensor. */
  private static final double COLDEST_C = -80;

  private static final double HOTTEST_C = 450;

  private static final double HYSTERESIS_K = 2;

  /** A second reading this close to the first confirms the first. */
  private static final double AGREES_WITHIN_K = 2;

  private static final class State {
    final Rig.Sensor sensor;
    final Thermometer thermometer;
    final SpikeFilter filter = SpikeFilter.forTemperatures();

    /** A coarse sensor gives the same readings whether it is frozen or steady. */
    final boolean coarse;

    double valueC = Double.NaN;
    String problem = "";
    long validNanos;
    long changedNanos;
    int changes;

    /** Whether {@link #valueC} fits the readings before it. */
    boolean fits;

    State(Rig.Sensor sensor, Thermometer thermometer, long nowNanos) {
      this.thermometer = thermometer;
      this.coarse = thermometer.isCoarse();
      this.sensor = sensor;
      validNanos = nowNanos;
      changedNanos = nowNanos;
    }

    boolean isReady() {
      return changes > 1 && filter.isChecked() && problem.isEmpty();
    }

    String describe() {
      return sensor.name() + " is at " + celsius(valueC);
    }
  }

  private final Rig.Protection protection;
  private final FlightRecorder flightRecorder;
  private final Clock clock;
  private final Map<String, State> states = new LinkedHashMap<>();
  private final List<Poll<List<Reading>>> polls = new ArrayList<>();

  TemperatureWatch(
      Rig rig, List<Thermometer> thermometers, FlightRecorder flightRecorder, Clock clock) {
    this.protection = rig.protection();
    this.flightRecorder = flightRecorder;
    this.clock = clock;
    for (Thermometer thermometer : thermometers) {
      List<State> sensors =
          thermometer.sensors().stream()
              .map(sensor -> new State(sensor, thermometer, clock.nanos()))
              .toList();
      sensors.forEach(state -> states.put(state.sensor.name(), state));
      int index = polls.size();
      polls.add(
          new Poll<>(
              thermometer.name(),
              thermometer::read,
              readings -> update(sensors, readings, polls.get(index)),
              protection.sensorS(),
              protection.staleS(),
              clock));
    }
  }

  /** Whether anything on a bench can have this temperature. False for NaN. */
  public static boolean isPlausible(double celsius) {
    return celsius >= COLDEST_C && celsius <= HOTTEST_C;
  }

  /** Turns reading without a pause on or off. It keeps the latest readings as fresh as possible. */
  public void readContinuously(boolean on) {
    polls.forEach(poll -> poll.setInterval(on ? 0 : protection.sensorS()));
  }

  /** The latest reading without spikes. The age of a repeated value counts from its first time. */
  public Reading celsius(String name, double maxAgeS) {
    State state = states.get(name);
    if (state == null || state.changes == 0 || !state.problem.isEmpty()) {
      return new Reading.Missing(
          state == null || state.problem.isEmpty() ? "no reading" : state.problem);
    }
    return ageS(state.changedNanos) > maxAgeS
        ? new Reading.Missing("stale")
        : new Reading.Valid(state.filter.value());
  }

  /** Trips if the sensor's latest reading, spike or not, is above a limit. */
  public void checkLimit(String name, String what, double limitC) {
    State state = states.get(name);
    if (state != null && state.valueC > limitC) {
      // A reading that follows the trend of the earlier readings needs no further confirmation.
      throw state.fits
          ? BenchFault.overLimit(what, Dimension.TEMPERATURE, state.valueC, limitC)
          : unconfirmedTrip(what, state.thermometer, state.sensor, state.valueC, limitC);
    }
  }

  /** The trip for one reading above a limit, which a second reading must confirm. */
  static BenchFault unconfirmedTrip(
      String what, Thermometer thermometer, Rig.Sensor sensor, double firstC, double limitC) {
    int index = thermometer.sensors().indexOf(sensor);
    return BenchFault.overLimit(what, Dimension.TEMPERATURE, firstC, limitC)
        .confirmedBy(
            Confirmation.above(
                "sensor " + sensor.name(),
                Dimension.TEMPERATURE,
                Math.min(limitC, firstC - AGREES_WITHIN_K),
                thermometer.name(),
                () -> thermometer.read().map(readings -> ifPlausible(readings.get(index)))));
  }

  private static Reading ifPlausible(Reading reading) {
    return reading instanceof Reading.Valid valid && !isPlausible(valid.value())
        ? new Reading.Missing("it reads " + celsius(valid.value()))
        : reading;
  }

  /** Waits until every sensor gives valid, changing readings. Holds the run if one is too warm. */
  void awaitReady(WatchLoop watchLoop) {
    readContinuously(true);
    // The wait is limited, because a sensor that never gets ready becomes stale or frozen.
    watchLoop.sleepUntil(Clock.NEVER, () -> states.values().stream().allMatch(State::isReady));
    readContinuously(false);
    for (State state : states.values()) {
      double restartC = state.sensor.holdAboveC() - HYSTERESIS_K;
      if (state.valueC > restartC) {
        throw BenchFault.hold(state.describe() + " and must cool to " + celsius(restartC));
      }
    }
  }

  @Override
  public long tick() {
    long nextNanos = Clock.NEVER;
    for (Poll<List<Reading>> poll : polls) {
      nextNanos = Math.min(nextNanos, poll.tick());
    }
    for (State state : states.values()) {
      if (ageS(state.validNanos) > protection.staleS()) {
        String time = Dimension.TIME.format(protection.staleS());
        String reason = state.problem.isEmpty() ? "" : " (" + state.problem + ")";
        throw BenchFault.hold(
            "the sensor "
                + state.sensor.name()
                + " has given no valid reading for "
                + time
                + reason);
      }
      if (ageS(state.changedNanos) > protection.frozenS() && state.problem.isEmpty()) {
        throw BenchFault.hold(
            "the sensor " + state.sensor.name() + " is frozen at " + celsius(state.valueC));
      }
    }
    return nextNanos;
  }

  private void update(List<State> sensors, List<Reading> readings, Poll<?> poll) {
    for (int i = 0; i < sensors.size(); i++) {
      State state = sensors.get(i);
      double valueC = readings.get(i).orNaN();
      flightRecorder.record(state.sensor.name(), Dimension.TEMPERATURE, readings.get(i));
      state.problem =
          ifPlausible(readings.get(i)) instanceof Reading.Missing missing ? missing.reason() : "";
      if (state.problem.isEmpty()) {
        state.validNanos = clock.nanos();
        boolean fitted = state.fits;
        state.fits = state.filter.add(clock.nanos(), valueC);
        if (fitted && !state.fits) {
          // If this is a real step, the next reading shows it.
          poll.pollNow();
        }
        if (valueC != state.valueC || state.coarse) {
          state.valueC = valueC;
          state.changedNanos = clock.nanos();
          state.changes++;
        }
      }
    }
    // A trip on one sensor takes priority over a hold on another.
    sensors.forEach(
        state -> checkLimit(state.sensor.name(), state.sensor.name(), state.sensor.maxC()));
    for (State state : sensors) {
      if (state.valueC > state.sensor.holdAboveC()) {
        throw BenchFault.hold(state.describe() + ", above " + celsius(state.sensor.holdAboveC()));
      }
    }
  }

  private double ageS(long nanos) {
    return Clock.toSeconds(clock.nanos() - nanos);
  }

  private static String celsius(double value) {
    return Dimension.TEMPERATURE.format(value);
  }
}
