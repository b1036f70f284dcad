package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.analysis.model.Interval;
import io.wearbench.base.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Formats the numbers of a result for the terminal. */
final class Figures {
  private Figures() {}

  /** Rounds to three significant figures, or to more for a probability near 1. */
  static String rounded(double value) {
    return figures(value, digits(value));
  }

  /** Rounds a lower bound, which must not grow. */
  static String roundedDown(double value) {
    int digits = digits(value);
    return Double.isFinite(value)
        ? figures(
            BigDecimal.valueOf(value)
                .round(new MathContext(digits, RoundingMode.DOWN))
                .doubleValue(),
            digits)
        : rounded(value);
  }

  /** Prints the ends of an interval with enough figures to tell them apart. */
  static String range(Interval interval) {
    if (!(interval.lower() < interval.upper())) {
      return "-";
    }
    double resolution =
        Math.log10(Math.abs(interval.value()) / (interval.upper() - interval.lower()));
    int minDigits = Double.isFinite(resolution) ? (int) Math.min(9, resolution + 2) : 0;
    return figures(interval.lower(), Math.max(minDigits, digits(interval.lower())))
        + " to "
        + figures(interval.upper(), Math.max(minDigits, digits(interval.upper())));
  }

  /** Repeats a time in seconds as days, hours or minutes. Empty for any other unit. */
  static String duration(double value, String unit) {
    return unit.equals("s") && value >= 60 && value < 1e15 ? "(" + Words.duration(value) + ")" : "";
  }

  /** One line for each value that is not null. */
  static List<String> listing(Map<String, ? extends @Nullable Object> values) {
    ResultTable table = new ResultTable();
    values.forEach(
        (name, value) -> {
          if (value != null) {
            table.row(name, format(value));
          }
        });
    return table.lines();
  }

  /** The unit in brackets for a heading. Empty if the unit is not known. */
  static String inBrackets(String unit) {
    return unit.isEmpty() ? "" : " (" + Words.printable(unit) + ")";
  }

  /** Rounds a score to two decimals. */
  static String score(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : figures(value, 1);
  }

  private static String format(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Figures::format).collect(Collectors.joining(", "));
    }
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? figures(number.doubleValue(), 6)
        : value.toString();
  }

  private static int digits(double value) {
    return value > 0.9 && value < 1
        ? Math.max(3, Math.min(15, 2 - (int) Math.log10(1 - value)))
        : 3;
  }
}
