package io.wearbench.analysis.model.gamma;

/** How the shape parameter ν grows with time, from 0 at time 0. */
public enum TimeLaw {
  /** a·t^b. */
  POWER,
  /** exp(a + b·t) − exp(a). The paper leaves out the second term, but its results need it. */
  EXPONENTIAL;

  /** ν(to) − ν(from). */
  double gain(double a, double b, double from, double to) {
    if (this == EXPONENTIAL) {
      return Math.exp(a + b * to) * -Math.expm1(-b * (to - from));
    }
    return to > from ? a * Math.pow(to, b) * -Math.expm1(b * Math.log(from / to)) : 0;
  }

  /** Converts a dimensionless bend over {@code span} to the parameter b. */
  double b(double bend, double span) {
    return this == POWER ? bend : bend / span;
  }

  /** The parameter a for which ν equals {@code total} at {@code span}. */
  double a(double total, double b, double span) {
    return this == POWER ? total / Math.pow(span, b) : Math.log(total / Math.expm1(b * span));
  }
}
