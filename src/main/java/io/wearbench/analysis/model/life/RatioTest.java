package io.wearbench.analysis.model.life;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * A likelihood-ratio test.
 *
 * @param pValue from χ², which rejects too often where failures are few
 * @param smallSamplePValue corrected as for normal errors, with each failure as one observation
 */
public record RatioTest(
    double statistic, int degreesOfFreedom, double pValue, double smallSamplePValue) {
  private static final double LEVEL = 0.05;

  public boolean rejects() {
    return smallSamplePValue < LEVEL;
  }

  /** Tests whether separately fitted groups share one shape, with Bartlett's correction. */
  public static Optional<RatioTest> ofCommonShape(List<LifeFit> separate) {
    if (separate.size() < 2 || separate.get(0).family().knownSigma().isPresent()) {
      return Optional.empty();
    }
    List<List<Life>> groups = separate.stream().map(fit -> fit.data().lives()).toList();
    double[] failures =
        groups.stream().mapToDouble(lives -> (double) Life.failures(lives)).toArray();
    double expected =
        meanLogVariance(StatUtils.sum(failures), failures.length)
            - DoubleStream.of(failures).map(count -> meanLogVariance(count, 1)).sum();
    LifeFit common = LifeFit.of(LifeData.ofGroups(groups), separate.get(0).family()).orElse(null);
    if (common == null) {
      return Optional.empty();
    }
    double gain =
        separate.stream().mapToDouble(LifeFit::logLikelihood).sum() - common.logLikelihood();
    double statistic = Math.max(0, 2 * gain);
    int dof = separate.stream().mapToInt(LifeFit::parameters).sum() - common.parameters();
    double corrected = chiSquaredTail(statistic * (failures.length - 1) / expected, dof);
    return Optional.of(new RatioTest(statistic, dof, chiSquaredTail(statistic, dof), corrected));
  }

  /** Tests a law against a free location for each group. The correction is the F test. */
  public static Optional<RatioTest> ofLaw(LifeFit law, LifeFit free) {
    int dof = free.parameters() - law.parameters();
    if (dof < 1) {
      return Optional.empty();
    }
    return Optional.of(
        ofLocations(
            free.logLikelihood() - law.logLikelihood(),
            dof,
            Life.failures(free.data().lives()),
            free.data().design().width(),
            law.family()));
  }

  /** Tests {@code dof} of the {@code width} coefficients, which gain this much log-likelihood. */
  static RatioTest ofLocations(double gain, int dof, long failures, int width, Family family) {
    double statistic = Math.max(0, 2 * gain);
    double plain = chiSquaredTail(statistic, dof);
    double corrected =
        family.knownSigma().isPresent()
            ? plain
            : RegularizedBeta.value(
                Math.exp(-statistic / (double) failures),
                (double) (failures - width) / 2,
                dof / 2.0);
    return new RatioTest(statistic, dof, plain, corrected);
  }

  /** The expected n·ln(estimated / true variance), for n normal values and this many means. */
  private static double meanLogVariance(double count, int means) {
    return count * (Digamma.value((count - means) / 2) - Math.log(count / 2));
  }

  private static double chiSquaredTail(double statistic, int dof) {
    return RegularizedGamma.Q.value(dof / 2.0, statistic / 2);
  }
}
