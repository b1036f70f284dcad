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

/**
 * Starts a chiller or chamber, and holds it against its setting. The safe state leaves it running,
 * since it cools.
 */
public final class ChillerWatch {
  /**
   * Above this setting it is a heater, which must not stay hot once the run has tripped or ended.
   */
  private static final double HOT_ABOVE_C = 40;

  private static final double PARKED_C = 25;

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

  /** {@code hottestC} is the most that an earlier controller of this run may have set it to. */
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

  /** Sends only what differs: some chillers refuse more than 20 set-points an hour. */
  public void start(Guard guard, double celsius) {
    aimAt(celsius);
    Chiller.Status status = guard.await(chiller.status());
    checkFault(status);
    if (!status.isSetTo(setC)) {
      chiller.setTemperature(setC);
    }
    if (!status.running()) {
      chiller.start();
    }
  }

  /** Changes the setting, and does not wait for the temperature to follow. */
  public void moveTo(double celsius) {
    if (celsius != setC) {
      aimAt(celsius);
      chiller.setTemperature(celsius);
      changes++;
    }
  }

  /** What it last reported, or NaN. */
  public double temperatureC() {
    return setC + offsetK;
  }

  public boolean heats() {
    return hottestC > HOT_ABOVE_C;
  }

  /**
   * Sets a chiller back to room temperature, and returns that in words. It tries twice, since there
   * may be no later chance and one reply may have a wrong digit.
   */
  public static String park(Chiller chiller, Connection connection) {
    try {
      setBack(chiller, connection);
    } catch (InstrumentException first) {
      setBack(chiller, connection);
    }
    return chiller.name() + " is set back to " + celsius(PARKED_C);
  }

  public String park(Connection connection) {
    return park(chiller, connection);
  }

  private static void setBack(Chiller chiller, Connection connection) {
    connection.identify();
    connection.prepare();
    chiller.setTemperature(PARKED_C);
  }

  PollTask poll() {
    // A status that was asked for before the last change says nothing of the new setting.
    return new Poll<>(
        name(),
        () -> {
          int then = changes;
          return chiller
              .status()
              .map(status -> Optional.of(status).filter(unused -> then == changes));
        },
        status -> status.ifPresent(this::check),
        2 * protection.sensorS(),
        2 * protection.staleS(),
        clock);
  }

  /**
   * Waits until it is well inside its tolerance, and tells {@code delay} if it is not there
   * already.
   */
  public void awaitReady(Guard guard, Consumer<String> delay) {
    guard.sleepUntil(Clock.NEVER, () -> !Double.isNaN(offsetK));
    if (!settled) {
      soaked = false;
      delay.accept(name() + " is at " + celsius(temperatureC()) + "; waiting for " + celsius(setC));
      guard.sleepUntil(Clock.NEVER, () -> settled);
    }
    guard.sleep(soaked ? 0 : protection.plateSoakS());
    soaked = true;
  }

  private void aimAt(double celsius) {
    changes++;
    setC = celsius;
    hottestC = Math.max(hottestC, celsius);
    settled = false;
    offsetK = Double.NaN;
    arriveByNanos = clock.nanosAfter(protection.plateWithinS());
  }

  private void check(Chiller.Status status) {
    flightRecorder.note(name(), Dimension.TEMPERATURE, status.temperatureC());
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
