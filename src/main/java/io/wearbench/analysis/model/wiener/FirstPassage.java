package io.wearbench.analysis.model.wiener;

import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The time at which paths first reach a threshold (equations 11 to 13). The probability of being
 * below the threshold at a time is known. Monte Carlo then removes the paths that were above it
 * earlier, and the Brownian bridge also finds crossings between steps.
 */
public final class FirstPassage {
  private static final int STEPS = 80;

  /** The steps cover the time in which the mean is within this many σ of the threshold. */
  private static final double DEVIATIONS = 4.5;

  /** A slowing drift can leave an endless tail, which is followed to this many median lives. */
  private static final double LONGEST = 1000;

  private final Drift drift;
  private final double distance;
  private final double spread;

  /** By ln(time): the fraction of the paths below the threshold that were above it earlier. */
  private final Optional<Series> crossedEarlier;

  /** The distance from start to threshold is normal, with this mean and standard deviation. */
  public FirstPassage(Drift drift, double distance, double spread, int paths, long seed) {
    this.drift = drift;
    this.distance = distance;
    this.spread = spread;
    crossedEarlier =
        drift.exponent() == 1 && spread == 0
            ? Optional.empty()
            : Optional.of(simulate(paths, Statistics.random(seed)));
  }

  public double reliability(double time) {
    return crossedEarlier
        .map(fraction -> Statistics.normalCdf(margin(time)) * (1 - fraction.at(Math.log(time))))
        .orElseGet(() -> 1 - drift.passageProbability(0, time, distance));
  }

  /** The time by which this fraction has failed. */
  public double quantile(double fraction) {
    return Statistics.solveIncreasing(time -> 1 - reliability(time), fraction, typicalTime());
  }

  /** A typical time: when drift or scatter reaches the threshold, whichever is earlier. */
  private double typicalTime() {
    return Math.min(drift.timeTo(distance), 2 * Math.pow(distance / drift.sigma(), 2));
  }

  /** How many standard deviations the mean path is below the threshold. */
  private double margin(double time) {
    return (distance - drift.mean(time)) / Math.hypot(spread, drift.sigma() * Math.sqrt(time));
  }

  private Series simulate(int paths, UniformRandomProvider random) {
    double typical = typicalTime();
    DoubleUnaryOperator excess = time -> -margin(time);
    double first =
        Math.max(typical * 1e-4, Statistics.solveIncreasing(excess, -DEVIATIONS, typical));
    double last =
        Math.min(typical * LONGEST, Statistics.solveIncreasing(excess, DEVIATIONS, typical));
    double width = Math.max(1e-6, Math.log(last / first));
    double[] logTimes = Statistics.tabulate(STEPS, k -> Math.log(first) + width * k / (STEPS - 1));
    double[] rises = new double[STEPS];
    double[] deviations = new double[STEPS];
    for (int k = 0; k < STEPS; k++) {
      double before = k == 0 ? 0 : Math.exp(logTimes[k - 1]);
      rises[k] = drift.mean(Math.exp(logTimes[k])) - drift.mean(before);
      deviations[k] = drift.sigma() * Math.sqrt(Math.exp(logTimes[k]) - before);
    }
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] below = new double[STEPS];
    double[] alive = new double[STEPS];
    for (int path = 0; path < paths; path++) {
      double gap = distance + spread * normal.sample();
      double survival = gap > 0 ? 1 : 0;
      for (int k = 0; k < STEPS; k++) {
        double next = gap - rises[k] - deviations[k] * normal.sample();
        double clearance = 2 * gap * next / (deviations[k] * deviations[k]);
        survival *= !(next > 0 && gap > 0) ? 0 : clearance > 30 ? 1 : -Math.expm1(-clearance);
        below[k] += next > 0 ? 1 : 0;
        alive[k] += survival;
        gap = next;
      }
    }
    double[] fractions = new double[STEPS];
    Arrays.setAll(
        fractions,
        k -> Math.max(k == 0 ? 0 : fractions[k - 1], below[k] > 0 ? 1 - alive[k] / below[k] : 0));
    return new Series(logTimes, fractions);
  }
}
