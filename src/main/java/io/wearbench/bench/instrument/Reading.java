package io.wearbench.bench.instrument;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** A measured value, or the reason why there is none. */
public sealed interface Reading {
  record Valid(double value) implements Reading {}

  /** No value was measured, for example because of an overload, compliance or an open sensor. */
  record Missing(String reason, boolean overload) implements Reading {
    public static final Missing OVERLOAD = new Missing("overload", true);

    public Missing(String reason) {
      this(reason, false);
    }
  }

  /** The value, or NaN if it is missing. */
  default double orNaN() {
    return this instanceof Valid valid ? valid.value() : Double.NaN;
  }

  default Reading map(DoubleUnaryOperator convert) {
    return this instanceof Valid valid ? new Valid(convert.applyAsDouble(valid.value())) : this;
  }

  static Reading of(double value) {
    return Double.isFinite(value) ? new Valid(value) : new Missing("no reading");
  }

  /**
   * Returns the median of three readings, so that one noisy reading decides nothing. The first
   * missing reading is repeated, because a flag can be wrong too. A second one is returned.
   */
  static Reading median(Supplier<Reading> read) {
    double[] values = new double[3];
    boolean retaken = false;
    for (int i = 0; i < values.length; i++) {
      Reading reading = read.get();
      if (reading instanceof Missing && !retaken) {
        retaken = true;
        reading = read.get();
      }
      if (reading instanceof Missing) {
        return reading;
      }
      values[i] = reading.orNaN();
    }
    Arrays.sort(values);
    return new Valid(values[1]);
  }
}
