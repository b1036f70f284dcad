package io.wearbench.analysis.model.particle;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The particle filter: SIR, or the auxiliary filter with the kernel smoothing of Liu and West
 * (doi:10.1007/978-1-4757-3437-9_10). Resampling reduces the variety of the rates, so it is done
 * only when the weights have become uneven.
 */
final class ParticleFilter {
  /** The thesis's smoothing factor h. */
  private static final double SMOOTHING = 0.3;

  /** The expected number of steps in one age. Their typical variance follows. */
  private static final double STEPS_PER_AGE = 0.3;

  private static final double STEP_VARIANCE = 0.1 * 0.1;

  /** A knee begins in a given doubling of the age with a chance of about one in eight. */
  static final double KNEES_PER_AGE = 0.2;

  /** Knees are proposed this much too often, and weighted down, so that none is missed. */
  private static final double KNEE_TRIALS = 5;

  private final ParticleForecaster.Settings settings;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private Particles particles;
  private Particles spare;
  private final double[] logWeights;

  // These arrays are indexed by particle, for the current reading.
  private final double[] logDensities;
  private final double[] stepChances;
  private final double[] stepDraws;

  private record Reading(double elapsed, double value, double variance) {}

  /** {@code noise} is the deviation of one reading. */
  ParticleFilter(
      Series path,
      double noise,
      ParticleForecaster.Settings settings,
      UniformRandomProvider random) {
    this.settings = settings;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    int count = settings.particles();
    particles = new Particles(count);
    spare = new Particles(count);
    logWeights = new double[count];
    logDensities = new double[count];
    stepChances = new double[count];
    stepDraws = new double[count];
    particles.draw(path.value(0), noise * noise / path.count(0), random, normal::sample);
    for (int i = 1; i < path.size(); i++) {
      double elapsed = path.time(i) - path.time(i - 1);
      update(new Reading(elapsed, path.value(i), noise * noise / path.count(i)));
    }
    resample(Statistics.normalisedWeights(logWeights));
  }

  /** Returns the particles, which all have equal weight. */
  Particles particles() {
    return particles;
  }

  private void update(Reading reading) {
    double[] weights = Statistics.normalisedWeights(logWeights);
    if (1 / StatUtils.sumSq(weights) < weights.length / 2.0) {
      if (settings.auxiliary()) {
        lookAhead(weights, reading);
      } else {
        resample(weights);
        Arrays.fill(logWeights, 0);
      }
    }
    proposeKnees(reading.elapsed);
    particles.advance(reading.elapsed);
    weigh(particles, reading);
    for (int i = 0; i < weights.length; i++) {
      boolean stepped = stepDraws[i] < stepChances[i];
      if (stepped) {
        // A step among the readings that one point averages appears in two points.
        particles.steps[i] += 1 - particles.justStepped[i];
        particles.stepSums[i] += reading.value - particles.levels()[i];
        particles.levelVariances()[i] += STEP_VARIANCE;
      }
      particles.justStepped[i] = stepped ? 1 : 0;
    }
    particles.observe(reading.value, reading.variance);
  }

  /** Proposes knees, and draws the number that will decide whether each particle steps. */
  private void proposeKnees(double elapsed) {
    double kneeChance = KNEES_PER_AGE * elapsed;
    double trialChance = Math.min(0.5, KNEE_TRIALS * kneeChance);
    double tried = Math.log(kneeChance / trialChance);
    double untried = Math.log((1 - kneeChance) / (1 - trialChance));
    for (int i = 0; i < logWeights.length; i++) {
      if (!particles.isInKnee(i)) {
        if (random.nextDouble() < trialChance) {
          particles.beginKnee(i, normal.sample());
        }
        logWeights[i] += particles.isInKnee(i) ? tried : untried;
      }
      stepDraws[i] = random.nextDouble();
    }
  }

  /** Weights by the reading's density, with or without a step, up to a common factor. */
  private void weigh(Particles advanced, Reading reading) {
    double stepOdds = STEPS_PER_AGE * reading.elapsed * Math.exp(STEPS_PER_AGE * reading.elapsed);
    double[] levels = advanced.levels();
    double[] variances = advanced.levelVariances();
    for (int i = 0; i < levels.length; i++) {
      double residual = reading.value - levels[i];
      double variance = Math.max(0, variances[i]) + reading.variance;
      double smoothPrecision = 1 / variance;
      double steppedPrecision = 1 / (variance + STEP_VARIANCE);
      // A step explains a large residual best, so factoring out its exponent avoids underflow.
      double exponent = -residual * residual * steppedPrecision / 2;
      double stepped = stepOdds * Math.sqrt(steppedPrecision);
      double smooth = Math.exp(-residual * residual * smoothPrecision / 2 - exponent);
      double either = stepped + Math.sqrt(smoothPrecision) * smooth;
      stepChances[i] = stepped / either;
      logDensities[i] = exponent + Math.log(either);
      logWeights[i] += logDensities[i];
    }
  }

  /**
   * The first half of the thesis's algorithm 3. Particles are chosen by how well they predict the
   * reading, and get new rates from their kernels. The state then advances with the new rates.
   */
  private void lookAhead(double[] weights, Reading reading) {
    double[] spreads =
        Statistics.tabulate(particles.rates.length, k -> shrink(particles.rates[k], weights));
    spare.copy(particles);
    spare.updateGrowths();
    spare.advance(reading.elapsed);
    weigh(spare, reading);
    int[] parents = resample(Statistics.normalisedWeights(logWeights));
    for (int i = 0; i < weights.length; i++) {
      logWeights[i] = -logDensities[parents[i]];
      for (int k = 0; k < spreads.length; k++) {
        particles.rates[k][i] += spreads[k] * normal.sample();
      }
    }
    particles.updateGrowths();
  }

  /** Shrinks rates to their mean, and returns the kernel deviation that restores the scatter. */
  private static double shrink(double[] rates, double[] weights) {
    double mean = Statistics.dot(weights, rates);
    double kept = Math.sqrt(1 - SMOOTHING * SMOOTHING);
    double variance = 0;
    for (int i = 0; i < rates.length; i++) {
      variance += weights[i] * (rates[i] - mean) * (rates[i] - mean);
      rates[i] = kept * rates[i] + (1 - kept) * mean;
    }
    return SMOOTHING * Math.sqrt(variance);
  }

  private int[] resample(double[] weights) {
    int[] parents = settings.resampling().choose(weights, random);
    Particles before = particles;
    particles = spare;
    spare = before;
    particles.copyParents(before, parents);
    return parents;
  }
}
