package io.wearbench.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DiodeFitTest {
  private static final double[] STEPS_C = {20, 40, 60, 80};

  /** A bow of (+, −, −, +) is orthogonal to every line, so the bow is the residual. */
  @Property(tries = 100, seed = "1")
  void aBowLeavesTheLineAndShowsInTheResiduals(
      @ForAll @IntRange(min = 1, max = 10) int fallMvPerK,
      @ForAll @IntRange(max = 50) int bowTenthsK) {
    double slopeVPerK = -1e-3 * fallMvPerK;
    double bowK = bowTenthsK / 10.0;
    DiodeFit fit =
        DiodeFit.of(
            STEPS_C,
            Arrays.stream(STEPS_C)
                .map(
                    celsius ->
                        3
                            + slopeVPerK
                                * (celsius - 25 + (Math.abs(celsius - 50) > 20 ? bowK : -bowK)))
                .toArray());
    assertThat(fit.line().slopeVPerK()).isCloseTo(slopeVPerK, within(1e-12));
    assertThat(fit.line().voltageV()).isCloseTo(3, within(1e-9));
    assertThat(fit.worstK()).isCloseTo(bowK, within(1e-6));
  }

  @Test
  void aFailedReadingGivesNoDiode() {
    assertThat(DiodeFit.of(STEPS_C, new double[] {3, Double.NaN, 2.9, 2.85}).isDiode()).isFalse();
  }
}
