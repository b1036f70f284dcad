package io.wearbench.bench.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wearbench.campaign.Request;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Oracle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the response to each fault. A demo cycle takes 15 s, and heats for the first 5 s. */
class FaultsTest {
  private static final String DEMO = "campaigns/demo.yaml";
  private static final String SLOW = "campaigns/slow.yaml";
  private static final String BOARD_RIG = "rigs/board-bench.yaml";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples =
        new Examples(folder)
            .edit(DEMO, "cycles: 40000", "cycles: 20")
            .edit(DEMO, "every: 1000 cycles", "every: 10")
            .edit(SLOW, "cycles: 200", "cycles: 20");
  }

  /**
   * The cases include pyvisa-py issues 376 and 285, jSerialComm issues 481 and 472, and
   * Smoothieware issue 894.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          demo | drop-link supply at 32 s for 20 s       | supply: the connection is gone
          demo | drop-link board at 32 s for 20 s        | board: the connection is gone
          demo | drop-link smu at 100 s for 200 s        | smu: the connection is gone
          demo | hang supply at 32 s for 20 s            | supply: no reply to
          demo | hang scanner at 32 s for 20 s           | no valid reading for 5 s
          demo | late-reply supply at 32 s for 3 s       | supply: no reply to
          demo | late-reply smu at 100 s for 3 s         | smu: no reply to
          demo | garble board at 32 s                    | does not fit STAT?
          demo | reboot supply at 32 s                   | supply
          demo | reboot board at 32 s                    | board
          demo | reboot scanner at 32 s                  | scanner
          demo | warm-coolant at 32 s for 100 s          | above 30 °C
          demo | interlock coolant_flow at 32 s for 60 s | the interlock coolant_flow opened
          demo | sensor-open plate at 32 s for 60 s      | no valid reading for 5 s (it is open)
          demo | sensor-frozen plate at 32 s for 60 s    | the sensor plate is frozen
          demo | sensor-frozen D2 at 32 s for 60 s       | D2: its diode reading is frozen
          demo | sensor-detached D2 at 32 s for 60 s     | D2: its diode reads
          demo | cable-open at 32 s for 30 s             | no current flows
          slow | drop-link supply at 32 s for 20 s       | supply: the connection is gone
          slow | reboot supply at 42 s                   | supply
          slow | sensor-detached case2 at 28 s for 40 s  | does not raise the sensor case2
          slow | sensor-detached D2 at 28 s for 40 s     | D2
          slow | cable-open at 32 s for 30 s             | no current flows
          """)
  void aTemporaryFaultHoldsTheRunWhichThenContinues(String campaign, String fault, String cause) {
    InMemoryRun run = run(campaign, fault);
    assertThat(run.events(RunEvent.Kind.HOLD)).first().asString().contains(cause);
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
    assertThat(run.all(CycleDone.class))
        .hasSize(20)
        .anyMatch(cycle -> cycle.mark() == CycleDone.Mark.AFTER_HOLD);
    assertThat(run.all(DeviceEnded.class)).noneMatch(DeviceEnded::failed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          demo | interlock door at 32 s for 10 ms | the interlock door opened
          demo | interlock supply at 32 s         | the interlock of supply is open
          demo | over-current at 32 s             | hard limit of 12 A
          demo | switch-stuck at 32 s             | load switch should be open
          demo | die-attach D3 at 28 s            | of D3
          demo | drop-link supply at 32 s         | 30 attempts to continue failed
          demo | sensor-open D2 at 32 s           | held 5 times with almost no good cycle in between
          slow | over-current at 32 s             | hard limit of 12 A
          slow | interlock supply at 32 s         | the interlock of supply is open
          """)
  void aDangerousOrLastingFaultTripsWithTheReadingsBeforeIt(
      String campaign, String fault, String cause) {
    InMemoryRun run = run(campaign, fault);
    assertThat(run.state()).isEqualTo(RunState.TRIPPED);
    assertThat(run.events(RunEvent.Kind.TRIP)).singleElement().asString().contains(cause);
    assertThat(run.events(RunEvent.Kind.READINGS))
        .anyMatch(line -> line.startsWith("plate: "))
        .anyMatch(line -> line.contains("D1: V_on"));
  }

  @ParameterizedTest
  @CsvSource({
    "demo, device-open, open",
    "demo, device-short, short",
    "demo, gate-leak, gate_leakage",
    "slow, device-open, open",
    "slow, device-short, short"
  })
  void aFailedDeviceIsNotARigFaultAndTheOthersContinue(
      String campaign, String fault, String reason) {
    InMemoryRun run = run(campaign, fault + " D2 at 32 s");
    assertThat(run.all(DeviceEnded.class))
        .filteredOn(DeviceEnded::failed)
        .extracting(DeviceEnded::device, DeviceEnded::reason)
        .containsExactly(tuple("D2", reason));
    assertThat(run.all(CycleDone.class)).hasSize(20);
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
  }

  /** silvia-pi issue 18: thermocouple faults that come and go must not stop a run. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sensor-open plate at 32 s for 3 s",
        "spike D2 at 32 s",
        "late-reply scanner at 32 s for 1.5 s"
      })
  void aBriefFaultCausesNoHoldAndEndsNoDevice(String fault) {
    InMemoryRun run = run("demo", fault);
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
    assertThat(run.all(DeviceEnded.class)).hasSize(6).noneMatch(DeviceEnded::failed);
  }

  /** OctoPrint issue 2125: a hub resets, and every link goes at once. */
  @ParameterizedTest
  @CsvSource({"demo, 2000", "slow, 1000"})
  void withEveryLinkGoneTheWatchdogsEndTheHeating(String campaign, long watchdogMs) {
    Setup setup = SetupReader.read(examples.campaign(campaign));
    InMemoryRun run =
        run(
            campaign,
            setup.rig().instruments().keySet().stream()
                .map(name -> "drop-link " + name + " at 31 s for 60 s")
                .toArray(String[]::new));
    assertThat(run.truth("heating_off").get(2).epochMs() - run.truth("fault").get(0).epochMs())
        .isBetween(0L, watchdogMs);
    assertThat(run.events(RunEvent.Kind.UNSAFE)).isNotEmpty();
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
  }

  /** Fixate pull 228: a supply hung, so there must be a way to cut the current without it. */
  @Test
  void theBoardCutsTheCurrentOfAHungSupply() {
    InMemoryRun run = run("demo", "hang supply at 31 s for 60 s");
    assertThat(run.truth("heating_off").get(2).epochMs() - run.truth("fault").get(0).epochMs())
        .isLessThanOrEqualTo(1000);
  }

  @Test
  void aSlowScannerDelaysNoOtherProtection() {
    InMemoryRun run = run("slow", "late-reply scanner at 31 s for 4 s", "over-current at 32.5 s");
    assertThat(run.truth("heating_off").get(2).epochMs() - run.truth("fault").get(1).epochMs())
        .isLessThanOrEqualTo(260);
  }

  @Test
  void smokeTripsARunThatIsOnHold() {
    InMemoryRun run =
        run("demo", "drop-link scanner at 32 s for 10 min", "interlock smoke at 100 s for 1 s");
    assertThat(run.events(RunEvent.Kind.TRIP)).containsExactly("the interlock smoke opened");
  }

  @Test
  void aCycleWhoseHeatingWasCompleteIsSavedFromAFaultInItsCooling() {
    InMemoryRun run = run("demo", "drop-link board at 40 s for 30 s");
    assertThat(run.truth("cycle_done")).hasSize(20);
    Sample saved = run.all(CycleDone.class).get(2).samples().get(0);
    assertThat(saved.get(Signal.TJ_MAX)).isPresent();
    assertThat(saved.get(Signal.TJ_MIN)).isEmpty();
    assertThat(run.events(RunEvent.Kind.CYCLE_LOST)).isEmpty();
  }

  /**
   * pi4j issue 161: the software said "on" and nothing switched. Here the instrument says "armed".
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "demo|WATchdog SET,2000|WATchdog SET,9000|the watchdog of supply does not work",
        "demo|HEAR:TIME 2|HEAR:TIME 9|the watchdog of board does not work"
      })
  void aWatchdogThatDoesNotExpireIsFoundBeforeAnyHeating(
      String campaign, String line, String instead, String cause) {
    examples
        .editDriver(
            BOARD_RIG, "delta-sm15k", "WATchdog SET?\n", "WATchdog SET?\n      tolerance: 9000\n")
        .editDriver(
            BOARD_RIG,
            "wearbench-board",
            "\"HEAR:TIME?\", tolerance: 0.001",
            "\"HEAR:TIME?\", tolerance: 9");
    InMemoryRun run = new InMemoryRun(examples.campaign(campaign));
    run.onLine = (instrument, sent) -> sent.replace(line, instead);
    assertThat(run.run().events(RunEvent.Kind.TRIP)).singleElement().asString().contains(cause);
    assertThat(run.truth("heating_on")).isEmpty();
  }

  @Test
  void aWrongCalibrationIsFoundBeforeAnyHeating() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    run.runAs(SetupReader.read(examples.edit(DEMO, "2.787 V", "2.878 V").campaign("demo")));
    assertThat(run.events(RunEvent.Kind.HOLD))
        .first()
        .asString()
        .contains("the diode of D2", "calibration");
    assertThat(run.truth("heating_on")).isEmpty();
  }

  @Test
  void tooLowAVoltageLimitIsARigFaultAndNoWear() {
    InMemoryRun run =
        new InMemoryRun(
                examples.edit(DEMO, "voltage_limit: 30 V", "voltage_limit: 12 V").campaign("demo"))
            .run();
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("'voltage_limit' of 12 V");
    assertThat(run.all(CycleDone.class))
        .isNotEmpty()
        .allMatch(cycle -> cycle.mark() == CycleDone.Mark.OFF_CURRENT);
    assertThat(run.all(DeviceEnded.class)).isEmpty();
  }

  @Test
  void aReadingBelowItsMinimumIsARigFault() {
    InMemoryRun run =
        new InMemoryRun(examples.edit(DEMO, "power: -30 %", "power: 40 W").campaign("demo")).run();
    assertThat(run.events(RunEvent.Kind.HOLD)).first().asString().contains("below its minimum");
    assertThat(run.all(DeviceEnded.class)).isEmpty();
  }

  /**
   * Adafruit MAX31855 issue 37: a dead sensor read a steady, valid-looking value while the heat was
   * on.
   */
  @Test
  void aLongHeatingThatRaisesNoTemperatureIsCutShort() {
    examples.edit(SLOW, "on_time: 10 s", "on_time: 5 min").edit(SLOW, "cycles: 20", "cycles: 1");
    InMemoryRun run = run("slow", "sensor-detached case1 for 30 s");
    assertThat(run.events(RunEvent.Kind.HOLD))
        .first()
        .asString()
        .contains("has not raised the sensor case1");
    assertThat(run.truth("heating_off").get(0).epochMs() - run.truth("heating_on").get(0).epochMs())
        .isLessThan(10_100);
  }

  @Test
  void theSafeStateTriesEveryOutputAndReleasesTheGatesLast() {
    InMemoryRun run =
        new InMemoryRun(
            examples.campaign("demo"), "hang supply at 31 s", "interlock door at 31.01 s");
    List<String> lines = new ArrayList<>();
    run.onLine =
        (instrument, line) -> {
          if (!run.truth("fault").isEmpty() && line.matches("ABOR|.*OUTP.* OFF")) {
            lines.add(instrument + " " + line);
          }
          return line;
        };
    run.run();
    assertThat(lines)
        .startsWith("board ABOR", "supply OUTPut OFF", "smu :OUTP OFF")
        .containsSequence("smu :OUTP OFF", "board ABOR", "smu :OUTP OFF", "board OUTP OFF");
    assertThat(lines.subList(0, lines.indexOf("board OUTP OFF")))
        .endsWith("board ABOR", "smu :OUTP OFF");
    assertThat(run.safety.problems())
        .singleElement()
        .asString()
        .startsWith("supply could not be confirmed off");
  }

  @Test
  void aSupplyThatSaysOffButGivesCurrentIsATrip() {
    examples.editDriver(
        "rigs/scanner-bench.yaml",
        "delta-sm15k",
        "{send: OUTPut OFF, read_back: \"OUTPut?\", expect: 0}",
        "\"*CLS\"");
    InMemoryRun run = new InMemoryRun(examples.campaign("slow")).run();
    assertThat(run.state()).isEqualTo(RunState.TRIPPED);
    assertThat(run.safety.currentFlows()).isTrue();
  }

  @Test
  void aSupplyThatRefusesOffIsSetToZeroAndNeverSetUpAgain() {
    InMemoryRun run = refusing("OUTPut OFF").run();
    assertThat(run.truth("heating_on")).hasSize(1);
    assertThat(run.truth("heating_off").get(0).epochMs() - run.truth("heating_on").get(0).epochMs())
        .isLessThan(10_500);
  }

  @Test
  void aSupplyThatRefusesEverythingIsLeftToItsWatchdog() {
    InMemoryRun run = refusing("OUTPut OFF|SOURce:.* 0");
    run.exitOnTrip = false;
    run.disk =
        () -> {
          if (run.clock.epochMs() > 60_000) {
            run.requests.submit(new Request(Request.Kind.STOP, "a test"));
          }
          return Optional.empty();
        };
    assertThat(run.run().events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("the bench does not switch off");
    // The limit covers the pulse, 2 s of measuring, and the watchdog's 2 s.
    assertThat(run.truth("heating_off").get(0).epochMs() - run.truth("heating_on").get(0).epochMs())
        .isLessThan(14_500);
  }

  /** A host-timed run whose supply, once it heats, no longer understands these commands. */
  private InMemoryRun refusing(String commands) {
    InMemoryRun run =
        new InMemoryRun(
            examples
                .edit("rigs/scanner-bench.yaml", "watchdog: 1 s", "watchdog: 2 s")
                .campaign("slow"));
    run.onLine =
        (instrument, line) ->
            !run.truth("heating_on").isEmpty() && line.matches(commands) ? "NONSENSE" : line;
    return run;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interlock coolant_flow at 31 s for 0.2 s",
        "reboot board at 31 s",
        "drop-link board at 31 s for 3 s"
      })
  void smokeAtAnyMomentOfARecoveryTrips(String fault) {
    for (int ms = 31_100; ms < 40_000; ms += 70) {
      assertThat(
              run("demo", fault, "interlock smoke at " + ms + " ms for 20 ms")
                  .events(RunEvent.Kind.TRIP))
          .as("at %d ms", ms)
          .containsExactly("the interlock smoke opened");
    }
  }

  @Test
  void aSupplyThatSomeoneSwitchesOffStaysOff() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    run.onLine =
        (instrument, line) ->
            run.truth("heating_on").size() == 2 && line.equals("MEASure:VOLtage?")
                ? "OUTPut OFF;:" + line
                : line;
    assertThat(run.run().events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("was switched off");
  }

  @Test
  void theFirstCycleWaitsForASupplyThatIsSlowToComeUp() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"));
    AtomicInteger polls = new AtomicInteger();
    run.onLine =
        (instrument, line) -> {
          boolean rising =
              line.equals("MEASure:VOLtage?")
                  && !run.all(Readout.class).isEmpty()
                  && polls.incrementAndGet() <= 20;
          assertThat(line.startsWith("CYCL:STAR") && polls.get() <= 20).isFalse();
          return rising ? "MEASure:CURrent?" : line;
        };
    assertThat(run.run().all(CycleDone.class)).hasSize(20);
  }

  @Test
  void aLooseLeadDoesNotHideASpikeOnAnotherDevice() {
    InMemoryRun run = run("demo", "sensor-detached D3 at 32 s for 10 s", "spike D5 at 32 s");
    assertThat(run.samples("D5").get(2).get(Signal.V_ON)).isEmpty();
  }

  @Test
  void aGarbledFirstIdentityDoesNotBlockTheInstrument() {
    assertThat(run("demo", "garble smu", "reboot supply at 32 s").state())
        .isEqualTo(RunState.FINISHED);
  }

  private InMemoryRun run(String campaign, String... faults) {
    InMemoryRun run = new InMemoryRun(examples.campaign(campaign), faults).run();
    assertThat(new Oracle(run).violations()).isEmpty();
    return run;
  }

  @Test
  void aWarmPlateThatTheRigAllowsIsNotTakenForWear() {
    examples
        .edit(BOARD_RIG, "hold_above: 30 °C", "hold_above: 58 °C")
        .edit(DEMO, "{skip: 10, average: 40}", "{skip: 2, average: 3}")
        .edit(DEMO, "v_on: +10 %", "v_on: +5 %")
        .edit(DEMO, "current: 10.45 A", "current: 9 A");
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"), "warm-coolant at 100 s").run();

    assertThat(run.events(RunEvent.Kind.HOLD))
        .first()
        .asString()
        .contains("warmer than at the baseline");
    assertThat(run.all(DeviceEnded.class)).isEmpty();
  }

  @Test
  void aShortOfAllDevicesAtOnceIsATrip() {
    InMemoryRun run =
        run(
            "demo",
            IntStream.rangeClosed(1, 6)
                .mapToObj(n -> "device-short D" + n + " at 32 s")
                .toArray(String[]::new));

    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("every device is shorted");
  }
}
