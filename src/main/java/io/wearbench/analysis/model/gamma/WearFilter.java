package io.wearbench.analysis.model.gamma;

import io.wearbench.analysis.model.Resampling;
import io.wearbench.analysis.model.Statistics;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * An unscented particle filter and backward smoother for one device (the paper's algorithm I).
 *
 * <p>Increment and noise both add to the state, so the unscented update of a particle is exactly
 * the Kalman update with the increment's mean and variance. The paper draws from the resulting
 * normal. That fails where the increment's density is infinite at zero, so half of the particles
 * are drawn from the transition itself. A draw that would reduce the wear gets no weight.
 */
final class WearFilter {
  /** Metropolis moves per smoothing step. They cost N, where the paper's weights cost N². */
  private static final int SMOOTHING_MOVES = 3;

  /** A summary of several draws of the whole true path. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Smoothed(Increments increments, double[] means, double[] variances) {}

  /** The distribution of the increment to a reading, given the wear before (equation 6). */
  private record Transition(double gain, double shape, double lambda, double logBeta) {
    double logDensity(double wear, double step, double logStep) {
      double scale = wear + lambda;
      return (gain - 1) * logStep
          - gain * Math.log(scale)
          - (gain + shape) * Math.log1p(step / scale)
          - logBeta;
    }
  }

  private final GammaProcess process;
  private final WearPath path;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final int count;
  private final Transition[] transitions;

  // These arrays are indexed by reading and by particle, after resampling. An increment may be too
  // small to change the sum, so its logarithm is kept.
  private final double[][] wear;
  private final double[][] logSteps;
  private final int[][] parents;
  private double logLikelihood;

  WearFilter(GammaProcess process, WearPath path, int count, UniformRandomProvider random) {
    this.process = process;
    this.path = path;
    this.count = count;
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    transitions = new Transition[path.size()];
    wear = new double[path.size()][count];
    logSteps = new double[path.size()][count];
    parents = new int[path.size()][count];
    for (int reading = 0; reading < path.size(); reading++) {
      advance(reading);
    }
  }

  /** The estimated log-likelihood of the readings. */
  double logLikelihood() {
    return logLikelihood;
  }

  /** Equally likely values of the wear at the last reading, in ascending order. */
  double[] presentWear() {
    return path.size() == 0
        ? new double[1]
        : DoubleStream.of(wear[path.size() - 1]).sorted().toArray();
  }

  /** Smooths backwards by Metropolis moves (Bunch and Godsill, doi:10.1109/TSP.2012.2229277). */
  Smoothed smooth(int draws) {
    int n = path.size();
    double[] meanLogSteps = new double[n];
    double[] means = new double[n];
    double[] variances = new double[n];
    double[] ends = new double[draws];
    for (int draw = 0; draw < draws; draw++) {
      int particle = random.nextInt(count);
      ends[draw] = wear[n - 1][particle];
      for (int reading = n - 1; reading >= 0; reading--) {
        double here = wear[reading][particle];
        double delta = here - means[reading];
        means[reading] += delta / (draw + 1);
        variances[reading] += delta * (here - means[reading]) / draws;
        double logStep = logSteps[reading][particle];
        particle = parents[reading][particle];
        Transition transition = transitions[reading];
        double logDensity =
            reading == 0
                ? 0
                : transition.logDensity(wear[reading - 1][particle], Math.exp(logStep), logStep);
        for (int move = 0; reading > 0 && move < SMOOTHING_MOVES; move++) {
          int other = random.nextInt(count);
          double step = here - wear[reading - 1][other];
          if (step > 0) {
            double otherLogDensity =
                transition.logDensity(wear[reading - 1][other], step, Math.log(step));
            if (Math.log(random.nextDouble()) < otherLogDensity - logDensity) {
              particle = other;
              logDensity = otherLogDensity;
              logStep = Math.log(step);
            }
          }
        }
        meanLogSteps[reading] += logStep / draws;
      }
    }
    return new Smoothed(new Increments(path, meanLogSteps, ends), means, variances);
  }

  private void advance(int reading) {
    double gain =
        Math.max(1e-9, process.gain(path.timeBefore(reading), path.readings().time(reading)));
    double shape = process.kappa() + process.gain(path.origin(), path.timeBefore(reading));
    Transition transition =
        new Transition(gain, shape, process.lambda(), LogBeta.value(gain, shape));
    transitions[reading] = transition;
    ContinuousSampler numerator = logGamma(gain);
    ContinuousSampler denominator = logGamma(shape);
    double noise = process.noiseVariance() / path.readings().count(reading);
    // The true moments are infinite for a shape of 2 or less. A proposal needs only rough ones.
    double unitMean = gain / Math.max(1, shape - 1);
    double unitVariance = unitMean * (unitMean + 1) / Math.max(1, shape - 2);
    double[] drawn = new double[count];
    double[] logDrawn = new double[count];
    double[] logWeights = new double[count];
    for (int i = 0; i < count; i++) {
      double before = reading == 0 ? 0 : wear[reading - 1][i];
      double scale = before + process.lambda();
      double observed = path.wear(reading) - before;
      double variance = unitVariance * scale * scale;
      // A rise far beyond the usual is better explained by the transition's long tail than by
      // noise.
      double excess = Math.max(0, observed - unitMean * scale);
      double inflated = Math.min(variance * 1e3, excess * variance / (unitMean * scale));
      double kalmanGain = 1 / (1 + noise / Math.max(variance, inflated));
      double centre = unitMean * scale + kalmanGain * (observed - unitMean * scale);
      double spread = Math.sqrt(kalmanGain * noise);
      double step;
      if (((i + reading) & 1) == 0) {
        logDrawn[i] = Math.log(scale) + numerator.sample() - denominator.sample();
        step = Math.exp(logDrawn[i]);
      } else {
        step = centre + spread * normal.sample();
        logDrawn[i] = Math.log(step);
      }
      drawn[i] = before + step;
      double z = (step - centre) / spread;
      double logProposal = -z * z / 2 - Math.log(spread) - Statistics.LOG_ROOT_TWO_PI;
      double ratio = logProposal - transition.logDensity(before, step, logDrawn[i]);
      double logWeight =
          -(observed - step) * (observed - step) / (2 * noise)
              - (ratio > 30 ? ratio : Math.log1p(Math.exp(ratio)));
      logWeights[i] =
          Double.isFinite(logWeight + logDrawn[i]) ? logWeight : Double.NEGATIVE_INFINITY;
    }
    double logMean = Statistics.logSumExp(logWeights) + Math.log(2.0 / count);
    logLikelihood += logMean - Math.log(noise) / 2 - Statistics.LOG_ROOT_TWO_PI;
    parents[reading] =
        Resampling.SYSTEMATIC.choose(Statistics.normalisedWeights(logWeights), random);
    for (int i = 0; i < count; i++) {
      wear[reading][i] = drawn[parents[reading][i]];
      logSteps[reading][i] = logDrawn[parents[reading][i]];
    }
  }

  /** Samples the logarithms of gamma variates, because the variates underflow at small shapes. */
  private ContinuousSampler logGamma(double shape) {
    ContinuousSampler gamma =
        AhrensDieterMarsagliaTsangGammaSampler.of(random, shape < 1 ? shape + 1 : shape, 1);
    return () ->
        Math.log(gamma.sample()) + (shape < 1 ? Math.log1p(-random.nextDouble()) / shape : 0);
  }
}
