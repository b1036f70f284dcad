package io.wearbench.bench.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests that the reader refuses driver files whose steps cannot work. */
class DriverReaderTest {
  private static final String RIG = "rigs/board-bench.yaml";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples = new Examples(folder);
  }

  @Test
  void aCommandWithAnUnquotedCommaIsRefused() {
    examples.editDriver(RIG, "generic-scpi-supply", "[OUTP OFF, ", "[OUTP CH1,OFF, ");
    assertThat(
            Invocation.of("drivers", examples.path("drivers/generic-scpi-supply.yaml"))
                .expect(2)
                .err())
        .contains("Put the command in quotes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[set_point], when: control is cascade|[set_point], when: control is standard|no step gives"
            + " 'set_point' with some",
        "[value], when: control is cascade|[value], when: control is cascad|Write 'cascade'",
        "[value], when: control is cascade|[value], when: mode is cascade|there is no setting"
            + " 'mode'",
        "[value], when: control is cascade|[value], when: cascade|'SETTING is CHOICE'",
        "CASCADE{loop}:SPOINT {celsius}|CASCADE{loop}:SPOINT 5|no command carries the setting with"
            + " some"
      })
  void aDriverMustWorkWithEveryChoiceOfItsSettings(String valid, String faulty, String words) {
    examples.editDriver(RIG, "watlow-f4t", valid, faulty);
    assertThat(Invocation.of("drivers", examples.path("drivers/watlow-f4t.yaml")).expect(2).err())
        .contains(words);
  }
}
