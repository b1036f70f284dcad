package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Statistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A grid of a device's possible lives, even in ln(remaining life), with the likelihood of each. */
final class LifeGrid {
  private static final double SHORTEST_FRACTION = 1e-4;
  private static final double LONGEST_MULTIPLE = 10;

  private final double first;
  private final double step;
  private final double[] logLives;
  private final double[] logEvidence;

  /**
   * {@code expectedLife} is the expected life. {@code evidence} maps a life to its log-likelihood.
   */
  LifeGrid(double now, double expectedLife, DoubleUnaryOperator evidence, int count) {
    first = Math.log(SHORTEST_FRACTION * (now > 0 ? now : expectedLife));
    step = (Math.log(LONGEST_MULTIPLE * Math.max(now, expectedLife)) - first) / count;
    logLives = new double[count];
    logEvidence = new double[count];
    for (int i = 0; i < count; i++) {
      double logRemaining = first + (i + 0.5) * step;
      double life = now + Math.exp(logRemaining);
      logLives[i] = Math.log(life);
      // The last two terms turn a density in ln(life) into one in ln(remaining life).
      logEvidence[i] = evidence.applyAsDouble(life) + logRemaining - logLives[i];
    }
  }

  /** The posterior mean and variance of ln(life). The prior is a log density in ln(life). */
  double[] moments(DoubleUnaryOperator prior) {
    double[] weights = weights(prior);
    double mean = Statistics.dot(weights, logLives);
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      variance += weights[i] * (logLives[i] - mean) * (logLives[i] - mean);
    }
    return new double[] {mean, variance};
  }

  /** The log marginal likelihood, without a constant that priors with equal tails share. */
  double logMass(DoubleUnaryOperator prior) {
    return Statistics.logSumExp(logWeights(prior));
  }

  double[] remainingQuantiles(DoubleUnaryOperator prior, double... fractions) {
    double[] weights = weights(prior);
    return DoubleStream.of(fractions)
        .map(fraction -> remainingQuantile(weights, fraction))
        .toArray();
  }

  private double remainingQuantile(double[] weights, double fraction) {
    int cell = 0;
    double remaining = fraction;
    while (cell < weights.length - 1 && weights[cell] < remaining) {
      remaining -= weights[cell++];
    }
    return Math.exp(first + step * (cell + remaining / weights[cell]));
  }

  private double[] weights(DoubleUnaryOperator prior) {
    return Statistics.normalisedWeights(logWeights(prior));
  }

  private double[] logWeights(DoubleUnaryOperator prior) {
    return Statistics.tabulate(
        logLives.length, i -> logEvidence[i] + prior.applyAsDouble(logLives[i]));
  }
}
