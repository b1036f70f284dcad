package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Study;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The cycling strategies, against the simulator's truth. Most stresses are raised, so that devices
 * wear out in a thousand cycles.
 */
class StrategiesTest {
  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples = new Examples(folder);
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Study.seeds(1, 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void powerIsHeldByTheCurrentWhileTheDeviceAges(long seed) {
    InMemoryRun run =
        aged(
            examples.campaign("constant-power", "175 °C", "300 °C", "power: 26 W", "power: 38 W"),
            seed);
    List<Double> voltagesV = run.truths("cycle_done", "D1", "v_on_v");
    List<InMemoryRun.TruthEvent> pulses = run.truth("heating_on");
    assertThat(
            IntStream.range(settled(run), voltagesV.size())
                .mapToObj(
                    i -> voltagesV.get(i) * (double) pulses.get(i).details().get("current_a")))
        .hasSizeGreaterThan(500)
        .allSatisfy(watts -> assertThat(watts).isCloseTo(38, withinPercentage(2)));
    assertThat(run.all(CycleDone.class))
        .allMatch(cycle -> cycle.strategy().equals("constant-power-by-current"));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theJunctionsSwingIsHeldWhileTheDeviceAges(long seed) {
    InMemoryRun run = aged(examples.campaign("constant-delta-tj"), seed);
    assertThat(run.truths("cycle_done", "D1", "delta_tj_k").stream().skip(settled(run)))
        .hasSizeGreaterThan(500)
        .allSatisfy(swingK -> assertThat(swingK).isCloseTo(130, within(2.0)));
  }

  @Test
  void theCasesSwingIsHeldWhileTheDeviceAges() {
    InMemoryRun run =
        aged(
            examples.campaign(
                "constant-delta-tc",
                "175 °C",
                "300 °C",
                "168 °C",
                "290 °C",
                "delta_tc: 82 K",
                "delta_tc: 118 K"),
            2);
    assertThat(run.truths("cycle_done", "D1", "delta_tc_k").stream().skip(settled(run)))
        .hasSizeGreaterThan(300)
        .allSatisfy(swingK -> assertThat(swingK).isCloseTo(118, within(2.0)));
  }

  @Test
  void eachGateHoldsItsOwnDevicesPowerAndALateDeviceCountsItsOwnCycles() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "power-by-gate",
                    "200 °C",
                    "390 °C",
                    "tj_max: 192 °C",
                    "rth: +15 %",
                    "power: 160 W",
                    "power: 230 W",
                    "24 V",
                    "30 V",
                    "min: 6 V",
                    "min: 4 V",
                    "joins_after: 5000",
                    "joins_after: 300",
                    "cycles: 30000",
                    "cycles: 700",
                    "every: 2000",
                    "every: 250",
                    "readout:",
                    "limits: {device_voltage: 9 V}\nreadout:"))
            .run();
    for (String device : List.of("D1", "D2", "D3", "D4")) {
      assertThat(run.truths("cycle_done", device, "v_on_v").stream().skip(40))
          .as(device)
          .hasSizeGreaterThan(300)
          .allSatisfy(voltageV -> assertThat(40 * voltageV).isCloseTo(230, withinPercentage(2)));
    }
    assertThat(run.all(CycleDone.class).get(200).samples())
        .extracting(sample -> sample.get(Signal.V_GATE))
        .hasSize(3)
        .doesNotHaveDuplicates();
    CycleDone first = run.all(CycleDone.class).get(300);
    assertThat(first.samples())
        .extracting(first::ageOf)
        .containsExactly(
            new Age(301, 4515), new Age(301, 4515), new Age(301, 4515), new Age(1, 15));
    assertThat(run.readouts("D4")).extracting(Readout::cycle).startsWith(0L, 250L, 500L);
  }

  @Test
  void aTargetOutOfReachStopsAtTheBoundAndSaysSo() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "constant-power",
                    "max: 12 A",
                    "max: 10.2 A",
                    "power: 26 W",
                    "power: 30 W",
                    "cycles: 30000",
                    "cycles: 40"))
            .run();
    assertThat(run.heating).allMatch(state -> state.currentA() <= 10.2);
    assertThat(run.events(RunEvent.Kind.REGULATION))
        .containsExactly("D1: power cannot be held at 30 W within 7 A to 10.2 A");
    assertThat(run.all(BaselineFixed.class)).hasSize(1);
  }

  @Test
  void regulationContinuesFromItsLastSettingAfterAKill() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "constant-power", "power: 26 W", "power: 18 W", "cycles: 30000", "cycles: 50"))
            .runUntilKilledAt(500)
            .run();
    assertThat(run.samples("D1")).hasSize(50);
    assertThat(run.samples("D1").stream().skip(20))
        .allSatisfy(
            sample ->
                assertThat(sample.get(Signal.POWER).orElseThrow())
                    .isCloseTo(18, withinPercentage(2)));
  }

  @Test
  void heatingAndCoolingEndAtTheirTemperaturesAndAReadOutWaitsForAPerson() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "two-temperatures", "cycles: 10000", "cycles: 6", "every: 250", "every: 4"))
            .run();
    assertThat(run.all(CycleDone.class))
        .hasSize(6)
        .allSatisfy(
            cycle ->
                assertThat(
                        cycle.samples().stream()
                            .mapToDouble(
                                sample ->
                                    (double) run.truthOf(cycle, sample.device()).get("delta_tc_k"))
                            .max()
                            .orElseThrow())
                    .isBetween(169.0, 180.0));
    double heatedS =
        (run.truth("heating_off").get(2).epochMs() - run.truth("heating_on").get(2).epochMs())
            / 1000.0;
    assertThat(run.samples("D1").get(1).get(Signal.T_ON).orElseThrow())
        .as("the first pulse proves the heartbeat")
        .isCloseTo(heatedS, within(0.2));
    assertThat(run.readouts("D1"))
        .filteredOn(readout -> readout.source() == Readout.Source.MANUAL)
        .extracting(Readout::cycle)
        .containsExactly(0L, 4L, 6L);
    assertThat(run.events(RunEvent.Kind.PAUSED))
        .hasSize(3)
        .allMatch(reason -> reason.contains("r_ds_cold of D1, D2"));
  }

  @Test
  void aTemperatureThatIsNeverReachedTimesOutAndEndsInATrip() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("two-temperatures", "on_time: 10 min", "on_time: 20 s"))
            .run();
    assertThat(run.all(CycleDone.class))
        .isNotEmpty()
        .allMatch(cycle -> cycle.mark() == CycleDone.Mark.TIMED_OUT);
    assertThat(run.events(RunEvent.Kind.TRIP)).singleElement().asString().contains("time-out");
  }

  @Test
  void theJunctionFollowsAChangingAmbientWithoutASensorOnTheDevice() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "changing-ambient", "for: 12 h", "for: 30 min", "time: 2 d", "time: 90 min"))
            .run();
    assertThat(run.all(CycleDone.class))
        .hasSize(50)
        .allSatisfy(
            cycle ->
                assertThat(cycle.samples().get(0).get(Signal.TJ_MAX).orElseThrow())
                    .isCloseTo((double) run.truthOf(cycle, "D1").get("tj_max_c"), within(3.0)));
    assertThat(
            Stream.of(15, 31, 48)
                .map(i -> Math.round(run.samples("D1").get(i).get(Signal.T_REF).orElseThrow())))
        .containsExactly(15L, 45L, 15L);
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
    assertThat(run.readouts("D1"))
        .hasSize(2)
        .allSatisfy(readout -> assertThat(readout.get(Signal.T_REF)).isCloseTo(25, within(0.5)));
  }

  @Test
  void stringsOnOneSupplyTakeTurnsAtTheirOwnCurrentsAndKeepTheirPeriod() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("two-strings", "cycles: 40000", "cycles: 30")).run();
    assertThat(
            String.join(
                " ",
                run.truth.stream()
                    .map(InMemoryRun.TruthEvent::event)
                    .filter(event -> event.startsWith("heating_"))
                    .toList()))
        .isEqualTo(String.join(" ", Collections.nCopies(60, "heating_on heating_off")));
    List<InMemoryRun.TruthEvent> right =
        run.truth("heating_on").stream()
            .filter(pulse -> pulse.details().get("current_a").equals(10.7))
            .toList();
    assertThat(right).hasSize(30);
    assertThat((right.get(29).epochMs() - right.get(0).epochMs()) / 29.0)
        .isCloseTo(15_000, withinPercentage(1));
    assertThat(run.samples("L1"))
        .hasSize(30)
        .allSatisfy(
            sample ->
                assertThat(sample.get(Signal.I_LOAD).orElseThrow()).isCloseTo(10.45, within(0.01)));
  }

  @Test
  void stringsOnSuppliesOfTheirOwnRunSideBySide() {
    examples
        .edit(
            "rigs/two-string-bench.yaml",
            "right: {board: right_board}",
            "right: {board: right_board, heating_supply: second}")
        .edit(
            "rigs/two-string-bench.yaml",
            "  left_board:",
            "  second: {driver: delta-sm15k, model: SM500-CP-90, address: \"tcp:127.0.0.1:8463\"}\n"
                + "  left_board:");
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "two-strings",
                    "cycles: 40000",
                    "time: 5 min",
                    "off_time: 12 s",
                    "off_time: 3 s"))
            .run();
    assertThat(run.samples("L1")).hasSize(20);
    assertThat(run.samples("R1")).hasSize(50);
    assertThat(run.clock.epochMs()).isLessThan(330_000);
  }

  @Test
  void aPresetSetsItsStopCriteria() {
    assertThat(
            SetupReader.read(examples.campaign("pcsec", "stop:\n  cycles: 100000\n", ""))
                .campaign()
                .stop()
                .criteria())
        .extracting(Criterion::describe)
        .contains("V_on +5 %", "R_th +20 %");
  }

  private static InMemoryRun aged(Path campaign, long seed) {
    InMemoryRun run = new InMemoryRun(SetupReader.read(campaign), seed, List.of()).run();
    assertThat(run.all(DeviceEnded.class)).singleElement().matches(DeviceEnded::failed);
    return run;
  }

  /** How many cycles the regulation took to reach its target. */
  private static int settled(InMemoryRun run) {
    int approach =
        (int)
            run.all(CycleDone.class).stream()
                .filter(cycle -> cycle.mark() == CycleDone.Mark.APPROACH)
                .count();
    assertThat(approach).isBetween(1, 15);
    return approach;
  }
}
