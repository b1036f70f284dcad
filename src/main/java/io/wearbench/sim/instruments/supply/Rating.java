package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.InstrumentContext;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rated voltage and current of one output. */
record Rating(double volts, double amps) {
  private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?)-(\\d+(?:\\.\\d+)?)");

  /** The rating that the rig gives. Missing values are taken from {@code typical}. */
  static Rating of(InstrumentContext context, Rating typical) {
    return new Rating(context.ratedVOr(typical.volts()), context.ratedAOr(typical.amps()));
  }

  /** Reads the rating from a model name such as {@code GEN30-170}. */
  static Optional<Rating> fromModelName(String model) {
    Matcher size = SIZE.matcher(model);
    return size.find()
        ? Optional.of(
            new Rating(Double.parseDouble(size.group(1)), Double.parseDouble(size.group(2))))
        : Optional.empty();
  }

  /** The rating as model names write it, such as {@code 12.5-60}. */
  String label() {
    return plain(volts) + "-" + plain(amps);
  }

  /** The product is rounded, so that a rounding error does not reject a manual's exact limit. */
  static double scaled(double factor, double rated) {
    return Math.rint(1e6 * factor * rated) / 1e6;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
