package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.supply.Output.Mode;
import io.wearbench.sim.instruments.supply.Output.Trip;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.ScpiError;
import java.util.List;

/**
 * A Keysight N5700 or N8700. A trip leaves the output programmed on, so clearing it brings the
 * current back.
 */
public final class KeysightN5700 extends ScpiSupply implements Features.HasInterlock {
  private final Level underVoltageLimit;
  private final Setting<String> atPowerOn;

  public KeysightN5700(InstrumentContext context) {
    super(
        "Agilent Technologies," + context.modelOr("N5767A") + "," + SERIAL + ",A.05.05,REV:B",
        context,
        List.of(new Rating(60, 25)),
        GenesysLimits.HEADROOM);
    signsIntegers = true;
    GenesysLimits.enableOvp(wired);
    wired.foldbackS = 0.25;
    wired.onTrip = trip -> {};
    underVoltageLimit = GenesysLimits.underVoltageLimit(wired);
    atPowerOn = choice("OUTPut:PON:STATe", "RST", "AUTO");
    choice("SYSTem:COMMunicate:RLSTate", "LOCal", "REMote", "RWLock");
    level(
        VOLTAGE + ":PROTection[:LEVel]",
        p -> wired.tripV,
        tripV -> conflictIf(GenesysLimits.isOvpTooLow(wired, tripV), 352, "VOLT:PROT", "VOLT"));
    level(
        VOLTAGE + ":LIMit:LOW",
        p -> underVoltageLimit,
        volts -> conflictIf(volts > 0.95 * wired.volts.get(), 354, "VOLT:LIM:LOW", "VOLT"));
    // The over-current threshold is the current set-point itself.
    defineArming(CURRENT + ":PROTection:STATe", Trip.FOLDBACK);
    command(
        "OUTPut:PROTection:CLEar",
        none -> wired.latched.removeIf(trip -> trip != Trip.INHIBIT || !wired.inhibited));
    register("STATus:OPERation", () -> wired.bit(Mode.CV, 256) | wired.bit(Mode.CC, 1024));
    register(
        "STATus:QUEStionable",
        () ->
            wired.bit(Trip.OVER_VOLTAGE, 1)
                | wired.bit(Trip.FOLDBACK, 2)
                | (wired.inhibited ? 512 : wired.bit(Trip.INHIBIT, 512)));
  }

  /** The enable contact latches, unless the supply is set to restart by itself. */
  @Override
  public void setInterlock(boolean open) {
    wired.inhibited = open;
    if (open && atPowerOn.get().equals("RST")) {
      wired.latched.add(Trip.INHIBIT);
    }
    wired.apply();
  }

  @Override
  protected void reset() {
    super.reset();
    underVoltageLimit.reset();
    wired.arm(Trip.FOLDBACK, false);
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.scientific(value, 6);
  }

  @Override
  void checkVolts(double volts) {
    conflictIf(Rating.scaled(1.05, volts) > wired.tripV.get(), 351, "VOLT", "VOLT:PROT");
    conflictIf(volts < underVoltageLimit.get(), 353, "VOLT", "VOLT:LIM:LOW");
  }

  private static void conflictIf(boolean wrong, int code, String setting, String other) {
    ScpiError.throwIf(wrong, code, setting + " setting conflicts with " + other + " setting");
  }
}
