package io.wearbench.campaign.settings;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Value;
import io.wearbench.bench.rig.Rig;

/** Checks of a setting against a rating or another setting. */
public final class Bounds {
  public static final double LONGEST_PHASE_S = 86_400;
  public static final String PART = "the part's rating";

  private Bounds() {}

  public static void atMost(
      Value key, Dimension dimension, double value, double bound, String boundName) {
    if (value > bound) {
      key.fault(
          dimension.format(value) + " is above " + boundName,
          "Use at most " + dimension.format(bound));
    }
  }

  public static void above(
      Value key, Dimension dimension, double value, double bound, String boundName) {
    if (value <= bound) {
      key.fault(
          dimension.format(value) + " is not above " + boundName,
          "Use more than " + dimension.format(bound));
    }
  }

  /** Reads a gate voltage, and checks it against both of the part's gate ratings. */
  public static double gateV(Value key, Campaign.Part part) {
    return gateV(key, key.quantity(Dimension.VOLTAGE), part);
  }

  public static double gateV(Value key, double voltageV, Campaign.Part part) {
    atMost(key, Dimension.VOLTAGE, voltageV, part.maxGateV(), PART);
    if (voltageV < part.minGateV()) {
      key.fault(
          Dimension.VOLTAGE.format(voltageV) + " is below " + PART,
          "Use " + Dimension.VOLTAGE.format(part.minGateV()) + " or more");
    }
    return voltageV;
  }

  public static void withinRatings(
      Rig.Instrument instrument,
      Value currentKey,
      double currentA,
      Value voltageKey,
      double voltageV) {
    String model = instrument.model().isEmpty() ? instrument.driver().name() : instrument.model();
    String rating = "the rating of " + instrument.name() + " (" + model + ")";
    if (!instrument.ratingsKnown() && Math.abs(voltageV) > instrument.ratings().voltageV()) {
      voltageKey.fault(
          "not every %s can give %s, and the rig does not say which one %s is"
              .formatted(
                  instrument.driver().name(),
                  Dimension.VOLTAGE.format(voltageV),
                  instrument.name()),
          "In the rig file, give it a 'model' (%s) or its 'ratings'"
              .formatted(String.join(", ", instrument.driver().models().keySet())));
      return;
    }
    atMost(currentKey, Dimension.CURRENT, currentA, instrument.ratings().currentA(), rating);
    atMost(
        voltageKey, Dimension.VOLTAGE, Math.abs(voltageV), instrument.ratings().voltageV(), rating);
  }

  /** Checks the current, the voltage and the power against the supply's ratings. */
  public static void withinSupply(
      Rig.Instrument supply, Value currentKey, double currentA, Value voltageKey, double voltageV) {
    withinRatings(supply, currentKey, currentA, voltageKey, voltageV);
    if (currentA <= supply.ratings().currentA() && voltageV <= supply.ratings().voltageV()) {
      String bound = "what " + supply.name() + " can give at this current";
      atMost(voltageKey, Dimension.VOLTAGE, voltageV, supply.ratings().powerW() / currentA, bound);
    }
  }
}
