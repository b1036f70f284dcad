package io.wearbench.sim.instruments.smu;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Plant;
import io.wearbench.sim.world.SmuTerminals;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** One SMU channel. It drives the device that the board connects to it. */
final class SmuChannel {
  /** A value that overflows its range is infinite. */
  record Reading(double volts, double amps, boolean compliance) {}

  private static final int BISECTIONS = 50;

  /** The resistance of two leads and the board's relay contacts. This typical value is assumed. */
  private static final double LEADS_OHM = 0.05;

  final QuantitySettings volts;
  final QuantitySettings amps;
  boolean on;
  boolean forcesCurrent;

  /** Whether the channel measures the voltage at its sense terminals. */
  BooleanSupplier sensesRemotely = () -> false;

  private BooleanSupplier terminalsCabled = () -> true;
  private final boolean hasSenseLeads;

  private final Supplier<Optional<SmuTerminals>> device;
  private final Plant plant;
  private final Noise noise;

  /** A channel that is not wired sees an open circuit. */
  SmuChannel(
      InstrumentContext context, boolean wired, QuantitySettings volts, QuantitySettings amps) {
    this.volts = volts;
    this.amps = amps;
    device = wired ? context.smuDevice() : Optional::empty;
    hasSenseLeads = "four_wire".equals(context.settings().get("sense"));
    plant = context.plant();
    noise = context.noise();
  }

  static SmuChannel ofKeithley24xx(InstrumentContext context) {
    QuantitySettings volts = QuantitySettings.volts(1.05 * context.ratedVOr(200), 21);
    return new SmuChannel(
        context, true, volts, QuantitySettings.amps(1.05 * context.ratedAOr(1), 105e-6));
  }

  /** The index, 0 or 1, of the wired channel on a model with two channels. */
  static int wiredIndex(InstrumentContext context) {
    return context.choiceSetting("channel", List.of("1", "2", "a", "b")) % 2;
  }

  /** For a model with front and rear terminals. Terminals that the rig does not name are open. */
  void switchTerminals(InstrumentContext context, Supplier<String> selected) {
    String cabled = context.settings().get("terminals");
    terminalsCabled = () -> cabled == null || cabled.equalsIgnoreCase(selected.get());
  }

  QuantitySettings forced() {
    return forcesCurrent ? amps : volts;
  }

  QuantitySettings limited() {
    return forcesCurrent ? volts : amps;
  }

  void reset() {
    on = false;
    forcesCurrent = false;
    volts.reset();
    amps.reset();
  }

  Reading read() {
    return read(limited().limit.get());
  }

  Reading read(double limit) {
    Reading exact = solve(limit);
    double noisyV = exact.volts() + noise.normal(3e-4);
    double noisyA = exact.amps() + noise.normal(1e-11 + 1e-5 * Math.abs(exact.amps()));
    return forcesCurrent
        ? new Reading(volts.measured(noisyV), noisyA, exact.compliance())
        : new Reading(noisyV, amps.measured(noisyA), exact.compliance());
  }

  boolean isInCompliance() {
    return isLimitedBy(limited());
  }

  /** Whether the channel is held at the compliance limit of this quantity. */
  boolean isLimitedBy(QuantitySettings quantity) {
    return quantity.equals(limited()) && solve(quantity.limit.get()).compliance();
  }

  /** Finds the point where the device's I-V curve first reaches the voltage or current bound. */
  private Reading solve(double limit) {
    double level = Math.min(Math.abs(forced().level.get()), forced().sourceRange.maxValue());
    if (!on || level == 0) {
      return new Reading(0, 0, false);
    }
    plant.settle();
    double sign = Math.signum(forced().level.get());
    double boundV = forcesCurrent ? limit : level;
    double boundA = forcesCurrent ? level : limit;
    double neededV = dropV(sign * boundA);
    if (neededV <= boundV) {
      return new Reading(sign * neededV, sign * boundA, !forcesCurrent);
    }
    double lowA = 0;
    double highA = boundA;
    for (int i = 0; i < BISECTIONS; i++) {
      double middleA = (lowA + highA) / 2;
      if (dropV(sign * middleA) > boundV) {
        highA = middleA;
      } else {
        lowA = middleA;
      }
    }
    return new Reading(sign * boundV, sign * lowA, forcesCurrent);
  }

  private double dropV(double currentA) {
    double leadsOhm = hasSenseLeads && sensesRemotely.getAsBoolean() ? 0 : LEADS_OHM;
    return device
        .get()
        .filter(terminals -> terminalsCabled.getAsBoolean())
        .map(terminals -> terminals.dropV(currentA) + Math.abs(currentA) * leadsOhm)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
