package io.wearbench.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ThresholdTest {
  /** On an exponential, interpolation in the logarithm is exact. */
  @Property(seed = "1", tries = 300)
  void findsTheCrossingOfAnyExponential(
      @ForAll @DoubleRange(min = -4, max = 4) double thresholdV,
      @ForAll @DoubleRange(min = 0.1, max = 1) double voltsPerDecade,
      @ForAll @IntRange(min = 1, max = 200) int steps,
      @ForAll boolean pChannel,
      @ForAll boolean falling,
      @ForAll boolean magnitudes,
      @ForAll @IntRange(min = 1, max = 3) int passes) {
    double[] gateV =
        IntStream.rangeClosed(0, passes * steps)
            .map(i -> steps - Math.abs(i % (2 * steps) - steps))
            .mapToDouble(i -> (falling ? -1 : 1) * (10.0 * i / steps - 5))
            .toArray();
    double sign = pChannel ? -1 : 1;
    double[] drainA =
        Arrays.stream(gateV)
            .map(v -> 1e-6 * Math.pow(10, sign * (v - thresholdV) / voltsPerDecade))
            .map(a -> magnitudes ? a : sign * a)
            .toArray();
    assertThat(Threshold.at(gateV, drainA, 1e-6).orElseThrow()).isCloseTo(thresholdV, within(1e-9));
  }

  @Test
  void neverExtrapolates() {
    assertThat(atMicroamp(1e-12, 1e-10, 1e-8, 9e-7)).isEmpty();
    assertThat(atMicroamp(2e-6, 1e-5, 1e-4, 1e-3)).isEmpty();
    assertThat(atMicroamp(1e-6, 1e-5, 1e-4)).hasValue(0);
    assertThat(atMicroamp(1e-8, 1e-7, 1e-6)).hasValue(2);
    assertThat(atMicroamp(1e-3)).isEmpty();
    assertThat(atMicroamp()).isEmpty();
  }

  @Test
  void ignoresLeakageSpikesDropoutsAndGaps() {
    assertCrossing(3.5, 1e-5, 3e-6, 1e-8, 1e-7, 1e-5, 1e-4, 1e-3);
    assertCrossing(3.5, 1e-12, -5e-3, 1e-12, 1e-7, 1e-5, 1e-4, 1e-3);
    assertCrossing(3.5, 5e-3, 1e-12, 1e-12, 1e-7, 1e-5, 1e-4, 1e-3);
    assertCrossing(1.5, 1e-9, 1e-7, 1e-5, 1e-4, 0, 1e-3, 2e-3);
    assertCrossing(2, 1e-9, 1e-7, Double.NaN, 1e-5, 1e-4);
    assertCrossing(1.5, 0, 0, 2e-6, 1e-4);
    assertThat(atMicroamp(5e-3, 1e-12, 1e-12, 1e-11, 1e-9, 1e-7)).isEmpty();
  }

  @Property(seed = "2", tries = 100)
  void findsNoThresholdInNoise(@ForAll long seed) {
    Random random = new Random(seed);
    assertThat(atMicroamp(random.doubles(100, -2e-6, 2e-6).toArray())).isEmpty();
  }

  @Test
  void takesTheFirstPassOfASweepWithHysteresis() {
    double[] gateV = {0, 1, 2, 3, 3, 2, 1, 0};
    double[] drainA = {1e-9, 1e-7, 1e-5, 1e-3, 1e-3, 1e-7, 1e-9, 1e-11};
    assertThat(Threshold.at(gateV, drainA, 1e-6).orElseThrow()).isCloseTo(1.5, within(1e-12));
    assertThat(GateSweep.split(gateV, drainA)).hasSize(2);
  }

  @Test
  void doesNotInterpolateAcrossTheJumpBetweenTwoSweeps() {
    double[] gateV = {0, 1, 2, 3, 0, 1, 2, 3};
    double[] drainA = {1e-5, 1e-4, 1e-3, 1e-2, 1e-9, 1e-7, 1e-5, 1e-3};
    assertThat(Threshold.at(gateV, drainA, 1e-6).orElseThrow()).isCloseTo(1.5, within(1e-12));
  }

  @Test
  void sortsPointsThatComeInNoOrder() {
    double[] gateV = {3, 0, 5, 1, 6, 2, 7, 4};
    double[] drainA = {1e-5, 1e-12, 2e-4, 1e-12, 3e-4, 1e-7, 4e-4, 1e-4};
    assertThat(Threshold.at(gateV, drainA, 1e-6).orElseThrow()).isCloseTo(2.5, within(1e-12));
  }

  private static void assertCrossing(double expectedV, double... drainA) {
    assertThat(atMicroamp(drainA).orElseThrow()).isCloseTo(expectedV, within(1e-12));
  }

  private static OptionalDouble atMicroamp(double... drainA) {
    return Threshold.at(IntStream.range(0, drainA.length).asDoubleStream().toArray(), drainA, 1e-6);
  }
}
