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

  /** Whether the location and σ describe ln(life) rather than life. */
  public boolean isLogarithmic() {
    return this != NORMAL && this != LOGISTIC;
  }

  /** Whether 1/σ is called the shape. */
  public boolean hasShape() {
    return standard == Standard.EXTREME;
  }

  public boolean hasThreshold() {
    return this == WEIBULL3 || this == LOGNORMAL3 || this == EXPONENTIAL2;
  }

  /** The position of a fraction failed on this distribution's probability paper. */
  public double paper(double share) {
    return standard.quantile(share);
  }

  /** Converts a time to the scale of the location. Minus infinity up to the threshold. */
  double transform(double time, double threshold) {
    if (time <= threshold) {
      return Double.NEGATIVE_INFINITY;
    }
    return isLogarithmic() ? Math.log(time - threshold) : time;
  }
}
