package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;

/** The distributions of (y − location) / σ. Each has a log-concave density. */
enum StandardDistribution {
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

  /** Computes the slope from {@link #curvature} at the same z, which can save an exponential. */
  double slope(double z, double curvature) {
    return this == EXTREME ? 1 + curvature : slope(z);
  }

  /** The second derivative of {@link #logDensity}. */
  double curvature(double z) {
    return switch (this) {
      case EXTREME -> -Math.exp(z);
      case NORMAL -> -1;
      case LOGISTIC -> -2 * Math.exp(logDensity(z));
    };
  }

  double logSurvival(double z) {
    return switch (this) {
      case EXTREME -> -Math.exp(z);
      case NORMAL -> Statistics.logNormalCdf(-z);
      case LOGISTIC -> -Math.max(z, 0) - Math.log1p(Math.exp(-Math.abs(z)));
    };
  }

  /** The density divided by the survival probability. */
  double hazard(double z) {
    return Math.exp(this == EXTREME ? z : logDensity(z) - logSurvival(z));
  }

  double logCdf(double z) {
    if (this != EXTREME) {
      return logSurvival(-z);
    }
    return z < -40 ? z : log1mExp(-Math.exp(z));
  }

  /** The log probability between two ends, which may be infinite. The nearer tail is used. */
  double logBetween(double low, double high) {
    if (Double.isInfinite(low) || Double.isInfinite(high)) {
      return Double.isInfinite(low) ? logCdf(high) : logSurvival(low);
    }
    double larger = low > 0 ? logSurvival(low) : logCdf(high);
    double smaller = low > 0 ? logSurvival(high) : logCdf(low);
    return Double.isInfinite(larger) ? larger : larger + log1mExp(smaller - larger);
  }

  double quantile(double fraction) {
    return switch (this) {
      case EXTREME -> Math.log(-Math.log1p(-fraction));
      case NORMAL -> Statistics.normalQuantile(fraction);
      case LOGISTIC -> Math.log(fraction / (1 - fraction));
    };
  }

  /** ln(1 − e^x). */
  private static double log1mExp(double x) {
    return x > -1 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
  }
}
