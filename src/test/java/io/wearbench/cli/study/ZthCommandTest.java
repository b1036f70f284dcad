package io.wearbench.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZthCommandTest {
  private static final String CURVE = "files/cooling-curve.txt";

  @TempDir Path dir;

  /** The references were computed with R or SciPy: a line in √t, and the last tenth's mean. */
  @Test
  void givesTheReferenceValuesOfARealCurve() {
    JsonNode json = zth(SharedData.file(CURVE), "-2.324 --power-w 2 --json").json();
    assertThat(json.get("start_v").asDouble()).isCloseTo(0.592863, within(5e-7));
    assertThat(json.get("end_v").asDouble()).isCloseTo(0.606834, within(5e-7));
    assertThat(json.get("delta_tj_k").asDouble()).isCloseTo(6.011, within(1e-3));
    assertThat(json.get("rth_k_per_w").asDouble()).isCloseTo(6.011 / 2, within(5e-4));
    assertThat(json.get("warnings")).isEmpty();
    assertThat(json.get("zth")).hasSizeBetween(100, 200);
    for (JsonNode point : json.get("zth")) {
      assertThat(fosterKPerW(json, point.get("time_s").asDouble()))
          .isCloseTo(point.get("zth_k_per_w").asDouble(), within(0.01 * 6.011 / 2));
    }
  }

  /** The test uses real Laplace frequencies, where the ladder is a continued fraction. */
  @Test
  void theFosterAndCauerNetworksHaveTheSameImpedance() {
    JsonNode json = zth(SharedData.file(CURVE), "-2.324 --power-w 1 --json").json();
    for (double s : new double[] {0, 0.1, 1, 10, 1e2, 1e3, 1e4}) {
      double foster = 0;
      for (JsonNode stage : json.get("foster")) {
        foster += stage.get("r_k_per_w").asDouble() / (1 + s * stage.get("tau_s").asDouble());
      }
      double cauer = 0;
      for (int k = json.get("cauer").size() - 1; k >= 0; k--) {
        JsonNode stage = json.get("cauer").get(k);
        double outwardKPerW = cauer + stage.get("r_k_per_w").asDouble();
        cauer = 1 / (s * stage.get("c_j_per_k").asDouble() + 1 / outwardKPerW);
      }
      assertThat(cauer).isCloseTo(foster, withinPercentage(1e-6));
    }
  }

  /** 0.5 K/W with τ = 0.1 s at 20 W is 10 K, which is 20 mV at 2 mV/K. */
  @Test
  void aVoltageThatIsSavedNegativeTakesAPositiveSlope() throws IOException {
    Path file = curve(2, t -> -2.8 + 0.02 * Math.exp(-t / 0.1));
    JsonNode json = zth(file, "2 --power-w 20 --fit-window 1us,10us --json").json();
    Promised.keys("zth", json);
    assertThat(json.at("/foster/0/r_k_per_w").asDouble()).isCloseTo(0.5, withinPercentage(0.1));
    assertThat(json.at("/foster/0/tau_s").asDouble()).isCloseTo(0.1, withinPercentage(0.5));
    assertThat(zth(file, "2 --power-w 20").expect(0).out())
        .contains("R_th = 0.50", "Foster network", "Cauer network", "Structure function");
  }

  @Test
  void warnsOfUnreliableResults() throws IOException {
    DoubleUnaryOperator clean = t -> 2.8 - 0.02 * Math.exp(-t / 0.1);
    assertThat(zth(curve(0.2, clean), "-2 --power-w 20").expect(0).err()).contains("still cooling");
    assertThat(zth(curve(2, clean), "-0.002 --power-w 20").expect(0).err()).contains("the units");
    DoubleUnaryOperator ringing = t -> t < 1e-3 ? 1e-3 * Math.sin(1e5 * t) : 0;
    Path file = curve(2, t -> clean.applyAsDouble(t) + ringing.applyAsDouble(t));
    assertThat(zth(file, "-2 --power-w 20").expect(0).err()).contains("a later --fit-window");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 --power-w 1                        | the junction warms
          0 --power-w 1                        | cannot be zero
          -2 --power-w -1                      | is not above zero
          -2 --power-w 1 --fit-window 1,0.5    | an earlier and a later time
          -2 --power-w 1 --fit-window 0,1,0,2  | an earlier and a later time
          -2 --power-w 1 --fit-window 5,6      | it holds 0
          -2 --power-w 1 --fit-window 0,2      | end well before the curve does
          -2 --power-w 1 --voltage-column Vx   | there is no column 'Vx'
          -2 --power-w 1 --voltage-column 1    | one column cannot be both
          """)
  void badInputGivesAMessageAndNoResult(String options, String message) throws IOException {
    Invocation result = zth(curve(2, t -> 2.8 - 0.02 * Math.exp(-t / 0.1)), options).expect(2);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void theJsonHoldsTheWarningsOfReadingTheFile() throws IOException {
    Path file = curve(2, t -> 2.8 - 0.02 * Math.exp(-t / 0.1));
    assertThat(zth(file, "-2 --power-w 20 --sheet one --json").json().get("warnings").toString())
        .contains("is no workbook");
  }

  @Test
  void aFlatLineIsNoCoolingCurve() throws IOException {
    assertThat(zth(curve(2, t -> 2.5), "-2 --power-w 1").expect(2).err()).contains("no cooling");
  }

  private static double fosterKPerW(JsonNode json, double timeS) {
    double sum = 0;
    for (JsonNode stage : json.get("foster")) {
      sum +=
          stage.get("r_k_per_w").asDouble()
              * (1 - Math.exp(-timeS / stage.get("tau_s").asDouble()));
    }
    return sum;
  }

  private Path curve(double lastS, DoubleUnaryOperator volts) throws IOException {
    Stream<String> rows =
        DoubleStream.iterate(1e-6, t -> t < lastS, t -> t * 1.05)
            .mapToObj(t -> t + "," + volts.applyAsDouble(t));
    return Files.write(dir.resolve("cool.csv"), Stream.concat(Stream.of("t,Vsd"), rows).toList());
  }

  private static Invocation zth(Path file, String slopeAndMore) {
    return Invocation.of(
        Stream.concat(
                Stream.of("zth", file, "--slope-mv-per-k"), Stream.of(slopeAndMore.split(" ")))
            .toArray());
  }
}
