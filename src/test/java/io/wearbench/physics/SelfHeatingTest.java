package io.wearbench.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SelfHeatingTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final ResistanceCurve FLAT = curve(1);

  /** The settled peak of one RC stage under square pulses, as in any text on transient Z_th. */
  @Property(seed = "1", tries = 100)
  void withAConstantResistanceTheSettledCycleHasItsClosedForm(
      @ForAll @DoubleRange(min = 0.05, max = 30) double onS,
      @ForAll @DoubleRange(min = 0.05, max = 60) double offS,
      @ForAll @DoubleRange(min = 0.01, max = 500) double tauS) {
    SelfHeating device =
        new SelfHeating(0.1, FLAT, List.of(), List.of(new FosterNetwork.Stage(2, tauS)));
    SelfHeating.Cycle cycle =
        device.settled(new SelfHeating.Pulse(20, NO_LIMIT, onS, offS, 0, 30, NO_LIMIT));
    double peakK = 40 * 2 * (1 - Math.exp(-onS / tauS)) / (1 - Math.exp(-(onS + offS) / tauS));
    assertThat(cycle.maxC()).isCloseTo(30 + peakK, within(0.01));
    assertThat(cycle.minC()).isCloseTo(30 + peakK * Math.exp(-offS / tauS), within(0.01));
  }

  /** If R is proportional to the absolute temperature, T = T_plate / (1 − I² R R_th / 298.15 K). */
  @Test
  void aLongPulseEndsAtTheBalanceOfHeatingAndCooling() {
    SelfHeating device =
        new SelfHeating(
            0.04, curve(448.15 / 298.15), List.of(new FosterNetwork.Stage(1, 0.1)), List.of());
    assertThat(device.first(new SelfHeating.Pulse(45, NO_LIMIT, 20, 20, 0, 25, NO_LIMIT)).maxC())
        .isCloseTo(298.15 / (1 - 81 / 298.15) - 273.15, within(0.01));
    // From 86.3 A on that balance has no solution, and only the supply's voltage stops the rise.
    assertThat(device.first(new SelfHeating.Pulse(90, NO_LIMIT, 20, 20, 0, 25, NO_LIMIT)).maxC())
        .isEqualTo(SelfHeating.DESTROYED_C);
    SelfHeating.Cycle limited = device.first(new SelfHeating.Pulse(90, 3, 20, 20, 0, 25, NO_LIMIT));
    assertThat(limited.voltageV()).isEqualTo(3);
    // T − 298.15 = 9 / (0.04 T / 298.15) is a quadratic equation.
    assertThat(limited.maxC() + 273.15)
        .isCloseTo((298.15 + Math.sqrt(298.15 * 298.15 + 4 * 225 * 298.15)) / 2, within(0.01));
  }

  @Property(seed = "2", tries = 100)
  void aCurvePassesThroughItsPointsAndStaysBetweenThem(
      @ForAll @DoubleRange(min = 0.8, max = 1.5) double middle,
      @ForAll @DoubleRange(min = 1.5, max = 3) double hot,
      @ForAll @DoubleRange(min = 100, max = 175) double celsius) {
    ResistanceCurve curve =
        new ResistanceCurve(
            List.of(
                new ResistanceCurve.Point(25, 1),
                new ResistanceCurve.Point(100, middle),
                new ResistanceCurve.Point(175, hot)));
    assertThat(curve.factorAt(25)).isCloseTo(1, within(1e-12));
    assertThat(curve.factorAt(100)).isCloseTo(middle, within(1e-12));
    assertThat(curve.factorAt(celsius)).isBetween(middle - 1e-12, hot + 1e-12);
    assertThat(curve.factorAt(200)).isGreaterThanOrEqualTo(hot);
  }

  private static ResistanceCurve curve(double at175) {
    return new ResistanceCurve(
        List.of(new ResistanceCurve.Point(25, 1), new ResistanceCurve.Point(175, at175)));
  }
}
