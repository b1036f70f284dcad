package io.wearbench.bench.safety;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Chiller;
import io.wearbench.bench.instrument.Connection;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.rig.Rig;
import java.util.Optional;
import java.util.function.Consumer;

/** Starts a chiller or chamber and checks it. The safe state leaves it running, since it cools. */
public final class ChillerWatch {
  /** Above this set-point a chiller heats, and must be turned down when the run trips or ends. */
  private static final double HOT_ABOVE_C = 40;

  private static final double ROOM_C = 25;

  private final Chiller chiller;
  private final Rig.Protection protection;
  private final FlightRecorder flightRecorder;
  private final Clock clock;
  private double hottestC;
  private double setC = Double.NaN;
  private double offsetK = Double.NaN;
  private long arriveByNanos = Clock.NEVER;
  private int changes;
  private boolean settled;
  private boolean soaked = true;

  /** {@code hottestC} is the highest set-point that an earlier controller may have sent. */
  public ChillerWatch(
      Chiller chiller,
      double hottestC,
      Rig.Protection protection,
      FlightRecorder flightRecorder,
      Clock clock) {
    this.chiller = chiller;
    this.hottestC = hottestC;
    this.protection = protection;
    this.flightRecorder = flightRecorder;
    this.clock = clock;
  }

  public String name() {
    return chiller.name();
  }

  /** Sends only what differs, because some chillers refuse more than 20 set-points an hour. */
  public void start(WatchLoop watchLoop, double celsius) {
    setTarget(celsius);
    Chiller.Status status = watchLoop.await(chiller.status());
    checkFault(status);
    if (!status.isSetTo(setC)) {
      chiller.setTemperature(setC);
    }
    if (!status.running()) {
      chiller.start();
    }
  }

  /** Changes the set-point, and does not wait for the temperature to follow. */
  public void moveTo(double celsius) {
    if (celsius != setC) {
      setTarget(celsius);
      chiller.setTemperature(celsius);
      changes++;
    }
  }

  /** The temperature that the chiller last reported, or NaN. */
  public double temperatureC() {
    return setC + offsetK;
  }

  public boolean heats() {
    return hottestC > HOT_ABOVE_C;
  }

  /**
   * Sets a chiller back to room temperature, and returns a message about that. There are two
   * attempts, because there may be no later chance and one reply may have a wrong digit.
   */
  public static String turnDown(Chiller chiller, Connection connection) {
    try {
      setBack(chiller, connection);
    } catch (InstrumentException first) {
      setBack(chiller, connection);
    }
    return chiller.name() + " is set back to " + celsius(ROOM_C);
  }

  public String turnDown(Connection connection) {
    return turnDown(chiller, connection);
  }

  private static void setBack(Chiller chiller, Connection connection) {
    connection.identify();
    connection.prepare();
    chiller.setTemperature(ROOM_C);
  }

  PollTask poll() {
    // A status that was requested before the last change says nothing about the new set-point.
    return new Poll<>(
        name(),
        () -> {
          int changesBefore = changes;
          return chiller
              .status()
              .map(status -> Optional.of(status).filter(unused -> changesBefore == changes));
        },
        status -> status.ifPresent(this::check),
        2 * protection.sensorS(),
        2 * protection.staleS(),
        clock);
  }

  /** Waits until the temperature is well within tolerance. {@code onWait} is told of any wait. */
  public void awaitReady(WatchLoop watchLoop, Consumer<String> onWait) {
    watchLoop.sleepUntil(Clock.NEVER, () -> !Double.isNaN(offsetK));
    if (!settled) {
      soaked = false;
      onWait.accept(
          name() + " is at " + celsius(temperatureC()) + "; waiting for " + celsius(setC));
      watchLoop.sleepUntil(Clock.NEVER, () -> settled);
    }
    watchLoop.sleep(soaked ? 0 : protection.plateSoakS());
    soaked = true;
  }

  private void setTarget(double celsius) {
    changes++;
    setC = celsius;
    hottestC = Math.max(hottestC, celsius);
    settled = false;
    offsetK = Double.NaN;
    arriveByNanos = clock.nanosAfter(protection.plateWithinS());
  }

  private void check(Chiller.Status status) {
    flightRecorder.record(name(), Dimension.TEMPERATURE, status.temperatureC());
    checkFault(status);
    if (!status.running()) {
      throw BenchFault.hold(name() + " has stopped");
    }
    if (!status.isSetTo(setC)) {
      throw BenchFault.hold(
          name() + " is set to " + celsius(status.setPointC().orNaN()) + ", not " + celsius(setC));
    }
    offsetK = status.temperatureC().orNaN() - setC;
    if (Double.isNaN(offsetK) || (settled && Math.abs(offsetK) > protection.plateToleranceK())) {
      throw BenchFault.hold(
          name() + " is at " + celsius(temperatureC()) + ", not " + celsius(setC));
    }
    settled |= Math.abs(offsetK) <= protection.plateToleranceK() / 4;
    if (!settled && clock.nanos() > arriveByNanos) {
      String time = Words.duration(protection.plateWithinS());
      throw BenchFault.trip(
          "%s is still at %s after %s, not at %s"
              .formatted(name(), celsius(temperatureC()), time, celsius(setC)));
    }
  }

  private void checkFault(Chiller.Status status) {
    if (status.fault()) {
      throw BenchFault.hold(name() + " reports an alarm; its display says which");
    }
  }

  private static String celsius(double value) {
    return Dimension.TEMPERATURE.format(value);
  }
}
