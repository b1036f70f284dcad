package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.Statistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/** A grid of a device's possible lives, even in ln(remaining life), with the likelihood of each. */
final class LifeGrid {
  private static final double SHORTEST_FRACTION = 1e-4;
  private static final double LONGEST_MULTIPLE = 10;

  private final double now;
  private final double expectedLife;
  private final double first;
  private final double step;
  private final double[] logLives;
  private final double[] logEvidence;

  /**
   * {@code expectedLife} is the expected life. {@code evidence} maps a life to its log-likelihood.
   */
  LifeGrid(double now, double expectedLife, DoubleUnaryOperator evidence, int count) {
    this.now = now;
    this.expectedLife = expectedLife;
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

  /** Returns the same lives with another log-likelihood. */
  LifeGrid with(DoubleUnaryOperator evidence) {
    return new LifeGrid(now, expectedLife, evidence, logLives.length);
  }

  /**
   * The quantiles of the remaining life, when the lives have these probabilities. A share {@code
   * sudden} of the devices break before they wear out, at any moment of that life.
   */
  double[] remainingQuantiles(double[] wearOut, double sudden, double... fractions) {
    double[] weights = new double[wearOut.length];
    double hazard = 0;
    for (int i = weights.length - 1; i >= 0; i--) {
      double width = Math.exp(first + i * step) * Math.expm1(step);
      weights[i] = (1 - sudden) * wearOut[i] + sudden * hazard * width;
      hazard += wearOut[i] / Math.exp(logLives[i]);
    }
    double[] scaled = MathArrays.normalizeArray(weights, 1);
    return DoubleStream.of(fractions)
        .map(fraction -> Math.exp(first + step * position(scaled, fraction)))
        .toArray();
  }

  /** Where this fraction of the weight is reached. Cell i runs from the position i to i + 1. */
  static double position(double[] weights, double fraction) {
    int cell = 0;
    double remaining = fraction;
    while (cell < weights.length - 1 && weights[cell] < remaining) {
      remaining -= weights[cell++];
    }
    return cell + remaining / weights[cell];
  }

  /** The probability of each life. The prior is a log density in ln(life). */
  double[] weights(DoubleUnaryOperator prior) {
    return Statistics.normalisedWeights(logWeights(prior));
  }

  private double[] logWeights(DoubleUnaryOperator prior) {
    return Statistics.tabulate(
        logLives.length, i -> logEvidence[i] + prior.applyAsDouble(logLives[i]));
  }
}
