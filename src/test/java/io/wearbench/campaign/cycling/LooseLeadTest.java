package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Oracle;
import io.wearbench.testing.Study;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A faulty sense lead must not fail a device or set a baseline. A dead device is still found. */
@Tag(Study.SLOW)
class LooseLeadTest {
  private static final String CONVERTERS = "campaigns/converters.yaml";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples =
        new Examples(folder)
            .edit(CONVERTERS, "cycles: 200", "cycles: 4\n  confirm: 2")
            .edit(CONVERTERS, "times: 10", "times: 1")
            .edit(CONVERTERS, "95 °C", "55 °C")
            .edit(CONVERTERS, "above: 92", "above: 52");
  }

  @ParameterizedTest
  @CsvSource({
    "sensor-detached C2 for 10 min, FINISHED",
    "sensor-detached C2 at 40 min, TRIPPED",
    "sensor-frozen C2 at 40 min, TRIPPED",
    "sensor-open C2 at 40 min, TRIPPED"
  })
  void aProgramHoldsAndStoresAMissingReading(String fault, RunState ending) {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("converters", ", max: 13.2 V", ""), fault).run();
    assertThat(run.state()).isEqualTo(ending);
    assertThat(run.events(RunEvent.Kind.HOLD)).first().asString().contains("of C2");
    assertNoFalseVoltage(run);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sensor-detached C2", "sensor-detached C2 at 40 min", "device-open C2 at 40 min"})
  void withoutALoadTheRunLeavesTheDecisionToAPerson(String fault) {
    String rig = "rigs/converter-bench.yaml";
    examples.write(rig, examples.text(rig).replaceAll("(?m)^  load: .*\n", ""));
    examples.write(
        CONVERTERS,
        examples
            .text(CONVERTERS)
            .replaceAll("(?m)^.*(set: \\{load|from: efficiency).*\n|, load: 1 A|, efficiency", ""));
    InMemoryRun run = new InMemoryRun(examples.campaign("converters"), fault).run();
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("of C2", "sense leads", "retire it");
    assertNoFalseVoltage(run);
  }

  @Test
  void aLeadThatFloatsAtSomeVoltageIsFoundByTheLoad() {
    InMemoryRun run = new InMemoryRun(examples.campaign("converters"));
    run.onReply =
        (query, reply) ->
            query.startsWith("TRAC:DATA? 1,3") && run.clock.epochMs() > 2_400_000
                ? reply.replaceFirst("1(\\.\\d+E\\+0)1", "7$10")
                : reply;
    assertThat(run.run().events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("of C1 reads 7");
    assertNoFalseVoltage(run);
  }

  @Test
  void aConverterThatDiesIsFailedWithNoHold() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("converters"), "device-open C2 at 5 min").run();
    assertThat(run.truth("device_failed")).hasSize(1);
    assertThat(run.ends()).containsExactly("C2 v_out", "C1 cycles", "C3 cycles");
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
  }

  @Test
  void aConverterThatIsDeadFromTheStartGetsNoBaselineAndIsReported() {
    InMemoryRun run = new InMemoryRun(examples.campaign("converters"), "device-open C2").run();
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("of C2", "is dead");
    assertThat(run.all(Measured.class)).isNotEmpty().allMatch(Measured::doubted);
  }

  @Test
  void aCaseSensorThatReadsTheRoomFailsNoDevice() {
    Path campaign =
        examples.campaign(
            "converters",
            "v_out_hot: -2 %",
            "case: below 24 °C",
            "wait_until: {signal: case, above: 52 °C, timeout: 1 h}",
            "wait: 20 min",
            "[v_out, case, i_in",
            "[v_out, i_in");
    InMemoryRun run = new InMemoryRun(campaign, "sensor-detached case2").run();
    assertThat(run.events(RunEvent.Kind.HOLD)).first().asString().contains("case of C2", "sensor");
    assertThat(run.all(DeviceEnded.class)).isEmpty();
  }

  /** An SMU reads no voltage with a sense lead off, and no current with a force lead off. */
  @Test
  void aReadOutWithItsLeadsOffIsMissingAndNoBaseline() {
    InMemoryRun run = new InMemoryRun(examples.campaign("pcmin", "cycles: 50000", "cycles: 1"));
    run.onReply =
        (query, reply) ->
            query.contains("READ?")
                    && reply.split(",", -1).length > 1
                    && run.truth("read_out").size() == 1
                ? reply.replaceFirst("^[^,]+,[^,]+", "+1.0E-06,+1.0E-13")
                : reply;
    run.run();
    Readout first = run.all(Readout.class).get(0);
    assertThat(first.values())
        .doesNotContainKeys(
            Signal.V_TH, Signal.R_DS_COLD, Signal.V_DIODE, Signal.I_GSS, Signal.I_DSS);
    assertThat(first.note()).contains("sense lead");
    assertThat(run.all(DeviceEnded.class)).isNotEmpty().noneMatch(DeviceEnded::failed);
  }

  /** Each kind of fault, at each second of a cycle, before the baseline and after it. */
  @ParameterizedTest
  @CsvSource({"slow, D2", "slow, case2", "pi, D2", "pi, case2", "demo, D2"})
  void noLeadFailsACycledDeviceOrSpoilsItsReadings(String name, String lead) {
    String file = "campaigns/" + name + ".yaml";
    examples.write(
        file,
        examples
                .text(file)
                .replaceAll("(?m)^(run_in|recovery| +confirm): .*\n", "")
                .replaceAll("(?m)^  cycles: \\d+", "  cycles: 12\n  confirm: 2")
            + "run_in: {skip: 3, average: 1}\nrecovery: {settle: 0 s, marked_cycles: 2}\n");
    Setup setup = SetupReader.read(examples.campaign(name));
    for (String kind : List.of("sensor-detached", "sensor-frozen", "sensor-open")) {
      for (int atS = 46; atS < 106; atS += Study.seeds(23, 1)) {
        String fault = kind + " " + lead + " at " + atS + " s for 40 s";
        InMemoryRun run = new InMemoryRun(setup, 1, List.of(fault)).run();
        assertThat(new Oracle(run).violations()).as(fault).isEmpty();
        // An ADC's open input floats to its rail, which looks the same as too high a voltage.
        assertThat(run.events(RunEvent.Kind.TRIP))
            .as(fault)
            .allMatch(cause -> name.equals("pi") && cause.startsWith("V_on of D2"));
      }
    }
  }

  /** The simulator's converters give 12 V, and sag by less than 2 % in these few passes. */
  private static void assertNoFalseVoltage(InMemoryRun run) {
    assertThat(run.all(DeviceEnded.class)).noneMatch(DeviceEnded::failed);
    assertThat(run.all(Measured.class))
        .filteredOn(measured -> measured.signal().startsWith("v_out"))
        .anyMatch(measured -> measured.value() == null)
        .allMatch(
            measured -> measured.value() == null || Math.abs(measured.value() / 12 - 1) < 0.02);
  }
}
