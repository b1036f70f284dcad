package io.wearbench.bench.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormTest {
  /** Real FLEX readings, from the tests of QCoDeS. */
  @ParameterizedTest
  @CsvSource({
    "NAI+000.005E-06, N, I, 5e-9",
    "NAV-000.002E-01, N, V, -2e-4",
    "CAI+000.123E-06, C, I, 1.23e-7",
    "VAV+199.999E+99, V, V, 1.99999e101"
  })
  void lettersAndANumberAreSplitWithoutSeparators(
      String reply, String status, String kind, double value) {
    List<String> fields =
        new Form("{status:letter}{_:letter}{kind:letter}{value}").split(reply).orElseThrow();
    assertThat(fields).startsWith(status, "A", kind);
    assertThat(Double.parseDouble(fields.get(3))).isEqualTo(value);
  }

  @Property(seed = "1", tries = 300)
  void aMatchingReplyIsSplitAndOneWithOtherTextIsRefused(
      @ForAll double number, @ForAll @IntRange(max = 0xFFFF) int bits, @ForAll String anything) {
    String word = anything.replaceAll("[^ -~]|;", "");
    Form form = new Form("M.V({a}) [{b:hex}]{c:text};");
    String reply = "M.V(" + number + ")  [" + Integer.toHexString(bits) + "]" + word + ";";
    assertThat(form.split(reply))
        .contains(List.of(Double.toString(number), Integer.toHexString(bits), word));
    assertThat(form.split(reply + "1")).isEmpty();
    assertThat(form.split(reply.replaceFirst("\\.", "x"))).isEmpty();
  }

  @Test
  void aLongInvalidReplyIsRefused() {
    assertThat(new Form("{a:text},{b:text},{c:text},{d:text},{e}").split(",".repeat(1_000_000)))
        .isEmpty();
  }
}
