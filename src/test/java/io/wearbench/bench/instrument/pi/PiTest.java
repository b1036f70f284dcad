package io.wearbench.bench.instrument.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.bench.link.Pi4jHeader;
import io.wearbench.campaign.Request;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Oracle;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Pi's example rig, down to the simulated pins and registers. */
class PiTest {
  private static final String RIG = "rigs/pi-bench.yaml";
  private static final String PI = "campaigns/pi.yaml";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples =
        new Examples(folder)
            .edit(PI, "cycles: 200", "cycles: 8\nrecovery: {attempts: 8, settle: 2 s}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: K|type: K",
        "type: K|type: T",
        "type: ads1115, address: 0x48|type: mcp3008, bus: 1, chip_select: 2",
        "ntc_to: ground|ntc_to: supply",
        "r25: 5 kΩ\\s+beta: 3433 K|table: [{r: 9 kΩ, at: 10 °C}, {r: 5 kΩ, at: 25 °C}, {r: 493 Ω,"
            + " at: 100 °C}]",
        "instrument: tc1, type: K|instrument: more, channel: 0, type: linear, from: {voltage: 50"
            + " mV, at: 25 °C}, to: {voltage: 3.25 V, at: 175 °C}"
      })
  void everyChipAndConversionReadsTheSimulatedValue(String old, String replacement) {
    examples
        .write(RIG, examples.text(RIG).replaceAll(old, replacement))
        .edit(RIG, "    tc1:", "    more: {type: ads1115, address: 0x49}\n    tc1:");
    InMemoryRun run = rehearse();
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
    assertThat(run.all(CycleDone.class))
        .hasSize(8)
        .allSatisfy(
            cycle ->
                assertThat(cycle.samples())
                    .hasSize(2)
                    .allSatisfy(
                        sample -> {
                          assertThat(sample.get(Signal.TJ_MAX).orElseThrow())
                              .isCloseTo(
                                  (double) run.truthOf(cycle, sample.device()).get("tj_max_c"),
                                  within(1.0));
                          assertThat(sample.get(Signal.V_ON).orElseThrow())
                              .isCloseTo(
                                  (double) run.truthOf(cycle, sample.device()).get("v_on_v"),
                                  within(0.005));
                        }));
    assertThat(run.events(RunEvent.Kind.WATCHDOG_PROVED))
        .containsExactly("pi switched off after 1 s of silence");
  }

  @Test
  void theFanCools() {
    examples.edit(PI, "off_time: 10 s", "off_time: 2 s");
    assertThat(coldestC(rehearse())).isLessThan(coldestC(rehearse("pin-dead fan")) - 2);
  }

  @Test
  void aRelayBypassesAFailedDeviceAndOneThatDoesNotCloseIsFound() {
    InMemoryRun run = rehearse("device-open D1 at 45 s");
    assertThat(run.ends()).containsExactly("D1 open", "D2 cycles");
    assertThat(run.events(RunEvent.Kind.PAUSED)).isEmpty();

    InMemoryRun stuck =
        new InMemoryRun(examples.campaign("pi"), "device-open D1 at 45 s", "pin-dead bypass1");
    stuck.onEntry =
        entry -> {
          if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.PAUSED) {
            stuck.requests.submit(new Request(Request.Kind.STOP, ""));
          }
        };
    assertThat(stuck.run().events(RunEvent.Kind.PAUSED))
        .singleElement()
        .asString()
        .startsWith("a bypass does not close: make sure that D1");
  }

  /** pi4j-v1 issue 136: no shutdown hook runs in a crash, and the pin stays high. */
  @Test
  void whenTheControllerStopsInMidHeatingTheTimerCutsTheCurrent() {
    InMemoryRun run = new InMemoryRun(examples.campaign("pi"));
    long[] stoppedMs = {0};
    run.onLine =
        (instrument, line) -> {
          if (stoppedMs[0] == 0 && run.truth("heating_on").size() == 3 && run.heating.size() > 60) {
            stoppedMs[0] = run.clock.epochMs();
            run.clock.sleepUntil(run.clock.nanosAfter(600));
          }
          return line;
        };
    run.run();
    assertThat(run.truth("heating_off").get(2).epochMs() - stoppedMs[0]).isBetween(700L, 1000L);
    assertThat(run.truth("heating_on").get(3).epochMs())
        .as("no pulse closes the switch again")
        .isGreaterThan(stoppedMs[0] + 601_000);
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
  }

  /** Pi4J issue 161: software said high, and the pin stayed at 0 V. */
  @ParameterizedTest
  @CsvSource({
    "pin-dead load_switch, no current flows with the load switch closed",
    "pin-dead heartbeat, no current flows with the load switch closed",
    "switch-stuck, the watchdog of pi does not work"
  })
  void switchingIsProvedByMeasuringTheCurrent(String fault, String cause) {
    InMemoryRun run = rehearse(fault);
    assertThat(run.events(RunEvent.Kind.TRIP)).singleElement().asString().contains(cause);
    assertThat(run.heating).allMatch(state -> state.currentA() < 1);
  }

  /** Smoothieware issue 894, Adafruit-MAX31855-library issue 37 and silvia-pi issue 18. */
  @ParameterizedTest
  @CsvSource({
    "sensor-open case2, it is open",
    "sensor-open case1, it is open",
    "sensor-open sink, 'it is open, shorted'",
    "drop-link tc2, its chip does not answer",
    "drop-link tc1, its chip does not answer",
    "drop-link adc, no chip answers",
    "sensor-grounded case2, shorted to ground",
    "sensor-frozen case2, does not raise",
    "sensor-detached case1, does not raise"
  })
  void aBrokenSensorStopsTheHeating(String fault, String cause) {
    InMemoryRun run = rehearse(fault + " at 23 s for 70 s");
    assertThat(run.events(RunEvent.Kind.HOLD).get(0)).contains(cause);
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
  }

  /** silvia-pi issue 18: bursts of short-to-ground faults between good readings. */
  @Test
  void aShortBurstOfFaultsCausesNoHold() {
    InMemoryRun run =
        rehearse(
            "sensor-grounded case2 at 24 s for 2 s",
            "sensor-grounded case2 at 33 s for 3 s",
            "reboot tc1 at 45 s");
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
    assertThat(run.all(CycleDone.class)).hasSize(8);
  }

  @Test
  void aContactTripsTheRunWhileItHeatsAndWhileItHolds() {
    assertThat(rehearse("interlock lid at 25 s for 60 ms").events(RunEvent.Kind.TRIP))
        .containsExactly("the interlock lid opened");
    assertThat(
            rehearse("drop-link supply at 25 s for 60 s", "interlock smoke at 50 s for 3 s")
                .events(RunEvent.Kind.TRIP))
        .containsExactly("the interlock smoke opened");
  }

  /** OctoPrint issue 2125: the Pi's hub reset, and took every USB device with it. */
  @Test
  void withTheSupplysLinkGoneTheLoadSwitchCutsTheCurrent() {
    InMemoryRun run = rehearse("drop-link supply at 25 s for 30 s");
    assertThat(run.truth("heating_off").get(2).epochMs() - run.truth("fault").get(0).epochMs())
        .isLessThan(300);
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
  }

  @Test
  void aComputerThatIsNoPiRefusesTheRig() {
    Assumptions.assumeTrue(Pi4jHeader.detect().isEmpty(), "this is a Pi");
    Path campaign = examples.campaign("pi");
    assertThat(Invocation.of("run", campaign, "--out", examples.path("run")).expect(2).err())
        .contains("needs a Raspberry Pi", "--simulate");
    assertThat(Invocation.of("check", campaign, "--connect").expect(2).err())
        .contains("needs a Raspberry Pi");
    assertThat(Invocation.of("check", campaign).expect(0).err()).contains("needs a Raspberry Pi");
    assertThat(examples.path("run")).doesNotExist();
  }

  private static double coldestC(InMemoryRun run) {
    return run.all(CycleDone.class).get(7).samples().get(0).get(Signal.TJ_MIN).orElseThrow();
  }

  private InMemoryRun rehearse(String... faults) {
    InMemoryRun run = new InMemoryRun(examples.campaign("pi"), faults).run();
    assertThat(new Oracle(run).violations()).isEmpty();
    return run;
  }

  @Test
  void aSupplyThatTripsDuringTheProofProvesNothing() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("pi"), "switch-stuck", "alarm supply at 0.6 s").run();
    assertThat(run.events(RunEvent.Kind.WATCHDOG_PROVED)).isEmpty();
    assertThat(run.state()).isEqualTo(RunState.TRIPPED);
  }

  @Test
  void relaysWithoutALoadSwitchAreRefused() {
    examples.edit(RIG, "load_switch: 17", "");
    assertThat(Invocation.of("check", examples.campaign("pi")).expect(2).err())
        .contains("break the load current");
  }
}
