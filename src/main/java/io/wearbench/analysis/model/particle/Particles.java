package io.wearbench.analysis.model.particle;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The particles of the filter. Each holds the nonlinear rates of a path, and a Kalman filter for
 * the linear states. Time is in multiples of the device's age, and the threshold is at level 1.
 *
 * <p>θ1·exp(θ2·t) + θ3 is stored as a level and a slope that grows at the rate θ2. That form is
 * stable where θ2 is near zero, and when a rate is perturbed. The knee and the settling are two
 * more such slopes.
 *
 * <p>Each quantity is an array with an entry for each particle, so that the JVM can vectorise the
 * loops of the filters.
 */
final class Particles {
  private static final int GROWTH = 0;
  private static final int LOG_SETTLING = 1;
  private static final int LOG_WANDER = 2;
  private static final int LOG_KNEE = 3;
  private static final int RATES = 4;

  private static final int LEVEL = 0;
  private static final int DRIFT = 1;
  private static final int SETTLING = 2;
  private static final int KNEE = 3;
  private static final int STATES = 4;

  /** The initial slope of a knee. With this slope, a knee takes most of an age to show. */
  private static final double INITIAL_KNEE_SLOPE = 0.1;

  /** A power-cycling knee is about as steep as t^8. The deviation is that of the logarithm. */
  private static final double KNEE_RATE = 8;

  private static final double KNEE_RATE_DEVIATION = 0.7;

  /** Up to this exponent, {@link #padeRise} is accurate to 11 digits. */
  private static final double PADE_LIMIT = 2;

  final int count;

  /**
   * The rates: θ2, and the logarithms of the settling rate, the level's random walk and the knee
   * rate. Call {@link #updateGrowths} after a change.
   */
  final double[][] rates = new double[RATES][];

  /** For each particle: the number of steps, their sum, and 1 if the last reading was a step. */
  final double[] steps;

  final double[] stepSums;
  final double[] justStepped;

  /** The variance of the level's random walk per unit of time. */
  final double[] wanderVariances;

  private final List<double[]> columns = new ArrayList<>();

  /** The rate at which each slope grows. An inactive slope has zero rate and zero size. */
  private final double[][] growths = new double[STATES][];

  private final double[][] state = new double[STATES][];

  /** The matrix is symmetric, so entries [j][k] and [k][j] are the same array. */
  private final double[][][] covariance = new double[STATES][STATES][];

  private final double[] factors;
  private final double[] residuals;
  private final double[] precisions;

  Particles(int count) {
    this.count = count;
    Arrays.setAll(rates, k -> column());
    steps = column();
    stepSums = column();
    justStepped = column();
    wanderVariances = column();
    growths[DRIFT] = rates[GROWTH];
    growths[SETTLING] = column();
    growths[KNEE] = column();
    for (int j = 0; j < STATES; j++) {
      state[j] = column();
      for (int k = 0; k <= j; k++) {
        covariance[j][k] = column();
        covariance[k][j] = covariance[j][k];
      }
    }
    factors = new double[count];
    residuals = new double[count];
    precisions = new double[count];
  }

  private double[] column() {
    double[] column = new double[count];
    columns.add(column);
    return column;
  }

  /** Draws every particle from the prior, at the first reading. */
  void draw(
      double level, double levelVariance, UniformRandomProvider random, DoubleSupplier normal) {
    for (int i = 0; i < count; i++) {
      rates[GROWTH][i] = 0.5 + normal.getAsDouble() * (random.nextDouble() < 0.7 ? 0.7 : 2.5);
      rates[LOG_SETTLING][i] = Math.log(5) + random.nextDouble() * Math.log(20);
      rates[LOG_WANDER][i] = Math.log(1e-6) + random.nextDouble() * Math.log(3e5);
      rates[LOG_KNEE][i] = Math.log(KNEE_RATE) + KNEE_RATE_DEVIATION * normal.getAsDouble();
      growths[SETTLING][i] = random.nextBoolean() ? -Math.exp(rates[LOG_SETTLING][i]) : 0;
      wanderVariances[i] = Math.exp(2 * rates[LOG_WANDER][i]);
      state[LEVEL][i] = level;
      covariance[LEVEL][LEVEL][i] = levelVariance;
      covariance[DRIFT][DRIFT][i] = 1;
      covariance[SETTLING][SETTLING][i] = Math.pow(0.3 * growths[SETTLING][i], 2);
    }
  }

  void updateGrowths() {
    for (int i = 0; i < count; i++) {
      growths[SETTLING][i] = settles(i) ? -Math.exp(rates[LOG_SETTLING][i]) : 0;
      growths[KNEE][i] = isInKnee(i) ? Math.exp(rates[LOG_KNEE][i]) : 0;
      wanderVariances[i] = Math.exp(2 * rates[LOG_WANDER][i]);
    }
  }

  void copy(Particles others) {
    for (int k = 0; k < columns.size(); k++) {
      System.arraycopy(others.columns.get(k), 0, columns.get(k), 0, count);
    }
  }

  void copyParents(Particles others, int[] parents) {
    for (int k = 0; k < columns.size(); k++) {
      double[] from = others.columns.get(k);
      double[] to = columns.get(k);
      for (int i = 0; i < to.length; i++) {
        to[i] = from[parents[i]];
      }
    }
  }

  boolean settles(int i) {
    return growths[SETTLING][i] != 0;
  }

  boolean isInKnee(int i) {
    return growths[KNEE][i] != 0;
  }

  double[] levels() {
    return state[LEVEL];
  }

  /** Rounding can leave a variance slightly below zero. */
  double[] levelVariances() {
    return covariance[LEVEL][LEVEL];
  }

  /** Starts a knee. Its rate is drawn from the prior, because no reading has informed it yet. */
  void beginKnee(int i, double normal) {
    rates[LOG_KNEE][i] = Math.log(KNEE_RATE) + KNEE_RATE_DEVIATION * normal;
    growths[KNEE][i] = Math.exp(rates[LOG_KNEE][i]);
    state[KNEE][i] = INITIAL_KNEE_SLOPE;
    covariance[KNEE][KNEE][i] = INITIAL_KNEE_SLOPE * INITIAL_KNEE_SLOPE;
  }

  void advance(double elapsed) {
    double[] levelVariances = levelVariances();
    for (int slope = DRIFT; slope < STATES; slope++) {
      double[][] crossCovariance = covariance[slope];
      rises(growths[slope], elapsed, factors);
      addProducts(state[LEVEL], factors, state[slope]);
      for (int k = 0; k < STATES; k++) {
        addProducts(covariance[LEVEL][k], factors, crossCovariance[k]);
      }
      addProducts(levelVariances, factors, crossCovariance[LEVEL]);
      toGrowthFactors(factors, growths[slope]);
      Statistics.multiply(state[slope], factors);
      for (int k = 0; k < STATES; k++) {
        Statistics.multiply(crossCovariance[k], factors);
      }
      Statistics.multiply(crossCovariance[slope], factors);
    }
    Arrays.fill(factors, elapsed);
    addProducts(levelVariances, factors, wanderVariances);
  }

  void observe(double reading, double noiseVariance) {
    double[][] crossCovariance = covariance[LEVEL];
    double[] levels = levels();
    double[] levelVariances = levelVariances();
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = levels[i] - reading;
      precisions[i] = -1 / (Math.max(0, levelVariances[i]) + noiseVariance);
    }
    // The level's own row is needed to the last. Its factors are the gains, negated.
    for (int j = STATES - 1; j >= 0; j--) {
      System.arraycopy(crossCovariance[j], 0, factors, 0, count);
      Statistics.multiply(factors, precisions);
      addProducts(state[j], factors, residuals);
      for (int k = j; k < STATES; k++) {
        addProducts(covariance[j][k], factors, crossCovariance[k]);
      }
    }
  }

  /**
   * Draws a particle's level and slopes, and returns the future path that they give. The covariance
   * is singular if a slope is inactive, so the Cholesky classes of Commons Math do not apply.
   */
  DoubleUnaryOperator future(int i, DoubleSupplier normal) {
    double[] drawn = new double[STATES];
    double[] rest = new double[STATES * STATES];
    for (int j = 0; j < STATES; j++) {
      drawn[j] = state[j][i];
      for (int k = j; k < STATES; k++) {
        rest[j * STATES + k] = covariance[j][k][i];
      }
    }
    for (int axis = 0; axis < STATES; axis++) {
      int row = axis * STATES;
      double variance = rest[row + axis];
      if (variance > 0) {
        double move = normal.getAsDouble() / Math.sqrt(variance);
        for (int j = axis; j < STATES; j++) {
          drawn[j] += move * rest[row + j];
          for (int k = j; j > axis && k < STATES; k++) {
            rest[j * STATES + k] -= rest[row + j] * rest[row + k] / variance;
          }
        }
      }
    }
    double growth = growths[DRIFT][i];
    double settling = growths[SETTLING][i];
    double knee = growths[KNEE][i];
    return elapsed ->
        drawn[LEVEL]
            + drawn[DRIFT] * rise(growth, elapsed)
            + (drawn[SETTLING] == 0 ? 0 : drawn[SETTLING] * rise(settling, elapsed))
            + (drawn[KNEE] > 0 ? drawn[KNEE] * rise(knee, elapsed) : 0);
  }

  /** Returns the rise of a future knee, as a function of the time since it began. */
  static DoubleUnaryOperator futureKnee(DoubleSupplier normal, double age) {
    double rate = KNEE_RATE * Math.exp(KNEE_RATE_DEVIATION * normal.getAsDouble()) / age;
    return elapsed -> elapsed > 0 ? INITIAL_KNEE_SLOPE / age * rise(rate, elapsed) : 0;
  }

  /** The rise after {@code elapsed}, for an initial slope of 1 that grows at {@code rate}. */
  static double rise(double rate, double elapsed) {
    double x = rate * elapsed;
    return Math.abs(x) > PADE_LIMIT
        ? (Math.exp(Math.min(100, x)) - 1) / rate
        : padeRise(rate, elapsed);
  }

  /** Uses the [7/7] Padé approximant of exp, as Math.expm1 is a slow native call in Java 17. */
  private static double padeRise(double rate, double elapsed) {
    double x = rate * elapsed;
    double y = x * x;
    double even = 17_297_280 + y * (1_995_840 + y * (25_200 + y * 56));
    double odd = 8_648_640 + y * (277_200 + y * (1512 + y));
    return 2 * elapsed * odd / (even - x * odd);
  }

  /** The first loop has no branch, so that the JVM can vectorise it. */
  private static void rises(double[] rates, double elapsed, double[] rises) {
    for (int i = 0; i < rises.length; i++) {
      rises[i] = padeRise(rates[i], elapsed);
    }
    for (int i = 0; i < rises.length; i++) {
      if (Math.abs(rates[i] * elapsed) > PADE_LIMIT) {
        rises[i] = rise(rates[i], elapsed);
      }
    }
  }

  private static void toGrowthFactors(double[] rises, double[] rates) {
    for (int i = 0; i < rises.length; i++) {
      rises[i] = 1 + rates[i] * rises[i];
    }
  }

  private static void addProducts(double[] sums, double[] factors, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factors[i] * values[i];
    }
  }
}
