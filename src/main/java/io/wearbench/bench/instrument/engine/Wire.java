package io.wearbench.bench.instrument.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Numbers as instruments write them, whatever the locale. */
final class Wire {
  private static final MathContext SENT_DIGITS = new MathContext(9);

  /** So many digits, and ten to that power, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private Wire() {}

  static String format(double value) {
    return BigDecimal.valueOf(value).round(SENT_DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Empty unless the text is a plain decimal number; Java alone would also take "NaN" and "1d". */
  static OptionalDouble number(String text) {
    double plain = plain(text);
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

  /** A number that may be followed by one of {@code units}, with or without k or m before it. */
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

  /** A yes or no, in any of the ways in which instruments write one. */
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
   * A short number without an exponent, or NaN. One division of exact values rounds as the JDK
   * does, in a fraction of its time.
   */
  private static double plain(String text) {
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
    double size = (double) whole / (double) Math.max(1, scale);
    return digits == 0 ? Double.NaN : negative ? -size : size;
  }
}
