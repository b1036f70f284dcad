package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.supply.Output.Mode;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiInstrument;
import io.wearbench.sim.world.Timeline;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Delta Elektronika SM15K. Without an armed watchdog, its output stays on until a command. */
public final class DeltaSm15k extends ScpiInstrument implements Features.HasInterlock {
  private static final double MAX_W = 15_000;

  /** Until a set-point is made remote, the front panel's value of zero is in effect. */
  private static final class SetPoint {
    double value;
    boolean remote;

    double inEffect() {
      return remote ? value : 0;
    }
  }

  private final Output output;
  private final Timeline.Timer watchdog;
  private final SetPoint volts = new SetPoint();
  private final SetPoint amps = new SetPoint();
  private final SetPoint watts = new SetPoint();
  private int watchdogMs;
  private boolean expired;

  public DeltaSm15k(InstrumentContext context) {
    super("DELTA ELEKTRONIKA BV," + context.modelOr("SM500-CP-90") + "," + SERIAL + ",H0_P0150,0");
    latencyS = 0.0005;
    Rating named =
        Rating.fromModelName(context.model().replace("-CP", "")).orElse(new Rating(500, 90));
    output = new Output(context, true, Rating.of(context, named), 1);
    watchdog = context.timeline().timer(this::expire);
    defineSetPoint("VOLtage", "CV", volts, output.rating.volts());
    defineSetPoint("CURrent", "CC", amps, output.rating.amps());
    defineSetPoint("POWer", "CP", watts, MAX_W);
    command("OUTPut", p -> switchTo(p.flag()));
    query("OUTPut?", () -> Digits.flag(output.on));
    query("MEASure:VOLtage?", () -> Digits.fixed(output.measuredV(), 4));
    query("MEASure:CURrent?", () -> Digits.fixed(output.measuredA(), 4));
    query("STATus:REGister:A?", this::register);
    query("SYSTem:COMmunicate:WATchdog", this::setWatchdog);
    query("SYSTem:COMmunicate:WATchdog?", this::watchdogState);
  }

  @Override
  public void setInterlock(boolean open) {
    output.inhibited = open;
    switchTo(output.on);
  }

  @Override
  protected void reset() {
    volts.value = 0;
    amps.value = 0;
    watts.value = 0;
    switchTo(false);
  }

  @Override
  public void powerOn() {
    Stream.of(volts, amps, watts).forEach(setPoint -> setPoint.remote = false);
    watchdogMs = 0;
    expired = false;
    watchdog.cancel();
    super.powerOn();
  }

  @Override
  protected String errorText(int code, String text) {
    return code == 0 ? "0,None" : code + "," + text;
  }

  @Override
  protected void afterCommand() {
    if (watchdogMs > 0) {
      watchdog.setIn(watchdogMs / 1000.0);
    } else {
      watchdog.cancel();
    }
  }

  private void defineSetPoint(String name, String mode, SetPoint setPoint, double max) {
    command(
        "SYSTem:REMote:" + mode + "[:STATus]",
        p -> {
          setPoint.remote = !p.word("REMote", "ETHernet", "LOCal").equals("LOCal");
          switchTo(output.on);
        });
    command(
        "SOURce:" + name,
        p -> {
          setPoint.value = p.lastNumber(0, max);
          switchTo(output.on);
        });
    query("SOURce:" + name + "?", () -> Digits.fixed(setPoint.value, 4));
    query("SOURce:" + name + ":MAXimum?", () -> Long.toString(Math.round(max)));
  }

  private void switchTo(boolean on) {
    output.on = on;
    output.volts.set(volts.inEffect());
    output.amps.set(amps.inEffect());
    output.watts.set(watts.inEffect());
    output.apply();
  }

  /** {@code SET?} is a query, although its header has no question mark. */
  private @Nullable String setWatchdog(Parameters parameters) {
    String word = parameters.word("SET", "SET?", "STOP", "TEST");
    if (word.equals("SET?")) {
      return Integer.toString(watchdogMs);
    }
    watchdogMs =
        word.equals("SET") ? (int) parameters.lastNumber(20, 10_000) : word.equals("TEST") ? 2 : 0;
    expired = false;
    return null;
  }

  /** The time left in ms, or -1 if the watchdog is off. The first query after an expiry gives 0. */
  private String watchdogState() {
    if (expired) {
      expired = false;
      return "0";
    }
    return Long.toString(
        watchdogMs == 0 ? -1 : Math.max(1, Math.round(1000 * watchdog.secondsLeft())));
  }

  private String register() {
    return Integer.toString(
        output.bit(Mode.CV, 1)
            | output.bit(Mode.CC, 2)
            | output.bit(Mode.CP, 4)
            | (output.inhibited ? 2048 : 0)
            | (output.on ? 8192 : 0));
  }

  private void expire() {
    watchdogMs = 0;
    expired = true;
    output.reportWatchdog();
    switchTo(false);
  }
}
