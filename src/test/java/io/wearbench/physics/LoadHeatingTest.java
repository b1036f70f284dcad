package io.wearbench.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadHeatingTest {
  /** The expected peak is the sum of the geometric series of all earlier pulses. */
  @Property(tries = 100, seed = "1")
  void pulsesSettleToTheirClosedForm(
      @ForAll @IntRange(min = -3, max = 5) int decade,
      @ForAll @IntRange(min = 1, max = 50) int onS,
      @ForAll @IntRange(min = 1, max = 50) int offS) {
    double tauS = Math.pow(10, decade);
    double[] timesS = {0, onS, onS + offS};
    DoubleStream.Builder junctionC = DoubleStream.builder();
    new LoadHeating(
            List.of(new FosterNetwork.Stage(0.5, tauS)),
            2,
            i -> timesS[i],
            i -> 40,
            (i, unused) -> i == 0 ? 100 : 0)
        .settled(junctionC);
    double peakK = 50 * (1 - Math.exp(-onS / tauS)) / (1 - Math.exp(-(onS + offS) / tauS));
    assertThat(junctionC.build().toArray())
        .containsExactly(
            new double[] {40 + peakK, 40 + peakK * Math.exp(-offS / tauS)}, within(1e-6));
  }

  /**
   * With a loss of 40 W + 0.5 W/K · T and 1 K/W, T = (20 + 40) / (1 − 0.5), at any length of step.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 3600})
  void aLossThatGrowsWithTheTemperatureSettlesWhereBothAgree(double stepS) {
    DoubleStream.Builder junctionC = DoubleStream.builder();
    heating(stepS, 0.5).settled(junctionC);
    assertThat(junctionC.build().toArray())
        .containsExactly(new double[] {120, 120, 120}, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 3600})
  void aLossThatGrowsFasterThanTheCoolingRunsAway(double stepS) {
    assertThatThrownBy(() -> heating(stepS, 1.1).settled(unused -> {}))
        .isInstanceOf(LoadHeating.RunawayException.class);
  }

  private static LoadHeating heating(double stepS, double wattsPerK) {
    return new LoadHeating(
        List.of(new FosterNetwork.Stage(0.4, 0.05), new FosterNetwork.Stage(0.6, 5)),
        3,
        i -> i * stepS,
        i -> 20,
        (i, junctionC) -> 40 + wattsPerK * junctionC);
  }
}
