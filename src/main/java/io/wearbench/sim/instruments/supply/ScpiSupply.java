package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.CommercialInstrument;
import io.wearbench.sim.scpi.Parameters;
import java.util.ArrayList;
import java.util.List;

/** The base of the SCPI supplies. Set-points and measurements apply to the selected output. */
abstract class ScpiSupply extends CommercialInstrument implements Features.HasAlarm {
  static final String LEVEL = "[:LEVel][:IMMediate][:AMPLitude]";
  static final String VOLTAGE = "[SOURce:]VOLTage";
  static final String CURRENT = "[SOURce:]CURRent";

  final List<Output> outputs = new ArrayList<>();

  /** The output that feeds the string. */
  final Output wired;

  Output selected;

  ScpiSupply(String identity, InstrumentContext context, List<Rating> ratings, double headroom) {
    super(identity);
    int channel = context.intSetting("channel", 1, ratings.size(), 1);
    for (Rating rating : ratings) {
      boolean feeds = outputs.size() + 1 == channel;
      outputs.add(
          new Output(context, feeds, feeds ? Rating.of(context, rating) : rating, headroom));
    }
    wired = outputs.get(channel - 1);
    selected = outputs.get(0);
    level(VOLTAGE + LEVEL, p -> selected.volts, this::checkVolts);
    level(CURRENT + LEVEL, p -> selected.amps);
    toggle("OUTPut[:STATe]", () -> selected.on, this::switchTo);
    query("MEASure[:SCALar]:VOLTage[:DC]?", p -> numberText(addressed(p).measuredV(), "V"));
    query("MEASure[:SCALar]:CURRent[:DC]?", p -> numberText(addressed(p).measuredA(), "A"));
  }

  /** A model overrides this to refuse some voltages that are within the rating. */
  void checkVolts(double volts) {}

  void switchTo(boolean on) {
    selected.on = on;
  }

  /** The output that a command addresses. In some models, a parameter can name the output. */
  Output addressed(Parameters parameters) {
    return selected;
  }

  /** Defines {@code INSTrument:NSELect} for a supply with several outputs. */
  final void defineSelection() {
    command(
        "INSTrument:NSELect",
        p -> selected = outputs.get((int) p.lastNumber(1, outputs.size()) - 1));
    query("INSTrument:NSELect?", () -> Integer.toString(outputs.indexOf(selected) + 1));
  }

  final void defineArming(String header, Output.Trip trip) {
    toggle(header, () -> selected.armed.contains(trip), on -> selected.arm(trip, on));
  }

  @Override
  public void setAlarm(boolean on) {
    if (on) {
      wired.trip(Output.Trip.OVER_VOLTAGE);
    }
  }

  @Override
  protected void reset() {
    super.reset();
    selected = outputs.get(0);
    outputs.forEach(Output::reset);
  }

  @Override
  protected void afterCommand() {
    outputs.forEach(Output::apply);
    super.afterCommand();
  }
}
