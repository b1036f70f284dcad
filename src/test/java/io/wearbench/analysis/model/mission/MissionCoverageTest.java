package io.wearbench.analysis.model.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeData;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.model.life.Uncertainty;
import io.wearbench.testing.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the figures of docs/mission-method.md on its intervals. */
class MissionCoverageTest {
  private static final double SHAPE = 3;
  private static final double EXPONENT = -4.5;
  private static final List<Double> SWINGS_K = List.of(70.0, 90.0, 110.0);

  /** One pass has these swings, each from 40 °C, and lasts an hour. */
  private static final double[] FIELD_SWINGS_K = {20, 20, 20, 35, 35, 50, 50, 80};

  private static final Profile FIELD =
      Profile.of(
          "",
          16,
          i -> 225.0 * i,
          i -> 40 + (i % 2) * FIELD_SWINGS_K[i / 2],
          Profile.YEAR_H,
          Map.of());

  /** Miner's rule by hand. */
  private static final double B10_YEARS =
      Math.pow(-Math.log(0.9), 1 / SHAPE)
          / DoubleStream.of(FIELD_SWINGS_K).map(swingK -> 8766 / scale(swingK)).sum();

  private record Campaign(LifeFit fit, Uncertainty exact, StressLaw law) {}

  /**
   * A test that stops ends at the scale of the middle swing, where few of the mildest have failed.
   */
  @Tag(Study.TAG)
  @ParameterizedTest
  @CsvSource({"3, false", "6, false", "6, true"})
  void theIntervalOfB10InYearsHoldsTheTruth(int devices, boolean stops) {
    List<Interval> intervals =
        IntStream.range(0, 1000)
            .parallel()
            .mapToObj(seed -> campaign(seed, devices, stops))
            .flatMap(Optional::stream)
            .map(
                campaign ->
                    new Mission(campaign.law, List.of(FIELD), Rainflow.Counting.REPEATED, 0.95)
                        .years(0.1, 1))
            .toList();
    double percent =
        100.0
            * intervals.stream().filter(years -> years.contains(B10_YEARS)).count()
            / intervals.size();
    System.out.printf(
        "%d devices at each swing, stopped %s: %.1f %% of %d%n",
        devices, stops, percent, intervals.size());
    assertThat(intervals.size()).isGreaterThan(970);
    assertThat(percent).isBetween(92.0, 98.0);
  }

  /** The expected ends are those of Lawless's method, with the damage summed cycle by cycle. */
  @ParameterizedTest
  @CsvSource({"3, false", "6, false", "6, true", "30, true"})
  void theSummaryOfTheUncertaintyGivesNearlyTheExactInterval(int devices, boolean stops) {
    double worst = 0;
    for (int seed = 0; seed < Study.seeds(3, 30); seed++) {
      Campaign campaign = campaign(seed, devices, stops).orElseThrow();
      Design design = campaign.fit.data().design();
      Interval exact =
          campaign.exact.of(
              model ->
                  model.sigma() * Math.log(-Math.log(0.9))
                      - Math.log(
                          DoubleStream.of(FIELD_SWINGS_K)
                              .map(
                                  swingK ->
                                      8766
                                          / model
                                              .curve(design.row(new double[] {Math.log(swingK)}))
                                              .scale())
                              .sum()),
              0.95);
      Interval ours =
          new Mission(campaign.law, List.of(FIELD), Rainflow.Counting.REPEATED, 0.95)
              .years(0.1, 1)
              .map(Math::log);
      assertThat(ours.value()).isCloseTo(exact.value(), within(1e-9));
      worst =
          Math.max(
              worst,
              Math.max(
                      Math.abs(ours.lower() - exact.lower()),
                      Math.abs(ours.upper() - exact.upper()))
                  / (exact.upper() - exact.lower()));
    }
    System.out.printf(
        "%d devices at each swing, stopped %s: off by %.3f of the width%n", devices, stops, worst);
    assertThat(worst).isLessThan(0.04);
  }

  /**
   * So many unlike cycles make the grid widen its cells. The expected sum takes each cycle alone.
   */
  @Test
  void theGridSumsTheDamageOfAnotherModel() {
    LifeModel best = new LifeModel(Distribution.WEIBULL, new double[] {10, -4, 0.2, -0.3}, 1, 0);
    LifeModel other =
        new LifeModel(Distribution.WEIBULL, new double[] {10.2, -3.2, 0.3, -0.1}, 1, 0);
    DamageGrid grid = new DamageGrid(best, Uncertainty.ofDraws(best, List.of(other)));
    Random random = new Random(1);
    double[] expected = new double[2];
    for (int i = 0; i < 100_000; i++) {
      double[] row = {
        1, -6 * random.nextDouble(), 25 * random.nextDouble(), 12 * random.nextDouble()
      };
      grid.add(row, Math.exp(-best.location(row)));
      expected[0] += Math.exp(-best.location(row));
      expected[1] += Math.exp(-other.location(row));
    }
    assertThat(grid.damage(best)).isCloseTo(expected[0], withinPercentage(1e-8));
    assertThat(grid.damage(other)).isCloseTo(expected[1], withinPercentage(1));
  }

  private static Optional<Campaign> campaign(int seed, int devices, boolean stops) {
    SplittableRandom random = new SplittableRandom(seed);
    double stop = stops ? scale(90) : Double.POSITIVE_INFINITY;
    List<Life> lives = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 3 * devices; i++) {
      double life =
          scale(SWINGS_K.get(i % 3)) * Math.pow(-Math.log(random.nextDouble()), 1 / SHAPE);
      lives.add(life < stop ? Life.failure(life) : Life.survivor(stop));
      rows.add(new double[] {Math.log(SWINGS_K.get(i % 3))});
    }
    Design.Linear design = Design.Linear.over(rows);
    return LifeFit.of(new LifeData(lives, rows, design), Family.of(Distribution.WEIBULL))
        .map(
            fit -> {
              Uncertainty exact = fit.uncertainty();
              StressLaw.Term swing =
                  new StressLaw.Term(
                      StressTerm.unknown("delta_tj_k", StressTerm.Law.POWER),
                      fit.model().location(design.coefficient(1)),
                      110,
                      false);
              return new Campaign(
                  fit,
                  exact,
                  StressLaw.of(
                      fit,
                      exact,
                      design.row(new double[] {Math.log(110)}),
                      List.of(swing),
                      Map.of()));
            });
  }

  private static double scale(double swingK) {
    return 100_000 * Math.pow(swingK / 90, EXPONENT);
  }
}
