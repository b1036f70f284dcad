package io.wearbench.data.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.base.input.TextFile;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemperatureTableTest {
  @ParameterizedTest
  @ValueSource(strings = {"°C", "deg. C", "Celsius", "type K"})
  void celsiusIsRead(String unit) {
    assertThat(read(unit).rows()).containsExactly(new double[] {25, 212});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"K", "kelvin", "Kelvins", "°F", "ºF", "degF", "deg. F", "degrees F", "Fahrenheit"})
  void otherScalesDoNotPassForCelsius(String unit) {
    assertThatThrownBy(() -> read(unit)).hasMessageContainingAll("'tj' is in " + unit, "°C");
  }

  private static TemperatureTable read(String unit) {
    String text = "ambient,tj (" + unit + ")\n25,212\n";
    return TemperatureTable.read(
        TableFile.of(TextFile.decode("t.csv", text.getBytes(UTF_8)), warning -> {}),
        List.of("ambient", "tj"));
  }
}
