package io.wearbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;

class MissionLifeTest {
  private static final double[] TIMES_S = {0, 1800};
  private static final double[] TJ_C = {40, 90};

  private static final LifeDistribution FIT =
      LifeDistribution.builder(
              new double[] {41_000, 52_000, 58_000, 66_000, 118_000, 149_000, 171_000, 180_000},
              new boolean[] {true, true, true, true, true, true, true, false})
          .addPowerStress(new double[] {110, 110, 110, 110, 85, 85, 85, 85})
          .fit();

  @Test
  void oneCycleAYearGivesTheLifeOfTheFitAtItsSwing() {
    MissionLife field =
        MissionLife.builder(FIT, "delta_tj_k").addProfile(TIMES_S, TJ_C, 1).compute();
    Estimate expected = FIT.quantile(0.1, 50);
    assertThat(field.years(0.1, 1).value()).isCloseTo(expected.value(), withinPercentage(1e-6));
    assertThat(field.years(0.1, 1).lower().orElseThrow())
        .isCloseTo(expected.lower().orElseThrow(), withinPercentage(5));
    assertThat(field.outsideTestedShare()).hasValue(1);
    // A test at the mission's own swing needs the same cycles, whatever the law is.
    assertThat(field.testCycles(7, 50).upper().orElseThrow()).isCloseTo(7, within(1e-9));
  }

  /** By hand: B5 at 50 K and 1800 s is 10,000 · 2⁴ / √900 cycles, and a year has 1,000 of them. */
  @Test
  void aPublishedCurveWithAnAssumedStress() {
    MissionLife.Builder builder =
        MissionLife.builder(10_000, 100, 0.05, -4, 2)
            .assumePower("t_on_s", -0.5, 2)
            .addProfile(TIMES_S, TJ_C, 1000);
    MissionLife field = builder.compute();
    assertThat(field.years(0.05, 1).value()).isCloseTo(16 / 3.0, within(1e-9));
    assertThat(field.reliability(16 / 3.0, 2).value()).isCloseTo(0.95 * 0.95, within(1e-9));
    assertThat(field.years(0.05, 1).lower()).isEmpty();
    assertThat(builder.countOnce().compute().damagePerYear())
        .isCloseTo(field.damagePerYear() / 2, withinPercentage(1e-6));
  }

  @Test
  void aBadArgumentIsNamed() {
    Map.<String, ThrowableAssert.ThrowingCallable>of(
            "must be one of", () -> MissionLife.builder(FIT, "swing"),
            "the fit has 1", () -> MissionLife.builder(FIT),
            "no profile", () -> MissionLife.builder(FIT, "delta_tj_k").compute(),
            "timesS[1]",
                () ->
                    MissionLife.builder(FIT, "delta_tj_k").addProfile(new double[] {1, 1}, TJ_C, 1),
            "more than a year",
                () -> MissionLife.builder(FIT, "delta_tj_k").addProfile(TIMES_S, TJ_C, 9000),
            "below zero",
                () ->
                    MissionLife.builder(10_000, 100, 0.05, 4, 2)
                        .addProfile(TIMES_S, TJ_C, 1)
                        .compute())
        .forEach(
            (message, call) ->
                assertThatThrownBy(call)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining(message));
  }
}
