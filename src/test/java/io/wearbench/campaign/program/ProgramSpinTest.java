package io.wearbench.campaign.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.campaign.Request;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.StressLogged;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs whose steps have nothing to wait for. A thread that spins cannot be interrupted. */
@Timeout(value = 1, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProgramSpinTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{set: {plate: 25 °C}}, {set: {plate: 26 °C}}",
        "{set: {load: 1 A}}, {set: {load: 2 A}}",
        "{wait_until: {signal: air, above: 0 °C, timeout: 1 s}}",
        "{measure: [air]}"
      })
  void aStopIsObeyedAndTheJournalIsNotFlooded(String steps) {
    // With only a chamber and a thermometer, no reply has to be waited for.
    InMemoryRun run = new InMemoryRun(campaign(steps, steps.contains("load")));
    AtomicLong askedMs = new AtomicLong();
    run.onLine =
        (instrument, line) -> {
          if (run.clock.epochMs() > 1_200_000 && askedMs.compareAndSet(0, run.clock.epochMs())) {
            run.requests.submit(new Request(Request.Kind.STOP, "a test"));
          }
          return line;
        };
    assertThat(run.run().state()).isEqualTo(RunState.STOPPED);
    assertThat(run.clock.epochMs() - askedMs.get()).as("on the virtual clock").isLessThan(2500);
    assertThat(run.all(StressLogged.class)).hasSizeBetween(1, 1200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{set: {plate: 25 °C}}", "{set: {plate: 25 °C, load: off, supply: off}}"})
  void aRepeatThatSetsTheSameAgainRunsOnce(String steps) {
    assertThat(new InMemoryRun(campaign(steps, true)).run().state()).isEqualTo(RunState.FINISHED);
  }

  @Test
  void aRepeatEndsWithTheLastDevice() {
    InMemoryRun run = new InMemoryRun(campaign("{measure: [air]}", false), "warm-coolant").run();
    assertThat(run.ends()).containsExactly("C1 air");
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
  }

  @Test
  void checkPlansAnExtremelyLongPass() {
    assertThat(Invocation.of("check", campaign("{wait: 100 d}", false)).expect(0).out())
        .contains("more than ten years")
        .doesNotContain("At most");
  }

  @Test
  void checkRefusesStepsThatContainThemselves() {
    Path campaign =
        campaign(
            "{repeat: {times: 2, steps: &again [{repeat: {times: 2, steps: *again}}]}}", false, 0);
    assertThat(Invocation.of("check", campaign).expect(2).err()).contains("contain themselves");
  }

  @Test
  void checkRefusesStepsThatDoubleWithEachAlias() {
    StringBuilder steps = new StringBuilder("{repeat: {times: 2, steps: &s0 [{wait: 1 s}]}}");
    for (int i = 0; i < 24; i++) {
      String inner = "{repeat: {times: 2, steps: *s" + i + "}}";
      steps.append(", {repeat: {times: 2, steps: &s%d [%s, %s]}}".formatted(i + 1, inner, inner));
    }
    assertThat(Invocation.of("check", campaign(steps.toString(), false, 0)).expect(2).err())
        .contains("multiply");
  }

  private Path campaign(String steps, boolean powered) {
    return campaign(steps, powered, 4);
  }

  private Path campaign(String steps, boolean powered, int repeats) {
    Examples examples = new Examples(folder);
    String rig = "rigs/converter-bench.yaml";
    if (!powered) {
      examples.write(
          rig,
          examples
              .text(rig)
              .replaceAll(
                  "(?m)^  (supply|load|heating_supply|voltmeter|voltage_channels): .*\n", ""));
    }
    examples.write(
        rig, examples.text(rig) + "protection: {plate_soak: 0 s, plate_tolerance: 30 K}\n");
    String nested = steps;
    for (int depth = 0; depth < repeats; depth++) {
      nested = "{repeat: {times: 1000000, steps: [" + nested + "]}}";
    }
    return examples
        .write(
            "campaigns/spin.yaml",
            """
            name: spin
            rig: ../rigs/converter-bench.yaml
            part:
              number: EXAMPLE
              output_voltage: 12 V
              ratings: {input_voltage: 75 V, output_current: 5 A, temperature: 105 °C}
            devices: [{name: C1}]
            program:
              plate: 25 °C
              signals: {air: {from: air}}
              steps: [%s, {wait: 1 s}, {measure: [air]}]
            stop: {air: above 40 °C, cycles: 2}
            """
                .formatted(nested))
        .campaign("spin");
  }
}
