package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.analysis.forecast.ForecastSettings;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.app.run.ConnectedBench;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.BoardRecord;
import io.wearbench.bench.link.MemoryTransport;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Oracle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Campaigns without faults, against the simulator's truth. */
class CyclingTest {
  private static final String DEMO = "campaigns/demo.yaml";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples =
        new Examples(folder)
            .edit(DEMO, "cycles: 40000", "cycles: 60")
            .edit(DEMO, "every: 1000 cycles", "every: 30");
  }

  @Test
  void theSwingIsWithinTwoKelvinAndWorseWithoutTheExtrapolation() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo")).run();
    assertThat(swingErrorsK(run)).hasSize(360).allMatch(error -> Math.abs(error) < 2);

    // The same board, read as a tester without extrapolation would: the first sample stands for
    // turn-off.
    ConnectedBench connected =
        ConnectedBench.of(
            run.setup,
            run.clock,
            Optional.empty(),
            instrument -> new MemoryTransport(run.bench.port(instrument.name()), run.clock),
            run.bench::header);
    Board board = connected.bench().boards().get(0);
    connected.bench().connection("board").identify();
    CycleDone last = run.all(CycleDone.class).get(59);
    for (BoardRecord.Channel channel : board.record().channels()) {
      Campaign.Device device = run.setup.campaign().devices().get(channel.number() - 1);
      double swingK =
          (channel.cooling().get(0).voltageV().orNaN() - channel.coldV().orNaN())
              / device.calibration().orElseThrow().slopeVPerK();
      assertThat((double) run.truthOf(last, device.name()).get("delta_tj_k") - swingK)
          .isGreaterThan(2);
    }
  }

  @Test
  void aRunHasItsBaselinesReadOutsAndEnds() {
    InMemoryRun run = new InMemoryRun(examples.campaign("demo")).run();
    assertThat(new Oracle(run).violations()).isEmpty();
    assertThat(run.all(Readout.class))
        .filteredOn(readout -> readout.device().equals("D1"))
        .extracting(Readout::cycle, Readout::stressTimeS)
        .containsExactly(tuple(0L, 0.0), tuple(30L, 450.0), tuple(60L, 900.0));
    assertThat(run.all(Readout.class))
        .as("read cold, on the plate of 20 °C")
        .allMatch(readout -> Math.abs(readout.get(Signal.TJ) - 21.5) < 2);
    assertThat(run.all(BaselineFixed.class).get(0).values()).containsOnlyKeys(Signal.V_TH);
    BaselineFixed baseline = run.all(BaselineFixed.class).get(6);
    double meanV =
        run.all(CycleDone.class).subList(10, 50).stream()
            .mapToDouble(cycle -> (double) run.truthOf(cycle, "D1").get("v_on_v"))
            .average()
            .orElseThrow();
    assertThat(baseline.cycle()).isEqualTo(50);
    assertThat(baseline.limits().get(Signal.V_ON)).isCloseTo(1.1 * meanV, within(1e-3));
    assertThat(run.all(DeviceEnded.class))
        .hasSize(6)
        .allMatch(end -> !end.failed() && end.cycle() == 60 && end.reason().equals("cycles"));
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
  }

  /** The die attach of D2 fails in cycle 21, on a bench that is cool enough not to trip. */
  @ParameterizedTest
  @CsvSource({
    "v_on, +3 %",
    "v_on, 1.372 V",
    "v_on, +40 mV",
    "r_ds_on, +3 %",
    "r_ds_on, +6 mΩ",
    "r_ds_on, 190.5 mΩ",
    "delta_tj, +10 %",
    "delta_tj, 50 K",
    "tj_max, +6 K",
    "tj_max, 71 °C",
    "tj_max, +10 %",
    "rth, +15 %",
    "rth, 5.4 K/W"
  })
  void eachCriterionEndsItsDeviceAndTheOthersContinue(String key, String limit) {
    examples.write(
        DEMO,
        examples
            .text(DEMO)
            .replaceFirst("(?s)stop:.*?\n\n", "stop: {" + key + ": " + limit + ", cycles: 28}\n")
            .replace("current: 10.45 A", "current: 7.2 A")
            .replace("average: 40", "average: 5"));
    InMemoryRun run = new InMemoryRun(examples.campaign("demo"), "die-attach D2 at 301 s").run();
    assertThat(run.all(DeviceEnded.class))
        .filteredOn(DeviceEnded::failed)
        .extracting(DeviceEnded::device, DeviceEnded::reason, DeviceEnded::cycle)
        .containsExactly(tuple("D2", key, 23L));
    assertThat(run.all(CycleDone.class).get(27).samples())
        .extracting(Sample::device)
        .containsExactly("D1", "D3", "D4", "D5", "D6");
  }

  @Test
  void thresholdDriftAndTimeEndDevicesToo() {
    examples.edit(DEMO, "v_th: ±500 mV", "v_th: +10 mV");
    assertThat(new InMemoryRun(examples.campaign("demo")).run().all(DeviceEnded.class))
        .hasSize(6)
        .allMatch(end -> end.failed() && end.reason().equals("v_th") && end.cycle() == 30);
    examples.edit(DEMO, "cycles: 60", "time: 2 min").edit(DEMO, "v_th: +10 mV", "v_th: +500 mV");
    assertThat(new InMemoryRun(examples.campaign("demo")).run().all(DeviceEnded.class))
        .hasSize(6)
        .allMatch(end -> !end.failed() && end.reason().equals("time") && end.cycle() == 8);
  }

  @Test
  void twoReadingsPastALimitEndNothingAndAnOutlierShiftsNoBaseline() {
    RunProgress progress =
        new RunProgress(
            SetupReader.read(
                    examples
                        .edit(DEMO, "{skip: 10, average: 40}", "{skip: 1, average: 4}")
                        .campaign("demo"))
                .campaign(),
            amended -> null);
    List<Entry> followed = new ArrayList<>();
    double[] voltagesV = {9, 2, 2, 4, 2, 3, 3, 2.1, 3, Double.NaN, 3, 3};
    for (int i = 0; i < voltagesV.length; i++) {
      progress.accept(
          new CycleDone(
              0,
              "",
              i + 1,
              0,
              "",
              "",
              CycleDone.Mark.NONE,
              List.of(Sample.of("D1").put(Signal.V_ON, voltagesV[i]).put(Signal.RTH, 4).build())));
      progress.consequences(0).stream()
          .map(entry -> entry instanceof DeviceEnded end ? progress.completed(end) : entry)
          .forEach(followed::add);
      progress.consequences(0).forEach(progress::accept);
    }
    assertThat(followed).hasSize(2);
    assertThat(((BaselineFixed) followed.get(0)).values()).containsEntry(Signal.V_ON, 2.0);
    assertThat(((DeviceEnded) followed.get(1)).cycle()).isEqualTo(12);
  }

  @Test
  void aThresholdInComplianceIsMissingAndEndsNoDevice() {
    examples.edit(DEMO, "voltage_limit: 8 V", "voltage_limit: 2 V");
    InMemoryRun run = new InMemoryRun(examples.campaign("demo")).run();
    assertThat(run.all(Readout.class))
        .hasSize(18)
        .allMatch(
            readout ->
                readout.get(Signal.V_TH) == null && readout.note().equals("v_th: compliance"));
    assertThat(run.all(DeviceEnded.class)).noneMatch(DeviceEnded::failed);
  }

  @Test
  void hostTimedCyclingKeepsItsTimesAndFindsTheJunction() {
    InMemoryRun run =
        new InMemoryRun(
                examples.edit("campaigns/slow.yaml", "cycles: 200", "cycles: 20").campaign("slow"))
            .run();
    assertThat(run.all(CycleDone.class))
        .hasSize(20)
        .allSatisfy(
            cycle -> {
              assertThat(cycle.tjMethod()).isEqualTo("case-plus-foster");
              assertThat(cycle.samples().get(0).get(Signal.TJ_MAX).orElseThrow())
                  .isCloseTo((double) run.truthOf(cycle, "D1").get("tj_max_c"), within(2.0));
            });
    assertThat(run.truth("heating_off").get(9).epochMs() - run.truth("heating_on").get(9).epochMs())
        .isBetween(10_000L, 10_020L);
    assertThat(
            run.truth("heating_on").get(10).epochMs() - run.truth("heating_off").get(9).epochMs())
        .isBetween(4980L, 5020L);
  }

  /** The simulator has its own command tables, so a wrong driver cannot pass against it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "delta-sm15k|SOURce:CURrent {amps}|SOURce:CURRENTS {amps}",
        "delta-sm15k|SYSTem:REMote:CP Remote|SYSTem:REMote:CV Remote",
        "keithley-2400|:SENS:VOLT:NPLC 1|:SENS:VOLT:NPLC 1,5",
        "keysight-34970a|TC,{type}|RTD,{type}",
        "wearbench-board|[HEAR]|[\"*CLS\"]"
      })
  void aWrongDriverFailsAgainstTheSimulator(String driver, String old, String mistake) {
    examples.editDriver("rigs/board-bench.yaml", driver, old, mistake);
    InMemoryRun run = new InMemoryRun(examples.campaign("demo")).run();
    assertThat(run.state()).isIn(RunState.FAILED, RunState.TRIPPED);
    assertThat(run.all(CycleDone.class)).isEmpty();
    assertThat(run.bench.isLive()).isFalse();
  }

  /**
   * Devices fail in the order of their lives, so each forecast here learns only from shorter lives.
   */
  @Test
  void forecastsExtrapolateUntilANeighbourFailsAndNeverFromLaterReadings() {
    examples
        .edit(DEMO, "cycles: 60", "cycles: 9000")
        .edit(DEMO, "every: 30", "every: 5000")
        .edit(DEMO, "175 °C", "300 °C")
        .edit(DEMO, "tj_max: 168 °C", "")
        .edit(DEMO, "current: 10.45 A", "current: 11.5 A")
        .edit(DEMO, "device_voltage: 4.5 V", "device_voltage: 6 V")
        .edit(DEMO, "every: 100 cycles", "every: 20");
    InMemoryRun run = new InMemoryRun(examples.campaign("demo")).run();
    Map<String, Long> lives =
        run.all(DeviceEnded.class).stream()
            .filter(DeviceEnded::failed)
            .collect(Collectors.toMap(DeviceEnded::device, DeviceEnded::cycle));
    // A gate that breaks early shows nothing of wear.
    long firstEnd =
        run.all(DeviceEnded.class).stream()
            .filter(end -> !end.mechanism().equals("gate"))
            .mapToLong(DeviceEnded::cycle)
            .min()
            .orElseThrow();
    List<ForecastMade> forecasts = forecasts(run, run.entries, 0);
    assertThat(lives).hasSize(6);
    assertThat(forecasts)
        .filteredOn(forecast -> forecast.cycle() < firstEnd)
        .filteredOn(forecast -> !forecast.basis().contains("none has worn out"))
        .extracting(ForecastMade::status)
        .contains("too-early", "no-history")
        .doesNotContain("ok");
    List<ForecastMade> informed =
        forecasts.stream().filter(forecast -> forecast.cycle() > firstEnd).toList();
    // Just before its end, a device's own readings may say more than the history does.
    assertThat(informed)
        .filteredOn(forecast -> forecast.cycle() < 0.9 * lives.get(forecast.device()))
        .hasSizeGreaterThan(10)
        .extracting(ForecastMade::status)
        .containsOnly("ok");
    assertThat(
            informed.stream()
                .filter(
                    forecast ->
                        forecast.lower() <= lives.get(forecast.device()) - forecast.cycle()
                            && lives.get(forecast.device()) - forecast.cycle() <= forecast.upper())
                .count())
        .isGreaterThan(informed.size() * 8L / 10);

    List<ForecastMade> early =
        forecasts(run, run.entries.subList(0, run.entries.size() * 3 / 4), 0);
    List<ForecastMade> resumed = forecasts(run, run.entries, early.get(early.size() - 1).cycle());
    assertThat(Stream.concat(early.stream(), resumed.stream()).toList()).isEqualTo(forecasts);
  }

  private static List<ForecastMade> forecasts(
      InMemoryRun run, List<Entry> entries, long doneUpToCycle) {
    LiveForecasts live =
        new LiveForecasts(
            run.summary.start(),
            ForecastSettings.of(run.summary.start(), List.of()).orElseThrow(),
            run.summary.start().devices().stream()
                .collect(Collectors.toMap(device -> device, device -> (double) doneUpToCycle)));
    return entries.stream().flatMap(entry -> live.accept(List.of(entry)).stream()).toList();
  }

  private static List<Double> swingErrorsK(InMemoryRun run) {
    return run.all(CycleDone.class).stream()
        .flatMap(
            cycle ->
                cycle.samples().stream()
                    .map(
                        sample ->
                            sample.get(Signal.DELTA_TJ).orElseThrow()
                                - (double) run.truthOf(cycle, sample.device()).get("delta_tj_k")))
        .toList();
  }
}
