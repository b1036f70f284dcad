package io.wearbench.analysis.model.arima;

import java.util.Arrays;

/** The coefficients of a stationary and invertible process, whose innovations have variance 1. */
final class Arma {
  /** Keeps every root just outside the unit circle. */
  private static final double MAX_CORRELATION = 0.99999;

  final double[] ar;
  final double[] ma;

  /** The length of the state vector. */
  final int size;

  /** The state transition, and the loading of an innovation. Both are padded with one zero. */
  final double[] transition;

  final double[] loading;

  /** The autocovariances of the autoregressive part alone, by lag. */
  private final double[] autocovariances;

  /** Takes unconstrained parameters: p for the autoregression, then the moving average's. */
  Arma(double[] free, int p) {
    ar = new double[p];
    ma = new double[free.length - p];
    size = Math.max(p, ma.length + 1);
    autocovariances = new double[size + ma.length + 1];
    autocovariances[0] = 1;
    double unexplained = 1;
    for (int lag = 1; lag < autocovariances.length; lag++) {
      if (lag <= p) {
        double partial = extend(ar, lag - 1, free[lag - 1]);
        unexplained *= (1 - partial) * (1 + partial);
      }
      for (int j = 0; j < Math.min(p, lag); j++) {
        autocovariances[lag] += ar[j] * autocovariances[lag - 1 - j];
      }
    }
    for (int lag = 0; lag < autocovariances.length; lag++) {
      autocovariances[lag] /= unexplained;
    }
    for (int k = 0; k < ma.length; k++) {
      extend(ma, k, free[p + k]);
    }
    transition = Arrays.copyOf(ar, size + 1);
    loading = new double[size + 1];
    loading[0] = 1;
    for (int k = 0; k < ma.length; k++) {
      ma[k] = -ma[k];
      loading[k + 1] = ma[k];
    }
  }

  /** Adds a term by Durbin-Levinson (Jones, 1980), and returns its partial correlation. */
  private static double extend(double[] coefficients, int terms, double free) {
    double[] before = coefficients.clone();
    double partial = MAX_CORRELATION * Math.tanh(free);
    coefficients[terms] = partial;
    for (int j = 0; j < terms; j++) {
      coefficients[j] -= partial * before[terms - 1 - j];
    }
    return partial;
  }

  /** The stationary covariance of each state element with the value, padded with one zero. */
  double[] covarianceWithValue() {
    double[] covariance = new double[size + 1];
    double[] response = new double[size];
    for (int lag = 0; lag < size; lag++) {
      response[lag] = loading[lag];
      for (int j = 0; j < lag; j++) {
        response[lag] += transition[j] * response[lag - 1 - j];
      }
      double autocovariance = autocovariance(lag + 1);
      for (int j = 0; j + lag < size; j++) {
        covariance[j] += transition[j + lag] * autocovariance + loading[j + lag] * response[lag];
      }
    }
    return covariance;
  }

  private double autocovariance(int lag) {
    double sum = 0;
    for (int i = 0; i <= ma.length; i++) {
      for (int j = 0; j <= ma.length; j++) {
        sum += loading[i] * loading[j] * autocovariances[Math.abs(lag + i - j)];
      }
    }
    return sum;
  }

  /** Whether every root of both polynomials has a modulus above {@code minModulus}. */
  boolean hasRootsBeyond(double minModulus) {
    return hasRootsBeyond(minModulus, ar, 1) && hasRootsBeyond(minModulus, ma, -1);
  }

  /**
   * Scales the polynomial by {@code minModulus}, and runs the Durbin-Levinson recursion backwards.
   */
  private static boolean hasRootsBeyond(double minModulus, double[] coefficients, int sign) {
    double[] scaled = new double[coefficients.length];
    Arrays.setAll(scaled, i -> sign * coefficients[i] * Math.pow(minModulus, i + 1));
    for (int k = scaled.length - 1; k >= 0; k--) {
      double partial = scaled[k];
      if (Math.abs(partial) >= 1) {
        return false;
      }
      double[] before = scaled.clone();
      for (int j = 0; j < k; j++) {
        scaled[j] = (before[j] + partial * before[k - 1 - j]) / (1 - partial * partial);
      }
    }
    return true;
  }
}
