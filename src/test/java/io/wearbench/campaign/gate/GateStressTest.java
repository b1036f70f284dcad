package io.wearbench.campaign.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.analysis.forecast.ForecastSettings;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.Signal;
import io.wearbench.data.records.StressLogged;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gate stress, against the simulator's own count of it. */
class GateStressTest {
  private static final String SWITCHING =
      "  gate_on: 20 V\n  gate_off: -5 V\n  frequency: 500 kHz\n";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples = new Examples(folder);
  }

  @Test
  void switchingsAreCountedPast32BitsAndEndExactlyAtThePlannedCount() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "gate-quick",
                    "time: 30 s",
                    "cycles: 5000000001",
                    "every: 15 s",
                    "every: 2e9 switchings",
                    "v_th: +500 mV",
                    "v_th: 5 V"))
            .run();
    assertThat(
            run.truth("gate_stress_off").stream()
                .mapToLong(off -> (long) off.details().get("count"))
                .sum())
        .isEqualTo(5_000_000_001L);
    assertThat(run.readouts("D1"))
        .extracting(Readout::cycle)
        .containsExactly(0L, 2_000_000_000L, 4_000_000_000L, 5_000_000_001L);
    assertThat(run.readouts("D1"))
        .zipSatisfy(
            run.truths("read_out", "D1", "v_th_v"),
            (readout, truth) ->
                assertThat(readout.get(Signal.V_TH)).isCloseTo(truth, within(0.01)));
    assertThat(run.all(DeviceEnded.class))
        .hasSize(3)
        .allMatch(
            end ->
                !end.failed()
                    && end.cycle() == 5_000_000_001L
                    && Math.abs(end.stressTimeS() - 10_000) < 1e-3);
    assertThat(run.truth("heating_on")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {SWITCHING, "  bias: 22 V\n", "  bias: -8 V\n"})
  void aKillLosesNoStressAndLeavesNoGateBiased(String stress) {
    InMemoryRun run = new InMemoryRun(tenMinutes(stress)).runUntilKilledAt(160);
    InMemoryRun.TruthEvent off = run.truth("gate_stress_off").get(0);
    assertThat(off.details()).containsEntry("gate_v", 0.0);
    assertThat(off.epochMs()).as("within the watchdog's 2 s").isBetween(160_000L, 162_600L);
    run.run();
    assertThat(trueStressS(run)).isCloseTo(600, within(0.05));
    assertThat(run.all(DeviceEnded.class))
        .hasSize(3)
        .allSatisfy(end -> assertThat(end.stressTimeS()).isCloseTo(trueStressS(run), within(0.01)));
    assertThat(run.events(RunEvent.Kind.CYCLE_LOST)).isEmpty();
  }

  @Test
  void aBoardThatRestartsCostsAtMostAMinuteAndSaysSo() {
    InMemoryRun run = new InMemoryRun(tenMinutes(SWITCHING), "reboot board at 100 s").run();
    assertThat(trueStressS(run)).isCloseTo(640, within(1.0));
    assertThat(run.events(RunEvent.Kind.CYCLE_LOST))
        .singleElement()
        .asString()
        .contains("count is lost");
  }

  @ParameterizedTest
  @ValueSource(strings = {SWITCHING, "  bias: 22 V\n"})
  void aLeakingGateEndsItsDeviceAndTheOthersContinue(String stress) {
    InMemoryRun run = new InMemoryRun(tenMinutes(stress), "gate-leak D2 at 100 s").run();
    assertThat(run.ends()).containsExactly("D2 gate_leakage", "D1 time", "D3 time");
    assertThat(run.all(DeviceEnded.class).get(0).mechanism()).isEqualTo("gate");
    assertThat(run.all(DeviceEnded.class).get(0).stressTimeS())
        .isCloseTo(stress.equals(SWITCHING) ? 300 : 120, within(1.0));
  }

  @Test
  void groupsKeepTheirFactorsAreReadAtOneTemperatureAndAreForecastInTime() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "gate-switching", "every: 24 h", "every: 1 h", "time: 30 d", "time: 8 h"))
            .run();
    assertThat(run.all(DeviceJoined.class).get(8).factors())
        .isEqualTo(
            Map.of(
                "gate_on_v",
                20.0,
                "gate_off_v",
                -5.0,
                "frequency_hz",
                50e3,
                "duty_percent",
                50.0,
                "temperature_c",
                75.0,
                "rg_on_ohm",
                10.0,
                "rg_off_ohm",
                10.0));
    assertThat(run.all(Readout.class))
        .hasSize(90)
        .allSatisfy(readout -> assertThat(readout.get(Signal.T_REF)).isCloseTo(25, within(0.5)));
    assertThat(run.all(StressLogged.class))
        .filteredOn(logged -> logged.group().equals("hot") && logged.referenceC() != null)
        .allSatisfy(logged -> assertThat(logged.referenceC()).isCloseTo(75, within(1.0)));
    assertThat(run.readouts("B1").get(8).cycle()).isEqualTo(8 * 3600 * 100_000L);
    assertThat(forecasts(run, "A1"))
        .hasSize(8)
        .last()
        .matches(forecast -> forecast.unit().equals("s") && forecast.status().equals("no-history"));
    assertThat(run.events(RunEvent.Kind.INSTRUMENT)).last().isEqualTo("oven is set back to 25 °C");
  }

  @Test
  void aNegativeBiasIsForecastTowardsItsLowerLimitAtLogSpacedTimes() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "gate-bias", "from: 1 h", "from: 1 min", "time: 1000 h", "time: 1000 min"))
            .run();
    assertThat(run.readouts("N1"))
        .extracting(readout -> Math.round(readout.stressTimeS() / 60))
        .containsExactly(0L, 1L, 2L, 5L, 10L, 22L, 46L, 100L, 215L, 464L, 1000L);
    BaselineFixed baseline = run.all(BaselineFixed.class).get(3);
    assertThat(baseline.limits().get(Signal.V_TH))
        .isCloseTo(baseline.values().get(Signal.V_TH) - 0.5, within(1e-9));
    assertThat(forecasts(run, "N1"))
        .last()
        .matches(forecast -> forecast.lower() != null && forecast.lower() > 0);
  }

  private Path tenMinutes(String stress) {
    return examples.campaign(
        "gate-quick",
        SWITCHING,
        stress,
        "time: 30 s",
        "time: 10 min",
        "every: 15 s",
        "every: 5 min");
  }

  private static double trueStressS(InMemoryRun run) {
    return run.truth("gate_stress_off").stream()
        .mapToDouble(off -> (double) off.details().get("stress_s"))
        .sum();
  }

  private static List<ForecastMade> forecasts(InMemoryRun run, String device) {
    LiveForecasts live =
        new LiveForecasts(
            run.summary.start(),
            ForecastSettings.of(run.summary.start(), List.of()).orElseThrow(),
            Map.of());
    return run.entries.stream()
        .flatMap(entry -> live.accept(List.of(entry)).stream())
        .filter(forecast -> forecast.device().equals(device))
        .toList();
  }

  @Test
  void aCountThatOutlivesItsControllerIsTimedAtTheFrequencyThatItHad() {
    InMemoryRun run = new InMemoryRun(tenMinutes(SWITCHING)).runUntilKilledAt(160);
    double killedS = trueStressS(run);
    int before = run.all(StressLogged.class).size();
    run.runAmended(SetupReader.read(examples.campaign("gate-quick", "500 kHz", "100 kHz")));
    assertThat(run.all(StressLogged.class).get(before).stressTimeS())
        .isCloseTo(killedS, within(0.01));
  }

  /** The board counts 59.4 s in each minute, and the last entry comes an hour late. */
  @Test
  void aSlowBoardClockAddsNothingToTheRest() {
    Campaign campaign = SetupReader.read(tenMinutes("  bias: 22 V\n")).campaign();
    Group group = campaign.groups().get(0);
    RunProgress progress = new RunProgress(campaign, amended -> campaign);
    for (long minute = 0; minute <= 100; minute++) {
      progress.accept(
          new StressLogged(minute * 60_000, group.name(), 0, minute * 59.4, minute * 59_400, null));
    }
    progress.accept(new StressLogged(160 * 60_000, group.name(), 0, 100 * 59.4, null, null));
    assertThat(progress.restS(group, 160 * 60_000)).isEqualTo(3600);
  }
}
