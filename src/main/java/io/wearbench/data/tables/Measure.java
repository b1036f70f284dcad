package io.wearbench.data.tables;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a column measures, and how headers spell its units. Case is ignored, because headers are
 * often in capitals. So M means milli: no quantity here is measured in millions.
 */
enum Measure {
  VOLTS("V", "v|vdc|volts?"),
  AMPS("A", "a|adc|amps?|amperes?"),
  SECONDS("s", "s|secs?|seconds?");

  private static final Map<String, Double> PREFIXES =
      Map.of(
          "", 1.0, "k", 1e3, "m", 1e-3, "milli", 1e-3, "u", 1e-6, "micro", 1e-6, "n", 1e-9, "p",
          1e-12, "f", 1e-15);
  private static final Map<String, Double> LONG_TIMES = Map.of("min", 60.0, "h", 3600.0);

  final String symbol;
  private final Pattern spelling;

  Measure(String symbol, String spelling) {
    this.symbol = symbol;
    this.spelling = Pattern.compile("(milli|micro|[kmunpf]?)(?:" + spelling + ")");
  }

  static boolean isUnit(String text) {
    return Stream.of(values()).anyMatch(measure -> measure.size(text).isPresent());
  }

  /** A unit's size in volts, amperes or seconds; empty if it is no unit of this measure. */
  OptionalDouble size(String unit) {
    String text =
        unit.strip().toLowerCase(Locale.ROOT).replace('\u00B5', 'u').replace('\u03BC', 'u');
    Matcher parts = spelling.matcher(text);
    Double size =
        parts.matches()
            ? PREFIXES.get(parts.group(1))
            : this == SECONDS ? LONG_TIMES.get(text) : null;
    return size == null ? OptionalDouble.empty() : OptionalDouble.of(size);
  }
}
