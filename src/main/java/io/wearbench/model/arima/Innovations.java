package io.wearbench.model.arima;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The Kalman filter of a stationary ARMA process, run over a series. Its standardised one-step
 * errors give the exact likelihood (Gardner, Harvey and Phillips, doi:10.2307/2346910).
 */
final class Innovations {
  private final double[] ar;
  private final double[] loading;
  private final int size;

  /** The errors, each over its own deviation, with the mean at its best value. */
  final double[] errors;

  final double mean;

  /** Of the mean, in variances of the innovations; zero if there is none. */
  final double meanVariance;

  /** The sum of the logarithms of the errors' relative variances. */
  final double logDeterminant;

  private final double[] state;

  Innovations(double[] series, double[] ar, double[] ma, boolean constant) {
    size = Math.max(ar.length, ma.length + 1);
    this.ar = Arrays.copyOf(ar, size);
    loading = new double[size];
    loading[0] = 1;
    System.arraycopy(ma, 0, loading, 1, ma.length);
    double[][] covariance = stationaryCovariance();
    double[] gain = new double[size + 1];
    state = new double[size];
    errors = new double[series.length];
    // A column of ones goes through the same filter, which makes the mean a regression.
    double[] onesState = new double[size];
    double[] onesErrors = new double[series.length];
    double logs = 0;
    double scale = 1;
    boolean steady = false;
    for (int t = 0; t < series.length; t++) {
      if (!steady) {
        double variance = covariance[0][0];
        scale = 1 / Math.sqrt(variance);
        logs += Math.log(variance);
        for (int i = 0; i < size; i++) {
          gain[i] = covariance[0][i] / variance;
        }
        steady = variance < 1 + 1e-12;
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            covariance[i][j] =
                loading[i] * loading[j]
                    + (i + 1 < size && j + 1 < size
                        ? covariance[i + 1][j + 1] - variance * gain[i + 1] * gain[j + 1]
                        : 0);
          }
        }
      }
      errors[t] = scale * step(state, series[t], gain);
      onesErrors[t] = constant ? scale * step(onesState, 1, gain) : 0;
    }
    logDeterminant = logs;
    meanVariance = constant ? 1 / StatUtils.sumSq(onesErrors) : 0;
    double cross = 0;
    for (int t = 0; t < errors.length; t++) {
      cross += errors[t] * onesErrors[t];
    }
    mean = cross * meanVariance;
    for (int t = 0; t < errors.length; t++) {
      errors[t] -= mean * onesErrors[t];
    }
    Arrays.setAll(state, i -> state[i] - mean * onesState[i]);
  }

  /** With the innovations' variance at its best value. */
  double logLikelihood() {
    int n = errors.length;
    return -(n * (Math.log(2 * Math.PI * StatUtils.sumSq(errors) / n) + 1) + logDeterminant) / 2;
  }

  /** The expected next values. */
  double[] ahead(int steps) {
    return DoubleStream.of(run(state, steps)).map(value -> value + mean).toArray();
  }

  /** What one innovation adds to each value from its own on. */
  double[] response(int steps) {
    return run(loading, steps);
  }

  private double[] run(double[] from, int steps) {
    double[] moving = from.clone();
    double[] none = new double[size + 1];
    double[] values = new double[steps];
    for (int i = 0; i < steps; i++) {
      values[i] = moving[0];
      step(moving, moving[0], none);
    }
    return values;
  }

  /** Takes in a value, moves the state on to the next, and returns the error. */
  private double step(double[] moving, double value, double[] gain) {
    double error = value - moving[0];
    for (int i = 0; i < size; i++) {
      moving[i] = ar[i] * value + (i + 1 < size ? moving[i + 1] + gain[i + 1] * error : 0);
    }
    return error;
  }

  /** Σ Tᵏ R Rᵀ Tᵏᵀ, with the number of its terms doubled each round. */
  private double[][] stationaryCovariance() {
    double[][] sum = new double[size][size];
    double[][] power = new double[size][size];
    for (int i = 0; i < size; i++) {
      power[i][0] = ar[i];
      for (int j = 0; j < size; j++) {
        sum[i][j] = loading[i] * loading[j];
        power[i][j] += j == i + 1 ? 1 : 0;
      }
    }
    RealMatrix total = new Array2DRowRealMatrix(sum, false);
    RealMatrix transition = new Array2DRowRealMatrix(power, false);
    for (int round = 0; round < 40 && transition.getNorm() > 1e-9; round++) {
      total = total.add(transition.multiply(total).multiply(transition.transpose()));
      transition = transition.multiply(transition);
    }
    return total.getData();
  }
}
