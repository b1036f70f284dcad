package io.wearbench.analysis.model.arima;

import java.util.stream.DoubleStream;

/**
 * The Kalman filter of a stationary ARMA process, run over a series. Its standardised one-step
 * errors give the exact likelihood (Gardner, Harvey and Phillips, doi:10.2307/2346910). The
 * covariance follows the Chandrasekhar recursions, whose cost is linear in the order.
 */
final class Innovations {
  /** Smaller changes count as zero, because arithmetic on subnormal numbers is slow. */
  private static final double NEGLIGIBLE = 1e-30;

  private final Arma process;

  /** The standardised one-step errors, with the mean at its best estimate. */
  final double[] errors;

  final double mean;

  /** The variance of the mean, relative to the innovation variance. Zero without a mean. */
  final double meanVariance;

  /** The sum of the logarithms of the errors' relative variances. */
  final double logDeterminant;

  private final double[] state;

  final double squares;

  Innovations(double[] series, Arma process, boolean constant) {
    this.process = process;
    int size = process.size;
    double[] transition = process.transition;
    // This is the first row of the state covariance. The whole matrix falls by change·changeᵀ /
    // variance with each value, so no other row is needed.
    double[] firstRow = process.covarianceWithValue();
    double[] change = new double[size + 1];
    for (int i = 0; i < size; i++) {
      change[i] = transition[i] * firstRow[0] + firstRow[i + 1];
    }
    state = new double[size + 1];
    errors = new double[series.length];
    // A column of ones goes through the same filter, which makes the mean a regression.
    double one = constant ? 1 : 0;
    double[] onesState = new double[size + 1];
    double[] onesErrors = new double[series.length];
    double determinant = 1;
    double onesSquares = 0;
    double cross = 0;
    for (int t = 0; t < series.length; t++) {
      determinant *= firstRow[0];
      double precision = 1 / firstRow[0];
      double value = series[t];
      double error = value - state[0];
      double onesError = one - onesState[0];
      double lead = Math.abs(change[0]) < NEGLIGIBLE ? 0 : change[0];
      for (int i = 0; i < size; i++) {
        double gain = firstRow[i + 1] * precision;
        state[i] = transition[i] * value + state[i + 1] + gain * error;
        onesState[i] = transition[i] * one + onesState[i + 1] + gain * onesError;
        firstRow[i] -= lead * change[i] * precision;
        change[i] = change[i + 1] - gain * lead;
      }
      double scale = Math.sqrt(precision);
      errors[t] = scale * error;
      onesErrors[t] = scale * onesError;
      onesSquares += onesErrors[t] * onesErrors[t];
      cross += errors[t] * onesErrors[t];
    }
    logDeterminant = Math.log(determinant);
    meanVariance = constant ? 1 / onesSquares : 0;
    mean = cross * meanVariance;
    double sum = 0;
    for (int t = 0; t < errors.length; t++) {
      errors[t] -= mean * onesErrors[t];
      sum += errors[t] * errors[t];
    }
    squares = sum;
    for (int i = 0; i < state.length; i++) {
      state[i] -= mean * onesState[i];
    }
  }

  /** The log-likelihood, with the innovation variance at its best estimate. */
  double logLikelihood() {
    int n = errors.length;
    return -(n * (Math.log(2 * Math.PI * squares / n) + 1) + logDeterminant) / 2;
  }

  /** The expected next values. */
  double[] forecast(int steps) {
    return DoubleStream.of(run(state, steps)).map(value -> value + mean).toArray();
  }

  /** The impulse response: the effect of one innovation on this value and each later one. */
  double[] impulseResponse(int steps) {
    return run(process.loading, steps);
  }

  private double[] run(double[] from, int steps) {
    double[] moving = from.clone();
    double[] values = new double[steps];
    for (int t = 0; t < steps; t++) {
      values[t] = moving[0];
      for (int i = 0; i < process.size; i++) {
        moving[i] = process.transition[i] * values[t] + moving[i + 1];
      }
    }
    return values;
  }
}
