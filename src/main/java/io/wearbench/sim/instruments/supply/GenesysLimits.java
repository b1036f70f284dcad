package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Level;

/** How the voltage, OVP and UVL settings limit each other in a Genesys or an N5700. */
final class GenesysLimits {
  static final Rating TYPICAL = new Rating(30, 170);
  static final double HEADROOM = 1.05;

  private static final double TOLERANCE_V = 1e-9;

  private GenesysLimits() {}

  static Rating rating(InstrumentContext context) {
    return Rating.of(context, Rating.fromModelName(context.model()).orElse(TYPICAL));
  }

  /** The OVP is always active. Its range is from the N5700 user's guide, page 72. */
  static void enableOvp(Output output) {
    double ratedV = output.rating.volts();
    double maxV = Rating.scaled(ratedV <= 8 ? 1.25 : ratedV <= 30 ? 1.2 : 1.1, ratedV);
    double minV = ratedV <= 8 ? 0.5 : ratedV <= 20 ? 1 : ratedV <= 40 ? 2 : 5;
    output.tripV = new Level(minV, maxV, maxV, "V");
    output.armed.add(Output.Trip.OVER_VOLTAGE);
  }

  static Level underVoltageLimit(Output output) {
    return new Level(0, Rating.scaled(0.95, output.rating.volts()), 0, "V");
  }

  static boolean isTooCloseToOvp(Output output, double volts) {
    return volts > 0.95 * output.tripV.get() + TOLERANCE_V;
  }

  static boolean isOvpTooLow(Output output, double tripV) {
    return tripV < 1.05 * output.volts.get() - TOLERANCE_V;
  }
}
