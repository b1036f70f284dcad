package io.wearbench.analysis.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Statistical functions that several models share. */
public final class Statistics {
  /** The normal distribution's 97.5 % point. */
  public static final double Z_975 = 1.959963984540054;

  public static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  /** The normal distribution's 75 % point. */
  private static final double Z_75 = 0.6744897501960817;

  private Statistics() {}

  /** Returns the values of a function for the indices from 0 to {@code count - 1}. */
  public static double[] tabulate(int count, IntToDoubleFunction function) {
    double[] values = new double[count];
    Arrays.setAll(values, function);
    return values;
  }

  public static double[] ones(int count) {
    return tabulate(count, i -> 1);
  }

  /** Returns {@code count} evenly spaced values, with both ends included. */
  public static double[] evenlySpaced(double from, double to, int count) {
    return tabulate(count, i -> from + (to - from) * i / (count - 1));
  }

  /** The dot product over the length of {@code row}. The weights may be longer. */
  public static double dot(double[] row, double[] weights) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * weights[j];
    }
    return sum;
  }

  /** Multiplies each value by its factor, in place. */
  public static void multiply(double[] values, double[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  /**
   * Returns NaN for no values. The Median of Commons Math is not used: it gives NaN next to an
   * infinite value, and it makes a default forecast about 1.2 times slower.
   */
  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    return n == 0 ? Double.NaN : sorted[(n - 1) / 2] / 2 + sorted[n / 2] / 2;
  }

  /** Estimates a standard deviation about zero that ignores outliers. Zero for no values. */
  public static double robustDeviation(double[] values) {
    return values.length == 0 ? 0 : median(DoubleStream.of(values).map(Math::abs).toArray()) / Z_75;
  }

  /** For each fraction, the smallest value with that fraction of the weight at or below it. */
  public static double[] quantiles(double[] values, double[] weights, double... fractions) {
    double[] valuesCopy = values.clone();
    double[] weightsCopy = weights.clone();
    double total = StatUtils.sum(weights);
    return tabulate(fractions.length, k -> select(valuesCopy, weightsCopy, fractions[k] * total));
  }

  /** Returns the quantiles of equally weighted values. */
  public static double[] unweightedQuantiles(double[] values, double... fractions) {
    return quantiles(values, ones(values.length), fractions);
  }

  /** Hoare's selection, which avoids a sort. Both arrays are reordered. NaN sorts last. */
  private static double select(double[] values, double[] weights, double wanted) {
    int from = 0;
    int to = values.length;
    double remaining = wanted;
    while (true) {
      double pivot = values[(from + to) >>> 1];
      int firstEqual = from;
      int firstAbove = to;
      double below = 0;
      double equal = 0;
      for (int i = from; i < firstAbove; ) {
        int side = Double.compare(values[i], pivot);
        if (side < 0) {
          below += weights[i];
          swap(values, weights, i++, firstEqual++);
        } else if (side > 0) {
          swap(values, weights, i, --firstAbove);
        } else {
          equal += weights[i++];
        }
      }
      if (firstEqual > from && !(below < remaining)) {
        to = firstEqual;
      } else if (firstAbove < to && below + equal < remaining) {
        remaining -= below + equal;
        from = firstAbove;
      } else {
        return pivot;
      }
    }
  }

  private static void swap(double[] values, double[] weights, int i, int j) {
    double value = values[i];
    double weight = weights[i];
    values[i] = values[j];
    weights[i] = weights[j];
    values[j] = value;
    weights[j] = weight;
  }

  /** Converts log weights to weights that add up to 1. */
  public static double[] normalisedWeights(double[] logWeights) {
    double peak = largest(logWeights);
    double[] weights = new double[logWeights.length];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.exp(logWeights[i] - peak);
      total += weights[i];
    }
    MathArrays.scaleInPlace(1 / total, weights);
    return weights;
  }

  public static double logSumExp(double[] logs) {
    double peak = largest(logs);
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - peak);
    }
    return Double.isInfinite(peak) ? peak : peak + Math.log(sum);
  }

  private static double largest(double[] values) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (value > largest) {
        largest = value;
      }
    }
    return largest;
  }

  /** The log density of Student's t distribution, without its constant term. */
  public static double logStudent(double z, double dof) {
    return -(dof + 1) / 2 * Math.log(1 + z * z / dof);
  }

  public static double studentQuantile(double fraction, double dof) {
    return new TDistribution(null, dof).inverseCumulativeProbability(fraction);
  }

  public static double normalCdf(double z) {
    return Erfc.value(-z / Math.sqrt(2)) / 2;
  }

  /** Returns a generator that gives the same numbers for the same seed on any machine. */
  public static UniformRandomProvider random(long seed) {
    return RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  /**
   * Finds where a non-decreasing function reaches {@code target}, between 10⁻⁶ and 10⁶ times {@code
   * scale}. Returns zero below that range and infinity above it. NaN counts as reached.
   *
   * <p>The BisectionSolver of Commons Math evaluates the function twice in each step, which makes a
   * Wiener forecast about 1.8 times slower. Its BrentSolver would move results by more than 10⁻⁹.
   */
  public static double solveIncreasing(DoubleUnaryOperator function, double target, double scale) {
    double low = scale * 1e-6;
    double high = scale * 1e6;
    if (function.applyAsDouble(high) < target) {
      return Double.POSITIVE_INFINITY;
    }
    if (function.applyAsDouble(low) >= target) {
      return 0;
    }
    while (high > low * (1 + 1e-9)) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (function.applyAsDouble(middle) < target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The logarithm of {@link #normalCdf}, accurate far into either tail. */
  public static double logNormalCdf(double z) {
    return z < -1
        ? Math.log(Erfcx.value(-z / Math.sqrt(2)) / 2) - z * z / 2
        : Math.log1p(-normalCdf(-z));
  }

  public static double normalQuantile(double fraction) {
    return -Math.sqrt(2) * InverseErfc.value(2 * fraction);
  }

  /** Finds the position of a function's single maximum between two bounds. */
  public static double argMax(DoubleUnaryOperator function, double low, double start, double high) {
    return new BrentOptimizer(1e-8, 1e-7)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(
                x -> Math.max(-Double.MAX_VALUE, function.applyAsDouble(x))),
            GoalType.MAXIMIZE,
            new SearchInterval(low, high, start))
        .getPoint();
  }
}
