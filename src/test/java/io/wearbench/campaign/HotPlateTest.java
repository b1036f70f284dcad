package io.wearbench.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.StressLogged;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.FullDisk;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A chamber at 150 °C, which stays hot while the run waits. */
class HotPlateTest {
  @TempDir Path folder;
  private Examples examples;

  @BeforeEach
  void copyExamples() {
    examples = new Examples(folder);
  }

  @Test
  void theChambersLimitTripsDuringAHold() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign("gate-bias"),
                "drop-link board_a at 10 min",
                "warm-coolant at 11 min")
            .run();
    assertThat(run.events(RunEvent.Kind.HOLD)).isNotEmpty();
    assertTrippedAndTurnedDown(run);
  }

  @Test
  void theChambersLimitTripsDuringAPause() {
    assertTrippedAndTurnedDown(paused("warm-coolant at 11 min").run());
  }

  @Test
  void theChamberIsTurnedDownIfItsSensorFailsDuringAPause() {
    InMemoryRun run = paused("sensor-open air at 11 min");
    run.onEntry =
        run.onEntry.andThen(
            entry -> {
              if (entry instanceof RunEvent event && event.message().contains("set back")) {
                run.requests.submit(new Request(Request.Kind.STOP, "enough"));
              }
            });
    assertThat(run.run().events(RunEvent.Kind.INSTRUMENT))
        .last()
        .isEqualTo("chamber is set back to 25 °C, since the sensor air cannot be read");
  }

  @Test
  void theChamberIsNotHeatedAgainUntilItsSensorIsBack() {
    InMemoryRun run = new InMemoryRun(shortBias(), "sensor-open air at 1 min for 15 min");
    List<Long> heatedMs = timesOfHeating(run);
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    long backMs = run.truth("fault").get(0).epochMs() + 15 * 60_000;
    assertThat(heatedMs).hasSize(2);
    assertThat(heatedMs.get(1)).isGreaterThanOrEqualTo(backMs);
  }

  @Test
  void theChamberIsTurnedDownWhileTheDiskStaysFull() {
    Path campaign = shortBias();
    InMemoryRun steady = new InMemoryRun(campaign).run();
    InMemoryRun run = new InMemoryRun(campaign);
    List<Long> heatedMs = timesOfHeating(run);
    FullDisk disk =
        FullDisk.during(run, steady.truth("gate_stress_on").get(0).epochMs() / 1000.0 + 30, 3600);
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.INSTRUMENT))
        .containsOnlyOnce("chamber is set back to 25 °C, since nothing can be recorded");
    assertThat(heatedMs).hasSize(2);
    assertThat(heatedMs.get(1)).isGreaterThanOrEqualTo(disk.untilMs());
  }

  private Path shortBias() {
    return examples.campaign("gate-bias", "time: 1000 h", "time: 3 min");
  }

  /** Collects each time at which the chamber is set to 150 °C. */
  private static List<Long> timesOfHeating(InMemoryRun run) {
    List<Long> times = new ArrayList<>();
    run.onLine =
        (instrument, line) -> {
          if (instrument.equals("chamber") && line.matches(".*[ ,S]150(\\.0*)?")) {
            times.add(run.clock.epochMs());
          }
          return line;
        };
    return times;
  }

  @Test
  void theChamberIsTurnedDownEvenIfAnAmendedCampaignIsCool() {
    Path run = folder.resolve("run");
    Invocation.of(
            "run",
            examples.campaign("gate-bias"),
            "--simulate",
            "--out",
            run,
            "--fault",
            "interlock door at 1 min")
        .expect(3);
    Invocation.of("amend", run, examples.campaign("gate-bias", "plate: 150 °C", "plate: 30 °C"))
        .expect(0);
    Invocation.of("resume", run).expect(3);
    Invocation.of("export", run, "--table", "events", "--out", folder.resolve("events.csv"))
        .expect(0);
    assertThat(Csv.rows(folder.resolve("events.csv")))
        .extracting(row -> row.get("message"))
        .filteredOn("chamber is set back to 25 °C"::equals)
        .hasSize(2);
  }

  private InMemoryRun paused(String fault) {
    InMemoryRun run = new InMemoryRun(examples.campaign("gate-bias"), fault);
    run.onEntry =
        entry -> {
          if (entry instanceof StressLogged && run.all(StressLogged.class).size() == 3) {
            run.requests.submit(new Request(Request.Kind.PAUSE, "a look"));
          }
        };
    return run;
  }

  private static void assertTrippedAndTurnedDown(InMemoryRun run) {
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .matches("air is 17\\d(\\.\\d)? °C, above its hard limit of 170 °C");
    assertThat(run.events(RunEvent.Kind.INSTRUMENT))
        .last()
        .isEqualTo("chamber is set back to 25 °C");
  }
}
