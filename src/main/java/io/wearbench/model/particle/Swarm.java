package io.wearbench.model.particle;

import io.wearbench.model.Series;
import io.wearbench.model.Statistics;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The filter: SIR, or the auxiliary filter with the kernel smoothing of Liu and West
 * (doi:10.1007/978-1-4757-3437-9_10). Weights are logarithms. It resamples only when they have
 * become uneven, since each time costs some of the rates' variety.
 */
final class Swarm {
  /** The thesis's smoothing factor h. */
  private static final double SMOOTHING = 0.3;

  /** How many steps are expected in an age, and their usual size. */
  private static final double STEPS_PER_AGE = 0.3;

  private static final double STEP_VARIANCE = 0.1 * 0.1;

  /** A knee begins in a given doubling of the age with a chance of about one in eight. */
  static final double KNEES_PER_AGE = 0.2;

  /**
   * Knees are tried more often than they come, and weighed down to match, so that none is missed.
   */
  private static final double KNEE_TRIALS = 5;

  private final ParticleForecaster.Settings settings;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private Particle[] particles;
  private Particle[] spare;
  private final double[] logWeights;
  private final Particle probe = new Particle();

  /** {@code noise} is the deviation of one reading. */
  Swarm(
      Series path,
      double noise,
      ParticleForecaster.Settings settings,
      UniformRandomProvider random) {
    this.settings = settings;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    int count = settings.particles();
    particles = new Particle[count];
    spare = new Particle[count];
    logWeights = new double[count];
    Arrays.setAll(
        particles,
        i -> Particle.draw(path.value(0), noise * noise / path.count(0), random, normal::sample));
    Arrays.setAll(spare, i -> new Particle());
    for (int i = 1; i < path.size(); i++) {
      take(
          new Reading(
              path.time(i) - path.time(i - 1), path.value(i), noise * noise / path.count(i)));
    }
    resample(Statistics.normalised(logWeights));
  }

  /** All of equal weight. */
  List<Particle> particles() {
    return List.of(particles);
  }

  private record Reading(double elapsed, double value, double variance) {
    double density(Particle particle, double added) {
      double total = particle.levelVariance() + variance + added;
      double miss = value - particle.level();
      return -(miss * miss / total + Math.log(total)) / 2;
    }

    double logSmooth(Particle particle) {
      return density(particle, 0) - STEPS_PER_AGE * elapsed;
    }

    double logStepped(Particle particle) {
      return density(particle, STEP_VARIANCE) + Math.log(STEPS_PER_AGE * elapsed);
    }
  }

  private void take(Reading reading) {
    double[] weights = Statistics.normalised(logWeights);
    if (1 / StatUtils.sumSq(weights) < particles.length / 2.0) {
      if (settings.auxiliary()) {
        lookAhead(weights, reading);
      } else {
        resample(weights);
        Arrays.fill(logWeights, 0);
      }
    }
    double kneeChance = KNEES_PER_AGE * reading.elapsed;
    double trialChance = Math.min(0.5, KNEE_TRIALS * kneeChance);
    double tried = Math.log(kneeChance / trialChance);
    double untried = Math.log((1 - kneeChance) / (1 - trialChance));
    for (int i = 0; i < particles.length; i++) {
      Particle particle = particles[i];
      if (!particle.inKnee) {
        if (random.nextDouble() < trialChance) {
          particle.beginKnee(normal.sample());
        }
        logWeights[i] += particle.inKnee ? tried : untried;
      }
      particle.advance(reading.elapsed);
      double stepped = reading.logStepped(particle);
      double either = Statistics.logSum(reading.logSmooth(particle), stepped);
      logWeights[i] += either;
      boolean steppedBefore = particle.justStepped;
      particle.justStepped = random.nextDouble() < Math.exp(stepped - either);
      if (particle.justStepped) {
        // A step in the midst of the readings that a point averages shows in two points.
        particle.steps += steppedBefore ? 0 : 1;
        particle.stepSum += reading.value - particle.level();
        particle.allowStep(STEP_VARIANCE);
      }
      particle.observe(reading.value, reading.variance);
    }
  }

  /**
   * The first half of the thesis's algorithm 3: particles are chosen by how well they foresee the
   * reading, and get new rates from their kernels. The state then advances with those new rates.
   */
  private void lookAhead(double[] weights, Reading reading) {
    double[] mean = new double[Particle.RATES];
    double[] spread = new double[Particle.RATES];
    for (int k = 0; k < Particle.RATES; k++) {
      for (int i = 0; i < weights.length; i++) {
        mean[k] += weights[i] * particles[i].rates[k];
      }
      for (int i = 0; i < weights.length; i++) {
        spread[k] += weights[i] * Math.pow(particles[i].rates[k] - mean[k], 2);
      }
      spread[k] = SMOOTHING * Math.sqrt(spread[k]);
    }
    double kept = Math.sqrt(1 - SMOOTHING * SMOOTHING);
    double[] foreseen = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      for (int k = 0; k < Particle.RATES; k++) {
        particles[i].rates[k] = kept * particles[i].rates[k] + (1 - kept) * mean[k];
      }
      probe.copy(particles[i]);
      probe.advance(reading.elapsed);
      foreseen[i] = Statistics.logSum(reading.logSmooth(probe), reading.logStepped(probe));
      logWeights[i] += foreseen[i];
    }
    int[] parents = resample(Statistics.normalised(logWeights));
    for (int i = 0; i < weights.length; i++) {
      logWeights[i] = -foreseen[parents[i]];
      for (int k = 0; k < Particle.RATES; k++) {
        particles[i].rates[k] += spread[k] * normal.sample();
      }
    }
  }

  private int[] resample(double[] weights) {
    int[] parents = settings.resampling().choose(weights, random);
    for (int i = 0; i < parents.length; i++) {
      spare[i].copy(particles[parents[i]]);
    }
    Particle[] before = particles;
    particles = spare;
    spare = before;
    return parents;
  }
}
