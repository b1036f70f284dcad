package io.wearbench.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SharedData;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated devices that follow a table's paths. */
class ReplayTest {
  @TempDir Path folder;
  private Examples examples;

  @BeforeEach
  void copyExamples() {
    examples = new Examples(folder.resolve("examples"));
  }

  private JsonNode devicesAfterReplaying(Path table) {
    return Invocation.of(
            "run",
            examples.campaign("replay"),
            "--simulate",
            "--replay",
            table,
            "--out",
            folder.resolve("run"),
            "--json")
        .json()
        .get("devices");
  }

  @Test
  void replayedMosfetsEndWhereTheirMeasuredPathsCross() {
    Path table = SharedData.file("degradation/nasa-mosfet.csv");
    JsonNode devices = devicesAfterReplaying(table);
    Map<String, List<Map<String, String>>> paths = Csv.by("unit", Csv.rows(table));
    assertThat(devices)
        .hasSize(5)
        .allSatisfy(
            device -> {
              double crossing =
                  paths.get(device.get("device").asText()).stream()
                      .filter(row -> Csv.number(row, "value") >= 0.05)
                      .mapToDouble(row -> Csv.number(row, "time"))
                      .findFirst()
                      .orElseThrow();
              assertThat(device.get("cycles").asDouble()).isCloseTo(crossing, withinPercentage(3));
              assertThat(device.get("reason").asText()).isEqualTo("r_ds_on");
            });
  }

  @Test
  void aReplayedPathThatNeverCrossesIsASurvivor() {
    examples.write("paths.csv", "unit;time;value\nworn;400;0,08\nsound;150;0,01\n");
    JsonNode devices = devicesAfterReplaying(examples.path("paths.csv"));
    // The straight line from zero reaches 0.05 Ω after 250 cycles, and three more confirm it.
    assertThat(devices.get(0).get("cycles").asInt()).isBetween(252, 255);
    assertThat(devices.get(1).get("reason").asText() + devices.get(1).get("failed"))
        .isEqualTo("replay0");
  }
}
