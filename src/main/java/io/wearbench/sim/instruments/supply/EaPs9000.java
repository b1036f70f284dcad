package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.supply.Output.Mode;
import io.wearbench.sim.instruments.supply.Output.Trip;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.ScpiError;
import io.wearbench.sim.world.Timeline;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * An Elektro-Automatik PS 9000. The supply accepts settings only while it is locked to the link. It
 * delivers nothing while its power set-point is zero. Reading the error queue clears an alarm.
 */
public final class EaPs9000 extends ScpiSupply implements Features.HasInterlock {
  private static final Rating TYPICAL = new Rating(80, 170);
  private static final double HEADROOM = 1.02;

  /** The rated power as a fraction of volts times amps. An autoranging PS 9040-20 T has 320 W. */
  private static final double POWER_FRACTION = 0.4;

  private static final String MONITORING = "SYSTem:COMMunicate:MONitoring";

  /** The programming guide says that a write takes effect after a delay. This value is assumed. */
  private static final double WRITE_DELAY_S = 0.03;

  private record SetPoints(double volts, double amps, boolean on) {}

  private final Timeline timeline;
  private final Timeline.Timer monitor;
  private final Setting<String> afterRemote;
  private final Setting<Boolean> monitoring;
  private final Setting<Integer> timeoutS;
  private final Map<Trip, Integer> alarms = new EnumMap<>(Trip.class);
  private boolean locked;
  private boolean timedOut;
  private SetPoints beforeWrite = new SetPoints(0, 0, false);
  private long writtenNanos;

  public EaPs9000(InstrumentContext context) {
    super(identity(context), context, List.of(rating(context)), HEADROOM);
    double ratedW = Math.rint(POWER_FRACTION * wired.rating.volts() * wired.rating.amps());
    wired.watts = new Level(0, Rating.scaled(HEADROOM, ratedW), 0, "W");
    wired.tripV = tripLevel(wired.rating.volts(), "V");
    wired.tripA = tripLevel(wired.rating.amps(), "A");
    wired.tripW = tripLevel(ratedW, "W");
    wired.armed.addAll(List.of(Trip.OVER_VOLTAGE, Trip.OVER_CURRENT, Trip.OVER_POWER));
    wired.onTrip =
        trip -> {
          wired.on = false;
          alarms.merge(trip, 1, Integer::sum);
        };
    timeline = context.timeline();
    monitor = timeline.timer(this::expire);
    query(VOLTAGE + LEVEL + "?", () -> numberText(reportedSetPoints().volts(), "V"));
    query(CURRENT + LEVEL + "?", () -> numberText(reportedSetPoints().amps(), "A"));
    query("OUTPut[:STATe]?", () -> flagText(reportedSetPoints().on()));
    afterRemote = choice("POWer:STAGe:AFTer:REMote", "AUTO", "OFF");
    monitoring = toggle(MONITORING + ":ACTion", false);
    timeoutS = count(MONITORING + ":TIMeout", 1, 36_000, 5);
    toggle("SYSTem:LOCK", () -> locked, this::lock);
    query("SYSTem:LOCK:OWNer?", () -> locked ? "REMOTE" : "NONE");
    query("SYSTem:ERRor:ALL?", this::allErrors);
    choice("SYSTem:CONFig:OUTPut:RESTore", "OFF", "AUTO");
    level("[SOURce:]POWer[:LEVel]", p -> wired.watts);
    query("MEASure[:SCALar]:POWer[:DC]?", () -> numberText(wired.measuredW(), "W"));
    query("MEASure[:SCALar]:ARRay?", this::measureAll);
    defineQuantity("VOLTage", wired.rating.volts(), wired.tripV, "OVOLtage", Trip.OVER_VOLTAGE);
    defineQuantity("CURRent", wired.rating.amps(), wired.tripA, "OCURrent", Trip.OVER_CURRENT);
    defineQuantity("POWer", ratedW, wired.tripW, "OPOWer", Trip.OVER_POWER);
    register("STATus:QUEStionable", this::questionable);
    register("STATus:OPERation", this::operation);
  }

  /** The interlock is pin REM-SB of the analogue interface. */
  @Override
  public void setInterlock(boolean open) {
    wired.inhibited = open;
    wired.on &= !open;
    wired.apply();
  }

  @Override
  public void powerOn() {
    boolean saved = monitoring.get();
    super.powerOn();
    super.reset();
    monitoring.set(saved);
    alarms.clear();
    locked = false;
    timedOut = false;
    monitor.cancel();
  }

  /** A reset enters remote control, and does not change the set-points. */
  @Override
  protected void reset() {
    lock(true);
    wired.on = false;
    wired.latched.clear();
    wired.apply();
  }

  @Override
  protected void beforeCommand(String header) {
    boolean alwaysAllowed =
        header.endsWith("?") || header.startsWith("*") || Mnemonics.matches("SYSTem:LOCK", header);
    if (!locked && !alwaysAllowed) {
      throw new ScpiError(-221, "Settings conflict");
    }
    if (!header.endsWith("?")) {
      beforeWrite = reportedSetPoints();
      writtenNanos = timeline.nanosAfter(WRITE_DELAY_S);
    }
  }

  @Override
  protected void afterCommand() {
    super.afterCommand();
    if (locked && monitoring.get()) {
      monitor.setIn(timeoutS.get());
    } else {
      monitor.cancel();
    }
  }

  @Override
  public void report(ScpiError error) {
    super.report(error.code() == -113 ? new ScpiError(-100, "Command unknown") : error);
  }

  @Override
  protected String nextError() {
    wired.latched.clear();
    return super.nextError();
  }

  @Override
  protected String numberText(double value, String unit) {
    double clamped = Math.max(0, value);
    return (unit.equals("W") ? Long.toString(Math.round(clamped)) : Digits.fixed(clamped, 2))
        + (" " + unit);
  }

  @Override
  protected String flagText(boolean on) {
    return Digits.onOff(on);
  }

  @Override
  void switchTo(boolean on) {
    if (on && (wired.inhibited || !wired.latched.isEmpty())) {
      throw new ScpiError(-200, "Execution error");
    }
    super.switchTo(on);
  }

  private void defineQuantity(String name, double rated, Level trip, String counter, Trip cause) {
    level("[SOURce:]" + name + ":PROTection[:LEVel]", p -> trip);
    query("SYSTem:NOMinal:" + name + "?", () -> numberText(rated, trip.unit()));
    query(
        "SYSTem:ALARm:COUNt:" + counter + "?",
        () -> Integer.toString(alarms.getOrDefault(cause, 0)));
  }

  private SetPoints reportedSetPoints() {
    return timeline.nowNanos() < writtenNanos
        ? beforeWrite
        : new SetPoints(wired.volts.get(), wired.amps.get(), wired.on);
  }

  private String measureAll() {
    String volts = numberText(wired.measuredV(), "V");
    String amps = numberText(wired.measuredA(), "A");
    return volts + ", " + amps + ", " + numberText(wired.measuredW(), "W");
  }

  private String allErrors() {
    StringJoiner all = new StringJoiner(", ");
    do {
      all.add(nextError());
    } while (hasErrors());
    return all.toString();
  }

  private void lock(boolean on) {
    wired.on &= on || afterRemote.get().equals("AUTO");
    locked = on;
    timedOut = false;
  }

  /** A link timeout ends remote control. The output goes off only if it is configured to. */
  private void expire() {
    if (afterRemote.get().equals("OFF")) {
      wired.reportWatchdog();
    }
    lock(false);
    timedOut = true;
    wired.apply();
  }

  private int questionable() {
    return wired.bit(Trip.OVER_VOLTAGE, 1)
        | wired.bit(Trip.OVER_CURRENT, 2)
        | wired.bit(Trip.OVER_POWER, 4)
        | (locked ? 1 << 10 : 0)
        | (wired.on ? 1 << 11 : 0);
  }

  private int operation() {
    return (wired.inhibited ? 1 << 4 : 0)
        | (timedOut ? 1 << 7 : 0)
        | wired.bit(Mode.CV, 1 << 8)
        | wired.bit(Mode.CC, 1 << 9)
        | wired.bit(Mode.CP, 1 << 10);
  }

  private static Level tripLevel(double rated, String unit) {
    return new Level(0, Rating.scaled(1.1, rated), Rating.scaled(1.1, rated), unit);
  }

  /** In {@code PS 9040-20}, the 9 is the series and 040 the volts. */
  private static Rating rating(InstrumentContext context) {
    return Rating.fromModelName(context.model().replaceFirst("^\\D*9", "")).orElse(TYPICAL);
  }

  private static String identity(InstrumentContext context) {
    return "EA Elektro-Automatik GmbH & Co. KG, "
        + context.modelOr("PS 9080-170 3U")
        + (", " + SERIAL + ", V3.05 V2.09 V1.6.6, ");
  }
}
