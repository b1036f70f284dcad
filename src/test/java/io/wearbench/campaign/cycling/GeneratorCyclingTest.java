package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.InMemoryRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generator-timed cycling on a sound bench. Every expected reading is the simulator's truth. */
class GeneratorCyclingTest extends GeneratorRuns {

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void inShortPulsesTheDevicesTakeTurnsAndNothingIsCarriedForward(long seed) {
    InMemoryRun run = undisturbed(new InMemoryRun(SetupReader.read(quick()), seed, List.of()));
    for (Signal signal : List.of(Signal.V_ON, Signal.DELTA_TJ, Signal.RTH)) {
      assertThat(cyclesWith(run, "D2", signal))
          .isEqualTo(LongStream.range(0, 20).map(i -> 2 + 3 * i).boxed().toList());
    }
    assertThat(run.samples("D2"))
        .hasSize(60)
        .allSatisfy(
            sample ->
                assertThat(sample.get(Signal.I_LOAD).orElseThrow()).isCloseTo(10.45, within(0.01)));
    assertThat(run.all(BaselineFixed.class))
        .extracting(BaselineFixed::cycle)
        .containsExactly(22L, 23L, 24L);
    assertThat(run.truth("cycle_done"))
        .extracting(done -> done.details().get("cycle"))
        .isEqualTo(LongStream.rangeClosed(1, 60).boxed().toList());
  }

  @Test
  void longPulsesScanEveryVoltageAndRelaysReadEachDeviceOut() {
    InMemoryRun run = undisturbed(new InMemoryRun(pcsec(40)));
    // The scanned values are stored once a device's factor has repeated in its second turn.
    assertThat(cyclesWith(run, "D4", Signal.V_ON)).startsWith(4L, 10L, 11L).hasSize(32);
    assertThat(cyclesWith(run, "D4", Signal.DELTA_TJ))
        .containsExactly(4L, 10L, 16L, 22L, 28L, 34L, 40L);
    List<Readout> readouts = run.readouts("D4");
    assertThat(readouts).extracting(Readout::cycle).containsExactly(0L, 20L, 40L);
    for (int i = 0; i < readouts.size(); i++) {
      assertThat(readouts.get(i).get(Signal.V_TH))
          .isCloseTo(run.truths("read_out", "D4", "v_th_v").get(i), within(0.01));
      assertThat(readouts.get(i).get(Signal.R_DS_COLD))
          .isCloseTo(run.truths("read_out", "D4", "r_ds_cold_ohm").get(i), withinPercentage(1));
      assertThat(readouts.get(i).get(Signal.I_GSS)).isCloseTo(1e-9, withinPercentage(10));
    }
  }

  @Test
  void aWornDeviceDoesNotChangeItsNeighboursScannedVoltage() {
    InMemoryRun run =
        new InMemoryRun(
                pcsec(
                    40,
                    "  i_gss: 1 µA",
                    "  v_on: +50 %\n  rth: +90 %",
                    "current: 10.7 A",
                    "current: 9.5 A"),
                "die-attach D2 at 77 s")
            .run();
    assertThat(cyclesWith(run, "D3", Signal.V_ON)).hasSizeGreaterThan(25);
    for (CycleDone cycle : run.all(CycleDone.class)) {
      double trueV = (double) run.truthOf(cycle, "D3").get("v_on_v");
      assertThat(cycle.samples().get(2).get(Signal.V_ON).orElse(trueV))
          .isCloseTo(trueV, withinPercentage(0.2));
    }
  }

  @Test
  void eachFurtherMeterCatchesOneMoreDevice() {
    examples
        .edit(
            RIG,
            ONE_METER,
            "  meter: {channels: [101, 102], positions: [1, 4]}\n"
                + "  dmm: {channels: 1, positions: 2}\n"
                + "  truevolt: {channels: 1, positions: 3}")
        .edit(
            RIG,
            "instruments:\n",
            "instruments:\n"
                + "  dmm: {driver: keithley-dmm6500, address: 'tcp:127.0.0.1:1'}\n"
                + "  truevolt: {driver: keysight-34465a, address: 'tcp:127.0.0.1:2'}\n");
    InMemoryRun run = undisturbed(new InMemoryRun(quick("cycles: 60", "cycles: 20")));
    for (String device : List.of("D1", "D2", "D3")) {
      assertThat(cyclesWith(run, device, Signal.DELTA_TJ)).hasSize(20);
    }
  }

  @Test
  void aRigolASmallSupplyAndAPisRelaysRunTheSameTest() {
    examples
        .edit(RIG, "keysight-33500b", "rigol-dg1000z")
        .edit(RIG, "input: 5 V}", "input: 5 V, lag: 130 µs}")
        .write(
            RIG,
            examples
                .text(RIG)
                .replaceAll(
                    "(?s)  sense:\n.*?read-out\n",
                    "  sense: {driver: keysight-n5700, address: 'tcp:127.0.0.1:1', ratings:"
                        + " {current: 12 A, voltage: 60 V}}\n")
                .replaceAll(
                    "(?s)  bypass: \\[.*?250 V",
                    "  bypass: [17, 18, 19, 20, 21, 22]\n  bypass_rating: 40 A"))
        .edit(RIG, "relays: scanner", "relays: pi")
        .edit(RIG, "positions: 6", "positions: 6\n  sense_resistor: 180 Ω");
    Path campaign = quick("cycles: 60", "cycles: 30", "  plate:", "  sense_from: 300 µs\n  plate:");
    assertThat(finished(new InMemoryRun(campaign, "device-open D2 at 9.7 s")).ends())
        .containsExactly("D2 open", "D1 cycles", "D3 cycles");
  }

  @ParameterizedTest
  @CsvSource({"delta_tj, 55, K", "power, 21, W"})
  void theCurrentHoldsTheMeanOfDevicesThatTakeTurns(String key, double target, String unit) {
    Path campaign =
        quick(
            "  plate:",
            "  regulate: {%s: %s %s, min: 6 A, max: 11 A}\n  plate:".formatted(key, target, unit),
            "cycles: 60",
            "cycles: 120",
            "v_on: +20 %",
            "rth: +20 %");
    InMemoryRun run = undisturbed(new InMemoryRun(campaign));
    Signal signal = Signal.valueOf(key.toUpperCase(Locale.ROOT));
    List<CycleDone> cycles = run.all(CycleDone.class);
    assertThat(
            cycles.subList(117, 120).stream()
                .flatMap(cycle -> cycle.samples().stream())
                .flatMapToDouble(sample -> sample.get(signal).stream())
                .average()
                .orElseThrow())
        .isCloseTo(target, withinPercentage(1));
    assertThat(cycles.get(0).mark()).isEqualTo(CycleDone.Mark.APPROACH);
    assertThat(
            run.all(BaselineFixed.class).stream()
                .mapToDouble(fixed -> fixed.values().get(signal))
                .average()
                .orElseThrow())
        .isCloseTo(target, withinPercentage(1.5));
  }

  @Test
  void theCoolingCurveGivesEachDevicesThermalResistance() {
    InMemoryRun run =
        new InMemoryRun(
            pcsec(
                2,
                "  i_gss: 20 V",
                "  i_gss: 20 V\n  cooling_curve: {current: 8 A, heat: 15 s, cool: 15 s}"));
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
    assertThat(run.all(CycleDone.class)).hasSize(2);
    for (String device : List.of("D1", "D6")) {
      assertThat(run.readouts(device).get(1).get(Signal.RTH_STEADY))
          .isCloseTo(
              run.truths("read_out", device, "rth_steady_k_per_w").get(1), withinPercentage(3));
    }
  }
}
