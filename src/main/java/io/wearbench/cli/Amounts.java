package io.wearbench.cli;

import io.wearbench.input.BadInputException;
import io.wearbench.input.BadValueException;
import io.wearbench.input.Dimension;
import io.wearbench.input.Quantity;
import io.wearbench.input.Words;
import io.wearbench.model.Interval;
import io.wearbench.report.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers as they are typed after an option, and printed in a result. */
final class Amounts {
  private Amounts() {}

  /** In SI units. A number that has no unit of its own is in units of {@code plainSize}. */
  static double nonZero(String option, String text, Dimension dimension, double plainSize) {
    double value = parse(option, text, dimension, plainSize);
    if (value == 0) {
      throw new BadInputException(option, 0, "this cannot be zero", "Give the value that applies");
    }
    return value;
  }

  static double positive(String option, String text, Dimension dimension) {
    double value = parse(option, text, dimension, 1);
    if (!(value > 0)) {
      throw new BadInputException(
          option, 0, Words.quote(text) + " is not above zero", "Give a positive value");
    }
    return value;
  }

  static double plain(String option, String text) {
    try {
      return Quantity.parsePlain(text) + 0.0;
    } catch (BadValueException e) {
      throw new BadInputException(option, 0, e.fault(), e.remedy());
    }
  }

  /** Null if it is unknown or unbounded, and without a point if it is whole. */
  static @Nullable Number json(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return (long) value;
    }
    return Double.isFinite(value) ? value : null;
  }

  /** A line for each value that is known. */
  static List<String> listing(Map<String, ? extends @Nullable Object> values) {
    List<List<String>> rows = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          if (value != null) {
            rows.add(List.of(name, shown(value)));
          }
        });
    return rows.isEmpty() ? List.of() : Columns.of(rows);
  }

  private static String shown(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Amounts::shown).collect(Collectors.joining(", "));
    }
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? Words.figures(number.doubleValue(), 6)
        : value.toString();
  }

  private static double parse(String option, String text, Dimension dimension, double plainSize) {
    try {
      return text.strip().matches(".*[\\d.]")
          ? Quantity.parsePlain(text) * plainSize
          : Quantity.parse(text, dimension);
    } catch (BadValueException e) {
      throw new BadInputException(option, 0, e.fault(), e.remedy());
    }
  }

  static double between(String option, String text, double least, double most) {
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

  /** To three figures, or more for a chance near 1. */
  static String rounded(double value) {
    return Words.figures(value, digits(value));
  }

  /** With as many figures as tell its ends apart. */
  static String range(Interval interval) {
    if (!(interval.lower() < interval.upper())) {
      return "-";
    }
    double fineness =
        Math.log10(Math.abs(interval.value()) / (interval.upper() - interval.lower()));
    int least = Double.isFinite(fineness) ? (int) Math.min(9, fineness + 2) : 0;
    return Words.figures(interval.lower(), Math.max(least, digits(interval.lower())))
        + " to "
        + Words.figures(interval.upper(), Math.max(least, digits(interval.upper())));
  }

  private static int digits(double value) {
    return value > 0.9 && value < 1
        ? Math.max(3, Math.min(15, 2 - (int) Math.log10(1 - value)))
        : 3;
  }

  /** A line for each. */
  static List<String> intervals(Map<String, Interval> values, Function<String, String> unitOf) {
    List<List<String>> rows = new ArrayList<>();
    values.forEach(
        (name, each) ->
            rows.add(
                List.of(
                    name,
                    rounded(each.value()),
                    range(each),
                    duration(each.value(), unitOf.apply(name)))));
    return Columns.of(rows);
  }

  /** Seconds in words, and nothing for any other unit. */
  static String duration(double value, String unit) {
    return unit.equals("s") && value >= 60 && value < 1e15 ? "(" + Words.duration(value) + ")" : "";
  }

  static int whole(String option, String text, int least, int most) {
    double value = between(option, text, least, most);
    if (value != Math.rint(value)) {
      throw new BadInputException(
          option, 0, Words.quote(text) + " is not a whole number", "Give one");
    }
    return (int) value;
  }
}
