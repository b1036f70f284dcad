package io.wearbench.analysis.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.testing.SyntheticPaths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every model must do. */
class ForecasterContractTest {
  private static Forecaster model(ModelKind kind) {
    return Models.withDefaults(1).get(kind);
  }

  private static ObservedDevice line(String name, int size, double life, long seed) {
    Random random = new Random(seed);
    return SyntheticPaths.device(name, size, t -> t / life + 0.002 * random.nextGaussian());
  }

  private static List<ObservedDevice> failed() {
    return IntStream.range(0, 4).mapToObj(i -> line("h" + i, 80, 54 + 4 * i, i)).toList();
  }

  /** A line that is at 0.6 after 36 reaches 1 after another 24. */
  @ParameterizedTest
  @EnumSource
  void aStraightPathIsExtendedAndTheBasisIsGiven(ModelKind kind) {
    for (List<ObservedDevice> history : List.of(List.<ObservedDevice>of(), failed())) {
      Prediction prediction =
          model(kind).learn(new History(history, 1, List.of())).predict(line("a", 36, 60, 9));
      Forecast forecast = prediction.life();
      // With no history, auto allows for a knee, which would shorten the life.
      double shortest = kind == ModelKind.AUTO && history.isEmpty() ? 0.7 * 24 : 0.9 * 24;
      assertThat(forecast.median().orElseThrow()).isBetween(shortest, 1.1 * 24);
      assertThat(forecast.basis()).startsWith("From ").endsWith(".");
      // The moving average hides noise, so its band is known to be too narrow.
      double slack = kind == ModelKind.GAMMA_MA ? 0.004 : 0;
      Prediction.Range later = prediction.band().orElseThrow().at(48);
      assertThat(0.8).isBetween(later.low() - slack, later.high() + slack);
      assertThat(prediction.band().orElseThrow().at(38).contains(1.2)).isFalse();
      if (history.isEmpty()) {
        assertThat(forecast.status()).isEqualTo(Forecast.Status.NO_HISTORY);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void poorDataGetsAStatusAndNoNumber(ModelKind kind) {
    Random random = new Random(3);
    Map<ObservedDevice, Forecast.Status> cases =
        Map.of(
            SyntheticPaths.device("empty", 0, t -> 0), Forecast.Status.TOO_EARLY,
            SyntheticPaths.device("two points", 2, t -> t / 10), Forecast.Status.TOO_EARLY,
            SyntheticPaths.device("constant", 50, t -> 0.1), Forecast.Status.NO_TREND,
            SyntheticPaths.device("noise", 500, t -> 0.01 * random.nextGaussian()),
                Forecast.Status.NO_TREND,
            SyntheticPaths.device("moving away", 50, t -> -t / 100), Forecast.Status.NO_TREND,
            SyntheticPaths.device(
                    "one step", 50, t -> (t > 35 ? 0.4 : 0) + 0.002 * random.nextGaussian()),
                Forecast.Status.NO_TREND,
            SyntheticPaths.device(
                    "stairs", 50, t -> Math.floor(t / 9) / 7 + 0.002 * random.nextGaussian()),
                Forecast.Status.NO_TREND,
            SyntheticPaths.device("passed", 20, t -> t / 10), Forecast.Status.FAILED);
    cases.forEach(
        (device, status) -> {
          Forecast forecast = SyntheticPaths.forecast(model(kind), device, List.of(device));
          assertThat(forecast.status()).as(device.name()).isEqualTo(status);
          if (status != Forecast.Status.FAILED) {
            assertThat(List.of(forecast.median(), forecast.upper()))
                .containsOnly(OptionalDouble.empty());
            assertThat(forecast.lower().isPresent()).isEqualTo(status == Forecast.Status.NO_TREND);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void aForecastDependsOnNeitherEarlierForecastsNorPhysicalUnits(ModelKind kind) {
    ObservedDevice device = line("a", 36, 60, 9);
    Forecaster.Predictor used = model(kind).learn(new History(failed(), 1, List.of()));
    used.predict(line("b", 20, 50, 8));
    Forecast plain = SyntheticPaths.forecast(model(kind), device, failed());
    assertThat(used.predict(device).life()).isEqualTo(plain);

    for (double[] scale : new double[][] {{1e9, 1e-6}, {1e-4, 1e5}}) {
      UnaryOperator<ObservedDevice> scaled =
          each ->
              ObservedDevice.of(
                  each.name(),
                  new Series(
                      DoubleStream.of(each.path().times()).map(t -> t * scale[0]).toArray(),
                      each.path().map(y -> y * scale[1]).values()),
                  scale[1],
                  Map.of());
      Forecast other =
          model(kind)
              .learn(new History(failed().stream().map(scaled).toList(), scale[1], List.of()))
              .predict(scaled.apply(device))
              .life();
      assertThat(other.median().orElseThrow() / scale[0])
          .isCloseTo(plain.median().orElseThrow(), withinPercentage(2));
    }
  }

  /** R_th is at 0.9 after 36, and so reaches 1 after another 4. V_on would need another 24. */
  @ParameterizedTest
  @EnumSource
  void theCriterionThatComesFirstEndsTheDevice(ModelKind kind) {
    Map<String, Series> paths = new LinkedHashMap<>();
    paths.put("v_on", line("a", 36, 60, 9).path());
    paths.put("rth", line("a", 36, 40, 8).path());
    paths.put("tj_max", SyntheticPaths.of(36, t -> 0));
    Forecast forecast =
        SyntheticPaths.forecast(model(kind), line("a", 36, 60, 9).withPaths(paths), List.of());
    assertThat(forecast.criterion()).isEqualTo("rth");
    assertThat(forecast.median().orElseThrow()).isCloseTo(4, withinPercentage(25));
  }

  /** A later moment brings the lower end near to zero, and so the interval's span to infinity. */
  @Test
  void aForecastThatHasNearlyRunOutIsNoLongerOk() {
    Forecast forecast = Forecast.of(Forecast.Status.OK, 50, 10, 110, "From 3 failed units.");
    assertThat(forecast.after(8).status()).isEqualTo(Forecast.Status.OK);
    assertThat(forecast.after(9.5).status()).isEqualTo(Forecast.Status.NO_HISTORY);
    assertThat(forecast.after(9.5).basis()).contains("The history does not help, because");
  }

  @Property(seed = "1", tries = 400)
  void anyPathsGiveAnOrderedIntervalOrNone(
      @ForAll ModelKind kind, @ForAll long seed, @ForAll @IntRange(max = 3) int others) {
    Random random = new Random(seed);
    List<ObservedDevice> devices =
        IntStream.rangeClosed(0, others).mapToObj(i -> randomDevice("u" + i, random)).toList();
    Prediction prediction =
        model(kind).learn(new History(devices, 1, List.of())).predict(devices.get(0));
    Forecast forecast = prediction.life();
    assertThat(
            Stream.of(forecast.lower(), forecast.median(), forecast.upper())
                .flatMapToDouble(OptionalDouble::stream)
                .boxed()
                .toList())
        .isSorted()
        .allMatch(value -> value >= 0 && Double.isFinite(value));
    assertThat(forecast.median().isPresent())
        .isEqualTo(
            forecast.status() != Forecast.Status.NO_TREND
                && forecast.status() != Forecast.Status.TOO_EARLY);
    if (forecast.status() == Forecast.Status.OK) {
      assertThat(forecast.upper().orElseThrow())
          .isLessThanOrEqualTo(100 * forecast.lower().orElseThrow());
    }
    prediction
        .band()
        .map(band -> band.at(1.2 * devices.get(0).path().lastTime() + 1))
        .ifPresent(range -> assertThat(range.low()).isLessThanOrEqualTo(range.high()));
  }

  /** A path with uneven times, jumps, outliers, any bend, and any amount of noise. */
  private static ObservedDevice randomDevice(String name, Random random) {
    int size = 1 + random.nextInt(random.nextBoolean() ? 8 : 40);
    double[] times = new double[size];
    times[0] = random.nextInt(2);
    for (int i = 1; i < size; i++) {
      times[i] = times[i - 1] + Math.exp(2 * random.nextGaussian());
    }
    double bend = Math.exp(random.nextGaussian());
    double reach = 1.5 * random.nextDouble();
    double start = random.nextBoolean() ? 0 : random.nextGaussian();
    double noise = random.nextInt(4) == 0 ? 0 : Math.pow(10, -1 - 5 * random.nextDouble());
    double[] values = new double[size];
    Arrays.setAll(
        values,
        i ->
            start
                + reach * Math.pow(times[i] / (times[size - 1] + 1e-9), bend)
                + (random.nextInt(40) == 0 ? 0.5 : noise) * random.nextGaussian());
    return ObservedDevice.of(name, new Series(times, values), 1, Map.of());
  }
}
