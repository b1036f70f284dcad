package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Statistics;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * The censored log-likelihood at one threshold. A point holds the weights divided by σ, and then
 * 1/σ. The function is concave in these coordinates, so Newton's method finds the maximum from any
 * start, and fails only if there is none. Times are scaled to lie within ±1.
 */
final class Likelihood {
  private static final int MAX_STEPS = 200;
  private static final double CONVERGED = 1e-7;

  /** An interval narrower than this many σ uses the density at its middle, for accuracy. */
  private static final double NARROW = 1e-3;

  /** The data do not determine a direction whose relative curvature is below this value. */
  private static final double FLAT = 1e-12;

  /** A maximum, with the covariance of the coordinates that were free. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Peak(double[] point, double logLikelihood, RealMatrix covariance) {}

  final Family family;
  final int width;
  private final StandardDistribution standard;
  private final double[] unitWeights;
  private final double threshold;
  private final double centre;
  private final double timeScale;
  private final double[][] rows;
  private final double[] lows;
  private final double[] highs;
  private final double[] counts;
  private final double latest;

  /** Converts log densities of the scaled times to log densities of the real times. */
  private final double logJacobian;

  /** The threshold must lie before the first failure. */
  Likelihood(LifeData data, Family family, double threshold) {
    Distribution distribution = family.distribution();
    this.family = family;
    this.threshold = threshold;
    standard = distribution.standard;
    width = data.design().width();
    unitWeights = data.design().unitWeights();
    int size = 0;
    for (Life life : data.lives()) {
      size += life.time() > threshold ? 1 : 0;
    }
    rows = new double[size][];
    lows = new double[size];
    highs = new double[size];
    counts = new double[size];
    DoubleSummaryStatistics failures = new DoubleSummaryStatistics();
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double exact = 0;
    double logTimes = 0;
    for (int given = 0, i = 0; i < size; given++) {
      Life life = data.lives().get(given);
      if (life.time() <= threshold) {
        continue;
      }
      rows[i] = data.design().row(data.covariateRows().get(given));
      counts[i] = (double) life.count();
      double offset = data.offset(given);
      lows[i] = distribution.transform(life.lower(), threshold) - offset;
      highs[i] =
          life.isExact() ? lows[i] : distribution.transform(life.upper(), threshold) - offset;
      min = Math.min(min, Double.isFinite(lows[i]) ? lows[i] : highs[i]);
      max = Math.max(max, life.failed() ? highs[i] : lows[i]);
      if (life.failed()) {
        failures.accept(highs[i]);
      }
      if (life.isExact()) {
        exact += counts[i];
        logTimes += distribution.isLogarithmic() ? counts[i] * (lows[i] + offset) : 0;
      }
      i++;
    }
    centre = failures.getAverage();
    timeScale = family.knownSigma().orElse(max > min ? Math.max(max - centre, centre - min) : 1);
    for (int i = 0; i < size; i++) {
      lows[i] = (lows[i] - centre) / timeScale;
      highs[i] = (highs[i] - centre) / timeScale;
    }
    latest = (max - centre) / timeScale;
    logJacobian = -exact * Math.log(timeScale) - logTimes;
  }

  /** The factor by which the times are scaled. */
  double timeScale() {
    return timeScale;
  }

  int size() {
    return rows.length;
  }

  /** Counts the failures that are bounded on both sides. Only these rule out an infinite σ. */
  double boundedFailures() {
    return IntStream.range(0, size())
        .filter(i -> Double.isFinite(highs[i] - lows[i]))
        .mapToDouble(i -> counts[i])
        .sum();
  }

  LifeModel model(double[] point) {
    double[] weights =
        Statistics.tabulate(
            width + 1,
            j -> j == width ? 1 : centre * unitWeights[j] + timeScale * point[j] / point[width]);
    return new LifeModel(family.distribution(), weights, timeScale / point[width], threshold);
  }

  double at(double[] point) {
    double precision = point[width];
    double logPrecision = Math.log(precision);
    double sum = logJacobian;
    for (int i = 0; i < rows.length; i++) {
      double shift = Statistics.dot(rows[i], point);
      double low = precision * lows[i] - shift;
      double high = precision * highs[i] - shift;
      sum +=
          counts[i]
              * (high - low < NARROW
                  ? standard.logDensity((low + high) / 2)
                      + logPrecision
                      + (lows[i] == highs[i] ? 0 : Math.log(highs[i] - lows[i]))
                  : standard.logBetween(low, high));
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** Empty if the likelihood has no maximum. */
  Optional<Peak> peak() {
    // Starting at the latest time keeps every term moderate, even for a small known σ.
    double[] start = Arrays.copyOf(MathArrays.scale(latest, unitWeights), width + 1);
    start[width] = 1;
    return maximise(start, family.knownSigma().isEmpty() ? width + 1 : width);
  }

  /** Maximises over the first {@code free} coordinates by Newton's method. */
  Optional<Peak> maximise(double[] start, int free) {
    double[] point = start;
    double value = at(point);
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double[] gradient = new double[width + 1];
      double[][] hessian = new double[width + 1][width + 1];
      differentiate(point, gradient, hessian);
      Optional<RealMatrix> covariance = invert(hessian, free);
      double[] step = new double[width + 1];
      if (covariance.isEmpty()) {
        // Far out in a tail there is no curvature, so the step must follow the gradient.
        for (int j = 0; j < free; j++) {
          hessian[j][j] += Math.abs(gradient[j]) / (1 + Math.abs(point[j])) + FLAT;
        }
      }
      Optional<RealMatrix> inverse = covariance.or(() -> invert(hessian, free));
      if (inverse.isEmpty()) {
        return Optional.empty();
      }
      System.arraycopy(inverse.get().operate(Arrays.copyOf(gradient, free)), 0, step, 0, free);
      double stride = Math.abs(step[width]) / point[width];
      for (int j = 0; j < width; j++) {
        stride = Math.max(stride, Math.abs(step[j]) / (1 + Math.abs(point[j])));
      }
      if (stride < CONVERGED) {
        double[] top = MathArrays.ebeAdd(point, step);
        return covariance.map(found -> new Peak(top, at(top), found));
      }
      double min = value - 1e-9 * (1 + Math.abs(value));
      double[] from = point;
      double fraction = Math.min(1, 4 / stride);
      do {
        point = MathArrays.ebeAdd(from, MathArrays.scale(fraction, step));
        value = point[width] > 0 ? at(point) : Double.NEGATIVE_INFINITY;
        fraction /= 2;
      } while (value < min && fraction * stride > CONVERGED / 2);
      if (!(value >= min && Double.isFinite(value))) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Adds to the gradient, and to the lower triangle of the negative Hessian. */
  private void differentiate(double[] point, double[] gradient, double[][] hessian) {
    double precision = point[width];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double shift = Statistics.dot(row, point);
      double low = precision * lows[i] - shift;
      double high = precision * highs[i] - shift;
      // These are the derivatives by z (both ends move together) and by 1/σ.
      double byZ;
      double byPrecision;
      double byZz;
      double byBoth;
      double byPrecisionTwice;
      if (high - low < NARROW) {
        double y = (lows[i] + highs[i]) / 2;
        byZz = standard.curvature((low + high) / 2);
        byZ = standard.slope((low + high) / 2, byZz);
        byPrecision = byZ * y + 1 / precision;
        byBoth = byZz * y;
        byPrecisionTwice = byZz * y * y - 1 / (precision * precision);
      } else if (highs[i] == Double.POSITIVE_INFINITY) {
        byZ = -standard.hazard(low);
        byZz = byZ == 0 ? 0 : byZ * (standard.slope(low) - byZ);
        byPrecision = byZ * lows[i];
        byBoth = byZz * lows[i];
        byPrecisionTwice = byBoth * lows[i];
      } else {
        double logProbability = standard.logBetween(low, high);
        double a = Double.isFinite(low) ? -Math.exp(standard.logDensity(low) - logProbability) : 0;
        double b = Math.exp(standard.logDensity(high) - logProbability);
        double aa = a == 0 ? 0 : a * standard.slope(low);
        double bb = b == 0 ? 0 : b * standard.slope(high);
        double yLow = a == 0 ? 0 : lows[i];
        double yHigh = b == 0 ? 0 : highs[i];
        byZ = a + b;
        byPrecision = a * yLow + b * yHigh;
        byZz = aa + bb - byZ * byZ;
        byBoth = aa * yLow + bb * yHigh - byZ * byPrecision;
        byPrecisionTwice = aa * yLow * yLow + bb * yHigh * yHigh - byPrecision * byPrecision;
      }
      gradient[width] += counts[i] * byPrecision;
      hessian[width][width] -= counts[i] * byPrecisionTwice;
      for (int j = 0; j < width; j++) {
        double x = counts[i] * row[j];
        gradient[j] -= x * byZ;
        hessian[width][j] += x * byBoth;
        for (int k = 0; x != 0 && k <= j; k++) {
          hessian[j][k] -= x * row[k] * byZz;
        }
      }
    }
  }

  private static Optional<RealMatrix> invert(double[][] lower, int size) {
    double[] scales = Statistics.tabulate(size, j -> 1 / Math.sqrt(lower[j][j]));
    RealMatrix scaled = new Array2DRowRealMatrix(size, size);
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        double entry = lower[j][k] * scales[j] * scales[k];
        if (!Double.isFinite(entry)) {
          return Optional.empty();
        }
        scaled.setEntry(j, k, entry);
        scaled.setEntry(k, j, entry);
      }
    }
    try {
      RealMatrix back = MatrixUtils.createRealDiagonalMatrix(scales);
      return Optional.of(
          back.multiply(new CholeskyDecomposition(scaled, 0, FLAT).getSolver().getInverse())
              .multiply(back));
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
  }
}
