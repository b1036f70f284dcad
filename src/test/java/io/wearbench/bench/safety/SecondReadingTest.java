package io.wearbench.bench.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.campaign.Request;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.StressLogged;
import io.wearbench.sim.Fault;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Oracle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One reply that would trip the run cuts the heat, and a second reading decides on the latch. */
class SecondReadingTest {
  /** The scanner's reading of a plate in the twenties, which then reads in the sixties. */
  private static final String PLATE = "^\\+2(\\.\\d+E\\+01)";

  private static final String HOT_PLATE = "+6$1";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples =
        new Examples(folder)
            .edit("campaigns/demo.yaml", "cycles: 40000", "cycles: 8")
            .edit("campaigns/slow.yaml", "cycles: 200", "cycles: 8")
            .edit("campaigns/converters.yaml", "cycles: 200", "cycles: 1")
            .edit("campaigns/converters.yaml", "times: 10", "times: 1")
            .edit("campaigns/gate-bias.yaml", "time: 1000 h", "time: 20 min");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          demo       | READ?              | ^\\+2(\\.\\d+E\\+01)    | +6$1      | plate is 6
          demo       | STAT?              | ^(\\w+),0,0,0,        | $1,0,0,2, | the interlock door
          demo       | STAT?              | ,10(\\.\\d+\\s*)$       | ,70$1     | the load current is 70
          demo       | STAT?              | ^2,                  | 1,        | load switch should be open
          slow       | MEASure:CURrent?   | ^\\d+                 | 70        | the load current is 70
          slow       | STATus:REGister:A? | ^8                   | 0         | was switched off
          slow       | READ?              | ^\\+2(\\.\\d+E\\+00)    | +9$1      | V_on of D1
          converters | TRAC:DATA?              | 1(\\.\\d+E\\+01)       | 4$1       | v_out of C1 is 4
          """)
  void oneWrongReplyCutsTheHeatAtOnceAndOnlyHolds(
      String campaign, String query, String correct, String wrong, String cause) {
    InMemoryRun run = new InMemoryRun(examples.campaign(campaign));
    List<Long> corruptedAtMs =
        change(
            run,
            query,
            correct,
            wrong,
            1,
            () -> isHeating(run, 2) || (campaign.equals("converters") && isHeating(run, 1)));
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.HOLD)).singleElement().asString().contains(cause);
    assertThat(run.all(DeviceEnded.class)).noneMatch(DeviceEnded::failed);
    // On the virtual clock only the rest of the status lies between the reply and the cut.
    assertThat(run.truth("heating_off"))
        .anyMatch(
            off ->
                off.epochMs() >= corruptedAtMs.get(0)
                    && off.epochMs() < corruptedAtMs.get(0) + 100);
  }

  @Test
  void theHoldGivesBothReadingsAndNoCycleHasTheWrongOne() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    change(run, "READ?", PLATE, HOT_PLATE, 1, () -> run.truth("heating_off").size() == 2);
    assertThat(run.run().events(RunEvent.Kind.HOLD))
        .singleElement()
        .asString()
        .matches("plate is 6\\d.*hard limit of 60 °C.*second reading gave 2\\d.*");
    assertThat(new Oracle(run).violations()).isEmpty();
  }

  @Test
  void aSecondReadingThatAgreesTripsWithNoMoreHeating() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    change(run, "READ?", PLATE, HOT_PLATE, 2, () -> run.truth("heating_on").size() == 2);
    assertThat(run.run().events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .startsWith("plate is 6");
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"drop-link scanner for 3 s", "sensor-open plate for 3 s"})
  void aSecondReadingThatFailsTrips(String fault) {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    List<Long> corruptedAtMs = change(run, "READ?", PLATE, HOT_PLATE, 1, () -> isHeating(run, 2));
    run.onLine =
        (instrument, line) -> {
          if (!corruptedAtMs.isEmpty() && !isHeating(run, 2) && run.truth("fault").isEmpty()) {
            run.bench.schedule(Fault.parse(fault));
          }
          return line;
        };
    assertThat(run.run().events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("plate is 6", "no second reading");
  }

  @ParameterizedTest
  @CsvSource({"23, TRIPPED", "25, FINISHED"})
  void theSameEventTripsIfItRecursWithinADay(int hours, RunState ending) {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    AtomicInteger holds = new AtomicInteger();
    List<Long> corruptedAtMs = new ArrayList<>();
    run.onReply =
        (query, reply) -> {
          String wrong = reply.replaceFirst(PLATE, HOT_PLATE);
          boolean due =
              corruptedAtMs.size() == holds.get()
                  && corruptedAtMs.size() < 2
                  && isHeating(run, 2 + 2 * holds.get());
          return due && !wrong.equals(reply) && corruptedAtMs.add(run.clock.epochMs())
              ? wrong
              : reply;
        };
    run.onEntry =
        entry -> {
          if (entry instanceof RunEvent event
              && event.kind() == RunEvent.Kind.HOLD
              && holds.incrementAndGet() == 1) {
            run.clock.sleepUntil(run.clock.nanosAfter(hours * 3600.0));
          }
        };
    assertThat(run.run().state()).isEqualTo(ending);
    assertThat(corruptedAtMs).hasSize(2);
  }

  /** The cases gain several kelvins a second, and lose them faster still once the heat is off. */
  @ParameterizedTest
  @ValueSource(ints = {50, 60, 70})
  void aRealOverTemperatureTripsEvenIfItHasCooledByTheSecondReading(int limitC) {
    examples.edit("rigs/scanner-bench.yaml", "max: 150 °C", "max: " + limitC + " °C");
    InMemoryRun run = new InMemoryRun(examples.campaign("slow")).run();
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("hard limit of " + limitC);
    assertThat(run.events(RunEvent.Kind.HOLD)).hasSizeLessThan(2);
  }

  @Test
  void aWrongReadingOfAHotPlateDuringAHoldTripsNothing() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("gate-bias"), "drop-link board_a at 5 min for 5 min");
    change(
        run,
        "TRAC:DATA?",
        "1(\\.\\d+E\\+02)",
        "2$1",
        1,
        () -> !run.events(RunEvent.Kind.HOLD).isEmpty());
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.HOLD))
        .anyMatch(cause -> cause.matches("air is 2.*second reading gave 1.*"));
  }

  @Test
  void aWrongReadingOfAHotPlateDuringAPauseIsNotedAndTripsNothing() {
    InMemoryRun run = new InMemoryRun(examples.campaign("gate-bias"));
    change(run, "TRAC:DATA?", "1(\\.\\d+E\\+02)", "2$1", 1, () -> run.summary.snapshot().paused());
    run.onEntry =
        entry -> {
          if (entry instanceof StressLogged && run.all(StressLogged.class).size() == 3) {
            run.requests.submit(new Request(Request.Kind.PAUSE, "a look"));
          } else if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.BAD_READING) {
            run.requests.submit(new Request(Request.Kind.CONTINUE, "seen"));
          }
        };
    AtomicInteger polls = new AtomicInteger();
    run.disk =
        () -> {
          if (run.summary.snapshot().paused() && polls.incrementAndGet() > 20) {
            run.requests.submit(new Request(Request.Kind.STOP, "nothing was noted"));
          }
          return Optional.empty();
        };
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.BAD_READING))
        .singleElement()
        .asString()
        .contains("air is 2", "second reading gave 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"STATus:REGister:A?|^\\d+|8192", "STAT?|^0,|1,"})
  void oneWrongReplyDoesNotFailTheProofOfAWatchdog(String query, String correct, String wrong) {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    List<Long> corruptedAtMs =
        change(run, query, correct, wrong, 1, () -> run.truth("watchdog").size() == 2);
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(corruptedAtMs).hasSize(1);
  }

  @Test
  void oneWrongReplyDoesNotFailTheProofOfThePisHeartbeat() {
    Path campaign = examples.campaign("pi", "cycles: 200", "cycles: 1");
    int corrupted = 0;
    // The loop corrupts, in turn, each current reading after the timer has opened the switch.
    for (int reading = 0; reading < 12; reading++) {
      InMemoryRun run = new InMemoryRun(campaign);
      AtomicInteger toPass = new AtomicInteger(reading);
      List<Long> corruptedAtMs =
          change(
              run,
              "MEAS:CURR?",
              "^[-+]?\\d.*",
              "4.0000",
              1,
              () ->
                  run.truth("heating_off").size() == 1
                      && run.events(RunEvent.Kind.WATCHDOG_PROVED).isEmpty()
                      && toPass.getAndDecrement() == 0);
      assertThat(run.run().events(RunEvent.Kind.TRIP)).isEmpty();
      corrupted += corruptedAtMs.size();
    }
    assertThat(corrupted).as("the sweep passes the last reading of the proof").isBetween(1, 11);
  }

  private static boolean isHeating(InMemoryRun run, int pulse) {
    return run.truth("heating_on").size() == pulse && run.truth("heating_off").size() < pulse;
  }

  /** Changes the first replies to a query that match while {@code due}, and lists their times. */
  private static List<Long> change(
      InMemoryRun run, String query, String correct, String wrong, int times, BooleanSupplier due) {
    List<Long> corruptedAtMs = new ArrayList<>();
    run.onReply =
        (asked, reply) -> {
          String changed = reply.replaceFirst(correct, wrong);
          if (corruptedAtMs.size() == times
              || !asked.contains(query)
              || changed.equals(reply)
              || !due.getAsBoolean()) {
            return reply;
          }
          corruptedAtMs.add(run.clock.epochMs());
          return changed;
        };
    return corruptedAtMs;
  }
}
