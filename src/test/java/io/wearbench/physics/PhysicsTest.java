package io.wearbench.physics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PhysicsTest {
  /** The reference is SciPy's straight line in √t over 0.2 to 1 ms of PyRth's measured curve. */
  @Test
  void extrapolatesAMeasuredCoolingCurve() throws IOException {
    List<double[]> points =
        Files.readAllLines(SharedData.file("files/cooling-curve.txt"), ISO_8859_1).stream()
            .map(String::strip)
            .filter(line -> line.matches("[-+.\\deE]+\\s+[-+.\\deE]+"))
            .map(line -> Stream.of(line.split("\\s+")).mapToDouble(Double::parseDouble).toArray())
            .filter(point -> point[0] >= 0.2e-3 && point[0] <= 1e-3)
            .toList();
    TurnOffFit fit =
        TurnOffFit.of(
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray())
            .orElseThrow();
    assertThat(fit.voltageV()).isCloseTo(0.592863, within(1e-6));
    assertThat(new DiodeCalibration(0.606834, 0, -2.324e-3).temperatureC(fit.voltageV()))
        .isCloseTo(6.011, within(1e-3));
  }

  @Property(seed = "1", tries = 200)
  void recoversTheStartOfAnySquareRootLaw(
      @ForAll @DoubleRange(min = 0.3, max = 4) double startV,
      @ForAll @DoubleRange(min = 0, max = 2) double rate,
      @ForAll @IntRange(min = 3, max = 20) int count) {
    double[] delaysS = IntStream.rangeClosed(1, count).mapToDouble(i -> i * 2e-4).toArray();
    TurnOffFit fit =
        TurnOffFit.of(
                delaysS, Arrays.stream(delaysS).map(t -> startV + rate * Math.sqrt(t)).toArray())
            .orElseThrow();
    assertThat(fit.voltageV()).isCloseTo(startV, within(1e-9));
    assertThat(fit.scatterV()).isLessThan(1e-6);
  }

  @Test
  void givesNoFitWithoutThreeValidSamplesAtDifferentTimes() {
    assertThat(TurnOffFit.of(new double[] {1, 2}, new double[] {1, 2})).isEmpty();
    assertThat(TurnOffFit.of(new double[] {1, 1, 1}, new double[] {1, 2, 3})).isEmpty();
    assertThat(TurnOffFit.of(new double[] {1, 2, 3}, new double[] {1, Double.NaN, 3})).isEmpty();
  }

  /** The expected value is the closed form, Σ R (1 − exp(−t/τ)). */
  @Property(seed = "2", tries = 200)
  void aFosterNetworkGivesItsClosedFormInAnyNumberOfSteps(
      @ForAll @DoubleRange(min = 0.01, max = 5) double seconds,
      @ForAll @IntRange(min = 1, max = 50) int steps) {
    FosterNetwork network =
        new FosterNetwork(
            List.of(new FosterNetwork.Stage(0.2, 0.003), new FosterNetwork.Stage(1.1, 0.7)));
    IntStream.range(0, steps).forEach(step -> network.heat(40, seconds / steps));
    assertThat(network.riseK())
        .isCloseTo(
            40 * (0.2 * (1 - Math.exp(-seconds / 0.003)) + 1.1 * (1 - Math.exp(-seconds / 0.7))),
            within(1e-9));
  }
}
