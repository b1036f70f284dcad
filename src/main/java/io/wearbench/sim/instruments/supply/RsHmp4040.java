package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.supply.Output.Mode;
import io.wearbench.sim.instruments.supply.Output.Trip;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** A Rohde &amp; Schwarz HMP4040. A live channel needs its own switch and the general switch. */
public final class RsHmp4040 extends ScpiSupply {
  private static final int CHANNELS = 4;

  /** A channel of 32 V and 10 A delivers at most 160 W. */
  private static final double POWER_FRACTION = 0.5;

  private final Set<Output> armed = new HashSet<>();
  private boolean general;

  public RsHmp4040(InstrumentContext context) {
    super(
        "HAMEG," + context.modelOr("HMP4040") + "," + SERIAL + ",HW50020001/SW2.51",
        context,
        Collections.nCopies(CHANNELS, new Rating(32, 10)),
        1);
    for (Output output : outputs) {
      Rating rating = output.rating;
      double maxW = POWER_FRACTION * rating.volts() * rating.amps();
      output.volts = new Level(0, rating.volts() + 0.05, 0, "V");
      output.amps = new Level(0.001, rating.amps() + 0.01, 1, "A");
      output.watts = new Level(0, maxW, maxW, "W");
      output.tripV = new Level(0.1, rating.volts() + 0.5, rating.volts() + 0.5, "V");
      output.armed.add(Trip.OVER_VOLTAGE);
      output.onTrip = trip -> arm(output, false);
      register(
          "STATus:QUEStionable:INSTrument:ISUMmary" + (outputs.indexOf(output) + 1),
          () -> status(output));
    }
    defineSelection();
    command("INSTrument[:SELect]", this::select);
    query("INSTrument[:SELect]?", () -> "OUTP" + (outputs.indexOf(selected) + 1));
    toggle("OUTPut:SELect", () -> armed.contains(selected), on -> arm(selected, on));
    toggle("OUTPut:GENeral", () -> general, this::switchGeneral);
    command("APPLy", this::applyLevels);
    query("MEASure[:SCALar][:VOLTage][:DC]?", () -> numberText(selected.measuredV(), "V"));
    level(VOLTAGE + ":PROTection[:LEVel]", p -> selected.tripV);
    choice(VOLTAGE + ":PROTection:MODE", "MEASured", "PROTected");
    query(VOLTAGE + ":PROTection:TRIPped?", () -> tripped(Trip.OVER_VOLTAGE));
    command(VOLTAGE + ":PROTection:CLEar", none -> selected.latched.remove(Trip.OVER_VOLTAGE));
    defineArming("FUSE[:STATe]", Trip.FOLDBACK);
    query("FUSE:TRIPped?", () -> tripped(Trip.FOLDBACK));
    ignore(
        "SYSTem:REMote",
        "SYSTem:LOCal",
        "SYSTem:MIX",
        "SYSTem:RWLock",
        "SYSTem:BEEPer[:IMMediate]");
  }

  @Override
  protected void reset() {
    super.reset();
    armed.clear();
    general = false;
    outputs.forEach(output -> output.arm(Trip.FOLDBACK, false));
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.fixed(value, unit.equals("A") ? 4 : 3);
  }

  /** Switching on sets both switches, so it also starts every other channel that is armed. */
  @Override
  void switchTo(boolean on) {
    arm(selected, on);
    switchGeneral(on || (general && !armed.isEmpty()));
  }

  private void arm(Output output, boolean on) {
    if (on) {
      output.latched.remove(Trip.FOLDBACK);
    }
    if (on && output.latched.isEmpty()) {
      armed.add(output);
    } else {
      armed.remove(output);
    }
    switchGeneral(general);
  }

  private void switchGeneral(boolean on) {
    general = on;
    outputs.forEach(output -> output.on = on && armed.contains(output));
  }

  private void select(Parameters parameters) {
    for (int i = 1; i <= CHANNELS; i++) {
      if (parameters.accept("OUTPut" + i) || parameters.accept("OUT" + i)) {
        selected = outputs.get(i - 1);
        return;
      }
    }
    throw ScpiError.illegalValue();
  }

  private void applyLevels(Parameters parameters) {
    double volts = selected.volts.parse(parameters);
    selected.amps.set(parameters.hasMore() ? selected.amps.parse(parameters) : selected.amps.get());
    selected.volts.set(volts);
  }

  private String tripped(Trip trip) {
    return Digits.flag(selected.latched.contains(trip));
  }

  private static int status(Output output) {
    return output.bit(Mode.CC, 1)
        | output.bit(Mode.CP, 1)
        | output.bit(Mode.CV, 2)
        | output.bit(Trip.OVER_VOLTAGE, 1 << 9)
        | output.bit(Trip.FOLDBACK, 1 << 10);
  }
}
