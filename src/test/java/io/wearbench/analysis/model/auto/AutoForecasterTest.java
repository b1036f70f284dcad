package io.wearbench.analysis.model.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Background;
import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.analysis.model.score.Backtest;
import io.wearbench.analysis.model.score.Scores;
import io.wearbench.testing.Study;
import io.wearbench.testing.SyntheticPaths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Devices follow 0.3·u + 0.7·u⁶, where u is the fraction of their life, so the truth is known. */
class AutoForecasterTest {
  private static final Forecaster AUTO = Models.withDefaults(1).get(ModelKind.AUTO);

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
    assertThat(forecast.basis()).contains("none has worn out");
  }

  /**
   * Life is 1000·(swing / 90)⁻⁴. The device is too young for its own level to matter. A real
   * condition can miss the law by a factor of two, so the interval must allow for that.
   */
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
    assertThat(forecast.upper().orElseThrow()).isBetween(1800.0, 3500.0);
    assertThat(forecast.basis()).contains("under other conditions");
  }

  /** The line would reach the limit after another 9,100. */
  @Test
  void withoutHistoryTheIntervalAllowsForAKneeAndForAStraightLine() {
    Forecast forecast =
        SyntheticPaths.forecast(AUTO, SyntheticPaths.device("a", 900, t -> t / 10_000), List.of());
    assertThat(forecast.status()).isEqualTo(Forecast.Status.NO_HISTORY);
    assertThat(forecast.lower().orElseThrow()).isLessThan(900);
    assertThat(forecast.median().orElseThrow()).isLessThan(9100);
    assertThat(forecast.upper().orElseThrow()).isGreaterThan(9100);
  }

  /** A straight line through the path would give over 2,000 at half of life. */
  @ParameterizedTest
  @ValueSource(ints = {300, 500, 700, 900})
  void withoutHistoryAKneeIsExpected(int age) {
    Forecast forecast = SyntheticPaths.forecast(AUTO, worn("a", 1000, age), List.of());
    assertThat(forecast.median().orElseThrow() / (1000 - age)).isBetween(0.4, 2.5);
    assertThat(1000.0 - age)
        .isBetween(forecast.lower().orElseThrow(), forecast.upper().orElseThrow());
  }

  @Test
  void anExpectedLifeGuidesAYoungDeviceAndYieldsToWear() {
    Forecaster expecting =
        Models.withDefaults(1).expecting(OptionalDouble.of(10_000)).get(ModelKind.AUTO);
    ObservedDevice young = worn("a", 10_000, 200);
    double unguided = SyntheticPaths.forecast(AUTO, young, List.of()).median().orElseThrow();
    Forecast guided = SyntheticPaths.forecast(expecting, young, List.of());
    assertThat(unguided).isLessThan(2000);
    assertThat(guided.median().orElseThrow()).isCloseTo(9800, withinPercentage(25));
    assertThat(guided.status()).isEqualTo(Forecast.Status.NO_HISTORY);
    assertThat(
            SyntheticPaths.forecast(expecting, worn("a", 1000, 950), List.of())
                .median()
                .orElseThrow())
        .isCloseTo(50, withinPercentage(50));
  }

  /** At 1 % of its life, a device's readings say nothing, however many criteria it has. */
  @Test
  void aYoungDeviceWithSeveralCriteriaFollowsTheExpectedLife() {
    ObservedDevice young = withRth(worn("a", 10_000, 100), t -> t / 200_000);
    DoubleFunction<Forecast> expecting =
        life ->
            SyntheticPaths.forecast(
                Models.withDefaults(1).expecting(OptionalDouble.of(life)).get(ModelKind.AUTO),
                young,
                List.of());
    assertThat(expecting.apply(10_000).median().orElseThrow()).isBetween(5000.0, 20_000.0);
    assertThat(expecting.apply(1e6).lower().orElseThrow()).isLessThan(9900);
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

  /**
   * The history's devices all ended by V_on, after about 1,000. This one's R_th is about to end it.
   */
  @Test
  void aCriterionThatEndedNoEarlierDeviceIsStillWatched() {
    List<ObservedDevice> history =
        IntStream.range(0, 6)
            .mapToObj(i -> withRth(worn("h" + i, 900 + 40 * i, 902 + 40 * i), t -> t / 20_000))
            .toList();
    Forecast usual =
        SyntheticPaths.forecast(AUTO, withRth(worn("a", 1000, 480), t -> t / 20_000), history);
    Forecast odd =
        SyntheticPaths.forecast(
            AUTO, withRth(worn("a", 1000, 480), t -> Math.pow(t / 500, 5)), history);
    assertThat(usual.criterion()).isEqualTo("v_on");
    assertThat(usual.median().orElseThrow()).isCloseTo(520, withinPercentage(10));
    assertThat(odd.criterion()).isEqualTo("rth");
    assertThat(odd.median().orElseThrow()).isCloseTo(20, withinPercentage(50));
  }

  private static ObservedDevice withRth(ObservedDevice device, DoubleUnaryOperator rth) {
    Map<String, Series> paths = new LinkedHashMap<>();
    paths.put("v_on", device.path());
    paths.put("rth", SyntheticPaths.of((int) device.age(), rth));
    return device.withPaths(paths);
  }

  @Test
  void devicesThatBrokeWithoutWarningLowerTheLowerEnd() {
    List<ObservedDevice> history = new ArrayList<>();
    IntStream.range(0, 8).forEach(i -> history.add(worn("h" + i, 960 + 10 * i, 1100)));
    double before =
        SyntheticPaths.forecast(AUTO, worn("a", 1000, 100), history).lower().orElseThrow();
    for (int age : new int[] {300, 500}) {
      ObservedDevice broken = worn("b" + age, 1000, age);
      history.add(
          new ObservedDevice(
              broken.name(),
              broken.paths(),
              OptionalDouble.empty(),
              OptionalDouble.of(age),
              Map.of()));
    }
    Forecast after = SyntheticPaths.forecast(AUTO, worn("a", 1000, 100), history);
    assertThat(before).isGreaterThan(600);
    assertThat(after.lower().orElseThrow()).isLessThan(200);
    assertThat(after.median().orElseThrow()).isCloseTo(900, withinPercentage(5));
    assertThat(after.basis()).contains("2 more that broke without warning");
  }

  /** Nothing says how life changes from a level of 1 to a level of 2. */
  @Test
  void historyThatSaysNothingOfTheLifeIsNotOkAndSaysWhy() {
    List<ObservedDevice> history =
        IntStream.range(0, 6)
            .mapToObj(i -> worn("h" + i, 900 + 40 * i, 1200, Map.of("level", 1.0)))
            .toList();
    Forecast forecast =
        AUTO.learn(
                new History(
                    history, 1, List.of(StressTerm.unknown("level", StressTerm.Law.LINEAR))))
            .predict(worn("a", 1000, 5, Map.of("level", 2.0)))
            .life();
    assertThat(forecast.status()).isEqualTo(Forecast.Status.NO_HISTORY);
    assertThat(forecast.basis()).contains("does not show how life changes");
    assertThat(forecast.median().orElseThrow()).isLessThan(10_000);
  }

  /**
   * Life is 1000·V^exponent, with a scatter of 3 %. A V_on of 1.1 lives 467 if the exponent is −8.
   */
  @ParameterizedTest
  @CsvSource({"-8, 467", "0, 1000"})
  void theFirstOnVoltageCountsOnlyIfTheHistoryShowsThatItMatters(double exponent, double life) {
    Random random = new Random(1);
    List<ObservedDevice> history = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      double volts = 0.9 + 0.022 * i;
      double own = 1000 * Math.pow(volts, exponent) * Math.exp(0.03 * random.nextGaussian());
      history.add(worn("h" + i, own, own + 2, Map.of("v", volts)));
    }
    Background background =
        new Background(
            true, Set.of(), Set.of(), List.of(StressTerm.unknown("v", StressTerm.Law.POWER)));
    Forecast forecast =
        AUTO.learn(new History(history, 1, List.of(), background))
            .predict(worn("a", life, 2, Map.of("v", 1.1)))
            .life();
    assertThat(forecast.median().orElseThrow()).isCloseTo(life, withinPercentage(8));
    assertThat(forecast.basis().contains("depend on v")).isEqualTo(exponent != 0);
  }

  /** Lives follow swing⁻⁴ at 70 and 110, and miss that law by a third at 90. */
  @ParameterizedTest
  @ValueSource(doubles = {2 / 3.0, 4 / 3.0})
  void historyFromOtherStressesDoesNotSpoilThatFromTheSame(double miss) {
    Random random = new Random(1);
    List<StressTerm> law = List.of(StressTerm.unknown("swing", StressTerm.Law.POWER));
    List<Backtest.Trial> own = new ArrayList<>();
    List<Backtest.Trial> all = new ArrayList<>();
    for (int campaign = 0; campaign < Study.seeds(5, 40); campaign++) {
      List<Backtest.Subject> middle =
          noisyLot(90, miss, 5, random).stream()
              .map(device -> Backtest.Subject.of(device, device.path(), device.name()))
              .toList();
      List<ObservedDevice> outer = new ArrayList<>(noisyLot(70, 1, 8, random));
      outer.addAll(noisyLot(110, 1, 8, random));
      own.addAll(Backtest.run(AUTO, middle, new History(List.of(), 1, law), false));
      all.addAll(Backtest.run(AUTO, middle, new History(outer, 1, law), false));
    }
    assertThat(Scores.of(all).accuracy()).isGreaterThan(Scores.of(own).accuracy() - 0.03);
    assertThat(Scores.of(all).coverage()).isGreaterThanOrEqualTo(0.85);
  }

  /** The devices differ in life by 10 %, and in shape, so that their level says little early on. */
  private static List<ObservedDevice> noisyLot(
      double swing, double miss, int count, Random random) {
    List<ObservedDevice> lot = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double life = miss * 200 * Math.pow(swing / 90, -4) * Math.exp(0.1 * random.nextGaussian());
      double early = 0.4 + 0.07 * random.nextGaussian();
      Series path =
          SyntheticPaths.of(
              (int) (1.1 * life),
              t ->
                  early * Math.sqrt(t / life)
                      + (1 - early) * Math.pow(t / life, 6)
                      + 0.01 * random.nextGaussian());
      lot.add(ObservedDevice.of(swing + " " + i, path, 1, Map.of("swing", swing)));
    }
    return lot;
  }
}
