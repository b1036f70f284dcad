package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.Pending;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Switches the heating supply, and holds what it reports against what it was told. */
public final class SupplyWatch {
  private enum Expected {
    ON,
    OFF,
    EITHER
  }

  private final HeatingSupply supply;
  private final CurrentRules current;
  private final FlightRecorder flightRecorder;
  private final Clock clock;
  private final SpikeFilter currents = SpikeFilter.forVoltsOrAmperes();
  private final SpikeFilter voltages = SpikeFilter.forVoltsOrAmperes();
  private Expected expected = Expected.OFF;
  private boolean steady;
  private boolean flowedWhileOff;
  private boolean flowing;
  private double setA = Double.NaN;
  private double setV = Double.NaN;

  SupplyWatch(
      HeatingSupply supply, CurrentRules current, FlightRecorder flightRecorder, Clock clock) {
    this.clock = clock;
    this.supply = supply;
    this.current = current;
    this.flightRecorder = flightRecorder;
  }

  /** What can be judged of a supply in any state. */
  public static void checkAlarms(HeatingSupply supply, HeatingSupply.Status status) {
    checkAlarms(supply, status, false);
  }

  private static void checkAlarms(
      HeatingSupply supply, HeatingSupply.Status status, boolean wentOff) {
    String name = supply.name();
    if (status.interlockOpen()) {
      throw BenchFault.trip("the interlock of " + name + " is open")
          .suspected(stopped(supply, wentOff));
    }
    if (status.tripped()) {
      throw BenchFault.trip(
              "the protection of " + name + " has tripped, on over-voltage or over-current")
          .suspected(stopped(supply, wentOff));
    }
    if (status.fault()) {
      throw BenchFault.hold(
          name + " reports a fault of its own, such as overheating or a mains failure");
    }
  }

  /**
   * If it {@code wentOff} unasked, its being off still is proof enough: a contact may close again.
   */
  private static Suspicion stopped(HeatingSupply supply, boolean wentOff) {
    Supplier<Pending<Suspicion.Answer>> ask =
        again(
            supply,
            second -> second.interlockOpen() || second.tripped() || (wentOff && !second.outputOn()),
            "no such fault");
    return new Suspicion(
        supply.name() + " status",
        Optional.of(new Suspicion.Question(supply.name(), wentOff, ask)));
  }

  private static Supplier<Pending<Suspicion.Answer>> again(
      HeatingSupply supply, Predicate<HeatingSupply.Status> agrees, String otherwise) {
    return () -> supply.status().map(second -> Suspicion.Answer.of(agrees.test(second), otherwise));
  }

  static void checkLimit(HeatingSupply supply, CurrentRules current, HeatingSupply.Status status) {
    current.checkLimit(
        status.currentA().orNaN(),
        supply,
        () -> supply.status().map(HeatingSupply.Status::currentA));
  }

  public boolean isOn() {
    return expected == Expected.ON;
  }

  /** Sends only a setting that differs from its last. */
  public void set(double currentA, double voltageLimitV) {
    if (currentA != setA || voltageLimitV != setV) {
      supply.set(currentA, voltageLimitV);
      setA = currentA;
      setV = voltageLimitV;
    }
  }

  public void switchOn() {
    if (expected != Expected.ON) {
      expected = Expected.EITHER;
      supply.switchOn();
      expected = Expected.ON;
    }
  }

  public void switchOff() {
    expected = Expected.EITHER;
    supply.switchOff();
    expected = Expected.OFF;
  }

  /** Whether its latest status showed current. */
  public boolean isFlowing() {
    return flowing;
  }

  /** Whether the current and the voltage of its latest status fit those before them. */
  public boolean isSteady() {
    return steady;
  }

  /** Its latest current, or the middle of the last three if that does not fit them. */
  public double filteredA() {
    return currents.value();
  }

  /** The same of its voltage. */
  public double filteredV() {
    return voltages.value();
  }

  /** A status that is judged as it arrives, by what was expected when it was asked for. */
  public Pending<HeatingSupply.Status> status() {
    Expected then = expected;
    return supply.status().map(status -> check(status, then));
  }

  private HeatingSupply.Status check(HeatingSupply.Status status, Expected then) {
    double currentA = status.currentA().orNaN();
    flightRecorder.note(supply.name() + " current", Dimension.CURRENT, status.currentA());
    flightRecorder.note(supply.name() + " voltage", Dimension.VOLTAGE, status.voltageV());
    flowing = current.flows(currentA);
    boolean currentFits = currents.add(clock.nanos(), currentA);
    steady = voltages.add(clock.nanos(), status.voltageV().orNaN()) && currentFits;
    boolean wentOff = then == Expected.ON && !status.outputOn();
    checkLimit(supply, current, status);
    checkAlarms(supply, status, wentOff);
    // The first look after switching off may still see the output capacitor emptying.
    boolean flows = then == Expected.OFF && flowing;
    if ((then == Expected.OFF && status.outputOn()) || (flows && flowedWhileOff)) {
      BenchFault on = BenchFault.trip(supply.name() + " is on although it was switched off");
      throw flows && status.outputOn() ? on : on.suspected(stillOn());
    }
    flowedWhileOff = flows;
    if (supply.hasWatchdog() && !status.watchdogArmed()) {
      throw BenchFault.hold(
          "the watchdog of " + supply.name() + " has expired or lost its setting");
    }
    if (wentOff) {
      // With its watchdog still armed it has not restarted, so a person or its own protection did
      // this.
      throw supply.hasWatchdog()
          ? BenchFault.trip(
                  supply.name() + " was switched off, at its front panel or by its own protection")
              .suspected(stopped(supply, true))
          : BenchFault.hold(supply.name() + " has switched itself off");
    }
    if (Double.isNaN(currentA)) {
      throw BenchFault.hold(supply.name() + " cannot measure the current");
    }
    return status;
  }

  private Suspicion stillOn() {
    Predicate<HeatingSupply.Status> isOn =
        second -> second.outputOn() || current.flows(second.currentA().orNaN());
    return Suspicion.asking(
        supply.name() + " output", supply.name(), again(supply, isOn, "that it is off"));
  }
}
