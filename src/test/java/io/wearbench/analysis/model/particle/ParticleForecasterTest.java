package io.wearbench.analysis.model.particle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Resampling;
import io.wearbench.analysis.model.Series;
import io.wearbench.testing.SyntheticPaths;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParticleForecasterTest {
  private static final Forecaster DEFAULT =
      new ParticleForecaster(ParticleForecaster.Settings.DEFAULT, 1);

  /** The thesis's fit to its device 013 B, with its noise. It reaches 0.03 Ω at cycle 11834. */
  @ParameterizedTest
  @CsvSource({"true, SYSTEMATIC, 20", "true, MULTINOMIAL, 5", "false, SYSTEMATIC, 5"})
  void onTheThesisCurveItStaysInTheConeFromHalfOfLifeOn(
      boolean auxiliary, Resampling resampling, int seeds) {
    double worst = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Random random = new Random(seed);
      Series readings =
          SyntheticPaths.of(
              11_834,
              t -> 0.02075 * Math.exp(7.041e-5 * t) - 0.01774 + 0.0005 * random.nextGaussian());
      Forecaster.Predictor predictor =
          new ParticleForecaster(
                  new ParticleForecaster.Settings(
                      auxiliary, resampling, 1000, OptionalDouble.empty()),
                  seed)
              .learn(new History(List.of(), 0.03, List.of()));
      for (int percent = 50; percent <= 95; percent += 5) {
        Series seen = readings.upTo(118.34 * percent);
        double median =
            predictor
                .predict(ObservedDevice.of("a", seen, 0.03, Map.of()))
                .life()
                .median()
                .orElseThrow();
        worst = Math.max(worst, Math.abs(median / (11_834 - seen.lastTime()) - 1));
      }
    }
    System.out.println("particle on the thesis's curve, worst error: " + worst);
    assertThat(worst).isLessThan(0.2);
  }

  private static Forecast noisy(int age, DoubleUnaryOperator curve) {
    Random random = new Random(1);
    return SyntheticPaths.forecast(
        DEFAULT,
        SyntheticPaths.device("a", age, t -> curve.applyAsDouble(t) + 0.01 * random.nextGaussian()),
        List.of());
  }

  @Test
  void aSettlingStartIsNotTakenForTheTrend() {
    Forecast forecast = noisy(6000, t -> t / 10_000 + 0.2 * Math.exp(-t / 300));
    assertThat(forecast.median().orElseThrow()).isCloseTo(4000, withinPercentage(15));
    assertThat(forecast.basis()).contains("settling");
  }

  @Test
  void aStepChangesTheLevelButNotTheRate() {
    Forecast forecast = noisy(6000, t -> t / 10_000 + (t > 4500 ? 0.15 : 0));
    assertThat(forecast.median().orElseThrow()).isCloseTo(2500, withinPercentage(5));
    assertThat(forecast.basis()).contains("a step");
  }

  /** The curve reaches 1 at 10,000. The slope at 8,500 would need over 4,000 more. */
  @Test
  void aKneeIsFollowed() {
    Forecast forecast = noisy(8500, t -> 0.3 * t / 10_000 + 0.7 * Math.exp((t - 10_000) / 700));
    assertThat(forecast.median().orElseThrow()).isCloseTo(1500, withinPercentage(25));
    assertThat(forecast.basis()).contains("knee");
  }

  /** On a slope of 1/1000, a threshold of 1 ± 0.05 is reached within ±98 of its mean time. */
  @Test
  void anUncertainThresholdWidensTheInterval() {
    Forecast forecast =
        SyntheticPaths.forecast(
            new ParticleForecaster(
                new ParticleForecaster.Settings(
                    true, Resampling.SYSTEMATIC, 1000, OptionalDouble.of(0.05)),
                1),
            SyntheticPaths.device("a", 800, t -> t / 1000),
            List.of());
    assertThat(forecast.lower().orElseThrow()).isCloseTo(102, within(15.0));
    assertThat(forecast.upper().orElseThrow()).isCloseTo(298, within(15.0));
  }
}
