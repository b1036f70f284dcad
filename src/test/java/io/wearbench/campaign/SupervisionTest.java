package io.wearbench.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Signal;
import io.wearbench.sim.Fault;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Oracle;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pauses, stops, trips and restarts, on the virtual clock. */
class SupervisionTest {
  private static final String DEMO = "campaigns/demo.yaml";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples =
        new Examples(folder)
            .edit(DEMO, "cycles: 40000", "cycles: 20")
            .edit(DEMO, "every: 1000 cycles", "every: 10")
            .edit(DEMO, "{skip: 10, average: 40}", "{skip: 2, average: 3}");
  }

  @Test
  void aStopTakesEffectWithinASecondInAnHourOfHeating() {
    InMemoryRun run =
        new InMemoryRun(examples.edit(DEMO, "on_time: 5 s", "on_time: 1 h").campaign("demo"));
    AtomicLong askedMs = new AtomicLong();
    run.onLine =
        (instrument, line) -> {
          if (run.clock.epochMs() > 600_000 && askedMs.compareAndSet(0, run.clock.epochMs())) {
            run.requests.submit(request(Request.Kind.STOP));
          }
          return line;
        };
    assertThat(run.run().state()).isEqualTo(RunState.STOPPED);
    assertThat(run.truth("heating_off").get(0).epochMs() - askedMs.get()).isLessThan(1000);
    assertThat(run.events(RunEvent.Kind.CYCLE_LOST))
        .singleElement()
        .asString()
        .startsWith("cycle 1 ");
    assertThat(run.bench.isLive()).isFalse();
  }

  @Test
  void aDoorThatIsOpenedAndShutDuringAPauseTripsNothing() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    run.onEntry =
        entry -> {
          if (entry instanceof CycleDone cycle && cycle.cycle() == 7) {
            run.requests.submit(request(Request.Kind.PAUSE));
          } else if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.PAUSED) {
            assertThat(run.bench.isLive()).isFalse();
            run.bench.schedule(Fault.parse("interlock door for 1 min"));
            run.clock.sleepUntil(run.clock.nanosAfter(3600));
            run.requests.submit(request(Request.Kind.CONTINUE));
          }
        };
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.all(CycleDone.class))
        .filteredOn(cycle -> cycle.mark() == CycleDone.Mark.AFTER_HOLD)
        .extracting(CycleDone::cycle)
        .containsExactly(8L, 9L, 10L, 11L, 12L);
    assertThat(run.all(CycleDone.class).get(19).stressTimeS()).isEqualTo(300);
  }

  @Test
  void onlyAnAcknowledgementAndThenAContinueEndATrip() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"), "die-attach D3 at 28 s").run();
    int pulses = run.truth("heating_on").size();
    assertThat(run.run().state()).as("after a resume").isEqualTo(RunState.TRIPPED);

    run.exitOnTrip = false;
    Stream.of(Request.Kind.CONTINUE, Request.Kind.ACKNOWLEDGE, Request.Kind.INTERRUPT)
        .forEach(kind -> run.requests.submit(request(kind)));
    run.run();
    run.requests.submit(request(Request.Kind.INTERRUPT));
    assertThat(run.run().summary.snapshot().paused()).as("after a signal and a resume").isTrue();
    assertThat(run.truth("heating_on")).hasSize(pulses);

    run.requests.submit(new Request(Request.Kind.RETIRE, "D3"));
    run.requests.submit(request(Request.Kind.CONTINUE));
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.ends()).startsWith("D3 retired").hasSize(6);
  }

  @Test
  void aRunThatIsCutOffAfterAnyEntryKeepsItsBaselinesAndCounts() {
    InMemoryRun whole = new InMemoryRun(examples.campaign("demo"), "gate-leak D2 at 100 s").run();
    for (int cycle = 1; cycle < 20; cycle++) {
      long last = cycle;
      InMemoryRun run = new InMemoryRun(examples.campaign("demo"), "gate-leak D2 at 100 s");
      run.onEntry =
          entry -> {
            if (entry instanceof CycleDone done && done.cycle() == last) {
              run.requests.submit(request(Request.Kind.INTERRUPT));
            }
          };
      run.run().run();
      assertThat(new Oracle(run).violations()).isEmpty();
      assertThat(run.ends()).isEqualTo(whole.ends());
      assertThat(run.all(BaselineFixed.class))
          .extracting(
              fixed ->
                  fixed.device()
                      + (fixed.values().containsKey(Signal.V_ON) ? " cycles" : " read-out"))
          .doesNotHaveDuplicates()
          .contains("D1 cycles", "D1 read-out");
      assertThat(run.all(Readout.class))
          .filteredOn(readout -> readout.device().equals("D1"))
          .extracting(Readout::cycle)
          .containsExactly(0L, 10L, 20L);
    }
  }

  @Test
  void anEmergencyStopThatWasPressedWhileTheControllerWasGoneIsATrip() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    run.onEntry =
        entry -> {
          if (entry instanceof CycleDone) {
            run.requests.submit(request(Request.Kind.INTERRUPT));
          }
        };
    run.run().bench.schedule(Fault.parse("interlock emergency_stop for 1 s"));
    run.clock.sleepUntil(run.clock.nanosAfter(60));
    assertThat(run.run().events(RunEvent.Kind.TRIP))
        .containsExactly("the interlock emergency_stop opened");
  }

  @Test
  void smokeStillTripsAfterAPauseDuringAHold() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"), "drop-link scanner at 32 s");
    run.onEntry =
        entry -> {
          if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.HOLD) {
            run.bench.schedule(Fault.parse("interlock smoke for 10 ms"));
            run.requests.submit(request(Request.Kind.PAUSE));
          }
        };
    assertThat(run.run().events(RunEvent.Kind.TRIP)).containsExactly("the interlock smoke opened");
  }

  @Test
  void aDeviceThatEndedJustBeforeARestartIsBridgedBeforeTheNextPulse() {
    InMemoryRun run =
        new InMemoryRun(
            examples
                .edit("rigs/board-bench.yaml", "bypass: true", "bypass: false")
                .campaign("demo"),
            "gate-leak D2 at 20 s");
    run.onEntry =
        entry -> {
          if (entry instanceof DeviceEnded end && end.failed()) {
            throw new IllegalStateException("killed");
          }
        };
    assertThatThrownBy(run::run).hasMessage("killed");
    int pulses = run.truth("heating_on").size();
    run.onEntry =
        entry -> {
          if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.PAUSED) {
            assertThat(run.truth("heating_on")).hasSize(pulses);
          }
        };
    assertThat(run.run().events(RunEvent.Kind.PAUSED)).hasSize(1);
  }

  @Test
  void aFullDiskHoldsTheRunForAsLongAsItTakes() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    run.disk =
        () ->
            Optional.of("the disk is full")
                .filter(cause -> run.clock.epochMs() > 100_000 && run.clock.epochMs() < 7_200_000);
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.HOLD)).containsExactly("the disk is full");
    assertThat(run.truth("heating_on"))
        .hasSize(20)
        .noneMatch(on -> on.epochMs() > 100_000 && on.epochMs() < 7_200_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "slow"})
  void aDiskThatHangsNeverFindsTheHeatOnAndIsNoTrip(String campaign) {
    InMemoryRun run =
        new InMemoryRun(
            examples.edit("campaigns/slow.yaml", "cycles: 200", "cycles: 20").campaign(campaign),
            "drop-link scanner at 32 s for 5 s");
    run.onEntry =
        entry -> {
          run.bench.catchUp();
          assertThat(run.truth("heating_off")).hasSameSizeAs(run.truth("heating_on"));
          run.clock.sleepUntil(
              run.clock.nanosAfter(
                  entry instanceof CycleDone cycle && cycle.cycle() == 7 ? 30 : 0));
        };
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.HOLD))
        .anyMatch(cause -> cause.startsWith("the controller stalled for 30"));
  }

  @Test
  void aStepInTheWallClockChangesNoDuration() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    run.wallClockStepMs =
        () ->
            run.clock.epochMs() > 62_000
                ? (run.clock.epochMs() > 122_000 ? 86_400_000 : -3_600_000)
                : 0;
    InMemoryRun steady = new InMemoryRun(examples.campaign("demo")).run();
    assertThat(run.run().truth).isEqualTo(steady.truth);
    assertThat(
            run.all(CycleDone.class).get(19).epochMs()
                - steady.all(CycleDone.class).get(19).epochMs())
        .isEqualTo(86_400_000);
    assertThat(run.all(CycleDone.class).get(19).stressTimeS()).isEqualTo(300);
  }

  @Test
  void aBugInTheControllerStillSwitchesOff() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    AtomicBoolean thrown = new AtomicBoolean();
    run.onLine =
        (instrument, line) -> {
          if (!run.truth("heating_on").isEmpty() && !thrown.getAndSet(true)) {
            throw new OutOfMemoryError("planted");
          }
          return line;
        };
    assertThatThrownBy(run::run).hasMessage("planted");
    assertThat(run.bench.isLive()).isFalse();
    assertThat(run.state()).isEqualTo(RunState.FAILED);
  }

  @Test
  void withoutABypassTheRunWaitsUntilTheDeviceIsReallyBridged() {
    InMemoryRun run =
        new InMemoryRun(
            examples
                .edit("rigs/board-bench.yaml", "bypass: true", "bypass: false")
                .campaign("demo"),
            "gate-leak D2 at 20 s");
    run.onEntry =
        entry -> {
          // The first time, someone uses 'continue' without having bridged the device.
          if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.PAUSED) {
            if (run.events(RunEvent.Kind.PAUSED).size() == 2) {
              run.bench.schedule(Fault.parse("bridge D2"));
            }
            run.requests.submit(request(Request.Kind.CONTINUE));
          }
        };
    run.playsOperator = false;
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.PAUSED))
        .hasSize(2)
        .allMatch(message -> message.contains("D2 at position 2"));
  }

  private static Request request(Request.Kind kind) {
    return new Request(kind, "a test");
  }
}
