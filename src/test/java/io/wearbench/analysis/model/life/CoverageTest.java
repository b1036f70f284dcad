package io.wearbench.analysis.model.life;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.testing.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks the figures of docs/life.md. */
class CoverageTest {
  private static final int CAMPAIGNS = 1000;
  private static final double SHAPE = 3;
  private static final double B10 = Math.pow(-Math.log(0.9), 1 / SHAPE);

  enum Plan {
    ALL_FAIL,
    STOPPED_AT_THE_MEDIAN,
    SEEN_ONLY_AT_READOUTS,
    TWO_STRESSES
  }

  @Tag(Study.TAG)
  @ParameterizedTest
  @EnumSource
  void theIntervalOfB10CoversTheTrueValue(Plan plan) {
    List<Boolean> covered =
        IntStream.range(0, CAMPAIGNS)
            .parallel()
            .mapToObj(seed -> campaign(plan, new SplittableRandom(seed)))
            .flatMap(Optional::stream)
            .toList();
    double fraction = 100.0 * Collections.frequency(covered, true) / covered.size();
    System.out.printf(
        "%s: %.1f %% of %d campaigns that had a fit%n", plan, fraction, covered.size());
    assertThat(covered.size()).isGreaterThan(970);
    assertThat(fraction).isBetween(92.0, 98.0);
  }

  /** The scale is 1 at the stress of use, and the tests are at 1.5 and 2 times that. */
  private static Optional<Boolean> campaign(Plan plan, SplittableRandom random) {
    List<double[]> covariateRows =
        IntStream.range(0, 10).mapToObj(i -> new double[] {Math.log(i < 5 ? 1.5 : 2)}).toList();
    double median = Math.pow(Math.log(2), 1 / SHAPE);
    List<Life> lives = new ArrayList<>();
    for (double[] covariates : covariateRows) {
      double life = Math.pow(-Math.log(random.nextDouble()), 1 / SHAPE);
      lives.add(
          switch (plan) {
            case ALL_FAIL -> Life.failure(life);
            case STOPPED_AT_THE_MEDIAN ->
                life < median ? Life.failure(life) : Life.survivor(median);
            case SEEN_ONLY_AT_READOUTS ->
                new Life(Math.floor(5 * life) / 5, Math.ceil(5 * life) / 5, 1);
            case TWO_STRESSES -> Life.failure(life * Math.exp(-4 * covariates[0]));
          });
    }
    LifeData data =
        plan == Plan.TWO_STRESSES
            ? new LifeData(lives, covariateRows, Design.Linear.over(covariateRows))
            : LifeData.of(lives);
    double[] use = data.design().row(new double[] {0});
    return LifeFit.of(data, Family.of(Distribution.WEIBULL))
        .map(
            fit ->
                fit.uncertainty().of(model -> model.curve(use).quantile(0.1), 0.95).contains(B10));
  }

  /** The test is at the 5 % level. With 1,000 campaigns the standard error is 0.7 %. */
  @Test
  void aTrueCommonShapeIsRarelyRejected() {
    Random random = new Random(1);
    int rejected = 0;
    for (int i = 0; i < CAMPAIGNS; i++) {
      List<LifeFit> groups =
          Stream.generate(
                  () ->
                      LifeFitTest.fit(
                          LifeFitTest.failures(random.doubles(4).map(u -> -Math.log(u)).toArray()),
                          Distribution.WEIBULL))
              .limit(3)
              .toList();
      rejected += RatioTest.ofCommonShape(groups).orElseThrow().rejects() ? 1 : 0;
    }
    assertThat(rejected).isBetween(25, 80);
  }
}
