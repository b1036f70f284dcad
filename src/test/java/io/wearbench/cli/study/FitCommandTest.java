package io.wearbench.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.gamma.GammaForecaster;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SharedData;
import io.wearbench.testing.Study;
import io.wearbench.testing.SyntheticPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
  private static final double THRESHOLD = 1.0179;

  @TempDir Path folder;

  /** The references are from SciPy. The readings only rise, so the fitted noise must be zero. */
  @ParameterizedTest
  @ValueSource(strings = {"--no-noise", "--seed=1"})
  void gammaGivesTheReferenceFitToTheLasers(String option) {
    JsonNode fit =
        Invocation.of(
                "fit", "gamma", SharedData.file("degradation/gaas-laser.csv"), option, "--json")
            .json();
    assertThat(fit.get("a").asDouble()).isCloseTo(0.038118, within(5e-7));
    assertThat(fit.get("b").asDouble()).isCloseTo(1.00295, within(5e-6));
    assertThat(fit.get("kappa").asDouble()).isCloseTo(28.935, within(5e-4));
    assertThat(fit.get("lambda").asDouble()).isCloseTo(1.45562, within(5e-6));
    assertThat(fit.get("log_likelihood").asDouble()).isCloseTo(93.7405, within(5e-5));
    assertThat(fit.get("noise_variance").asDouble()).isZero();
  }

  /**
   * Repeats the simulation of Zhao et al., section III-D, and compares with their RMSEs. The paper
   * gives no times of readings, but its standard errors imply about 35 readings per device. Each
   * third of the devices is forecast from the other two thirds. The paper leaves out only one
   * device, and so has more history.
   */
  @Tag(Study.TAG)
  @ParameterizedTest
  @CsvSource({"0.005, 0.0215, 1.51", "0.02, 0.0351, 1.77", "0.05, 0.0498, 1.92"})
  void gammaRecoversThePapersSimulation(double noiseVariance, double stateRmse, double lifeRmse) {
    Well19937c random = new Well19937c(1);
    List<Series> truths = new ArrayList<>();
    List<Series> paths = new ArrayList<>();
    double[] lives = new double[30];
    for (int device = 0; device < 30; device++) {
      double scale = 1 / new GammaDistribution(random, 8.45, 1 / 0.0193).sample();
      double[] times = IntStream.rangeClosed(0, 3000).mapToDouble(i -> i / 100.0).toArray();
      double[] wear = new double[times.length];
      for (int i = 1; i < times.length; i++) {
        wear[i] =
            wear[i - 1]
                + new GammaDistribution(
                        random,
                        Math.exp(4.48 + 0.12 * times[i]) - Math.exp(4.48 + 0.12 * times[i - 1]),
                        scale)
                    .sample();
      }
      Series whole = new Series(times, wear);
      lives[device] = whole.firstCrossing(THRESHOLD).orElseThrow();
      truths.add(
          whole.select(
              IntStream.rangeClosed(1, 2000)
                  .filter(i -> random.nextDouble() < 35 / 2000.0)
                  .toArray()));
      paths.add(
          truths
              .get(device)
              .map(level -> level + Math.sqrt(noiseVariance) * random.nextGaussian()));
    }
    JsonNode fit =
        Invocation.of(
                "fit",
                "gamma",
                SyntheticPaths.table(folder.resolve("t.csv"), paths),
                "--time-law",
                "exponential",
                "--json")
            .json();
    // The paper's own estimates are off by up to 0.61, 0.005, 26 %, 34 % and 4 %.
    assertThat(fit.get("a").asDouble()).isCloseTo(4.48, within(0.7));
    assertThat(fit.get("b").asDouble()).isCloseTo(0.12, within(0.01));
    assertThat(fit.get("kappa").asDouble()).isCloseTo(8.45, withinPercentage(50));
    assertThat(Math.log(fit.get("lambda").asDouble() / 0.0193)).isCloseTo(0, within(Math.log(2.5)));
    assertThat(fit.get("noise_variance").asDouble()).isCloseTo(noiseVariance, withinPercentage(12));
    DoubleStream.Builder stateErrors = DoubleStream.builder();
    fit.get("states")
        .forEach(
            state ->
                stateErrors.add(
                    state.get("value").asDouble()
                        - truths
                            .get(Integer.parseInt(state.get("unit").asText().substring(1)))
                            .at(state.get("time").asDouble())));
    double states = rootMeanSquare(stateErrors);

    DoubleStream.Builder lifeErrors = DoubleStream.builder();
    for (int third = 0; third < 3; third++) {
      int heldOut = third;
      List<ObservedDevice> history =
          IntStream.range(0, 30)
              .filter(i -> i % 3 != heldOut)
              .mapToObj(i -> ObservedDevice.of("u" + i, paths.get(i), THRESHOLD, Map.of()))
              .toList();
      Forecaster.Predictor predictor =
          new GammaForecaster(List.of(TimeLaw.EXPONENTIAL), false, 1)
              .learn(new History(history, THRESHOLD, List.of()));
      for (int device = third; device < 30; device += 3) {
        for (int seen = 1; seen <= paths.get(device).pointsUpTo(lives[device]); seen++) {
          Series path = paths.get(device).range(0, seen);
          lifeErrors.add(
              predictor
                      .predict(new ObservedDevice("a", path, OptionalDouble.empty(), Map.of()))
                      .life()
                      .median()
                      .orElseThrow()
                  - (lives[device] - path.lastTime()));
        }
      }
    }
    double life = rootMeanSquare(lifeErrors);
    ((com.fasterxml.jackson.databind.node.ObjectNode) fit).remove("states");
    System.out.println(
        "gamma on the paper's simulation: "
            + fit
            + ", RMSE of states "
            + states
            + " and of life "
            + life);
    assertThat(states).isLessThan(1.1 * stateRmse);
    assertThat(life).isLessThan(1.1 * lifeRmse);
  }

  private static double rootMeanSquare(DoubleStream.Builder errors) {
    return Math.sqrt(errors.build().map(error -> error * error).average().orElseThrow());
  }

  /** The references are from R's package forecast 8.20, whose auto.arima chooses the last order. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --order=2,1,0 | [2,1,0] | 0.12439 -0.13598 | 0.18150 | -148.5615 | 35.882 | 30.997 | 40.768
          --order=1,1,1 | [1,1,1] | -0.41020 0.55548 | 0.18095 | -149.0596 | 35.874 | 30.466 | 41.282
          --order=0,2,1 | [0,2,1] | -0.96593         | 0       | -150.9866 | 39.490 | 32.893 | 46.087
          --unit=36     | [0,2,1] | -0.96593         | 0       | -150.9866 | 39.490 | 32.893 | 46.087
          """)
  void arimaGivesTheReferenceFits(
      String option,
      String order,
      String terms,
      double drift,
      double logLikelihood,
      double mean,
      double lower,
      double upper)
      throws IOException {
    Path table =
        Files.write(
            folder.resolve("t.csv"),
            Files.readAllLines(SharedData.file("degradation/nasa-36-block-means.csv"))
                .subList(0, 181));
    JsonNode fit = Invocation.of("fit", "arima", table, option, "--steps", 20, "--json").json();
    assertThat(fit.get("order")).hasToString(order);
    assertThat(
            Stream.concat(fit.get("ar").valueStream(), fit.get("ma").valueStream())
                .mapToDouble(JsonNode::asDouble)
                .toArray())
        .containsExactly(
            Stream.of(terms.split(" ")).mapToDouble(Double::parseDouble).toArray(), within(0.001));
    assertThat(fit.get("drift").asDouble()).isCloseTo(drift, within(1e-5));
    assertThat(fit.get("log_likelihood").asDouble()).isCloseTo(logLikelihood, within(1e-4));
    assertThat(
            Stream.of("mean", "lower", "upper")
                .mapToDouble(key -> fit.get("forecast").get(19).get(key).asDouble())
                .toArray())
        .containsExactly(new double[] {mean, lower, upper}, within(0.002));
  }

  @ParameterizedTest
  @CsvSource({
    "gamma, 2, 1, increments",
    "gamma, 30, 0, moves",
    "arima, 2, 1, 2 readings",
    "arima, 30, 0, constant",
    "arima, 30, 1, exactly on a curve"
  })
  void dataThatAllowNoFitAreRefused(String model, int size, double slope, String cause) {
    Path table =
        SyntheticPaths.table(
            folder.resolve("t.csv"), List.of(SyntheticPaths.of(size, t -> 2 + slope * t)));
    assertThat(Invocation.of("fit", model, table).expect(2).err()).contains("t.csv", cause);
  }

  @Test
  void gammasJsonHoldsTheWarningsOfReadingTheTable() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("t.csv"),
            "time,value\n0,0\n1,1.2\n2,\n3,2.9\n4,4.3\n5,5\n6,6.4\n7,7.1\n8,8.5\n");
    JsonNode fit = Invocation.of("fit", "gamma", table, "--no-noise", "--json").json();
    assertThat(fit.get("warnings").toString()).contains("1 row without a value");
  }
}
