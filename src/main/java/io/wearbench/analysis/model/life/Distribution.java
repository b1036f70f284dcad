package io.wearbench.analysis.model.life;

import java.util.Locale;

/** The distributions of life. A digit marks those with a threshold, before which nothing fails. */
public enum Distribution {
  WEIBULL(StandardDistribution.EXTREME),
  WEIBULL3(StandardDistribution.EXTREME),
  LOGNORMAL(StandardDistribution.NORMAL),
  LOGNORMAL3(StandardDistribution.NORMAL),
  EXPONENTIAL(StandardDistribution.EXTREME),
  EXPONENTIAL2(StandardDistribution.EXTREME),
  NORMAL(StandardDistribution.NORMAL),
  LOGISTIC(StandardDistribution.LOGISTIC);

  final StandardDistribution standard;

  Distribution(StandardDistribution standard) {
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
    return standard == StandardDistribution.EXTREME;
  }

  /** The name of the parameter that describes the scatter of the lives. */
  public String scatterName() {
    return hasShape() ? "shape" : "sigma";
  }

  /** Converts σ to that parameter, or that parameter to σ. */
  public double convertScatter(double value) {
    return hasShape() ? 1 / value : value;
  }

  /** Whether a change of the location multiplies every life by the same factor. */
  public boolean scalesAllLives() {
    return isLogarithmic() && !hasThreshold();
  }

  public boolean hasThreshold() {
    return this == WEIBULL3 || this == LOGNORMAL3 || this == EXPONENTIAL2;
  }

  /** The position of a fraction failed on this distribution's probability paper. */
  public double paperPosition(double fraction) {
    return standard.quantile(fraction);
  }

  /** Converts a time to the scale of the location. Minus infinity up to the threshold. */
  double transform(double time, double threshold) {
    if (time <= threshold) {
      return Double.NEGATIVE_INFINITY;
    }
    return isLogarithmic() ? Math.log(time - threshold) : time;
  }
}
