package io.wearbench.model.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Pair;

/** A model of one order, fitted to evenly spaced values. */
public final class ArimaFit {
  private static final int MOST_ITERATIONS = 200;
  private static final double NUDGE = 1e-7;

  /** Keeps every root just outside the unit circle. */
  private static final double MOST_CORRELATION = 0.99999;

  /**
   * A value to come, with the deviation that the innovations give it and that the mean's error
   * adds.
   */
  public record Step(double mean, double deviation, double deviationOfConstant) {}

  private final Order order;
  private final double[] values;
  private final double[] ar;
  private final double[] ma;
  private final Innovations filter;

  /** {@code free} are any numbers; they map to a stationary and invertible model. */
  private ArimaFit(Order order, double[] values, double[] differenced, double[] free) {
    this.order = order;
    this.values = values;
    ar = stable(Arrays.copyOfRange(free, 0, order.p()));
    ma =
        DoubleStream.of(stable(Arrays.copyOfRange(free, order.p(), free.length)))
            .map(c -> -c)
            .toArray();
    filter = new Innovations(differenced, ar, ma, order.constant());
  }

  /** Empty if there are too few values, or the search does not converge. */
  public static Optional<ArimaFit> of(double[] values, Order order) {
    if (values.length < order.fewestValues()) {
      return Optional.empty();
    }
    double[] differenced = difference(values, order.d());
    Function<double[], ArimaFit> model = free -> new ArimaFit(order, values, differenced, free);
    double[] zeros = new double[order.p() + order.q()];
    ArimaFit plain = model.apply(zeros);
    if (zeros.length == 0 || StatUtils.sumSq(plain.filter.errors) == 0) {
      return Optional.of(plain);
    }
    // The likelihood of a mixed model can have several peaks, on either side of cancelling roots.
    return DoubleStream.of(
            order.p() > 0 && order.q() > 0 ? new double[] {0, 1, -1} : new double[] {0})
        .mapToObj(
            first -> {
              double[] start = zeros.clone();
              start[0] = first;
              start[order.p() % start.length] = first;
              return search(model, start, differenced.length);
            })
        .flatMap(Optional::stream)
        .filter(fit -> !Double.isNaN(fit.logLikelihood()))
        .max(Comparator.comparingDouble(ArimaFit::logLikelihood));
  }

  static double[] difference(double[] values, int times) {
    return times == 0
        ? values
        : difference(
            IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray(),
            times - 1);
  }

  public Order order() {
    return order;
  }

  public double[] ar() {
    return ar.clone();
  }

  public double[] ma() {
    return ma.clone();
  }

  /** The mean of the differenced values: with one difference, the drift. */
  public double constant() {
    return filter.mean;
  }

  /** Infinite if the model fits without error. */
  public double logLikelihood() {
    return filter.logLikelihood();
  }

  /** Of the innovations, corrected for the degrees of freedom. */
  public double variance() {
    return StatUtils.sumSq(filter.errors) / (filter.errors.length - order.coefficients());
  }

  public double aicc() {
    double count = order.coefficients() + 1;
    return -2 * logLikelihood()
        + 2 * count * filter.errors.length / (filter.errors.length - count - 1);
  }

  public List<Step> forecast(int steps) {
    double[] means = filter.ahead(steps);
    double[] response = filter.response(steps);
    double[] ofConstant = DoubleStream.generate(() -> 1).limit(steps).toArray();
    for (int level = order.d() - 1; level >= 0; level--) {
      double[] known = difference(values, level);
      means[0] += known[known.length - 1];
      for (double[] series : List.of(means, response, ofConstant)) {
        for (int i = 1; i < steps; i++) {
          series[i] += series[i - 1];
        }
      }
    }
    List<Step> ahead = new ArrayList<>();
    double deviation = Math.sqrt(variance());
    double squares = 0;
    for (int i = 0; i < steps; i++) {
      squares += response[i] * response[i];
      ahead.add(
          new Step(
              means[i],
              deviation * Math.sqrt(squares),
              deviation * Math.sqrt(filter.meanVariance) * ofConstant[i]));
    }
    return ahead;
  }

  /**
   * Least squares of errors that are scaled so that their sum of squares stands for the likelihood.
   */
  private static Optional<ArimaFit> search(
      Function<double[], ArimaFit> model, double[] start, int count) {
    double unit = Math.sqrt(StatUtils.sumSq(model.apply(new double[start.length]).filter.errors));
    Function<RealVector, RealVector> errors =
        free -> {
          Innovations filter = model.apply(free.toArray()).filter;
          return new ArrayRealVector(filter.errors, false)
              .mapMultiply(Math.exp(filter.logDeterminant / (2 * count)) / unit);
        };
    try {
      return Optional.of(
          model.apply(
              new LevenbergMarquardtOptimizer()
                  .withInitialStepBoundFactor(1)
                  .withCostRelativeTolerance(1e-9)
                  .optimize(
                      new LeastSquaresBuilder()
                          .start(start)
                          .target(new double[count])
                          .maxIterations(MOST_ITERATIONS)
                          .maxEvaluations(2 * MOST_ITERATIONS)
                          .model(
                              free -> {
                                RealVector here = errors.apply(free);
                                RealMatrix slopes = new Array2DRowRealMatrix(count, start.length);
                                for (int k = 0; k < start.length; k++) {
                                  RealVector nudged = free.copy();
                                  nudged.addToEntry(k, NUDGE);
                                  slopes.setColumnVector(
                                      k, errors.apply(nudged).subtract(here).mapDivide(NUDGE));
                                }
                                return new Pair<>(here, slopes);
                              })
                          .build())
                  .getPoint()
                  .toArray()));
    } catch (MathIllegalStateException e) {
      return Optional.empty();
    }
  }

  /** Partial correlations to coefficients, by the Durbin-Levinson recursion (Jones, 1980). */
  private static double[] stable(double[] free) {
    double[] coefficients = new double[free.length];
    for (int k = 0; k < free.length; k++) {
      double[] before = coefficients.clone();
      coefficients[k] = MOST_CORRELATION * Math.tanh(free[k]);
      for (int j = 0; j < k; j++) {
        coefficients[j] -= coefficients[k] * before[k - 1 - j];
      }
    }
    return coefficients;
  }
}
