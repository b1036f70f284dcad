package io.wearbench.cli.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.SharedData;
import io.wearbench.testing.SyntheticPaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WienerAndAmbientTest {
  @TempDir Path folder;

  /** The references are from SciPy, which maximised the likelihood of the increments. */
  @Test
  void wienerGivesTheReferenceFitsToPublishedPaths() {
    JsonNode lasers =
        Invocation.of(
                "fit",
                "wiener",
                SharedData.file("degradation/gaas-laser.csv"),
                "--bootstrap",
                0,
                "--json")
            .json();
    LifeCommandTest.assertDigits(
        lasers, "beta/intercept=-6.24092 gamma=0.00618 sigma=0.0126581 log_likelihood=45.5485");
    JsonNode resistors =
        Invocation.of(
                "fit",
                "wiener",
                SharedData.file("degradation/carbon-film-resistor.csv"),
                "--factor",
                "celsius",
                "--bootstrap",
                0,
                "--json")
            .json();
    assertThat(resistors.get("warnings").toString()).contains("several times rougher");
    LifeCommandTest.assertDigits(
        resistors,
        "beta/intercept=-2.58993 beta/celsius=2.29345 gamma=-0.18081 sigma=0.296480"
            + " log_likelihood=-46.2251 scaling/factors/celsius/offset=83.0"
            + " scaling/factors/celsius/divisor=90.0");
  }

  /** The paths are 5 − 0.1·e^(0.02·volts)·√t, so the drift is 0.05·e^(0.02·volts)·t^−0.5. */
  @Test
  void aFallingDriftGivesTheSameLifeUnderEveryScaling() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("unit,time,value,volts\n");
    for (int device = 0; device < 12; device++) {
      int volts = 10 + 10 * (device % 3);
      double noise = 0;
      for (int t = 0; t <= 20; t++) {
        text.append(
            device
                + ","
                + t
                + ","
                + (5 - 0.1 * Math.exp(0.02 * volts) * Math.sqrt(t) + noise)
                + ","
                + volts
                + "\n");
        noise += 0.001 * random.nextGaussian();
      }
    }
    Path table = SyntheticPaths.write(folder.resolve("t.csv"), text.toString());
    for (String scaling : List.of("min-max", "z-score", "none")) {
      JsonNode json =
          Invocation.of(
                  "fit",
                  "wiener",
                  table,
                  "--factor",
                  "volts",
                  "--scaling",
                  scaling,
                  "--threshold",
                  4,
                  "--use",
                  "volts=-10",
                  "--bootstrap",
                  40,
                  "--json")
              .json();
      double perVolt =
          json.at("/beta/volts").asDouble() / json.at("/scaling/factors/volts/divisor").asDouble();
      assertThat(perVolt).isCloseTo(0.02, within(0.001));
      assertThat(
              json.at("/beta/intercept").asDouble()
                  - perVolt * json.at("/scaling/factors/volts/offset").asDouble())
          .isCloseTo(Math.log(0.05), within(0.02));
      assertThat(json.at("/lifetimes/0/median").asDouble())
          .isCloseTo(100 * Math.exp(0.4), withinPercentage(5));
      assertThat(json.get("warnings").toString()).contains("extrapolation far beyond");
    }
    assertThat(Invocation.of("fit", "wiener", table, "--threshold", 6).expect(2).err())
        .contains("never comes to this limit");
    assertThat(Invocation.of("fit", "wiener", table, "--share", 80).expect(2).err())
        .contains("Use 0.1 to 1");

    Path plot = folder.resolve("cone.svg");
    Invocation.of("backtest", table, "--threshold", 4.5, "--model", "wiener", "--plot", plot)
        .expect(0);
    assertThat(plot).content(UTF_8).contains("α-λ cone of wiener", "±20 %");
    assertThat(
            Invocation.of("rul", table, "--threshold", 4, "--plot", plot, "--panel", "cone")
                .expect(2)
                .err())
        .contains("paths, remaining");
  }

  /**
   * T_j,max is 70 + 1.2·ambient and T_j,min 5 above the ambient, so the swings at 25 and 50 °C are
   * 70 and 75 K.
   */
  @Test
  void aMilderAmbientGivesAFactorBelowOne() {
    StringBuilder text = new StringBuilder("ambient_c,tj_min_c,tj_max_c\n");
    for (int i = 0; i < 60; i++) {
      int ambient = List.of(25, 40, 50).get(i / 20);
      text.append(
          ambient + "," + (ambient + 5) + "," + (70 + 1.2 * ambient + (i % 2 - 0.5)) + "\n");
    }
    Path table = SyntheticPaths.write(folder.resolve("t.csv"), text.toString());
    Function<String, Invocation> runAmbient =
        options ->
            Invocation.of(
                Stream.concat(
                        Stream.of(
                            "ambient", table, "--json", "--exponent", -5, "--activation-ev", 0.2),
                        Stream.of(options.split(" ", -1)))
                    .toArray());
    double factor =
        Math.pow(75 / 70.0, 5) * Math.exp(0.2 / 8.617333e-5 * (1 / 303.15 - 1 / 328.15));

    JsonNode hotter = runAmbient.apply("--from 25 --to 50 --life 1e5 --done 2e4").json();
    Promised.keys("ambient", hotter);
    assertThat(hotter.get("coupling_factor").asDouble()).isCloseTo(1.2, within(1e-9));
    assertThat(hotter.get("acceleration_factor").asDouble()).isCloseTo(factor, within(1e-6));
    assertThat(hotter.get("from_remaining_cycles").asDouble()).isEqualTo(80_000);
    assertThat(hotter.get("to_remaining_cycles").asDouble())
        .isCloseTo(80_000 / factor, within(0.1));
    assertThat(hotter.get("distributions").findValuesAsText("ambient_c"))
        .containsExactly("null", "25", "40", "50");
    assertThat(runAmbient.apply("--from 50 --to 25").json().get("acceleration_factor").asDouble())
        .isCloseTo(1 / factor, within(1e-6));
    assertThat(runAmbient.apply("--from 25 --to 50 --life 100 --done 200").expect(2).err())
        .contains("--done");

    SyntheticPaths.write(table, "ambient_c,tj_c\n25,100\n25.1,101\n25,103\n");
    assertThat(Invocation.of("ambient", table, "--json").json().get("coupling_factor").isNull())
        .isTrue();
    assertThat(runAmbient.apply("--from 25 --to 50").expect(2).err())
        .contains("a single level of ambient");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "298,370 313,388 323,400 | 2 | look like kelvin",
        "100,25 118,40 130,50 | 2 | T_j lies below the ambient",
        "25,100 30,90 35,104 40,92 45,101 | 0 | explains less than half",
        "25,100 25,100.1 40,150 40,150.1 | 0 | the same devices and load"
      })
  void implausibleTemperaturesAreReported(String rows, int exit, String message) {
    Path table =
        SyntheticPaths.write(
            folder.resolve("t.csv"), ("ambient_c,tj_c " + rows).replace(' ', '\n'));
    assertThat(Invocation.of("ambient", table).expect(exit).err()).contains(message);
  }
}
