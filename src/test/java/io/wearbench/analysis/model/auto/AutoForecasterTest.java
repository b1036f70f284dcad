package io.wearbench.analysis.model.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.ScreenedForecaster;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.testing.SyntheticPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Devices follow 0.3·u + 0.7·u⁶, where u is the fraction of their life, so the truth is known. */
class AutoForecasterTest {
  private static final Forecaster AUTO = new ScreenedForecaster(new AutoForecaster());

  private static ObservedDevice worn(
      String name, double life, double age, Map<String, Double> stress) {
    return ObservedDevice.of(
        name,
        SyntheticPaths.of((int) age, t -> 0.3 * t / life + 0.7 * Math.pow(t / life, 6)),
        1,
        stress);
  }

  private static ObservedDevice worn(String name, double life, double age) {
    return worn(name, life, age, Map.of());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aKneeIsLearntFromASingleFailedDevice(int failed) {
    List<ObservedDevice> history =
        IntStream.range(0, failed).mapToObj(i -> worn("h" + i, 900 + 50 * i, 1100)).toList();
    Forecast forecast = SyntheticPaths.forecast(AUTO, worn("a", 1300, 1150), history);
    assertThat(forecast.status()).isEqualTo(Forecast.Status.OK);

    assertThat(forecast.median().orElseThrow()).isCloseTo(150, withinPercentage(25));
    assertThat(150.0).isBetween(forecast.lower().orElseThrow(), forecast.upper().orElseThrow());
    assertThat(forecast.basis()).contains(failed + " failed unit");
  }

  /** The first failure is the shortest life, and alone would predict about 600. */
  @Test
  void survivorsLengthenTheForecast() {
    List<ObservedDevice> history = new ArrayList<>(List.of(worn("first", 600, 610)));
    ObservedDevice young = worn("a", 1000, 50);
    double byFailure = SyntheticPaths.forecast(AUTO, young, history).median().orElseThrow();
    IntStream.range(0, 6).forEach(i -> history.add(worn("s" + i, 950 + 40 * i, 850)));
    Forecast forecast = SyntheticPaths.forecast(AUTO, young, history);
    assertThat(byFailure).isLessThan(650);
    assertThat(forecast.median().orElseThrow()).isCloseTo(950, withinPercentage(12));
    assertThat(forecast.basis()).contains("6 not failed");
  }

  /** The device's own trend would give over 1,000. */
  @Test
  void devicesThatAreFarAheadShowTheKneeBeforeAnyFails() {
    List<ObservedDevice> history =
        IntStream.range(0, 4)
            .mapToObj(i -> worn("h" + i, 950 + 40 * i, 0.93 * (950 + 40 * i)))
            .toList();
    Forecast forecast = SyntheticPaths.forecast(AUTO, worn("a", 1000, 400), history);
    assertThat(forecast.median().orElseThrow()).isCloseTo(600, withinPercentage(10));
    assertThat(forecast.basis()).contains("none has failed");
  }

  /** Life is 1000·(swing / 90)⁻⁴. The device is too young for its own level to matter. */
  @Test
  void livesAtOtherStressesAreScaledByTheLaw() {
    List<ObservedDevice> history = new ArrayList<>();
    for (double swing : new double[] {70, 110}) {
      for (double factor : new double[] {0.9, 1, 1.1}) {
        double life = factor * 1000 * Math.pow(swing / 90, -4);
        history.add(worn(swing + " " + factor, life, life + 2, Map.of("swing", swing)));
      }
    }
    Forecast forecast =
        AUTO.learn(
                new History(history, 1, List.of(StressTerm.unknown("swing", StressTerm.Law.POWER))))
            .predict(worn("a", 1000, 10, Map.of("swing", 90.0)))
            .life();
    assertThat(forecast.median().orElseThrow()).isCloseTo(990, withinPercentage(3));
    assertThat(forecast.upper().orElseThrow()).isLessThan(1800);
    assertThat(forecast.basis()).contains("at another stress");
  }

  @Test
  void withoutHistoryTheIntervalAllowsForAFutureKnee() {
    Forecast forecast =
        SyntheticPaths.forecast(AUTO, SyntheticPaths.device("a", 900, t -> t / 10_000), List.of());
    assertThat(forecast.status()).isEqualTo(Forecast.Status.NO_HISTORY);
    assertThat(forecast.median().orElseThrow()).isCloseTo(9100, withinPercentage(0.1));
    assertThat(forecast.lower().orElseThrow()).isLessThan(100);
  }

  /** (t / 1000)^0.25, as a threshold voltage drifts. A straight line would give about 260. */
  @Test
  void withoutHistoryItFollowsAPathThatClearlyBends() {
    Forecast forecast =
        SyntheticPaths.forecast(
            AUTO, SyntheticPaths.device("a", 200, t -> Math.pow(t / 1000, 0.25)), List.of());
    assertThat(forecast.median().orElseThrow()).isCloseTo(800, withinPercentage(5));
  }

  @Test
  void aDeviceThatWearsFarFasterThanItsHistoryGetsAShortLife() {
    List<ObservedDevice> history =
        IntStream.range(0, 5).mapToObj(i -> worn("h" + i, 900 + 50 * i, 1200)).toList();
    Forecast knee = SyntheticPaths.forecast(AUTO, worn("a", 100, 88), history);
    assertThat(knee.median().orElseThrow()).isCloseTo(12, withinPercentage(25));
    assertThat(knee.basis()).contains("does not fit their lives");
    Forecast line =
        SyntheticPaths.forecast(AUTO, SyntheticPaths.device("a", 30, t -> t / 60), history);
    assertThat(line.median().orElseThrow()).isLessThan(60);
    assertThat(30.0).isBetween(line.lower().orElseThrow(), line.upper().orElseThrow());
  }
}
