package io.wearbench.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversionsTest {
  /** NIST's ITS-90 tables, which give three decimals. */
  @ParameterizedTest
  @CsvSource({
    "-200, -5.891, -5.603",
    "-100, -3.554, -3.379",
    "-40, -1.527, -1.475",
    "0, 0, 0",
    "25, 1.000, 0.992",
    "50, 2.023, 2.036",
    "100, 4.096, 4.279",
    "150, 6.138, 6.704",
    "175, 7.140, 7.977",
    "200, 8.138, 9.288",
    "300, 12.209, 14.862",
    "400, 16.397, 20.872",
    "500, 20.644,",
    "1000, 41.276,",
    "1372, 54.886,"
  })
  void thermocouplesFollowTheTables(double celsius, double kMv, Double tMv) {
    assertThat(Thermocouple.K.millivolts(celsius)).isCloseTo(kMv, within(0.0005));
    assertThat(Thermocouple.K.celsius(kMv, 0)).isCloseTo(celsius, within(0.1));
    if (tMv == null) {
      assertThat(Thermocouple.T.millivolts(celsius)).isNaN();
    } else {
      assertThat(Thermocouple.T.millivolts(celsius)).isCloseTo(tMv, within(0.0005));
      assertThat(Thermocouple.T.celsius(tMv, 0)).isCloseTo(celsius, within(0.1));
    }
  }

  /** NIST states 0.06 K as the error of its inverse polynomials. */
  @Property(seed = "1", tries = 500)
  void anyColdJunctionIsCompensated(
      @ForAll Thermocouple type,
      @ForAll @DoubleRange(min = -199, max = 399) double tipC,
      @ForAll @DoubleRange(min = -40, max = 125) double coldC) {
    assertThat(type.celsius(type.millivolts(tipC) - type.millivolts(coldC), coldC))
        .isCloseTo(tipC, within(0.06));
  }

  /** A module's 5 kΩ NTC with B25/50 = 3375 K and B25/100 = 3433 K, computed independently. */
  @ParameterizedTest
  @CsvSource({
    "5000, 25.00, 25.00, 25.00",
    "2082.8, 50.00, 50.00, 49.54",
    "841.7, 79.98, 80.70, 79.58",
    "493, 100.09, 101.72, 100.10",
    "270, 125.35, 128.59, 126.24",
    "160, 149.98, 155.27, 152.13"
  })
  void ntcsFollowTheirCurves(double ohms, double steinhartC, double beta3375C, double beta3433C) {
    assertThat(new Thermistor.SteinhartHart(9.940598e-4, 2.657927e-4, 1.556162e-7).celsius(ohms))
        .isCloseTo(steinhartC, within(0.006));
    assertThat(new Thermistor.Beta(5000, 3375).celsius(ohms)).isCloseTo(beta3375C, within(0.006));
    assertThat(new Thermistor.Beta(5000, 3433).celsius(ohms)).isCloseTo(beta3433C, within(0.006));
  }

  /** The data sheet of the 5 kΩ NTC puts 841.7 Ω at 80 °C. */
  @Test
  void aTableIsInterpolatedAndNeverExtended() {
    Thermistor table =
        new Thermistor.Table(new TreeMap<>(Map.of(5000.0, 25.0, 2082.8, 50.0, 493.0, 100.09)));
    assertThat(table.celsius(2082.8)).isEqualTo(50);
    assertThat(table.celsius(841.7)).isCloseTo(80, within(0.25));
    assertThat(List.of(table.celsius(5001), table.celsius(492), table.celsius(Double.NaN)))
        .allMatch(celsius -> celsius.isNaN());
  }

  @Property(seed = "1", tries = 200)
  void aDividerGivesTheResistanceOnEitherSide(
      @ForAll @DoubleRange(min = 50, max = 400_000) double ohms) {
    assertThat(new Divider(4700, true).ohms(3.3 * ohms / (ohms + 4700), 3.3))
        .isCloseTo(ohms, withinPercentage(1e-6));
    assertThat(new Divider(4700, false).ohms(3.3 * 4700 / (ohms + 4700), 3.3))
        .isCloseTo(ohms, withinPercentage(1e-6));
  }

  /** Hasan et al.: 0.05 to 3.25 V for 25 to 175 °C. */
  @Test
  void aRailIsNeverATemperature() {
    LinearCircuit circuit = new LinearCircuit(0.05, 25, 3.25, 175);
    assertThat(circuit.celsius(1.65)).isCloseTo(100, within(1e-9));
    assertThat(circuit.celsius(3.25)).isCloseTo(175, within(1e-9));
    for (double railV : List.of(0.0, 0.003, 3.297, 3.3)) {
      assertThat(circuit.celsius(railV)).isNaN();
      assertThat(new Divider(4700, true).ohms(railV, 3.3)).isNaN();
    }
    assertThat(new Thermistor.Beta(5000, 3433).celsius(0)).isNaN();
  }
}
