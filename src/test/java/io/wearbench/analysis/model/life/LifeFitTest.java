package io.wearbench.analysis.model.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LifeFitTest {
  /** Group A of the SOT-227B table. */
  static final List<Life> GROUP_A =
      failures(63394, 79651, 82532, 82532, 92328, 63404, 92328, 67710, 63394, 48793);

  /** Left, interval and right censored, and exact, with counts. */
  private static final List<Life> MIXED =
      List.of(
          new Life(0, 100, 2),
          new Life(100, 200, 5),
          new Life(200, 400, 7),
          Life.failure(350),
          new Life(400, Double.POSITIVE_INFINITY, 3),
          new Life(500, Double.POSITIVE_INFINITY, 12));

  static final List<Life> LATE =
      failures(
          1080, 1140, 1183, 1219, 1252, 1284, 1313, 1343, 1372, 1401, 1431, 1463, 1495, 1530, 1568,
          1611, 1660, 1721, 1805, 1960);

  static List<Life> failures(double... times) {
    return DoubleStream.of(times).mapToObj(Life::failure).toList();
  }

  static LifeFit fit(List<Life> lives, Distribution distribution) {
    return LifeFit.of(LifeData.of(lives), Family.of(distribution)).orElseThrow();
  }

  static LifeCurve curve(LifeModel model) {
    return model.curve(Design.SINGLE.unitWeights());
  }

  /** From survreg of R's survival 3.5, with type = "interval2" and weights. */
  @ParameterizedTest
  @CsvSource({
    "WEIBULL, 6.43746833, 0.79856667, -43.5591088",
    "LOGNORMAL, 6.13559469, 1.08843449, -42.9521262",
    "EXPONENTIAL, 6.54709292, 1, -43.9119288",
    "NORMAL, 459.963507, 294.514568, -45.4263144",
    "LOGISTIC, 453.51521, 181.160949, -45.8363776"
  })
  void everyKindOfCensoringAgreesWithR(
      Distribution distribution, double location, double sigma, double logLikelihood) {
    LifeFit fit = fit(MIXED, distribution);
    assertThat(curve(fit.model()).location()).isCloseTo(location, withinPercentage(1e-5));
    assertThat(fit.model().sigma()).isCloseTo(sigma, withinPercentage(1e-5));
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-6));
  }

  /** From Nelder-Mead on the log-densities of SciPy 1.10. */
  @ParameterizedTest
  @CsvSource({
    "WEIBULL3, 0.5447584, 1038.3522, 453.04798, -135.601160",
    "LOGNORMAL3, 0.2777526, 626.78256, 784.24572, -136.052729"
  })
  void aThresholdAgreesWithSciPy(
      Distribution distribution,
      double sigma,
      double threshold,
      double scale,
      double logLikelihood) {
    LifeFit fit = fit(LATE, distribution);
    assertThat(fit.model().sigma()).isCloseTo(sigma, withinPercentage(1e-3));
    assertThat(fit.model().threshold()).isCloseTo(threshold, withinPercentage(1e-3));
    assertThat(curve(fit.model()).scale()).isCloseTo(scale, withinPercentage(1e-3));
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-6));
    assertThat(fit.isOnBound()).isFalse();
  }

  /** In closed form, the threshold is the first failure and the scale the mean time beyond it. */
  @Test
  void theExponentialsThresholdIsTheFirstFailure() {
    LifeFit fit = fit(failures(10, 12, 15, 23), Distribution.EXPONENTIAL2);
    assertThat(fit.model().threshold()).isCloseTo(10, within(1e-6));
    assertThat(curve(fit.model()).scale()).isCloseTo(5, within(1e-6));
    assertThat(fit.isOnBound()).isTrue();
    assertThat(fit.aicc()).isCloseTo(8 * (Math.log(5) + 1) + 4 + 12, within(1e-6));
  }

  /** From scipy.stats.anderson, and from the usual sum over the ordered fractions. */
  @Test
  void andersonDarlingIsTheUsualOneForCompleteLives() {
    assertThat(fit(GROUP_A, Distribution.WEIBULL).andersonDarling())
        .isCloseTo(0.435572, within(1e-5));
    assertThat(fit(GROUP_A, Distribution.LOGNORMAL).andersonDarling())
        .isCloseTo(0.442617, within(1e-5));
  }

  /** The sum of Pettitt and Stephens, for a test that stops after r of n failures. */
  @Test
  void andersonDarlingStopsWhereTheTestDid() {
    double[] u = {0.05, 0.3, 0.35, 0.6};
    double expected = -(6.0 * 6 / 10) * Math.log(0.4) + 4.0 * 4 / 10 * Math.log(0.6) - 10 * 0.6;
    for (int i = 1; i <= 4; i++) {
      expected -=
          (2 * i - 1) / 10.0 * (Math.log(u[i - 1]) - Math.log(1 - u[i - 1]))
              + 2 * Math.log(1 - u[i - 1]);
    }
    List<Life> fractions = new ArrayList<>(failures(u));
    fractions.add(new Life(0.6, Double.POSITIVE_INFINITY, 6));
    assertThat(Empirical.andersonDarling(fractions)).isCloseTo(expected, within(1e-9));
  }

  /** Johnson's ranks are 1, 2.25 and 4.125 of five. Turnbull's values are from R's survfit. */
  @Test
  void plottingPositionsAllowForSurvivorsAndIntervals() {
    assertThat(
            Empirical.positions(
                List.of(
                    Life.failure(1),
                    Life.survivor(2),
                    Life.failure(3),
                    Life.survivor(4),
                    Life.failure(5))))
        .extracting(point -> Math.round(1000 * (point.fraction() * 5.4 + 0.3)))
        .containsExactly(1000L, 2250L, 4125L);
    assertThat(Empirical.positions(MIXED))
        .extracting(point -> point.time() + " " + Math.round(1000 * point.fraction()))
        .containsExactly("100.0 67", "200.0 233", "350.0 500");
  }

  @Test
  void whereThereIsNoMaximumThereIsNoFit() {
    Map<String, List<Life>> cases =
        Map.of(
            "one time", failures(7, 7, 7),
            "one time, and earlier survivors",
                List.of(Life.survivor(3), Life.failure(7), Life.failure(7)),
            "one interval", List.of(new Life(100, 200, 9)),
            "two intervals that touch", List.of(new Life(100, 200, 9), new Life(200, 300, 4)),
            "one look", List.of(new Life(0, 100, 3), new Life(100, Double.POSITIVE_INFINITY, 7)),
            "one failure", List.of(Life.failure(5), Life.survivor(9)));
    for (Distribution distribution :
        List.of(
            Distribution.WEIBULL,
            Distribution.LOGNORMAL,
            Distribution.LOGISTIC,
            Distribution.WEIBULL3)) {
      cases.forEach(
          (name, lives) ->
              assertThat(LifeFit.of(LifeData.of(lives), Family.of(distribution)))
                  .as(name + " " + distribution)
                  .isEmpty());
      for (double failing : new double[] {0, 1}) {
        List<double[]> covariateRows =
            DoubleStream.of(failing, failing, failing, failing, 1 - failing)
                .mapToObj(x -> new double[] {x})
                .toList();
        List<Life> lives =
            Stream.concat(failures(3, 5, 6, 9).stream(), Stream.of(Life.survivor(9))).toList();
        assertThat(
                LifeFit.of(
                    new LifeData(lives, covariateRows, Design.Linear.over(covariateRows)),
                    Family.of(distribution)))
            .isEmpty();
      }
    }
    assertThat(
            LifeFit.of(
                LifeData.of(failures(10, 10.1, 10.5, 12, 19, 45, 160)),
                Family.of(Distribution.WEIBULL3)))
        .isEmpty();
  }

  /**
   * At the Weibull maximum, the cumulative hazards add up to the failures, and the score of the
   * shape is zero.
   */
  @Property(seed = "1", tries = 300)
  void itConvergesAtAnyScaleWithNearlyAllCensored(
      @ForAll long seed, @ForAll @IntRange(min = -3, max = 11) int power) {
    Random random = new Random(seed);
    double shape = Math.exp(random.nextDouble() * 6 - 1.5);
    List<Life> lives = new ArrayList<>();
    for (int i = 2 + random.nextInt(4); i > 0; i--) {
      lives.add(Life.failure(Math.pow(10, power) * Math.pow(random.nextDouble(), 1 / shape)));
    }
    lives.add(
        new Life(
            Math.pow(10, power), Double.POSITIVE_INFINITY, (long) Math.pow(10, random.nextInt(9))));

    LifeCurve curve = curve(fit(lives, Distribution.WEIBULL).model());
    double hazards = 0;
    double score = 0;
    for (Life life : lives) {
      double z = (Math.log(life.time()) - curve.location()) / curve.sigma();
      hazards += life.count() * Math.exp(z);
      score += life.count() * ((life.failed() ? 1 + z : 0) - z * Math.exp(z));
    }
    assertThat(hazards).isCloseTo(lives.size() - 1, within(1e-6));
    assertThat(score).isCloseTo(0, within(1e-5));
    for (Distribution other :
        List.of(
            Distribution.LOGNORMAL,
            Distribution.EXPONENTIAL,
            Distribution.NORMAL,
            Distribution.LOGISTIC)) {
      assertThat(fit(lives, other).logLikelihood()).isFinite();
    }
    assertThat(fit(lives, Distribution.WEIBULL).uncertainty().isKnown()).isTrue();
  }

  /** A lognormal fit to complete lives is the mean and the deviation of their logarithms. */
  @Test
  void oneSampleMaySpanFourteenDecades() {
    List<Life> lives = failures(1e-3, 1e1, 1e4, 1e7, 1e11);
    assertThat(curve(fit(lives, Distribution.LOGNORMAL).model()).scale())
        .isCloseTo(1e4, withinPercentage(1e-6));
    assertThat(fit(lives, Distribution.LOGNORMAL).model().sigma())
        .isCloseTo(Math.log(10) * Math.sqrt(116 / 5.0), within(1e-8));
    assertThat(curve(fit(lives, Distribution.WEIBULL).model()).quantile(0.5)).isBetween(1e3, 1e6);
  }

  @Property(seed = "2", tries = 150)
  void theUnitOfTimeAndCountsChangeNothing(
      @ForAll long seed,
      @ForAll Distribution distribution,
      @ForAll @IntRange(min = -3, max = 11) int power) {
    Random random = new Random(seed);
    double unit = Math.pow(10, power);
    List<Life> counted = new ArrayList<>();
    List<Life> expanded = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      double time = 1 + Math.exp(0.4 * random.nextGaussian());
      double lower = i % 6 == 5 ? 0 : time;
      double upper =
          i % 4 == 3 && lower > 0
              ? Double.POSITIVE_INFINITY
              : time * (i % 3 == 0 ? 1 + Math.pow(10, -random.nextInt(9)) : 1);
      int count = 1 + random.nextInt(3);
      counted.add(new Life(lower, upper, count));
      expanded.addAll(Collections.nCopies(count, new Life(lower * unit, upper * unit, 1)));
    }
    Optional<LifeFit> one = LifeFit.of(LifeData.of(counted), Family.of(distribution));
    Optional<LifeFit> other = LifeFit.of(LifeData.of(expanded), Family.of(distribution));
    assertThat(other.isPresent()).isEqualTo(one.isPresent());
    assertThat(one.isPresent() || distribution.hasThreshold()).isTrue();
    one.ifPresent(
        fit -> {
          assertThat(curve(other.orElseThrow().model()).quantile(0.1) / unit)
              .isCloseTo(curve(fit.model()).quantile(0.1), withinPercentage(0.05));
          assertThat(other.orElseThrow().andersonDarling())
              .isCloseTo(fit.andersonDarling(), withinPercentage(1));
        });
  }

  /** The hazard is −d ln R / dt, and the mean the area under R. */
  @ParameterizedTest
  @EnumSource
  void aCurveAgreesWithItself(Distribution distribution) {
    LifeCurve curve = curve(fit(LATE, distribution).model());
    double time = curve.quantile(0.1);
    assertThat(curve.reliability(time)).isCloseTo(0.9, within(1e-9));
    assertThat(curve.hazard(time))
        .isCloseTo(
            Math.log(curve.reliability(time - 0.01) / curve.reliability(time + 0.01)) / 0.02,
            withinPercentage(1e-3));
    assertThat(curve.mean())
        .isCloseTo(
            IntStream.range(0, 30_000).mapToDouble(t -> curve.reliability(t + 0.5)).sum(),
            withinPercentage(0.01));
  }

  /** From SciPy's fit with the location at zero. */
  @Test
  void readingsAreRankedByLikelihood() {
    List<DistributionFit> fits =
        DistributionFit.compare(LATE.stream().mapToDouble(Life::time).toArray());
    assertThat(fits)
        .extracting(fit -> fit.distribution() + " " + Math.round(1e4 * fit.logLikelihood()))
        .containsExactly("gamma -1363006", "normal -1367171", "weibull -1377894");
    assertThat(fits.get(0).parameters().get("shape")).isCloseTo(42.048155, within(1e-5));
    assertThat(DistributionFit.compare(new double[] {-5, 3, 9}))
        .extracting(DistributionFit::distribution)
        .containsExactly("normal");
  }
}
