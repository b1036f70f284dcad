package io.wearbench.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.app.stored.PastRun;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Study;
import io.wearbench.testing.SyntheticPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each analysis reads the folder that {@code run} wrote, with no file edited in between. */
@Tag(Study.SLOW)
class FinishedRunsTest {
  @TempDir Path folder;

  private Path run(String name, Path campaign, int seed) {
    Path out = folder.resolve("runs").resolve(name);
    Invocation.of("run", campaign, "--simulate", "--seed", seed, "--out", out).expect(0);
    return out;
  }

  /**
   * In GateOxide the drift grows with the square root of the number of switchings. Both gate
   * voltages and the temperature make it faster.
   */
  @Test
  void theSimulatedFactorsOfDriftAreRankedFirst() throws IOException {
    Path run =
        run("gate", new Examples(folder).campaign("gate-factors", "time: 14 d", "time: 4 d"), 1);
    Path plot = folder.resolve("drift.svg");
    JsonNode fit =
        Invocation.of("fit", "wiener", run, "--bootstrap", 50, "--plot", plot, "--json").json();

    assertThat(fit.get("ranking").findValuesAsText("factor")).hasSize(7);
    assertThat(fit.get("ranking").findValuesAsText("factor").subList(0, 4))
        .containsExactlyInAnyOrder("gate_on_v", "gate_off_v", "frequency_hz", "temperature_c");
    assertThat(fit.get("gamma").asDouble()).isCloseTo(-0.5, within(0.03));
    assertThat(fit.get("threshold").asDouble()).isCloseTo(4, within(1e-9));
    assertThat(fit.get("lifetimes")).hasSize(15);
    assertThat(Files.readString(plot))
        .contains("Vth (V)", "Reliability R(t) (simulated)", "gate_off_v", "oc15");

    JsonNode status = Invocation.of("status", run, "--json").json();

    JsonNode forecasts = Invocation.of("rul", run, "--plot", plot, "--json").json();
    assertThat(forecasts.get("forecasts").findValuesAsText("status")).contains("ok", "failed");
    assertThat(forecasts.at("/forecasts/0/model").asText()).isEqualTo("auto");
    assertThat(Files.readString(plot)).contains("Remaining life (days)");

    // Each failure lies between two daily read-outs.
    StringBuilder table = new StringBuilder("time,failed,from\n");
    for (JsonNode device : status.get("devices")) {
      double time = device.get("stress_time_s").asDouble();
      table.append(time + "," + device.get("failed").asText() + "," + (time - 86_400) + "\n");
    }
    assertThat(
            Invocation.of("life", run, "--group-column", "run", "--json")
                .json()
                .get("log_likelihood")
                .asDouble())
        .isCloseTo(
            Invocation.of(
                    "life",
                    SyntheticPaths.write(folder.resolve("t.csv"), table.toString()),
                    "--time-lower-column",
                    "from",
                    "--json")
                .json()
                .get("log_likelihood")
                .asDouble(),
            within(1e-3));
  }

  @Test
  void runsGiveWhatTheirExportedTablesGive() throws IOException {
    Examples examples = new Examples(folder);
    Path mild =
        run(
            "mild",
            examples.campaign(
                "demo", "v_on: +10 %", "v_on: +0.2 %", "cycles: 40000", "cycles: 2500"),
            1);
    Path hard = run("hard", examples.campaign("demo", "current: 10.45 A", "current: 10.7 A"), 2);
    StringBuilder table = new StringBuilder("time,failed,delta_tj_k\n");
    for (Path run : List.of(mild, hard)) {
      Map<String, Double> swings = new HashMap<>();
      PastRun.open(run)
          .devices(Signal.V_ON, warning -> {})
          .forEach(path -> swings.put(path.device(), path.stress().get("delta_tj_k")));
      for (JsonNode device : Invocation.of("status", run, "--json").json().get("devices")) {
        table.append(
            device.get("cycles")
                + ","
                + device.get("failed")
                + ","
                + swings.get(device.get("device").asText())
                + "\n");
      }
    }
    JsonNode expected =
        Invocation.of(
                "life",
                SyntheticPaths.write(folder.resolve("t.csv"), table.toString()),
                "--law",
                "coffin-manson",
                "--json")
            .json();
    JsonNode found =
        Invocation.of("life", folder.resolve("runs"), mild, "--law", "coffin-manson", "--json")
            .json();

    assertThat(found.get("failures").asInt()).isBetween(4, 11);
    assertThat(found.get("log_likelihood").asDouble())
        .isCloseTo(expected.get("log_likelihood").asDouble(), within(1e-6));
    assertThat(found.get("groups").findValuesAsText("group")).containsExactly("hard", "mild");
    assertThat(found.get("warnings").toString()).contains("counts once", "simulated");
    assertThat(Invocation.of("life", hard, "--law", "coffin-manson").err())
        .contains("a single stress level");
  }

  /**
   * A hotter device has more resistance and so more loss: T_j,max rises faster than the air, and
   * T_j,min with it.
   */
  @Test
  void aRunThroughWarmDaysAndCoolNightsGivesItsCoupling() {
    Path run =
        run(
            "air",
            new Examples(folder)
                .campaign("changing-ambient", "time: 2 d", "time: 2 h", "for: 12 h", "for: 1 h"),
            1);
    JsonNode json = Invocation.of("ambient", run, "--json").json();
    assertThat(json.get("coupling_factor").asDouble()).isBetween(1.1, 1.5);
    assertThat(json.at("/tj_min/coupling_factor").asDouble()).isCloseTo(1, within(0.05));
    assertThat(json.get("distributions")).hasSize(3);
  }
}
