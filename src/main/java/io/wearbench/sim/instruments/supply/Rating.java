package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.Surroundings;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The size of one output. */
record Rating(double volts, double amps) {
  private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?)-(\\d+(?:\\.\\d+)?)");

  /** As the rig says, or else typical. */
  static Rating of(Surroundings at, Rating typical) {
    return new Rating(at.ratedVOr(typical.volts()), at.ratedAOr(typical.amps()));
  }

  /** The size in a name such as {@code GEN30-170}. */
  static Optional<Rating> named(String model) {
    Matcher size = SIZE.matcher(model);
    return size.find()
        ? Optional.of(
            new Rating(Double.parseDouble(size.group(1)), Double.parseDouble(size.group(2))))
        : Optional.empty();
  }

  /** Such as {@code 12.5-60}. */
  String label() {
    return plain(volts) + "-" + plain(amps);
  }

  /** Rounded, so that the limit as a manual prints it is not refused for its last bit. */
  static double share(double factor, double rated) {
    return Math.rint(1e6 * factor * rated) / 1e6;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
