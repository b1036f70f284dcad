package io.wearbench.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

class CauerNetworkTest {
  /** The ladder's heat balance, integrated in time, is independent of the conversion. */
  @Test
  void heatingTheLadderGivesTheFosterCurve() {
    List<CauerNetwork.Stage> ladder = CauerNetwork.of(ThermalImpedanceTest.AMBIENT_PAPER);
    assertThat(ladder).hasSize(4);
    for (double timeS : new double[] {1e-4, 1e-3, 1e-2, 0.1, 1}) {
      double[] risesK = new double[ladder.size()];
      new DormandPrince853Integrator(1e-12, 1, 1e-11, 1e-11)
          .integrate(new HeatBalance(ladder), 0, risesK, timeS, risesK);
      assertThat(risesK[0])
          .isCloseTo(
              FosterNetwork.impedanceKPerW(ThermalImpedanceTest.AMBIENT_PAPER, timeS),
              within(1e-8));
    }
  }

  @Property(seed = "1", tries = 100)
  void anyLadderHasItsFosterImpedanceAtEveryFrequency(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 80) int count) {
    Random random = new Random(seed);
    List<FosterNetwork.Stage> foster =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new FosterNetwork.Stage(
                        Math.pow(10, random.nextDouble(-4, 0)),
                        Math.pow(10, random.nextDouble(-6, 3))))
            .toList();
    List<CauerNetwork.Stage> ladder = CauerNetwork.of(foster);
    assertThat(ladder).allMatch(stage -> stage.rKPerW() > 0 && stage.cJPerK() > 0);
    for (int decade = -5; decade <= 7; decade++) {
      Complex s = new Complex(0, Math.pow(10, decade));
      Complex expected =
          foster.stream()
              .map(stage -> s.multiply(stage.tauS()).add(1).reciprocal().multiply(stage.rKPerW()))
              .reduce(Complex.ZERO, Complex::add);
      Complex z = Complex.ZERO;
      for (int k = ladder.size() - 1; k >= 0; k--) {
        CauerNetwork.Stage stage = ladder.get(k);
        z = z.add(stage.rKPerW()).reciprocal().add(s.multiply(stage.cJPerK())).reciprocal();
      }
      assertThat(z.subtract(expected).abs()).isLessThan(1e-8 * expected.abs());
    }
  }

  @Test
  void stagesWithOneTimeConstantBecomeOne() {
    List<CauerNetwork.Stage> ladder =
        CauerNetwork.of(List.of(new FosterNetwork.Stage(1, 6), new FosterNetwork.Stage(2, 6)));
    assertThat(ladder).hasSize(1);
    assertThat(ladder.get(0).rKPerW()).isCloseTo(3, withinPercentage(1e-9));
    assertThat(ladder.get(0).cJPerK()).isCloseTo(2, withinPercentage(1e-9));
  }

  /** One watt flows into the first node. */
  private record HeatBalance(List<CauerNetwork.Stage> ladder)
      implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return ladder.size();
    }

    @Override
    public void computeDerivatives(double timeS, double[] risesK, double[] ratesKPerS) {
      double inW = 1;
      for (int k = 0; k < risesK.length; k++) {
        double nextK = k + 1 < risesK.length ? risesK[k + 1] : 0;
        double outW = (risesK[k] - nextK) / ladder.get(k).rKPerW();
        ratesKPerS[k] = (inW - outW) / ladder.get(k).cJPerK();
        inW = outW;
      }
    }
  }
}
