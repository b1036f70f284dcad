package io.wearbench.campaign.readout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.base.Words;
import io.wearbench.campaign.Request;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.Signal;
import io.wearbench.sim.setup.Simulation;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of read-out, against what the simulator says that the devices are. */
class ReadoutsTest {
  private static final String SWEEP = "  v_th_sweep: {from: 3.6 V, to: 2 V, step: 50 mV}\n";
  private static final String PULSE = "  conditioning: {gate: 20 V, for: 100 ms}\n";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples = new Examples(folder).edit("campaigns/pcmin.yaml", "cycles: 50000", "cycles: 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keithley-2400",
        "keithley-2450",
        "keithley-2600",
        "keysight-b2900",
        "keysight-b1505a"
      })
  void eachParameterIsWhatTheDeviceHas(String smu) {
    examples
        .edit("rigs/board-bench.yaml", "driver: keithley-2400", "driver: " + smu)
        .edit("rigs/board-bench.yaml", "link: {baud: 9600, send_end: CR}", "");
    // The smallest of these SMUs gives 100 mA and 40 V.
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "pcmin",
                    "i_dss: 100 V",
                    "i_dss: 40 V",
                    "current: 1 A",
                    "current: 100 mA",
                    "limit: 1 A",
                    "limit: 100 mA"))
            .run();
    assertThat(run.events(RunEvent.Kind.HOLD)).isEmpty();
    assertThat(run.readouts("D2"))
        .extracting(Readout::cycle, Readout::note)
        .containsExactly(tuple(0L, ""), tuple(3L, ""));
    assertMatchesTruth(run, Signal.V_TH, truth -> 0.01);
    assertMatchesTruth(run, Signal.R_DS_COLD, truth -> 0.05 * truth);
    assertMatchesTruth(run, Signal.V_DIODE, truth -> 0.002);
    assertMatchesTruth(run, Signal.I_GSS, truth -> 0.05 * truth);
    assertMatchesTruth(run, Signal.RTH_STEADY, truth -> 0.05 * truth);
    assertThat(run.all(CycleDone.class)).as("a cooling curve's pulse is no cycle").hasSize(3);
  }

  @Test
  void aForcedCurrentGivesTheSameThresholdAndTheDelayIsRecorded() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "pcmin",
                    SWEEP,
                    "  voltage_limit: 8 V\n",
                    "for: 100 ms",
                    "for: 100 ms, delay: 2 s"))
            .run();
    assertMatchesTruth(run, Signal.V_TH, truth -> 0.01);
    assertThat(run.all(Readout.class))
        .allSatisfy(
            readout -> {
              assertThat(readout.get(Signal.DELAY)).isBetween(2.0, 2.2);
              assertThat(readout.get(Signal.V_CONDITIONING)).isEqualTo(20);
            });
  }

  @Test
  void withoutConditioningTheThresholdReadsLow() {
    InMemoryRun run = new InMemoryRun(examples.campaign("pcmin", PULSE, "")).run();
    assertThat(
            run.truths("read_out", "D1", "v_th_v").get(1)
                - run.readouts("D1").get(1).get(Signal.V_TH))
        .isGreaterThan(0.03);
  }

  @Test
  void aSweepThatMissesTheCurrentGivesNoThreshold() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("pcmin", "from: 3.6 V, to: 2 V", "from: 2.2 V, to: 2 V"))
            .run();
    assertThat(run.all(Readout.class))
        .hasSize(6)
        .allMatch(
            readout ->
                readout.get(Signal.V_TH) == null
                    && readout.note().equals("v_th: the sweep does not cross 1 mA"));
  }

  @Test
  void curvesAreStoredWholeAndAPointInComplianceIsMissing() {
    List<Curve> curves =
        new InMemoryRun(examples.campaign("pcmin"))
            .run().all(Curve.class).stream()
                .filter(curve -> curve.device().equals("D1") && curve.cycle() == 0)
                .toList();
    assertThat(curves)
        .extracting(curve -> Words.key(curve.kind()))
        .containsExactly(
            "threshold",
            "transfer",
            "output",
            "output",
            "output",
            "cooling",
            "zth",
            "foster",
            "cauer",
            "structure");
    Curve open = curves.get(4);
    assertThat(open.biasV()).isEqualTo(18);
    assertThat(open.x()).hasSize(21);
    // The data sheet's 160 mΩ at 100 mV. At 1 V the current would exceed the limit of 1 A.
    assertThat(open.y().get(2)).isCloseTo(0.1 / 0.16, withinPercentage(5));
    assertThat(open.y().get(20)).isNull();
    assertThat(curves.get(5).x()).hasSize(200).isSorted();
    assertThat(curves.get(8).x().stream().mapToDouble(Double::doubleValue).sum())
        .isCloseTo(
            curves.get(7).y().stream().mapToDouble(Double::doubleValue).sum(),
            withinPercentage(0.1));
  }

  @Test
  void aCoolingCurveThatIsTooShortGivesNoResistance() {
    InMemoryRun run = new InMemoryRun(examples.campaign("pcmin", "cool: 15 s", "cool: 1 s")).run();
    assertThat(run.all(Readout.class))
        .allMatch(
            readout ->
                readout.get(Signal.RTH_STEADY) == null && readout.note().contains("still cooling"));
  }

  @Test
  void aReadOutWaitsUntilTheDevicesHaveStoppedCooling() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "pcmin",
                    "off_time: 20 s",
                    "off_time: 100 ms",
                    "cool_down: 60 s",
                    "cool_down: 0 s"))
            .run();
    Readout last = run.readouts("D1").get(1);
    assertThat(last.get(Signal.REST)).isGreaterThan(4);
    assertThat(last.get(Signal.TJ)).isLessThan(24);
  }

  @Test
  void withoutABoardTheSupplyTakesTheColdResistance() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("chamber", "cycles: 20000", "cycles: 2")).run();
    double truthOhm = run.bench.transistor("M1").orElseThrow().parameters(41).get("r_ds_cold_ohm");
    assertThat(run.readouts("M1").get(1).get(Signal.R_DS_COLD))
        .isCloseTo(truthOhm, withinPercentage(1));
  }

  @Test
  void aCoolingCurveTripsAtTheJunctionLimit() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "pcmin", "readout:", "limits: {junction_temperature: 60 °C}\nreadout:"))
            .run();
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .startsWith("T_j of D1 in its cooling curve");
    assertThat(run.bench.isLive()).isFalse();
  }

  private static void assertMatchesTruth(
      InMemoryRun run, Signal signal, DoubleUnaryOperator tolerance) {
    for (String device : List.of("D1", "D2", "D3")) {
      assertThat(run.readouts(device))
          .zipSatisfy(
              run.truths("read_out", device, signal.column()),
              (readout, truth) ->
                  assertThat(readout.get(signal))
                      .as(signal.key())
                      .isCloseTo(truth, within(tolerance.applyAsDouble(truth))));
    }
  }

  @Test
  void aCoolingCurveTripsAtTheVoltageLimit() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "pcmin",
                    "cooling_curve: {current: 8 A",
                    "cooling_curve: {current: 10.5 A",
                    "readout:",
                    "limits: {device_voltage: 2.3 V}\nreadout:"))
            .run();
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .contains("reached its hard limit of 2.3 V");
    assertThat(run.all(CycleDone.class)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensor-frozen M1 at 150 s for 4 min", "sensor-detached M1 for 9 min"})
  void aVoltageThatDoesNotFollowTheCurrentIsNoResistance(String fault) {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("chamber", "cycles: 20000", "cycles: 2"), fault).run();
    assertThat(run.events(RunEvent.Kind.HOLD))
        .anyMatch(reason -> reason.contains("does not follow"));
    // The data sheet's 80 mΩ.
    assertThat(run.readouts("M1"))
        .hasSize(2)
        .allSatisfy(
            readout ->
                assertThat(readout.get(Signal.R_DS_COLD)).isCloseTo(0.08, withinPercentage(15)));
  }

  @Test
  void aDoorThatOpensBetweenTwoPollsSpoilsTheReadOut() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("gate-bias", "time: 1000 h", "time: 1 min"));
    run.onLine =
        (instrument, line) -> {
          if (run.truth("read_out").size() == 2 && run.truth("fault").isEmpty()) {
            Simulation.scheduleFaults(List.of("interlock door"), run.bench::schedule);
          }
          return line;
        };
    assertThat(run.run().events(RunEvent.Kind.TRIP)).containsExactly("the interlock door opened");
    assertThat(run.truth("read_out")).hasSize(2);
    assertThat(run.all(Readout.class)).isEmpty();
  }

  @Test
  void theRestCountsFromTheStressThroughAHold() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign("gate-quick", "every: 15 s", "every: 30 s"),
                "drop-link smu at 10 s for 3 min")
            .run();
    Readout last = run.readouts("D1").get(1);
    assertThat(last.get(Signal.REST))
        .isGreaterThan(160)
        .isCloseTo(
            (last.epochMs() - run.truth("gate_stress_off").get(0).epochMs()) / 1000.0, within(2.0));
  }

  @Test
  void aDeviceThatGetsNoValueByHandIsNamed() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("two-temperatures", "cycles: 10000", "cycles: 1"));
    run.onEntry =
        entry -> {
          if (entry instanceof RunEvent event
              && event.kind() == RunEvent.Kind.PAUSED
              && run.events(RunEvent.Kind.PAUSED).size() == 1) {
            run.requests.submit(new Request(Request.Kind.CONTINUE, "forgotten"));
          }
        };
    assertThat(run.run().events(RunEvent.Kind.BAD_READING))
        .singleElement()
        .asString()
        .startsWith("no value was entered for D1, D2");
  }
}
