package io.wearbench.analysis.model.gamma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Series;
import io.wearbench.testing.SyntheticPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GammaProcessTest {
  /**
   * The quantiles and means are SciPy's. Zhao et al. print 9.00, 20.08 and 14.79 for the second
   * row.
   */
  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, 4.48, 0.12, 8.45, 0.0193, 1.0179, 0, 0, 9.7452, 14.7301, 19.2097, 14.663,"
        + " 0.00005",
    "EXPONENTIAL, 4.5534, 0.1197, 6.2243, 0.0128, 1.0179, 0, 0, 9.014, 14.885, 20.086, 14.795,"
        + " 0.0005",
    "POWER, 0.0911, 0.5955, 368569.2, 175.328, 0.0075, 4500, 0.003, 2738.66, 6660.16, 12452.33, ,"
        + " 0.005"
  })
  void theRemainingLifeHasTheReferenceQuantiles(
      TimeLaw law,
      double a,
      double b,
      double kappa,
      double lambda,
      double level,
      double now,
      double wear,
      double lower,
      double median,
      double upper,
      Double mean,
      double rounding) {
    GammaProcess process = new GammaProcess(law, a, b, kappa, lambda, 0);
    List<GammaProcess.State> state = List.of(new GammaProcess.State(0, now, wear));
    assertThat(
            DoubleStream.of(0.025, 0.5, 0.975)
                .map(chance -> process.remainingLife(state, level, chance, 10))
                .toArray())
        .containsExactly(new double[] {lower, median, upper}, within(rounding));
    if (mean != null) {
      assertThat(process.meanRemainingLife(state, level, 10)).isCloseTo(mean, within(0.0005));
    }
    double cell = (upper - lower) / 200;
    assertThat(
            IntStream.range(0, 200)
                .mapToDouble(
                    i ->
                        cell * process.remainingLifeDensity(state, level, lower + (i + 0.5) * cell))
                .sum())
        .isCloseTo(0.95, within(0.001));
  }

  /** The paper's fit to its devices, read every cycle: each increment's shape is below 0.1. */
  @Test
  void denseReadingsAreFittedAndFilteredThoughTheirIncrementsHaveNoFiniteDensity() {
    var random = new org.apache.commons.math3.random.Well19937c(1);
    List<Series> paths = new ArrayList<>();
    List<Double> ends = new ArrayList<>();
    for (int device = 0; device < 13; device++) {
      double[] wear = {0};
      paths.add(
          SyntheticPaths.of(
              10_000,
              t -> {
                wear[0] +=
                    new GammaDistribution(
                            random,
                            0.0911 * (Math.pow(t, 0.5955) - Math.pow(t - 1, 0.5955)),
                            175.328 / 368569.2)
                        .sample();
                return wear[0] + 2.7e-4 * random.nextGaussian();
              }));
      ends.add(wear[0]);
    }
    GammaFit fit = GammaFit.of(paths, TimeLaw.POWER, GammaFit.Effort.QUICK, 1).orElseThrow();
    assertThat(fit.process().b()).isCloseTo(0.5955, within(0.1));
    assertThat(Math.sqrt(fit.process().noiseVariance())).isCloseTo(2.7e-4, withinPercentage(40));
    for (int device = 0; device < 13; device++) {
      assertThat(fit.states().get(device).values()).isSorted();
      assertThat(fit.states().get(device).lastValue()).isCloseTo(ends.get(device), within(8e-4));
    }
  }
}
