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
final class PeakSearch {
  private static final int MOST_ITERATIONS = 200;
  private static final double LEAST_NUDGE = 1e-7;

  private final double[] series;
  private final Order order;
  private final int width;

  /** The norm of the errors when every coefficient is zero. */
  private final double unit;

  /** The series must already be differenced. */
  PeakSearch(double[] series, Order order) {
    this.series = series;
    this.order = order;
    width = order.p() + order.q();
    unit = Math.sqrt(filter(new double[width]).squares);
  }

  /** Returns the local maxima. A mixed model can have one on each side of cancelling roots. */
  Stream<Arma> peaks() {
    if (width == 0 || unit == 0) {
      return Stream.of(new Arma(new double[width], order.p()));
    }
    Stream<double[]> starts =
        order.p() > 0 && order.q() > 0
            ? Stream.of(autoregression(), cancelling(1), cancelling(-1))
            : Stream.of(new double[width]);
    return starts.map(this::climb).flatMap(Optional::stream).map(top -> new Arma(top, order.p()));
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
        new PeakSearch(series, plain).climb(new double[order.p()]).orElse(new double[0]), width);
  }

  private Optional<double[]> climb(double[] start) {
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(new double[width + 1])
            .maxIterations(MOST_ITERATIONS)
            .maxEvaluations(2 * MOST_ITERATIONS)
            .model(this::errorsAndSlopes)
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
  private Pair<RealVector, RealMatrix> errorsAndSlopes(RealVector free) {
    double[][] columns = new double[width + 1][];
    columns[width] = errors(free.toArray());
    // Near a unit root, rounding error grows with the variance, so the step must grow too.
    double variance = new Arma(free.toArray(), order.p()).covarianceWithValue()[0];
    double nudge = Math.max(LEAST_NUDGE, Math.min(0.01, Math.sqrt(Math.ulp(variance))));
    for (int k = 0; k < width; k++) {
      double[] nudged = free.toArray();
      nudged[k] += nudge;
      columns[k] = errors(nudged);
      subtract(columns[k], 1, columns[width]);
      MathArrays.scaleInPlace(1 / nudge, columns[k]);
    }
    RealMatrix turned = new Array2DRowRealMatrix(width + 1, width + 1);
    for (int j = 0; j <= width; j++) {
      double length = Math.sqrt(Statistics.dot(columns[j], columns[j]));
      turned.setEntry(j, j, length);
      for (int k = j + 1; k <= width && length > 0; k++) {
        double along = Statistics.dot(columns[j], columns[k]) / length;
        turned.setEntry(j, k, along);
        subtract(columns[k], along / length, columns[j]);
      }
    }
    return new Pair<>(turned.getColumnVector(width), turned.getSubMatrix(0, width, 0, width - 1));
  }

  private static void subtract(double[] from, double factor, double[] values) {
    for (int t = 0; t < from.length; t++) {
      from[t] -= factor * values[t];
    }
  }

  private double[] errors(double[] free) {
    Innovations filter = filter(free);
    MathArrays.scaleInPlace(
        Math.exp(filter.logDeterminant / (2 * series.length)) / unit, filter.errors);
    return filter.errors;
  }

  private Innovations filter(double[] free) {
    return new Innovations(series, new Arma(free, order.p()), order.constant());
  }
}
