package io.wearbench.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VthCommandTest {
  private static final String EXPORT = "files/easyexpert-transfer.csv";

  @TempDir Path dir;

  /** The references interpolate in ln I, by R or SciPy for EasyEXPERT and by NumPy for Keithley. */
  @ParameterizedTest
  @CsvSource({
    EXPORT + ", 1e-6, -1.09441",
    EXPORT + ", 100uA, -0.79729",
    "files/keithley-2636b-transfer.csv, 1e-6, -1.87995"
  })
  void givesTheReferenceValuesOfRealSweeps(String name, String current, double expectedV) {
    assertThat(vth(SharedData.file(name), current).json().get("v_th_v").asDouble())
        .isCloseTo(expectedV, within(5e-6));
  }

  @ParameterizedTest
  @CsvSource({"1e-6", "-1e-6"})
  void theMirrorImageWithItsColumnsReversedGivesTheMirroredValue(String current)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(SharedData.file(EXPORT))) {
      List<String> cells = new ArrayList<>(List.of(line.split(", ", -1)));
      List<String> values = cells.subList(1, cells.size());
      if (line.startsWith("DataValue")) {
        values.replaceAll(cell -> ("-" + cell).replace("--", ""));
      }
      if (line.startsWith("Data")) {
        Collections.reverse(values);
      }
      lines.add(String.join(", ", cells));
    }
    assertThat(
            vth(Files.write(dir.resolve("p.csv"), lines), current).json().get("v_th_v").asDouble())
        .isCloseTo(1.09441, within(5e-6));
  }

  @ParameterizedTest
  @CsvSource({
    EXPORT + ", 0.02, :255: the sweep never reaches 0.02 A",
    EXPORT + ", 1e-13, :255: the sweep never reaches 1e-13 A",
    EXPORT + ", 0, --current: this cannot be zero",
    EXPORT + ", 1V, --current: '1V' has the wrong unit",
    EXPORT + ", NaN, --current: 'NaN' is not a current",
    "files/easyexpert-output.csv, 1e-3, :255: this is no transfer curve",
    "files/igbt-lab-sheet.xlsx, 1e-3, the sweep never reaches"
  })
  void badInputGivesAMessageAndNoResult(String name, String current, String message) {
    Invocation result = vth(SharedData.file(name), current).expect(2);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void anOverloadCodeDoesNotCountAsACrossing() throws IOException {
    assertThat(vth(table("Vg,Id\n0,1e-9\n1,1e-8\n2,9.9E+37\n"), "1e-6").expect(2).err())
        .contains("line 4", "never reaches");
  }

  @Test
  void aConstantGateVoltageIsRefused() throws IOException {
    assertThat(vth(table("Vg,Id\n1,1e-9\n1,1e-3\n"), "1e-6").expect(2).err())
        .contains("does not change");
  }

  /** 1 µA lies halfway, in ln I, between 0.1 µA and 10 µA. */
  @Test
  void aDoubleSweepShowsBothDirections() throws IOException {
    Path file = table("a;b\n0;1e-9\n1;1e-7\n2;1e-5\n3;1e-3\n3;1e-5\n2;1e-7\n1;1e-9\n0;1e-9\n");
    Invocation result =
        Invocation.of("vth", file, "--current=1e-6", "--gate-column=a", "--drain-column=2");
    assertThat(result.expect(0).out()).startsWith("V_th = 1.5 V").contains("0 V: 2.5 V");
    assertThat(result.err()).contains("2 sweeps");

    JsonNode json = vth(table(Files.readString(file).replace("a;b", "Vg;Id")), "1e-6").json();
    assertThat(json.at("/sweeps/1/v_th_v").asDouble()).isCloseTo(2.5, within(1e-12));
  }

  private Path table(String text) throws IOException {
    return Files.writeString(dir.resolve("sweep.csv"), text);
  }

  private static Invocation vth(Path file, String current) {
    return Invocation.of("vth", file, "--current", current, "--json");
  }
}
