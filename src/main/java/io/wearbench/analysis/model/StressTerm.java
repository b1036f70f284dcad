package io.wearbench.analysis.model;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One condition's part in ln(life): a coefficient times a function of the condition.
 *
 * @param usual the coefficient that is assumed until data say otherwise
 * @param doubt the standard deviation of that assumption
 */
public record StressTerm(String name, Law law, double usual, double doubt) {
  /**
   * A linear term has no natural scale, so its whole range is taken to be worth this in ln(life).
   */
  private static final double DOUBT_OVER_RANGE = 5;

  /** How life depends on a condition. */
  public enum Law {
    /** On its logarithm, so the coefficient is an exponent. */
    POWER,
    /** On 1/kT, with the condition in °C, so the coefficient is in eV. */
    ARRHENIUS,
    LINEAR;

    private static final double BOLTZMANN_EV_PER_K = 8.617333262e-5;
    private static final double ZERO_CELSIUS_K = 273.15;

    public double apply(double condition) {
      return switch (this) {
        case POWER -> Math.log(condition);
        case ARRHENIUS -> 1 / (BOLTZMANN_EV_PER_K * (condition + ZERO_CELSIUS_K));
        case LINEAR -> condition;
      };
    }

    public boolean allows(double condition) {
      return Double.isFinite(condition)
          && (this == LINEAR || condition > (this == POWER ? 0 : -ZERO_CELSIUS_K));
    }
  }

  /** A term of which not even the sign is known. */
  public static StressTerm unknown(String name, Law law) {
    return new StressTerm(name, law, 0, law == Law.POWER ? 10 : law == Law.ARRHENIUS ? 1 : 0);
  }

  /** Empty if the unit has no usable value. */
  public OptionalDouble of(ObservedDevice unit) {
    double condition = unit.stress().getOrDefault(name, Double.NaN);
    return law.allows(condition) ? OptionalDouble.of(law.apply(condition)) : OptionalDouble.empty();
  }

  /** The doubt, or for a term that has none, one that suits the range of these units. */
  public double doubtAmong(List<ObservedDevice> units) {
    if (doubt > 0) {
      return doubt;
    }
    var seen = units.stream().flatMapToDouble(unit -> of(unit).stream()).summaryStatistics();
    return seen.getMax() > seen.getMin() ? DOUBT_OVER_RANGE / (seen.getMax() - seen.getMin()) : 1;
  }
}
