package io.wearbench.model.particle;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One guess at the rates of a path, with a Kalman filter for all that is linear given them. Time is
 * in ages of the unit, and levels are in its way to the threshold.
 *
 * <p>θ1·exp(θ2·t) + θ3 is held as a level and a slope that grows at the rate θ2. That stays sound
 * where θ2 is near zero, and when a rate is nudged. The knee and the settling are two more such
 * slopes.
 */
final class Particle {
  static final int GROWTH = 0;
  static final int LOG_SETTLING = 1;
  static final int LOG_WANDER = 2;
  static final int LOG_KNEE = 3;
  static final int RATES = 4;

  /** The level, and the slopes of the drift, the settling and the knee. */
  private static final int STATES = 4;

  private static final int KNEE_SLOPE = 3;

  /** A knee begins with a slope of about this, which takes it most of an age to show. */
  private static final double KNEE_SEED = 0.1;

  /** A power-cycling knee is about as steep as t^8, and this much in doubt in the logarithm. */
  private static final double KNEE_RATE = 8;

  private static final double KNEE_RATE_DOUBT = 0.7;

  /** θ2, and the logarithms of the settling's rate, the level's random walk and the knee's rate. */
  final double[] rates = new double[RATES];

  boolean settles;
  boolean inKnee;
  boolean justStepped;
  int steps;
  double stepSum;
  private final double[] state = new double[STATES];
  private final double[] covariance = new double[STATES * STATES];

  /** A draw from the prior, at the first reading. */
  static Particle draw(
      double level, double levelVariance, UniformRandomProvider random, DoubleSupplier normal) {
    Particle particle = new Particle();
    particle.rates[GROWTH] = 0.5 + normal.getAsDouble() * (random.nextDouble() < 0.7 ? 0.7 : 2.5);
    particle.rates[LOG_SETTLING] = Math.log(5) + random.nextDouble() * Math.log(20);
    particle.rates[LOG_WANDER] = Math.log(1e-6) + random.nextDouble() * Math.log(3e5);
    particle.rates[LOG_KNEE] = Math.log(KNEE_RATE) + KNEE_RATE_DOUBT * normal.getAsDouble();
    particle.settles = random.nextBoolean();
    particle.state[0] = level;
    particle.covariance[0] = levelVariance;
    particle.covariance[STATES + 1] = 1;
    particle.covariance[2 * STATES + 2] =
        particle.settles ? Math.pow(0.3 * particle.rate(2), 2) : 0;
    return particle;
  }

  void copy(Particle other) {
    System.arraycopy(other.rates, 0, rates, 0, RATES);
    System.arraycopy(other.state, 0, state, 0, STATES);
    System.arraycopy(other.covariance, 0, covariance, 0, STATES * STATES);
    settles = other.settles;
    inKnee = other.inKnee;
    justStepped = other.justStepped;
    steps = other.steps;
    stepSum = other.stepSum;
  }

  /** The knee's rate is drawn now, since nothing has been learnt of it. */
  void beginKnee(double normal) {
    inKnee = true;
    rates[LOG_KNEE] = Math.log(KNEE_RATE) + KNEE_RATE_DOUBT * normal;
    state[KNEE_SLOPE] = KNEE_SEED;
    covariance[KNEE_SLOPE * STATES + KNEE_SLOPE] = KNEE_SEED * KNEE_SEED;
  }

  void advance(double elapsed) {
    for (int slope = 1; slope < STATES; slope++) {
      if (!isActive(slope)) {
        continue;
      }
      double rise = rise(rate(slope), elapsed);
      double growth = 1 + rate(slope) * rise;
      state[0] += rise * state[slope];
      state[slope] *= growth;
      for (int i = 0; i < STATES; i++) {
        covariance[i] += rise * covariance[slope * STATES + i];
        covariance[slope * STATES + i] *= growth;
      }
      for (int i = 0; i < STATES; i++) {
        covariance[i * STATES] += rise * covariance[i * STATES + slope];
        covariance[i * STATES + slope] *= growth;
      }
    }
    covariance[0] += wanderVariance() * elapsed;
  }

  double level() {
    return state[0];
  }

  double levelVariance() {
    return Math.max(0, covariance[0]);
  }

  /** Per unit of time. */
  double wanderVariance() {
    return Math.exp(2 * rates[LOG_WANDER]);
  }

  void allowStep(double variance) {
    covariance[0] += variance;
  }

  void observe(double reading, double noiseVariance) {
    double total = levelVariance() + noiseVariance;
    double miss = reading - state[0];
    for (int i = STATES - 1; i >= 0; i--) {
      double gain = covariance[i] / total;
      state[i] += gain * miss;
      for (int j = STATES - 1; j >= i; j--) {
        double next = covariance[i * STATES + j] - gain * covariance[j];
        covariance[i * STATES + j] = next;
        covariance[j * STATES + i] = next;
      }
    }
  }

  /** One draw of the level and the slopes, as the rise that they make from now on. */
  DoubleUnaryOperator future(DoubleSupplier normal) {
    double[] drawn = state.clone();
    double[] rest = covariance.clone();
    for (int i = 0; i < STATES; i++) {
      double variance = rest[i * STATES + i];
      if (variance > 0) {
        double move = normal.getAsDouble() / Math.sqrt(variance);
        for (int j = i; j < STATES; j++) {
          drawn[j] += move * rest[i * STATES + j];
          for (int k = i + 1; j > i && k < STATES; k++) {
            rest[j * STATES + k] -= rest[i * STATES + j] * rest[i * STATES + k] / variance;
          }
        }
      }
    }
    double growth = rate(1);
    double settling = rate(2);
    double knee = rate(KNEE_SLOPE);
    return elapsed ->
        drawn[0]
            + drawn[1] * rise(growth, elapsed)
            + (drawn[2] == 0 ? 0 : drawn[2] * rise(settling, elapsed))
            + (drawn[KNEE_SLOPE] > 0 ? drawn[KNEE_SLOPE] * rise(knee, elapsed) : 0);
  }

  /** What a knee that has yet to begin adds, by the time since its beginning. */
  static DoubleUnaryOperator comingKnee(DoubleSupplier normal, double age) {
    double rate = KNEE_RATE * Math.exp(KNEE_RATE_DOUBT * normal.getAsDouble()) / age;
    return elapsed -> elapsed > 0 ? KNEE_SEED / age * rise(rate, elapsed) : 0;
  }

  private boolean isActive(int slope) {
    return slope == 1 || (slope == 2 ? settles : inKnee);
  }

  private double rate(int slope) {
    return slope == 1
        ? rates[GROWTH]
        : slope == 2 ? -Math.exp(rates[LOG_SETTLING]) : Math.exp(rates[LOG_KNEE]);
  }

  /** What a slope of 1 that grows at {@code rate} adds in a time. */
  private static double rise(double rate, double elapsed) {
    return rate == 0 ? elapsed : Math.expm1(Math.min(100, rate * elapsed)) / rate;
  }
}
