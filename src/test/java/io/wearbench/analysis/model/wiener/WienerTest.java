package io.wearbench.analysis.model.wiener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.testing.Study;
import io.wearbench.testing.SyntheticPaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WienerTest {
  private static final OptionalDouble FREE = OptionalDouble.empty();

  /** Drawn from the model, with a start of 2.8 ± 0.1, at the times 0 to {@code size}. */
  private static WienerFit.Track draw(
      Random random, double logDrift, double gamma, double sigma, int size, Double... factors) {
    double[] times = IntStream.rangeClosed(0, size).asDoubleStream().toArray();
    double[] values = new double[times.length];
    values[0] = 2.8 + 0.1 * random.nextGaussian();
    for (int t = 1; t <= size; t++) {
      values[t] =
          values[t - 1]
              + Math.exp(logDrift)
                  * (Math.pow(t, gamma + 1) - Math.pow(t - 1, gamma + 1))
                  / (gamma + 1)
              + sigma * random.nextGaussian();
    }
    return new WienerFit.Track(new Series(times, values), List.of(factors), 1);
  }

  @Property(seed = "1", tries = 40)
  void itRecoversTheModelItWasDrawnFrom(
      @ForAll long seed, @ForAll @IntRange(min = -7, max = 10) int tenths) {
    Random random = new Random(seed);
    List<WienerFit.Track> tracks =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    draw(
                        random,
                        -2 + 1.5 * (i % 3) / 2 - 0.7 * (i % 2),
                        tenths / 10.0,
                        0.01,
                        30,
                        i % 3 / 2.0,
                        i % 2 * 1.0))
            .toList();
    WienerFit fit = WienerFit.of(tracks, FREE).orElseThrow();
    assertThat(fit.gamma()).isCloseTo(tenths / 10.0, within(0.01));
    assertThat(fit.intercept()).isCloseTo(-2, within(0.04));
    assertThat(fit.beta(0)).isCloseTo(1.5, within(0.04));
    assertThat(fit.beta(1)).isCloseTo(-0.7, within(0.03));
    assertThat(fit.sigma()).isCloseTo(0.01, withinPercentage(7));
    assertThat(fit.startMean()).isCloseTo(2.8, within(0.06));
    assertThat(fit.startSpread()).isCloseTo(0.1, within(0.04));
    assertThat(GoodnessOfFit.of(fit, tracks).warnings(1800, 60)).isEmpty();
  }

  @Test
  void divergingEstimatesEndOnTheirBounds() {
    Random random = new Random(1);
    WienerFit.Track sinking =
        new WienerFit.Track(SyntheticPaths.of(10, t -> -0.001 * t), List.of(0.0), 1);
    assertThat(
            WienerFit.of(List.of(sinking, draw(random, -2, 0, 0.01, 10, 1.0)), FREE)
                .orElseThrow()
                .beta(0))
        .isEqualTo(WienerFit.MAX_BETA);
    WienerFit.Track late =
        new WienerFit.Track(SyntheticPaths.of(10, t -> t == 10 ? 1 : 0), List.of(), 1);
    assertThat(WienerFit.of(List.of(late), FREE).orElseThrow().exponent())
        .isEqualTo(ExponentSearch.MAX);
    assertThat(
            WienerFit.of(
                List.of(new WienerFit.Track(SyntheticPaths.of(10, t -> 1), List.of(), 1)), FREE))
        .isEmpty();
  }

  /** The inverse Gaussian's quantiles by SciPy, where exp(2μd/σ²) is e^1817. */
  @Test
  void firstPassageDoesNotOverflowOnSmoothData() {
    Drift drift = new Drift(0.0019855, 1, 1, 0.0025606);
    double[] expected = {1415.08, 1510.12, 1611.55};
    double[] fractions = {0.025, 0.5, 0.975};
    for (int i = 0; i < 3; i++) {
      // The inputs are given to five figures.
      assertThat(new FirstPassage(drift, 3, 0, 100, 1).quantile(fractions[i]))
          .isCloseTo(expected[i], within(0.05));
      assertThat(new FirstPassage(drift, 3, 1e-9, 10_000, 1).quantile(fractions[i]))
          .isCloseTo(expected[i], within(0.6));
    }
  }

  /** Φ(0) − e²·Φ(−2) is 0.33190. Steps without the bridge would give about 0.40. */
  @Test
  void theBridgeFindsCrossingsBetweenSteps() {
    Drift rough = new Drift(1, 1, 1, 1);
    assertThat(new FirstPassage(rough, 1, 0, 100, 1).reliability(1))
        .isCloseTo(0.33190, within(1e-5));
    assertThat(new FirstPassage(rough, 1, 1e-9, 40_000, 1).reliability(1))
        .isCloseTo(0.33190, within(0.006));
  }

  /** The reference is paths in fine steps, with the limit lowered by Siegmund's 0.5826·σ·√step. */
  @ParameterizedTest
  @CsvSource({"0.5, 0", "0.5, 0.2", "2, 0.1"})
  void aBentDriftAgreesWithPlainSimulation(double exponent, double spread) {
    Drift drift = new Drift(1, 1, exponent, 0.25);
    Random random = new Random(2);
    double[] means =
        IntStream.rangeClosed(0, 400).mapToDouble(k -> Math.pow(k / 400.0, exponent)).toArray();
    int alive = 0;
    for (int path = 0; path < 10_000; path++) {
      double limit = 1 + spread * random.nextGaussian() - 0.5826 * 0.25 / 20;
      double noise = 0;
      int k = 0;
      while (k <= 400 && means[k] + noise < limit) {
        noise += 0.25 / 20 * random.nextGaussian();
        k++;
      }
      alive += k > 400 ? 1 : 0;
    }
    assertThat(new FirstPassage(drift, 1, spread, 10_000, 1).reliability(1))
        .isCloseTo(alive / 1e4, within(0.018));
    if (spread == 0) {
      assertThat(1 - drift.passageProbability(0, 1, 1)).isCloseTo(alive / 1e4, within(0.03));
    }
  }

  /** Two devices have factors that are both 0 or both 1, and multiply the drift by 2 and by 5. */
  @Test
  void shapleyValuesAreExact() {
    WienerFit fit = new WienerFit(List.of(0.0, Math.log(2), Math.log(5)), 1, 1, 1, 0, 0, 0);
    double[][] values = Shapley.values(fit, List.of(List.of(0.0, 0.0), List.of(1.0, 1.0)));
    assertThat(values[0]).containsExactly(new double[] {-1.5, -3}, within(1e-12));
    assertThat(values[1]).containsExactly(new double[] {1.5, 3}, within(1e-12));
  }

  /** Checks docs/wiener.md: four base devices, and each factor changed alone for two more. */
  @Tag(Study.TAG)
  @ParameterizedTest
  @CsvSource({"0.3", "0.9"})
  void theBootstrapCoversTheTrueValueAtAnySamplingFraction(double fraction) {
    List<boolean[]> covered =
        IntStream.range(0, 150)
            .parallel()
            .mapToObj(
                seed -> {
                  Random random = new Random(7919L * seed);
                  List<WienerFit.Track> tracks = new ArrayList<>();
                  for (int i = 0; i < 12; i++) {
                    double first = i < 4 || i >= 8 ? 0 : i < 6 ? 0.5 : 1;
                    double second = i < 8 ? 0 : i < 10 ? 0.5 : 1;
                    tracks.add(
                        draw(
                            random,
                            -2 + first + 0.08 * random.nextGaussian(),
                            -0.5,
                            0.01,
                            8,
                            first,
                            second));
                  }
                  WienerFit fit = WienerFit.of(tracks, FREE).orElseThrow();
                  Bootstrap bootstrap =
                      Bootstrap.of(tracks, fit, FREE, 100, fraction, Statistics.random(seed));
                  assertThat(bootstrap.discarded()).isZero();
                  return new boolean[] {
                    bootstrap.of(fit, WienerFit::gamma).contains(-0.5),
                    bootstrap.of(fit, each -> each.beta(0)).contains(1),
                    bootstrap.of(fit, each -> each.beta(1)).contains(0)
                  };
                })
            .toList();
    double[] percents =
        IntStream.range(0, 3)
            .mapToDouble(j -> covered.stream().filter(each -> each[j]).count() / 1.5)
            .toArray();
    System.out.println("share " + fraction + ": " + Arrays.toString(percents));
    assertThat(StatUtils.min(percents)).isGreaterThan(87);
  }

  /** 0.3·√t is at 1 after 11.1. */
  @Test
  void fourReadingsOnARootOfTimeAreEnoughForAForecast() {
    Series path = new Series(new double[] {0, 1, 2, 3}, new double[] {0, 0.3004, 0.4240, 0.5198});
    Forecast forecast =
        SyntheticPaths.forecast(
            new WienerForecaster(1), ObservedDevice.of("a", path, 1, Map.of()), List.of());
    assertThat(forecast.median().orElseThrow()).isCloseTo(8.1, within(0.2));
    assertThat(forecast.status()).isEqualTo(Forecast.Status.NO_HISTORY);
  }
}
