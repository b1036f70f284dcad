package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.supply.Output.Mode;
import io.wearbench.sim.instruments.supply.Output.Trip;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Parameters;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** A Rigol DP832. Commands name their output, or act on the one that is selected. */
public final class RigolDp800 extends ScpiSupply {
  private static final List<Rating> RATINGS =
      List.of(new Rating(30, 3), new Rating(30, 3), new Rating(5, 3));

  public RigolDp800(InstrumentContext context) {
    super(
        "RIGOL TECHNOLOGIES," + context.modelOr("DP832") + "," + SERIAL + ",00.01.14",
        context,
        RATINGS,
        32.0 / 30);
    for (Output output : outputs) {
      Rating rating = output.rating;
      output.amps = new Level(0, output.amps.max(), rating.amps(), "A");
      output.tripV = tripLevel(0.01, rating.volts(), "V");
      output.tripA = tripLevel(0.001, rating.amps(), "A");
      defineSource("SOURce" + (outputs.indexOf(output) + 1) + ":", p -> output);
    }
    defineSource("[SOURce:]", p -> selected);
    defineSelection();
    command("INSTrument[:SELEct]", p -> selected = addressed(p));
    command("INSTrument:SELect", p -> selected = addressed(p));
    query("INSTrument[:SELEct]?", () -> label(selected));
    command("APPLy", this::applyLevels);
    defineSwitch("OUTPut[:STATe]", this::addressed, output -> output.on, RigolDp800::switchOutput);
    query("OUTPut:MODE?", this::mode);
    query("OUTPut:CVCC?", this::mode);
    defineProtection("OUTPut:OVP", Trip.OVER_VOLTAGE, output -> output.tripV);
    defineProtection("OUTPut:OCP", Trip.OVER_CURRENT, output -> output.tripA);
    query("MEASure[:VOLTage][:DC]?", p -> Digits.fixed(addressed(p).measuredV(), 4));
    query("MEASure:CURRent[:DC]?", p -> Digits.fixed(addressed(p).measuredA(), 4));
    query("MEASure:POWEr[:DC]?", p -> Digits.fixed(addressed(p).measuredW(), 3));
    query("MEASure:ALL[:DC]?", this::measureAll);
    ignore("SYSTem:REMote", "SYSTem:LOCal", "SYSTem:RWLock");
    toggle("SYSTem:BEEPer[:STATe]", true);
    toggle("SYSTem:OTP", true);
  }

  @Override
  protected void reset() {
    super.reset();
    outputs.forEach(output -> output.armed.clear());
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.fixed(value, 3);
  }

  @Override
  protected String flagText(boolean on) {
    return Digits.onOff(on);
  }

  @Override
  Output addressed(Parameters parameters) {
    for (int i = 0; i < outputs.size(); i++) {
      if (parameters.accept("CH" + (i + 1))) {
        return outputs.get(i);
      }
    }
    return selected;
  }

  private void defineSource(String root, Function<Parameters, Output> which) {
    level(root + "VOLTage" + LEVEL, p -> which.apply(p).volts);
    level(root + "CURRent" + LEVEL, p -> which.apply(p).amps);
    defineSourceProtection(root + "VOLTage:PROTection", which, Trip.OVER_VOLTAGE, o -> o.tripV);
    defineSourceProtection(root + "CURRent:PROTection", which, Trip.OVER_CURRENT, o -> o.tripA);
  }

  /** The {@code CLEar} command under this root also switches the output back on. */
  private void defineSourceProtection(
      String root, Function<Parameters, Output> which, Trip trip, Function<Output, Level> level) {
    level(root + "[:LEVel]", which.andThen(level));
    defineSwitch(root + ":STATe", which, o -> o.armed.contains(trip), (o, on) -> o.arm(trip, on));
    query(root + ":TRIPped?", p -> yesNo(which.apply(p), trip));
    command(
        root + ":CLEar",
        p -> {
          Output output = which.apply(p);
          output.on |= output.latched.remove(trip);
        });
  }

  private void defineProtection(String root, Trip trip, Function<Output, Level> level) {
    level(root + ":VALue", p -> level.apply(addressed(p)));
    defineSwitch(
        root + "[:STATe]",
        this::addressed,
        o -> o.armed.contains(trip),
        (o, on) -> o.arm(trip, on));
    query(root + ":QUES?", p -> yesNo(addressed(p), trip));
    query(root + ":ALAR?", p -> yesNo(addressed(p), trip));
    command(root + ":CLEAR", p -> addressed(p).latched.remove(trip));
  }

  private void defineSwitch(
      String header,
      Function<Parameters, Output> which,
      Predicate<Output> get,
      BiConsumer<Output, Boolean> set) {
    command(header, p -> set.accept(which.apply(p), p.flag()));
    query(header + "?", p -> flagText(get.test(which.apply(p))));
  }

  private void applyLevels(Parameters parameters) {
    Output output = addressed(parameters);
    double volts = parameters.hasMore() ? output.volts.parse(parameters) : output.volts.get();
    double amps = parameters.hasMore() ? output.amps.parse(parameters) : output.amps.get();
    output.volts.set(volts);
    output.amps.set(amps);
    selected = output;
  }

  /** An output that is off reads CV. */
  private String mode(Parameters parameters) {
    return addressed(parameters).mode() == Mode.CC ? "CC" : "CV";
  }

  private String measureAll(Parameters parameters) {
    Output output = addressed(parameters);
    return String.join(
        ",",
        Digits.fixed(output.measuredV(), 4),
        Digits.fixed(output.measuredA(), 4),
        Digits.fixed(output.measuredW(), 3));
  }

  private String label(Output output) {
    String rating = output.rating.label().replace("-", "V/") + "A";
    return "CH" + (outputs.indexOf(output) + 1) + ":" + rating;
  }

  private static void switchOutput(Output output, boolean on) {
    if (on) {
      output.latched.clear();
    }
    output.on = on;
  }

  private static String yesNo(Output output, Trip trip) {
    return output.latched.contains(trip) ? "YES" : "NO";
  }

  private static Level tripLevel(double min, double rated, String unit) {
    return new Level(min, Rating.scaled(1.1, rated), Rating.scaled(1.1, rated), unit);
  }
}
