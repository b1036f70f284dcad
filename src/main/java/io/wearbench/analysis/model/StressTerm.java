package io.wearbench.analysis.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * The effect of one condition on ln(life): a coefficient times a function of the condition.
 *
 * @param priorMean the prior mean of the coefficient
 * @param priorDeviation the prior standard deviation of the coefficient
 */
public record StressTerm(String name, Law law, double priorMean, double priorDeviation) {
  /** A linear term has no natural scale, so this prior deviation applies to its whole range. */
  private static final double DEVIATION_OVER_RANGE = 5;

  private static final Pattern KELVIN =
      Pattern.compile("(?i)(.*[ _/,(\\[]°?k|(.*[ _/,(\\[])?kelvin)[)\\]]?");

  /** How life depends on a condition. */
  public enum Law {
    /** ln(life) is linear in the logarithm of the condition. The coefficient is an exponent. */
    POWER,
    /** ln(life) is linear in 1/kT, with the condition in °C. The coefficient is in eV. */
    ARRHENIUS,
    LINEAR;

    private static final double BOLTZMANN_EV_PER_K = 8.617333262e-5;
    public static final double ZERO_CELSIUS_K = 273.15;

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

  /** Returns a term with a wide prior, for which even the sign is unknown. */
  public static StressTerm unknown(String name, Law law) {
    return new StressTerm(name, law, 0, law == Law.POWER ? 10 : law == Law.ARRHENIUS ? 1 : 0);
  }

  /** The transformed condition of a device. Empty if the device has no usable value. */
  public OptionalDouble of(ObservedDevice device) {
    double condition = device.stress().getOrDefault(name, Double.NaN);
    return allows(condition) ? OptionalDouble.of(apply(condition)) : OptionalDouble.empty();
  }

  /** Whether this is an Arrhenius term whose name says that its values are in kelvin, not °C. */
  public boolean isInKelvin() {
    return law == Law.ARRHENIUS && KELVIN.matcher(name).matches();
  }

  public double apply(double condition) {
    return law.apply(isInKelvin() ? condition - Law.ZERO_CELSIUS_K : condition);
  }

  public boolean allows(double condition) {
    return law.allows(isInKelvin() ? condition - Law.ZERO_CELSIUS_K : condition);
  }

  /** The prior deviation. If the term has none, it is derived from the range of the devices. */
  public double priorDeviationFor(List<ObservedDevice> devices) {
    if (priorDeviation > 0) {
      return priorDeviation;
    }
    var values =
        devices.stream().flatMapToDouble(device -> of(device).stream()).summaryStatistics();
    return values.getMax() > values.getMin()
        ? DEVIATION_OVER_RANGE / (values.getMax() - values.getMin())
        : 1;
  }
}
