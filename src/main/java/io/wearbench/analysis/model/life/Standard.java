package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;

/** The distributions of (y − location) / σ. Each has a log-concave density. */
enum Standard {
  /** The smallest extreme value, which the logarithm of a Weibull life follows. */
  EXTREME,
  NORMAL,
  LOGISTIC;

  double logDensity(double z) {
    return switch (this) {
      case EXTREME -> z - Math.exp(z);
      case NORMAL -> -z * z / 2 - Statistics.LOG_ROOT_TWO_PI;
      case LOGISTIC -> -Math.abs(z) - 2 * Math.log1p(Math.exp(-Math.abs(z)));
    };
  }

  /** The derivative of {@link #logDensity}. */
  double slope(double z) {
    return switch (this) {
      case EXTREME -> 1 - Math.exp(z);
      case NORMAL -> -z;
      case LOGISTIC -> -Math.tanh(z / 2);
    };
  }

  /** Computes the slope from {@link #bend} at the same z, which can save an exponential. */
  double slope(double z, double bend) {
    return this == EXTREME ? 1 + bend : slope(z);
  }

  /** The second derivative of {@link #logDensity}. */
  double bend(double z) {
    return switch (this) {
      case EXTREME -> -Math.exp(z);
      case NORMAL -> -1;
      case LOGISTIC -> -2 * Math.exp(logDensity(z));
    };
  }

  double logAbove(double z) {
    return switch (this) {
      case EXTREME -> -Math.exp(z);
      case NORMAL -> Statistics.logNormalBelow(-z);
      case LOGISTIC -> -Math.max(z, 0) - Math.log1p(Math.exp(-Math.abs(z)));
    };
  }

  /** The density divided by the survival probability. */
  double hazard(double z) {
    return Math.exp(this == EXTREME ? z : logDensity(z) - logAbove(z));
  }

  double logBelow(double z) {
    if (this != EXTREME) {
      return logAbove(-z);
    }
    return z < -40 ? z : logOneLess(-Math.exp(z));
  }

  /** The log probability between two ends, which may be infinite. The nearer tail is used. */
  double logBetween(double low, double high) {
    if (Double.isInfinite(low) || Double.isInfinite(high)) {
      return Double.isInfinite(low) ? logBelow(high) : logAbove(low);
    }
    double larger = low > 0 ? logAbove(low) : logBelow(high);
    double smaller = low > 0 ? logAbove(high) : logBelow(low);
    return Double.isInfinite(larger) ? larger : larger + logOneLess(smaller - larger);
  }

  double quantile(double share) {
    return switch (this) {
      case EXTREME -> Math.log(-Math.log1p(-share));
      case NORMAL -> Statistics.normalQuantile(share);
      case LOGISTIC -> Math.log(share / (1 - share));
    };
  }

  /** ln(1 − e^x). */
  private static double logOneLess(double x) {
    return x > -1 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
  }
}
