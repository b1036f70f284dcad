package io.wearbench.base.input;

import io.wearbench.base.Words;

/** Numbers as they are typed after an option. */
public final class OptionNumbers {
  private OptionNumbers() {}

  public static double plain(String option, String text) {
    try {
      return Quantity.parsePlain(text) + 0.0;
    } catch (BadValueException e) {
      throw new BadInputException(option, 0, e.fault(), e.remedy());
    }
  }

  public static double between(String option, String text, double least, double most) {
    double value = plain(option, text);
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          option,
          0,
          Words.quote(text) + " is out of range",
          "Use " + Words.figures(least, 6) + " to " + Words.figures(most, 6));
    }
    return value;
  }

  public static int whole(String option, String text, int least, int most) {
    double value = between(option, text, least, most);
    if (value != Math.rint(value)) {
      throw new BadInputException(
          option, 0, Words.quote(text) + " is not a whole number", "Give one");
    }
    return (int) value;
  }

  /** In SI units. A number that has no unit of its own is in units of {@code plainSize}. */
  public static double nonZero(String option, String text, Dimension dimension, double plainSize) {
    double value = parse(option, text, dimension, plainSize);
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

  /** Whether it was typed without a unit. */
  public static boolean isBare(String text) {
    return text.strip().matches(".*[\\d.]");
  }

  private static double parse(String option, String text, Dimension dimension, double plainSize) {
    try {
      return isBare(text) ? Quantity.parsePlain(text) * plainSize : Quantity.parse(text, dimension);
    } catch (BadValueException e) {
      throw new BadInputException(option, 0, e.fault(), e.remedy());
    }
  }
}
