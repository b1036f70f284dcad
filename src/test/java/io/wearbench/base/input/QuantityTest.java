package io.wearbench.base.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are the SI prefixes, worked by hand. */
class QuantityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10.45 A     | CURRENT       | 10.45
          10.45A      | CURRENT       | 10.45
          10,45 A     | CURRENT       | 10.45
          0,125 A     | CURRENT       | 0.125
          250 uA      | CURRENT       | 0.00025
          250 µA      | CURRENT       | 0.00025
          250 μA      | CURRENT       | 0.00025
          1e-3 A      | CURRENT       | 0.001
          .5 A        | CURRENT       | 0.5
          500 ms      | TIME          | 0.5
          1.5 h       | TIME          | 5400
          2 days      | TIME          | 172800
          20 °C       | TEMPERATURE   | 20
          20 degC     | TEMPERATURE   | 20
          20 ℃        | TEMPERATURE   | 20
          20 ºC       | TEMPERATURE   | 20
          −6 V        | VOLTAGE       | -6
          160 mΩ      | RESISTANCE    | 0.16
          160 mOhm    | RESISTANCE    | 0.16
          -2.3 mV/°C  | VOLTAGE_SLOPE | -0.0023
          +20 %       | PERCENTAGE    | 20
          """)
  void readsWhatPeopleType(String text, Dimension dimension, double expected) {
    assertThat(Quantity.parse(text, dimension)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10        | CURRENT     | has no unit
          10 V      | CURRENT     | wrong unit
          10 MA     | CURRENT     | wrong unit
          293 K     | TEMPERATURE | wrong unit
          68 °F     | TEMPERATURE | wrong unit
          1,500 A   | CURRENT     | decimals or thousands
          1.2.3 A   | CURRENT     | does not begin with a number
          NaN A     | CURRENT     | is not a current
          1e999 A   | CURRENT     | wrong unit
          ±5 V      | VOLTAGE     | two signs
          """)
  void namesWhatIsWrong(String text, Dimension dimension, String fault) {
    assertThatThrownBy(() -> Quantity.parse(text, dimension))
        .isInstanceOf(BadValueException.class)
        .hasMessageContaining(fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"20000", "20 000", "20,000", "20_000", "2e4", "20000.0", "20000 cycles"})
  void readsCounts(String text) {
    assertThat(Quantity.parseWhole(text)).isEqualTo(20_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"20.000", "2.5", "1e30", "many", "20,00"})
  void refusesAmbiguousCounts(String text) {
    assertThatThrownBy(() -> Quantity.parseWhole(text)).isInstanceOf(BadValueException.class);
  }

  @Property(seed = "1", tries = 500)
  void whatIsShownReadsBackToFourFigures(
      @ForAll @IntRange(min = -99_999, max = 99_999) int digits,
      @ForAll @IntRange(min = -12, max = 3) int exponent,
      @ForAll Dimension dimension) {
    double value = digits * Math.pow(10, exponent);
    assertThat(Quantity.parse(dimension.format(value), dimension))
        .isCloseTo(value, within(Math.abs(value) * 5.1e-4));
  }

  @Property(seed = "2", tries = 2000)
  void anyTextGivesAFiniteNumberOrAMessage(
      @ForAll("fragments") String text, @ForAll Dimension dimension) {
    try {
      assertThat(Quantity.parse(text, dimension)).isFinite();
    } catch (BadValueException e) {
      assertThat(e.remedy()).isNotBlank();
    }
  }

  @Provide
  Arbitrary<String> fragments() {
    return Arbitraries.strings().withChars("0123456789.,eE+-± mµAVsK%°C").ofMaxLength(8);
  }
}
