package io.wearbench.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.physics.FosterNetwork.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ThermalImpedanceTest {
  /** Table I of Hasan et al., Impact of Environmental Conditions on the RUL of SiC MOSFET. */
  static final List<Stage> AMBIENT_PAPER =
      List.of(
          new Stage(0.076, 0.076 * 8.29e-3),
          new Stage(0.221, 0.221 * 0.0305),
          new Stage(0.453, 0.453 * 0.0801),
          new Stage(0.81, 0.81 * 0.1987));

  private static final double SLOPE_V_PER_K = -2e-3;
  private static final double POWER_W = 50;

  /** The references are Σ R (1 − exp(−t/RC)) for that table, computed outside this project. */
  @Test
  void givesTheImpedanceOfThePublishedNetwork() {
    double[] timesS = {1e-4, 1e-3, 1e-2, 0.1, 1};
    double[] expected = {0.0161585, 0.108260, 0.404785, 1.096053, 1.558378};
    for (int i = 0; i < timesS.length; i++) {
      assertThat(FosterNetwork.impedanceKPerW(AMBIENT_PAPER, timesS[i]))
          .isCloseTo(expected[i], withinPercentage(5e-4));
    }
  }

  /** The window is early, because a lumped network does not begin as √t. */
  @Test
  void recoversThePublishedNetworkFromItsCoolingCurve() {
    double[] timesS = logSpaced(1e-7, 5, 200);
    ThermalImpedance result =
        ThermalImpedance.of(
                timesS, cooling(AMBIENT_PAPER, timesS), SLOPE_V_PER_K, POWER_W, 1e-7, 1e-6)
            .orElseThrow();
    assertThat(result.deltaTjK()).isCloseTo(1.56 * POWER_W, withinPercentage(0.01));
    assertThat(result.settled()).isTrue();
    assertThat(result.foster()).hasSize(4);
    for (int i = 0; i < 4; i++) {
      Stage truth = AMBIENT_PAPER.get(i);
      assertThat(result.foster().get(i).rKPerW()).isCloseTo(truth.rKPerW(), withinPercentage(1));
      assertThat(result.foster().get(i).tauS()).isCloseTo(truth.tauS(), withinPercentage(1));
    }
  }

  @Test
  void theStructureFunctionShowsTheLayers() {
    double[] timesS = logSpaced(1e-7, 5, 200);
    List<CauerNetwork.Stage> structure =
        ThermalImpedance.of(
                timesS, cooling(AMBIENT_PAPER, timesS), SLOPE_V_PER_K, POWER_W, 1e-7, 1e-6)
            .orElseThrow()
            .structureFunction();
    double rKPerW = 0;
    double cJPerK = 0;
    for (CauerNetwork.Stage layer : CauerNetwork.of(AMBIENT_PAPER)) {
      double middleKPerW = rKPerW + layer.rKPerW() / 2;
      rKPerW += layer.rKPerW();
      cJPerK += layer.cJPerK();
      CauerNetwork.Stage found =
          structure.stream().filter(p -> p.rKPerW() > middleKPerW).findFirst().orElseThrow();
      assertThat(found.cJPerK()).isCloseTo(cJPerK, withinPercentage(20));
    }
  }

  @Property(seed = "1", tries = 200)
  void fitsAnyNoisyCurveWithAValidNetwork(
      @ForAll long seed, @ForAll @IntRange(min = 16, max = 200) int count) {
    Random random = new Random(seed);
    List<Stage> truth =
        IntStream.rangeClosed(0, random.nextInt(5))
            .mapToObj(
                i ->
                    new Stage(random.nextDouble(0.1, 1), Math.pow(10, random.nextDouble(-2, -0.3))))
            .toList();
    double rthKPerW = truth.stream().mapToDouble(Stage::rKPerW).sum();
    double[] timesS = logSpaced(2e-4, 5, count);
    double noiseV = 0.002 * rthKPerW * POWER_W * SLOPE_V_PER_K;
    double[] diodeV =
        Arrays.stream(cooling(truth, timesS))
            .map(v -> v + noiseV * random.nextGaussian())
            .toArray();
    ThermalImpedance result = of(timesS, diodeV).orElseThrow();

    assertThat(result.rthKPerW()).isCloseTo(rthKPerW, withinPercentage(6));
    assertThat(result.residualKPerW()).isLessThan(0.015 * rthKPerW);
    assertThat(result.foster()).hasSizeBetween(1, 6).allMatch(s -> s.rKPerW() > 0 && s.tauS() > 0);
    assertThat(result.foster().stream().mapToDouble(Stage::rKPerW).sum())
        .isCloseTo(result.rthKPerW(), within(1e-12));
    assertThat(result.cauer().stream().mapToDouble(CauerNetwork.Stage::rKPerW).sum())
        .isCloseTo(result.rthKPerW(), within(1e-8));
    List<CauerNetwork.Stage> structure = result.structureFunction();
    assertThat(structure.stream().map(CauerNetwork.Stage::rKPerW).toList())
        .isSorted()
        .endsWith(result.rthKPerW());
    assertThat(structure.stream().map(CauerNetwork.Stage::cJPerK).toList())
        .isSorted()
        .allMatch(Double::isFinite);
    assertThat(of(timesS, diodeV).orElseThrow().foster()).isEqualTo(result.foster());
  }

  @Property(seed = "2", tries = 100)
  void noiseIsNoCoolingCurve(@ForAll long seed, @ForAll @IntRange(min = 30, max = 200) int count) {
    assertThat(of(logSpaced(2e-4, 5, count), new Random(seed).doubles(count, 2, 2.01).toArray()))
        .isEmpty();
  }

  @Test
  void refusesWhatCannotBeACoolingCurve() {
    double[] timesS = logSpaced(2e-4, 5, 50);
    double[] diodeV = cooling(AMBIENT_PAPER, timesS);
    assertThat(ThermalImpedance.of(timesS, diodeV, 2e-3, 50, 2e-4, 1e-3)).isEmpty();
    assertThat(ThermalImpedance.of(timesS, diodeV, 0, 50, 2e-4, 1e-3)).isEmpty();
    assertThat(ThermalImpedance.of(timesS, diodeV, -2e-3, 0, 2e-4, 1e-3)).isEmpty();
    assertThat(ThermalImpedance.of(timesS, diodeV, -2e-3, 50, 2e-4, 2.5e-4)).isEmpty();
    assertThat(ThermalImpedance.of(timesS, diodeV, -2e-3, 50, 2e-4, 5)).isEmpty();
    assertThat(of(timesS, new double[50])).isEmpty();
    assertThat(of(new double[0], new double[0])).isEmpty();
  }

  @Test
  void skipsGapsAndDetectsACurveThatWasCutShort() {
    double[] timesS = logSpaced(2e-4, 0.3, 50);
    double[] diodeV = cooling(AMBIENT_PAPER, timesS);
    diodeV[1] = Double.NaN;
    diodeV[49] = Double.NaN;
    ThermalImpedance result = of(timesS, diodeV).orElseThrow();
    assertThat(result.zth()).hasSize(48);
    assertThat(result.settled()).isFalse();
  }

  private static Optional<ThermalImpedance> of(double[] timesS, double[] diodeV) {
    return ThermalImpedance.of(timesS, diodeV, SLOPE_V_PER_K, POWER_W, 2e-4, 1e-3);
  }

  private static double[] logSpaced(double fromS, double toS, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> fromS * Math.pow(toS / fromS, i / (count - 1.0)))
        .toArray();
  }

  private static double[] cooling(List<Stage> network, double[] timesS) {
    return Arrays.stream(timesS)
        .map(t -> network.stream().mapToDouble(s -> s.rKPerW() * Math.exp(-t / s.tauS())).sum())
        .map(kPerW -> 2.8 + SLOPE_V_PER_K * POWER_W * kPerW)
        .toArray();
  }
}
