package io.wearbench.report;

import io.wearbench.analysis.model.Interval;
import io.wearbench.base.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.util.Precision;

/** Rounds estimates and their intervals to the figures that a reader needs. */
public final class Rounding {
  private Rounding() {}

  /** Rounds to three significant figures, or to more for a probability near 1. */
  public static String rounded(double value) {
    return Words.figures(value, digits(value));
  }

  /** Rounds a lower bound, which must not grow. */
  public static String roundedDown(double value) {
    int digits = digits(value);
    return Double.isFinite(value)
        ? Words.figures(
            BigDecimal.valueOf(value)
                .round(new MathContext(digits, RoundingMode.DOWN))
                .doubleValue(),
            digits)
        : rounded(value);
  }

  /** Prints the ends of an interval with enough figures to tell them apart. */
  public static String range(Interval interval) {
    // Ends that differ only by rounding are those of a value that has no uncertainty.
    if (!(interval.lower() < interval.upper())
        || Precision.equalsWithRelativeTolerance(interval.lower(), interval.upper(), 1e-11)) {
      return "-";
    }
    double resolution =
        Math.log10(Math.abs(interval.value()) / (interval.upper() - interval.lower()));
    int minDigits = Double.isFinite(resolution) ? (int) Math.min(9, resolution + 2) : 0;
    return Words.figures(interval.lower(), Math.max(minDigits, digits(interval.lower())))
        + " to "
        + Words.figures(interval.upper(), Math.max(minDigits, digits(interval.upper())));
  }

  private static int digits(double value) {
    return value > 0.9 && value < 1
        ? Math.max(3, Math.min(15, 2 - (int) Math.log10(1 - value)))
        : 3;
  }
}
