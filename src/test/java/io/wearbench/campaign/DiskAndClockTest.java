package io.wearbench.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.base.time.Clock;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.FullDisk;
import io.wearbench.testing.InMemoryRun;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults of the computer during stress. Expected values are the simulator's truth. */
class DiskAndClockTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"gate-quick, time: 30 s, time: 2 min", "gate-bias, time: 1000 h, time: 2 min"})
  void gateStressHoldsOnAFullDiskAndItsCountStaysTrue(String name, String old, String shorter) {
    Path campaign = new Examples(folder).campaign(name, old, shorter);
    double startS =
        new InMemoryRun(campaign).run().truth("gate_stress_on").get(0).epochMs() / 1000.0;
    InMemoryRun run = new InMemoryRun(campaign);
    FullDisk disk = FullDisk.during(run, startS + 3, 600);
    run.run();
    assertThat(disk.violations()).isEmpty();
    assertThat(disk.hasHeld()).isTrue();
    assertThat(run.events(RunEvent.Kind.CYCLE_LOST)).isEmpty();
    double truthS =
        run.truth("gate_stress_off").stream()
            .mapToDouble(off -> (double) off.details().get("stress_s"))
            .sum();
    assertThat(run.summary.snapshot().stressTimeS())
        .isCloseTo(truthS / run.setup.campaign().groups().size(), within(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 45, 50})
  void everyStringFinishesItsCycleOnAFullDisk(int fromS) {
    Examples examples = new Examples(folder);
    String file = "campaigns/two-strings.yaml";
    examples.write(
        file,
        examples
                .text(file)
                .replaceAll("(?m)^  cycles: \\d+", "  cycles: 8")
                .replaceAll("(?m)^run_in: .*\n", "")
                .replace("cool_down: 60 s", "cool_down: 1 s")
            + "run_in: {skip: 1, average: 1}\n");
    InMemoryRun run = new InMemoryRun(examples.campaign("two-strings"));
    FullDisk disk = FullDisk.during(run, fromS, 60);
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(disk.hasHeld()).isTrue();
    assertThat(run.events(RunEvent.Kind.CYCLE_LOST)).isEmpty();
    for (String device : List.of("L1", "R1")) {
      assertThat(run.samples(device)).allMatch(sample -> sample.get(Signal.TJ_MIN).isPresent());
    }
  }

  @Test
  void aProgramHoldsInTheMiddleOfALongWait() {
    Path campaign = new Examples(folder).campaign("converters", "cycles: 200", "cycles: 1");
    double onS = new InMemoryRun(campaign).run().truth("heating_on").get(0).epochMs() / 1000.0;
    InMemoryRun run = new InMemoryRun(campaign);
    FullDisk disk = FullDisk.during(run, onS + 10, 60);
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(disk.violations()).isEmpty();
    assertThat(disk.hasHeld()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"86400000, 2", "-86400000, 2", "86400000, -2", "-3600000, -2"})
  void aStepInTheWallClockChangesNoRest(long stepMs, double afterStressS) {
    Path campaign = new Examples(folder).campaign("gate-quick", "cool_down: 0 s", "cool_down: 6 s");
    InMemoryRun steady = new InMemoryRun(campaign).run();
    double stepAtS = steady.truth("gate_stress_off").get(0).epochMs() / 1000.0 + afterStressS;
    InMemoryRun run = new InMemoryRun(campaign);
    run.wallClockStepMs = () -> Clock.toSeconds(run.clock.nanos()) > stepAtS ? stepMs : 0;
    Double restS = run.run().readouts("D1").get(1).get(Signal.REST);
    assertThat(restS)
        .isEqualTo(steady.readouts("D1").get(1).get(Signal.REST))
        .isCloseTo(6, within(0.5));
  }
}
