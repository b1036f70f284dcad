package io.wearbench.bench.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference firmware under simavr, on a pseudo-terminal. */
class FirmwareIT {
  private static final Path BUILD = Path.of("target/firmware").toAbsolutePath();

  @RegisterExtension final Wearbench wearbench = new Wearbench();

  @BeforeEach
  void build() {
    wearbench
        .program(
            "make",
            "-s",
            "-C",
            Path.of("firmware-protocol/atmega328p").toAbsolutePath(),
            "OUT=" + BUILD)
        .expect(0);
  }

  @Test
  void theFirmwarePassesTheTranscripts() {
    emulate("--no-load");
    JsonNode result =
        Invocation.of(
                "conform", "serial:" + wearbench.path("firmware.tty"), "--disconnected", "--json")
            .json();
    assertThat(Promised.keys("conform", result).get("ok").asBoolean()).isTrue();
  }

  @Test
  void theFirmwareRunsCyclesAndSwitchesOffWhenTheHeartbeatStops() throws IOException {
    Examples examples =
        new Examples(wearbench.path("examples"))
            .edit("campaigns/quick.yaml", "cycles: 100", "cycles: 100000")
            .edit("campaigns/quick.yaml", "on_time: 100 ms", "on_time: 300 ms")
            .edit("rigs/board-bench.yaml", "positions: 12", "positions: 3");
    Path rig = onFirmware(examples.campaign("quick"));
    Wearbench.Job job =
        wearbench.start("run", examples.campaign("quick"), "--rig", rig, "--out", "run");
    job.awaitErr(" cycling: ", 1);
    Wearbench.await("ten cycles", () -> pins("heating_on").size() > 10);
    int drops = pins("outputs_off").size();
    job.signal("KILL");
    long killedMs = System.currentTimeMillis();
    Wearbench.await("the outputs to drop", () -> pins("outputs_off").size() > drops);
    assertThat(pins("outputs_off").get(drops).get("epoch_ms").asLong() - killedMs)
        .as("the heartbeat's time is 2 s")
        .isLessThan(3000);

    job.exit();
    List<JsonNode> pulses = pins("heating_off");
    assertThat(Csv.by("device", wearbench.export("run").apply("cycles")).get("D2"))
        .hasSizeGreaterThanOrEqualTo(9)
        .allSatisfy(
            row ->
                assertThat(pulses)
                    .anySatisfy(
                        pulse -> {
                          assertThat(
                                  Instant.parse(row.get("timestamp")).toEpochMilli()
                                      - pulse.get("epoch_ms").asLong())
                              .isPositive();
                          assertThat(Csv.number(row, "v_on_v"))
                              .isCloseTo(pulse.at("/devices/1/v_on_v").asDouble(), within(0.01));
                          assertThat(Csv.number(row, "tj_max_c"))
                              .isCloseTo(pulse.at("/devices/1/tj_max_c").asDouble(), within(3.5));
                        }));
  }

  /** The firmware's gate levels are fixed at +18 V and −6 V. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"gate_on: 18 V, gate_off: -6 V, frequency: 1 kHz|2000", "bias: -6 V|0"})
  void theFirmwareCountsGateStress(String stress, long switchings) throws IOException {
    Examples examples =
        new Examples(wearbench.path("examples"))
            .edit("rigs/board-bench.yaml", "positions: 12", "positions: 3");
    String file = "campaigns/gate-quick.yaml";
    Path campaign =
        examples
            .write(
                file,
                examples
                    .text(file)
                    .replaceFirst(
                        "(?s)gate_stress:.*",
                        "gate_stress: {" + stress + ", plate: 20 °C}\nstop: {time: 2 s}\n"))
            .path(file);
    JsonNode end =
        wearbench
            .start(
                "run",
                campaign,
                "--rig",
                onFirmware(campaign),
                "--out",
                "run",
                "--exit-on-trip",
                "--json")
            .json();
    assertThat(end.get("cycle").asLong()).isEqualTo(switchings);
    assertThat(end.get("stress_time_s").asDouble()).isBetween(2.0, 2.5);
  }

  /** A rig whose board is the firmware, and whose other instruments are simulated. */
  private Path onFirmware(Path campaign) throws IOException {
    emulate();
    wearbench.sim(campaign);
    return Files.writeString(
        wearbench.path("rig.yaml"),
        Files.readString(wearbench.path("sim/rig.yaml")).replace("sim/board.tty", "firmware.tty"));
  }

  private void emulate(Object... options) {
    wearbench.program(
        Stream.concat(
                Stream.of(
                    BUILD.resolve("emulator"),
                    BUILD.resolve("firmware.elf"),
                    "firmware.tty",
                    "pins.jsonl"),
                Stream.of(options))
            .toArray());
    Wearbench.await("the emulator", () -> Files.exists(wearbench.path("firmware.tty")));
  }

  private List<JsonNode> pins(String event) {
    return wearbench.events("pins.jsonl", event);
  }
}
