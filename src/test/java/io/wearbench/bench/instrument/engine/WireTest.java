package io.wearbench.bench.instrument.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

/** The JDK's own parser gives the expected values. */
class WireTest {
  @Property(seed = "1", tries = 3000)
  void aDecimalIsReadToTheLastBit(
      @ForAll long digits,
      @ForAll @IntRange(max = 62) int shift,
      @ForAll @IntRange(max = 25) int decimals) {
    String text = BigDecimal.valueOf(digits >> shift, decimals).toPlainString();
    assertThat(WireFormat.number(text)).hasValue(Double.parseDouble(text));
  }

  @Property(seed = "1", tries = 3000)
  void anyOtherTextIsReadOrRefusedAsTheJdkDoes(
      @ForAll @Chars({'0', '1', '7', '.', '-', '+', 'E', ' '}) @StringLength(max = 6) String text) {
    OptionalDouble expected;
    try {
      expected = OptionalDouble.of(Double.parseDouble(text));
    } catch (NumberFormatException e) {
      expected = OptionalDouble.empty();
    }
    assertThat(WireFormat.number(text)).isEqualTo(expected);
  }
}
