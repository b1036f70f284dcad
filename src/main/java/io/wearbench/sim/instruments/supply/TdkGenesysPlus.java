package io.wearbench.sim.instruments.supply;

import static io.wearbench.sim.scpi.ScpiError.throwIf;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.supply.Output.Mode;
import io.wearbench.sim.instruments.supply.Output.Trip;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.ScpiError;
import io.wearbench.sim.world.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A TDK-Lambda Genesys+ in SCPI. It must first be selected, and its error log enabled. */
public final class TdkGenesysPlus extends ScpiSupply implements Features.HasInterlock {
  private static final String WATCHDOG = "SYSTem[:COMMunicate]:WATCHdog";

  private final int address;
  private final Level underVoltageLimit;
  private final Setting<Boolean> autoRestart;
  private final Timeline.Timer watchdog;
  private boolean addressSelected;
  private boolean logsErrors;
  private boolean contactOpen;
  private boolean interlockEnabled = true;
  private boolean watchdogEnabled;
  private int watchdogS = 1;

  public TdkGenesysPlus(InstrumentContext context) {
    super(
        "TDK-LAMBDA,"
            + context.modelOr("G" + GenesysLimits.rating(context).label())
            + ("," + SERIAL + ",G:01.000"),
        context,
        List.of(GenesysLimits.rating(context)),
        GenesysLimits.HEADROOM);
    replyEnd = "\r\n";
    address = context.intSetting("address", 0, 31, 6);
    watchdog = context.timeline().timer(this::expire);
    underVoltageLimit = GenesysLimits.underVoltageLimit(wired);
    autoRestart = toggle("OUTPut:PON[:STATe]", false);
    GenesysLimits.enableOvp(wired);
    wired.foldbackS = 0.5;
    wired.onTrip = this::tripped;
    command("INSTrument:NSELect", p -> addressSelected = p.lastNumber(0, 31) == address);
    query("INSTrument:NSELect?", () -> Integer.toString(address));
    command("SYSTem:ERRor:ENABle", none -> logsErrors = true);
    choice("SYSTem[:COMMunicate]:LANGuage", "SCPI");
    choice("SYSTem:REMote[:STATe]", "REMote", "LOCal", "LLO");
    toggle("OUTPut[:STATe]", wired::isLive, this::switchTo);
    query("OUTPut:MODE?", () -> wired.mode().name());
    query("MEASure:POWer[:DC]?", () -> numberText(wired.measuredW(), "W"));
    defineProtection();
    toggle(WATCHDOG + "[:STATe]", () -> watchdogEnabled, this::enableWatchdog);
    command(WATCHDOG + ":TIMe", p -> watchdogS = (int) p.lastNumber(1, 3600));
    query(WATCHDOG + ":TIMe?", () -> Integer.toString(watchdogS));
    register("STATus:QUEStionable", this::faults);
    register(
        "STATus:OPERation",
        () -> wired.bit(Mode.CV, 1) | wired.bit(Mode.CC, 2) | (faults() == 0 ? 4 : 0));
  }

  private void defineProtection() {
    level(
        VOLTAGE + ":PROTection:LEVel",
        p -> wired.tripV,
        tripV -> throwIf(GenesysLimits.isOvpTooLow(wired, tripV), 304, "OVP Below PV"));
    level(
        VOLTAGE + ":PROTection:LOW[:LEVel]",
        p -> underVoltageLimit,
        volts -> throwIf(volts > wired.volts.get(), 306, "UVL Above PV"));
    command(
        "OUTPut:PROTection:FOLDback[:MODE]",
        p -> wired.arm(Trip.FOLDBACK, !p.accept("0") && p.word("OFF", "CC").equals("CC")));
    query(
        "OUTPut:PROTection:FOLDback[:MODE]?",
        () -> wired.armed.contains(Trip.FOLDBACK) ? "CC" : "OFF");
    command("OUTPut:PROTection:CLEar", none -> wired.latched.clear());
    toggle(
        "OUTPut:ILC[:STATe]",
        () -> interlockEnabled,
        on -> {
          interlockEnabled = on;
          setInterlock(contactOpen);
        });
  }

  /** Every line feeds the watchdog, even an invalid line, except the line that enables it. */
  @Override
  public @Nullable String execute(String line) {
    boolean wasEnabled = watchdogEnabled;
    String reply = super.execute(line);
    if (wasEnabled && watchdogEnabled && addressSelected && !line.isBlank()) {
      watchdog.setIn(watchdogS);
    }
    return reply;
  }

  @Override
  public void setInterlock(boolean open) {
    contactOpen = open;
    wired.inhibited = open && interlockEnabled;
    wired.on &= autoRestart.get() || !wired.inhibited;
    wired.apply();
  }

  /** This model's error codes are less specific than the standard's codes. */
  @Override
  public void report(ScpiError error) {
    ScpiError own =
        switch (error.code()) {
          case -113 -> new ScpiError(-100, "Command Error");
          case -108 -> new ScpiError(-115, "Unexpected number of parameters");
          case -104, -224 -> new ScpiError(-220, "Parameter Error");
          case -109 -> new ScpiError(-109, "Missing Parameter");
          case -222 -> new ScpiError(-222, "Data Out Of Range");
          default -> error;
        };
    if (addressSelected && logsErrors) {
      super.report(own);
    }
  }

  @Override
  public void powerOn() {
    addressSelected = false;
    logsErrors = false;
    super.powerOn();
    enableWatchdog(false);
  }

  @Override
  protected void reset() {
    super.reset();
    underVoltageLimit.reset();
    wired.arm(Trip.FOLDBACK, false);
  }

  @Override
  protected void beforeCommand(String header) {
    throwIf(
        !addressSelected && !Mnemonics.matches("INSTrument:NSELect", header),
        -100,
        "Command Error");
  }

  @Override
  protected String errorText(int code, String text) {
    return code == 0
        ? super.errorText(code, text)
        : Digits.signed(code) + ",\"" + text + ";address " + address + "\"";
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.fixed(Math.max(0, value), 3);
  }

  @Override
  void checkVolts(double volts) {
    throwIf(GenesysLimits.isTooCloseToOvp(wired, volts), 301, "PV Above OVP");
    throwIf(volts < underVoltageLimit.get(), 302, "PV Below UVL");
  }

  @Override
  void switchTo(boolean on) {
    throwIf(on && faults() != 0, 307, "On During Fault");
    super.switchTo(on);
  }

  /** With auto-restart, clearing the latch brings the output back. */
  private void tripped(Trip trip) {
    wired.on &= autoRestart.get();
    report(
        switch (trip) {
          case WATCHDOG -> new ScpiError(342, "Watchdog Timeout");
          case FOLDBACK -> new ScpiError(323, "Fold-Back Shutdown");
          default -> new ScpiError(324, "Over-Voltage Shutdown");
        });
  }

  private void enableWatchdog(boolean on) {
    watchdogEnabled = on;
    if (!on) {
      watchdog.cancel();
      wired.latched.remove(Trip.WATCHDOG);
    }
  }

  private void expire() {
    if (!wired.latched.contains(Trip.WATCHDOG)) {
      wired.reportWatchdog();
      wired.trip(Trip.WATCHDOG);
    }
  }

  private int faults() {
    return wired.bit(Trip.FOLDBACK, 1 << 3)
        | wired.bit(Trip.OVER_VOLTAGE, 1 << 4)
        | (wired.inhibited ? 1 << 7 : 0)
        | wired.bit(Trip.WATCHDOG, 1 << 15);
  }
}
