package io.wearbench.analysis.model.life;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Statistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Compares the lives of two samples that share one shape, by the likelihood ratio. The interval
 * holds each ratio that the test does not reject, so the interval and the p-value always agree.
 */
public final class ScaleRatio {
  /** Some lives, each with the covariates of its stresses. */
  public record Lives(List<Life> lives, List<double[]> covariateRows) {}

  private final Lives first;
  private final Lives second;
  private final Family family;
  private final LifeFit free;
  private final double ratio;

  private ScaleRatio(Lives first, Lives second, Family family, LifeFit free, double ratio) {
    this.first = first;
    this.second = second;
    this.family = family;
    this.free = free;
    this.ratio = ratio;
  }

  /**
   * The ratio of the second sample's scale to the first's. Empty if the failures are too few. The
   * distribution must be logarithmic and have no threshold, and every covariate must vary.
   */
  public static Optional<ScaleRatio> of(Lives first, Lives second, Family family) {
    int width = first.covariateRows.get(0).length + 2;
    if (Life.failures(first.lives) + Life.failures(second.lives)
        <= (family.knownSigma().isPresent() ? 0 : width)) {
      return Optional.empty();
    }
    // Survivors alone fit best with an endless life, where they add nothing to the likelihood.
    if (Life.failures(first.lives) == 0) {
      return fit(second, family).map(fit -> new ScaleRatio(first, second, family, fit, 0));
    }
    if (Life.failures(second.lives) == 0) {
      return fit(first, family)
          .map(fit -> new ScaleRatio(first, second, family, fit, Double.POSITIVE_INFINITY));
    }
    return fit(joined(marked(first, 0), marked(second, 1)), family)
        .map(
            fit -> {
              double[] row = ((Design.Linear) fit.data().design()).coefficient(width - 1);
              return new ScaleRatio(
                  first, second, family, fit, Math.exp(fit.model().location(row)));
            });
  }

  /** Tests whether the two scales are equal. */
  public RatioTest test() {
    return testOf(1);
  }

  /** If one sample has no failure, the ratio has no estimate and its interval only one end. */
  public Interval interval(double confidence) {
    boolean estimated = ratio > 0 && Double.isFinite(ratio);
    double near = estimated ? ratio : 1;
    double lower =
        Statistics.solveIncreasing(
            tried -> tried >= ratio ? 1 : testOf(tried).smallSamplePValue(), 1 - confidence, near);
    double upper =
        Statistics.solveIncreasing(
            tried -> tried <= ratio ? 0 : 1 - testOf(tried).smallSamplePValue(), confidence, near);
    return new Interval(estimated ? ratio : Double.NaN, lower, upper);
  }

  /** Divides the second sample's times by the ratio, and fits both samples with one scale. */
  private RatioTest testOf(double tried) {
    List<Life> scaled =
        second.lives.stream()
            .map(life -> new Life(life.lower() / tried, life.upper() / tried, life.count()))
            .toList();
    // Each exact failure is a density, whose height changes with the unit of time.
    double exact = (double) Life.failures(second.lives.stream().filter(Life::isExact).toList());
    // A ratio that allows no fit is rejected. Its finite stand-in can be doubled without overflow.
    double logLikelihood =
        fit(joined(first, new Lives(scaled, second.covariateRows)), family)
            .map(fit -> fit.logLikelihood() - exact * Math.log(tried))
            .orElse(-Double.MAX_VALUE / 4);
    return RatioTest.ofLocations(
        free.logLikelihood() - logLikelihood,
        1,
        Life.failures(free.data().lives()),
        free.data().design().width(),
        family);
  }

  private static Optional<LifeFit> fit(Lives sample, Family family) {
    return LifeFit.of(
        new LifeData(sample.lives, sample.covariateRows, Design.Linear.over(sample.covariateRows)),
        family);
  }

  /** Adds a covariate that tells the two samples apart. */
  private static Lives marked(Lives sample, double mark) {
    return new Lives(
        sample.lives, sample.covariateRows.stream().map(row -> ArrayUtils.add(row, mark)).toList());
  }

  private static Lives joined(Lives one, Lives other) {
    return new Lives(
        Stream.concat(one.lives.stream(), other.lives.stream()).toList(),
        Stream.concat(one.covariateRows.stream(), other.covariateRows.stream()).toList());
  }
}
