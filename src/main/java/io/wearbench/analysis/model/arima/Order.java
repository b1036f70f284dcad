package io.wearbench.analysis.model.arima;

/** How many autoregressive terms, differences and moving-average terms a model has. */
public record Order(int p, int d, int q, boolean constant) {
  public static final int MAX_TERMS = 5;
  public static final int MAX_DIFFERENCES = 2;

  /** Includes a mean or a drift, except with two differences, where that gives a parabola. */
  public static Order of(int p, int d, int q) {
    return new Order(p, d, q, d < MAX_DIFFERENCES);
  }

  int coefficients() {
    return p + q + (constant ? 1 : 0);
  }

  /** The fewest values for which AICc is defined. */
  public int fewestValues() {
    return d + coefficients() + 3;
  }
}
