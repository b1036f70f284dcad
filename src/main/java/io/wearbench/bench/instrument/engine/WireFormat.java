package io.wearbench.bench.instrument.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Formats and parses values as instruments write them, in any locale. */
final class WireFormat {
  private static final MathContext SENT_DIGITS = new MathContext(9);

  /** A double holds a number of this many digits exactly, and also ten to this power. */
  private static final int EXACT_DIGITS = 15;

  private WireFormat() {}

  static String format(double value) {
    return BigDecimal.valueOf(value).round(SENT_DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Empty unless the text is a plain decimal number. The JDK would also accept "NaN" and "1d". */
  static OptionalDouble number(String text) {
    double plain = parseShort(text);
    if (!Double.isNaN(plain)) {
      return OptionalDouble.of(plain);
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && "+-.eE ".indexOf(c) < 0) {
        return OptionalDouble.empty();
      }
    }
    try {
      return OptionalDouble.of(Double.parseDouble(text));
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }

  /** Parses a number that may end in one of {@code units}, with an optional prefix k or m. */
  static OptionalDouble number(String text, List<String> units) {
    for (String unit : units) {
      if (text.stripTrailing().endsWith(unit)) {
        String rest = text.substring(0, text.lastIndexOf(unit));
        double scale = rest.endsWith("k") ? 1e3 : rest.endsWith("m") ? 1e-3 : 1;
        OptionalDouble number = number(scale == 1 ? rest : rest.substring(0, rest.length() - 1));
        if (number.isPresent()) {
          return OptionalDouble.of(scale * number.getAsDouble());
        }
      }
    }
    return number(text);
  }

  /** Parses a boolean in any of the spellings that instruments use. */
  static Optional<Boolean> flag(String text) {
    double number = number(text).orElse(Double.NaN);
    return switch (text.toUpperCase(Locale.ROOT)) {
      case "ON", "YES", "TRUE" -> Optional.of(true);
      case "OFF", "NO", "FALSE" -> Optional.of(false);
      default -> number == 0 || number == 1 ? Optional.of(number == 1) : Optional.empty();
    };
  }

  static boolean isPrintable(String text) {
    return text.chars().allMatch(c -> c == '\t' || (c >= ' ' && c <= '~'));
  }

  /**
   * Parses a short number without an exponent, or returns NaN. One division of exact values rounds
   * as the JDK's parser does, and is much faster.
   */
  private static double parseShort(String text) {
    boolean negative = text.startsWith("-");
    long whole = 0;
    long scale = 0;
    int digits = 0;
    for (int i = negative || text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.' && scale == 0) {
        scale = 1;
      } else if (c >= '0' && c <= '9' && digits < EXACT_DIGITS) {
        digits++;
        whole = 10 * whole + (c - '0');
        scale *= 10;
      } else {
        return Double.NaN;
      }
    }
    double magnitude = (double) whole / (double) Math.max(1, scale);
    return digits == 0 ? Double.NaN : negative ? -magnitude : magnitude;
  }
}
