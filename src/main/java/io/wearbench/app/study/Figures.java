package io.wearbench.app.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers as they are printed in a result. */
public final class Figures {
  private Figures() {}

  /** To three figures, or more for a chance near 1. */
  public static String rounded(double value) {
    return Words.figures(value, digits(value));
  }

  /** With as many figures as tell its ends apart. */
  public static String range(Interval interval) {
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

  /** Seconds in words, and nothing for any other unit. */
  public static String duration(double value, String unit) {
    return unit.equals("s") && value >= 60 && value < 1e15 ? "(" + Words.duration(value) + ")" : "";
  }

  /** A line for each value that is known. */
  public static List<String> listing(Map<String, ? extends @Nullable Object> values) {
    List<List<String>> rows = new ArrayList<>();
    values.forEach(
        (name, value) -> {
          if (value != null) {
            rows.add(List.of(name, shown(value)));
          }
        });
    return rows.isEmpty() ? List.of() : AlignedTable.of(rows);
  }

  /** A line for each. */
  public static List<String> intervals(
      Map<String, Interval> values, Function<String, String> unitOf) {
    List<List<String>> rows = new ArrayList<>();
    values.forEach(
        (name, each) ->
            rows.add(
                List.of(
                    name,
                    rounded(each.value()),
                    range(each),
                    duration(each.value(), unitOf.apply(name)))));
    return AlignedTable.of(rows);
  }

  private static String shown(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Figures::shown).collect(Collectors.joining(", "));
    }
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? Words.figures(number.doubleValue(), 6)
        : value.toString();
  }

  private static int digits(double value) {
    return value > 0.9 && value < 1
        ? Math.max(3, Math.min(15, 2 - (int) Math.log10(1 - value)))
        : 3;
  }
}
