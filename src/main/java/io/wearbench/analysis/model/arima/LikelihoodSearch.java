package io.wearbench.analysis.model.arima;

import io.wearbench.analysis.model.Statistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Pair;

/**
 * Finds the maximum-likelihood coefficients of one order. The errors are scaled so that minimising
 * their sum of squares maximises the likelihood.
 */
final class LikelihoodSearch {
  private static final int MAX_ITERATIONS = 200;
  private static final double MIN_DIFFERENCE_STEP = 1e-7;

  private final double[] series;
  private final Order order;
  private final int width;

  /** The norm of the errors when every coefficient is zero. */
  private final double baseNorm;

  /** The series must already be differenced. */
  LikelihoodSearch(double[] series, Order order) {
    this.series = series;
    this.order = order;
    width = order.p() + order.q();
    baseNorm = Math.sqrt(filter(new double[width]).squares);
  }

  /** Returns the local maxima. A mixed model can have one on each side of cancelling roots. */
  Stream<Arma> maxima() {
    if (width == 0 || baseNorm == 0) {
      return Stream.of(new Arma(new double[width], order.p()));
    }
    Stream<double[]> starts =
        order.p() > 0 && order.q() > 0
            ? Stream.of(autoregression(), cancelling(1), cancelling(-1))
            : Stream.of(new double[width]);
    return starts
        .map(this::maximise)
        .flatMap(Optional::stream)
        .map(top -> new Arma(top, order.p()));
  }

  /** A start at which the first AR and MA terms are equal, so that their roots cancel. */
  private double[] cancelling(double size) {
    double[] start = new double[width];
    start[0] = size;
    start[order.p()] = size;
    return start;
  }

  /** A start at the best pure autoregression, with no moving average. */
  private double[] autoregression() {
    Order plain = new Order(order.p(), order.d(), 0, order.constant());
    return Arrays.copyOf(
        new LikelihoodSearch(series, plain).maximise(new double[order.p()]).orElse(new double[0]),
        width);
  }

  private Optional<double[]> maximise(double[] start) {
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(new double[width + 1])
            .maxIterations(MAX_ITERATIONS)
            .maxEvaluations(2 * MAX_ITERATIONS)
            .model(this::residualsAndJacobian)
            .build();
    var optimizer =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(1)
            .withCostRelativeTolerance(1e-9);
    try {
      return Optional.of(optimizer.optimize(problem).getPoint().toArray());
    } catch (MathIllegalStateException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns the residuals and the Jacobian in an orthonormal basis (modified Gram-Schmidt). The
   * optimiser needs only lengths and angles, and this basis has few rows for any length of series.
   */
  private Pair<RealVector, RealMatrix> residualsAndJacobian(RealVector free) {
    double[][] columns = new double[width + 1][];
    columns[width] = errors(free.toArray());
    // Near a unit root, rounding error grows with the variance, so the step must grow too.
    double variance = new Arma(free.toArray(), order.p()).covarianceWithValue()[0];
    double step = Math.max(MIN_DIFFERENCE_STEP, Math.min(0.01, Math.sqrt(Math.ulp(variance))));
    for (int k = 0; k < width; k++) {
      double[] shifted = free.toArray();
      shifted[k] += step;
      columns[k] = errors(shifted);
      subtract(columns[k], 1, columns[width]);
      MathArrays.scaleInPlace(1 / step, columns[k]);
    }
    RealMatrix triangular = new Array2DRowRealMatrix(width + 1, width + 1);
    for (int j = 0; j <= width; j++) {
      double length = Math.sqrt(Statistics.dot(columns[j], columns[j]));
      triangular.setEntry(j, j, length);
      for (int k = j + 1; k <= width && length > 0; k++) {
        double projection = Statistics.dot(columns[j], columns[k]) / length;
        triangular.setEntry(j, k, projection);
        subtract(columns[k], projection / length, columns[j]);
      }
    }
    return new Pair<>(
        triangular.getColumnVector(width), triangular.getSubMatrix(0, width, 0, width - 1));
  }

  private static void subtract(double[] from, double factor, double[] values) {
    for (int t = 0; t < from.length; t++) {
      from[t] -= factor * values[t];
    }
  }

  private double[] errors(double[] free) {
    Innovations filter = filter(free);
    MathArrays.scaleInPlace(
        Math.exp(filter.logDeterminant / (2 * series.length)) / baseNorm, filter.errors);
    return filter.errors;
  }

  private Innovations filter(double[] free) {
    return new Innovations(series, new Arma(free, order.p()), order.constant());
  }
}
