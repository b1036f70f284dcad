package io.wearbench.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.cli.Main;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Wearbench;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The kind of stress in the tests' package {@code campaign.storage} is unknown to the product. One
 * line in the tests' {@code META-INF/services} registers it. The expected values follow from the
 * campaign below.
 */
class NewKindOfStressIT {
  @RegisterExtension final Wearbench wearbench = new Wearbench();

  @Test
  void itIsCheckedRunKilledAndResumed() {
    Path campaign = campaign(new Examples(wearbench.path("examples")));
    assertThat(Invocation.of("check", campaign).expect(0).out())
        .contains("Stored at 20 °C", "Trips above 1 A", "At most 2 h");

    Path run = wearbench.path("run");
    Wearbench.Job controller =
        wearbench.program(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            Wearbench.QUICK_START,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            campaign,
            "--simulate",
            "--speed",
            600,
            "--no-dashboard",
            "--out",
            run);
    controller.awaitErr("hot storage is next", 1);
    Wearbench.await("some stress", () -> status(run).get("stress_time_s").asDouble() >= 300);
    controller.process().destroyForcibly().onExit().join();
    assertThat(status(run).get("state").asText()).isEqualTo("interrupted");

    assertThat(
            Invocation.of("resume", run, "--no-dashboard", "--json").json().get("state").asText())
        .isEqualTo("finished");
    var tables = wearbench.export("run");
    assertThat(tables.apply("stress"))
        .extracting(row -> Csv.number(row, "stress_time_s"))
        .isEqualTo(IntStream.rangeClosed(1, 120).mapToObj(minutes -> 60.0 * minutes).toList());
    assertThat(Csv.by("device", tables.apply("readouts")).get("D2"))
        .extracting(row -> Csv.number(row, "stress_time_s"))
        .containsExactly(0.0, 1800.0, 3600.0, 5400.0, 7200.0);
    assertThat(tables.apply("devices"))
        .extracting(row -> row.get("reason"))
        .containsExactly("time", "time", "time");
    assertThat(tables.apply("events"))
        .filteredOn(row -> row.get("kind").equals("resumed"))
        .hasSize(1);
  }

  @Test
  void itNeedsAWatchdogLikeEveryOtherKind() {
    Examples examples = new Examples(wearbench.path("examples"));
    examples.write(
        "rigs/bare.yaml",
"""
instruments:
  supply: {driver: generic-scpi-supply, address: "tcp:127.0.0.1:1", model: X, ratings: {current: 9 A, voltage: 9 V}}
roles: {heating_supply: supply}
string: {positions: 3}
""");
    Invocation check =
        Invocation.of("check", campaign(examples), "--rig", examples.path("rigs/bare.yaml"));
    assertThat(check.expect(2).err()).contains("switches the heating off if the controller");
  }

  private static Path campaign(Examples examples) {
    return examples.campaign(
        "gate-quick",
        "gate_stress:\n  gate_on: 20 V\n  gate_off: -5 V\n  frequency: 500 kHz\n",
        "hot_storage:\n  record_every: 1 min\n",
        "time: 30 s",
        "time: 2 h",
        "every: 15 s",
        "every: 30 min");
  }

  private static JsonNode status(Path run) {
    return Invocation.of("status", run, "--json").json();
  }
}
