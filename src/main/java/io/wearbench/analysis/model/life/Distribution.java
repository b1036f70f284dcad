package io.wearbench.analysis.model.life;

import java.util.Locale;

/** The distributions of life. A digit marks those with a threshold, before which nothing fails. */
public enum Distribution {
  WEIBULL(Standard.EXTREME),
  WEIBULL3(Standard.EXTREME),
  LOGNORMAL(Standard.NORMAL),
  LOGNORMAL3(Standard.NORMAL),
  EXPONENTIAL(Standard.EXTREME),
  EXPONENTIAL2(Standard.EXTREME),
  NORMAL(Standard.NORMAL),
  LOGISTIC(Standard.LOGISTIC);

  final Standard standard;

  Distribution(Standard standard) {
    this.standard = standard;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether its location and σ are those of ln(life), and not of life. */
  public boolean isLogarithmic() {
    return this != NORMAL && this != LOGISTIC;
  }

  /** Whether 1/σ is known as its shape. */
  public boolean hasShape() {
    return standard == Standard.EXTREME;
  }

  public boolean hasThreshold() {
    return this == WEIBULL3 || this == LOGNORMAL3 || this == EXPONENTIAL2;
  }

  /** Where a share of failures lies on its probability paper. */
  public double paper(double share) {
    return standard.quantile(share);
  }

  /** A time on the scale of the location. Minus infinity if nothing can have failed by then. */
  double transform(double time, double threshold) {
    if (time <= threshold) {
      return Double.NEGATIVE_INFINITY;
    }
    return isLogarithmic() ? Math.log(time - threshold) : time;
  }
}
