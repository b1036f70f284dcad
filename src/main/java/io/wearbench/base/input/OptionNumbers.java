package io.wearbench.base.input;

import io.wearbench.base.Words;
import java.util.function.Function;

/** Reads the number after a command-line option. */
public final class OptionNumbers {
  private OptionNumbers() {}

  public static double plain(String option, String text) {
    return read(option, text, Quantity::parsePlain) + 0.0;
  }

  /** Applies {@code parser}, and names the option if it refuses the text. */
  public static <T> T read(String option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (BadValueException e) {
      throw new BadInputException(option, 0, e.fault(), e.remedy());
    }
  }

  public static double between(String option, String text, double min, double max) {
    double value = plain(option, text);
    if (!(value >= min && value <= max)) {
      throw new BadInputException(
          option,
          0,
          Words.quote(text) + " is out of range",
          "Use " + Words.figures(min, 6) + " to " + Words.figures(max, 6));
    }
    return value;
  }

  public static int whole(String option, String text, int min, int max) {
    double value = between(option, text, min, max);
    if (value != Math.rint(value)) {
      throw new BadInputException(
          option,
          0,
          Words.quote(text) + " is not a whole number",
          "Give a number without decimals");
    }
    return (int) value;
  }

  /**
   * Returns SI units. A number that is typed without a unit is multiplied by {@code defaultUnit}.
   */
  public static double nonZero(
      String option, String text, Dimension dimension, double defaultUnit) {
    double value = parse(option, text, dimension, defaultUnit);
    if (value == 0) {
      throw new BadInputException(option, 0, "this cannot be zero", "Give the value that applies");
    }
    return value;
  }

  public static double positive(String option, String text, Dimension dimension) {
    double value = parse(option, text, dimension, 1);
    if (!(value > 0)) {
      throw new BadInputException(
          option, 0, Words.quote(text) + " is not above zero", "Give a positive value");
    }
    return value;
  }

  /** Whether the number was typed without a unit. */
  public static boolean isBare(String text) {
    return text.strip().matches(".*[\\d.]");
  }

  private static double parse(String option, String text, Dimension dimension, double defaultUnit) {
    return isBare(text)
        ? read(option, text, Quantity::parsePlain) * defaultUnit
        : read(option, text, typed -> Quantity.parse(typed, dimension));
  }
}
