package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.base.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Formats the numbers of a result for the terminal. */
final class Figures {
  private Figures() {}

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
}
