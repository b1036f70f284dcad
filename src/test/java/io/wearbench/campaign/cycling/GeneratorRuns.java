package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Oracle;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The campaigns and the checks that the tests of generator-timed cycling share. */
abstract class GeneratorRuns {
  static final String RIG = "rigs/generator-bench.yaml";
  static final String ONE_METER = "  meter: {channels: [101, 102, 103, 104, 105, 106]}";

  @TempDir Path folder;
  Examples examples;

  @BeforeEach
  void copyExamples() {
    examples = new Examples(folder);
  }

  Path quick(String... edits) {
    return examples.campaign("generator-quick", edits);
  }

  /** Six devices in pulses that are long enough for a scan, with read-outs. */
  Path pcsec(int cycles, String... edits) {
    examples.campaign(
        "generator-pcsec",
        "cycles: 100000",
        "cycles: " + cycles,
        "every: 1000 cycles",
        "every: 20 cycles",
        "\nstop:",
        "\nrun_in: {skip: 4, average: 3}\nrecovery: {settle: 1 s, attempts: 8}\nstop:");
    return examples.campaign("generator-pcsec", edits);
  }

  static InMemoryRun finished(InMemoryRun run) {
    assertThat(run.run().state()).as("%s", run.all(RunEvent.class)).isEqualTo(RunState.FINISHED);
    assertThat(new Oracle(run).violations()).isEmpty();
    return run;
  }

  static InMemoryRun undisturbed(InMemoryRun run) {
    assertThat(finished(run).all(RunEvent.class))
        .noneMatch(
            event -> List.of(RunEvent.Kind.HOLD, RunEvent.Kind.BAD_READING).contains(event.kind()));
    return run;
  }

  static InMemoryRun tripped(InMemoryRun run, String cause) {
    assertThat(run.run().events(RunEvent.Kind.TRIP)).singleElement().asString().contains(cause);
    assertThat(run.bench.isLive()).isFalse();
    return run;
  }

  static List<Long> cyclesWith(InMemoryRun run, String device, Signal signal) {
    return run.all(CycleDone.class).stream()
        .filter(
            cycle ->
                cycle.samples().stream()
                    .anyMatch(
                        sample -> sample.device().equals(device) && sample.get(signal).isPresent()))
        .map(CycleDone::cycle)
        .toList();
  }
}
