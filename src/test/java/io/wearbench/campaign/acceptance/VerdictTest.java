package io.wearbench.campaign.acceptance;

import static io.wearbench.campaign.acceptance.Verdict.State.DEMONSTRATED;
import static io.wearbench.campaign.acceptance.Verdict.State.NEEDS_RULING;
import static io.wearbench.campaign.acceptance.Verdict.State.NOT_DEMONSTRATED;
import static io.wearbench.campaign.acceptance.Verdict.State.UNDER_WAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.base.time.VirtualClock;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.Recorder;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Lot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Feeds made-up lives through the run's own recorder. The requirement is 90 % at 100 cycles with 90
 * % confidence and a shape of 5, for which six devices need 129.5 cycles and five need 134.3.
 */
class VerdictTest {
  private static final String ACCEPTANCE =
      "{cycles: 100, reliability: 90 %, confidence: 90 %, shape: 5}";
  private static final double NEVER = 1e9;

  @TempDir Path folder;

  /** A run whose devices' V_on jumps so that the third reading in a row ends each at its life. */
  private static final class Run implements Recorder {
    final List<RunEvent> announced = new ArrayList<>();
    final Campaign campaign;
    final RunRecorder recorder;
    final double[] lives;
    long cycle;

    Run(Campaign campaign, double... lives) {
      this.campaign = campaign;
      this.lives = lives;
      RunStarted start =
          new RunStarted(
              0,
              "0",
              "c",
              "p",
              campaign.deviceNames(),
              true,
              1,
              null,
              false,
              null,
              "auto",
              10,
              "cycles",
              PlannedEnd.NONE);
      recorder =
          new RunRecorder(
              new RunProgress(campaign, amended -> campaign),
              new RunSummary(start),
              this,
              new VirtualClock(0));
      recorder.commit(recorder.progress().joins(0));
    }

    Run to(long last) {
      while (cycle < last) {
        cycle++;
        List<Sample> samples =
            recorder.progress().active(campaign.groups().get(0)).stream()
                .map(
                    device ->
                        Sample.of(device.name())
                            .put(Signal.V_ON, cycle + 2 >= lives[device.position() - 1] ? 3 : 2)
                            .put(Signal.RTH, 1)
                            .build())
                .toList();
        recorder.commit(
            new CycleDone(
                0, "", cycle, 6.0 * (double) cycle, "", "", CycleDone.Mark.NONE, samples));
      }
      return this;
    }

    Run readOut(int devices) {
      campaign
          .deviceNames()
          .subList(0, devices)
          .forEach(
              device ->
                  recorder.commit(
                      new Readout(
                          0,
                          device,
                          cycle,
                          6.0 * (double) cycle,
                          Readout.Source.PLANNED,
                          Map.of(Signal.V_TH, 2.7),
                          "")));
      return this;
    }

    Run end(String device, String reason) {
      RunSummary.Device now = recorder.snapshot().device(device).orElseThrow();
      recorder.commit(
          new DeviceEnded(
              0,
              device,
              now.cycles(),
              reason.equals(DeviceEnded.RULED_FAILED),
              reason,
              "",
              now.age().timeS(),
              "",
              ""));
      return this;
    }

    Verdict verdict() {
      return Verdict.of(recorder.snapshot()).orElseThrow();
    }

    Verdict.State state() {
      return verdict().state();
    }

    @Override
    public void record(List<Entry> entries) {
      for (Entry entry : entries) {
        if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.ACCEPTANCE) {
          announced.add(event);
        }
      }
    }

    @Override
    public Optional<String> holdReason() {
      return Optional.empty();
    }
  }

  @Test
  void theTestPassesAtItsLengthAndLaterFailuresDoNotUndoThat() {
    Run run = run(131, 140, 150, 160, 170, 180).to(129);
    assertThat(run.verdict().needed()).isEqualTo(1);
    assertThat(run.announced).isEmpty();
    assertThat(run.to(130).state()).isEqualTo(DEMONSTRATED);
    assertThat(run.to(200).state()).isEqualTo(DEMONSTRATED);
    assertThat(run.recorder.snapshot().devices()).allMatch(RunSummary.Device::hasFailed);
    assertThat(run.announced)
        .singleElement()
        .matches(event -> event.message().startsWith("demonstrated"));
  }

  @ParameterizedTest
  @CsvSource({"60, FAILED", "100, FAILED", "101, NOT_DEMONSTRATED", "130, NOT_DEMONSTRATED"})
  void aFailureWithinTheLengthIsNeverMadeUpFor(double life, Verdict.State expected) {
    assertThat(run(life, NEVER, NEVER, NEVER, NEVER, NEVER).to(400).state()).isEqualTo(expected);
  }

  /** One failure: χ²(0.9; 4) = 7.779 from a table, and Σ = 1.2^5 + 5 · 1.3^5, so R = 0.8313. */
  @Test
  void anOpenVerdictGivesTheReliabilityThatTheDataShow() {
    assertThat(run(120, NEVER, NEVER, NEVER, NEVER, NEVER).to(130).verdict().detail())
        .contains("A1 failed at 120 cycles", "at least 83.1 % at 100 cycles");
  }

  @Test
  void theOthersMakeUpForADeviceThatHasLeft() {
    Run excluded = survivors().to(110).end("A1", DeviceEnded.EXCLUDED);
    assertThat(excluded.to(134).state()).isEqualTo(UNDER_WAY);
    assertThat(excluded.to(135).state()).isEqualTo(DEMONSTRATED);
    // A survivor of 110 cycles counts as 1.1^5 = 1.61 of the 21.854, so five more need 132.3
    // cycles.
    Run retired = survivors().to(110).end("A1", DeviceEnded.RETIRED);
    assertThat(retired.to(132).state()).isEqualTo(UNDER_WAY);
    assertThat(retired.to(133).state()).isEqualTo(DEMONSTRATED);
  }

  @Test
  void aSurvivorThatTrippedTheBenchKeepsTheVerdictOpenUntilItHasAnOutcome() {
    Run run = survivors().to(90);
    run.recorder.commit(run.recorder.trip(BenchFault.trip("too hot").causedBy(List.of("A2"))));
    assertThat(run.state()).isEqualTo(NEEDS_RULING);
    assertThat(run.end("A2", DeviceEnded.RETIRED).to(200).state()).isEqualTo(NEEDS_RULING);
    assertThat(run.end("A2", DeviceEnded.EXCLUDED).state()).isEqualTo(DEMONSTRATED);
    assertThat(run.end("A2", DeviceEnded.RULED_FAILED).verdict().detail())
        .startsWith("A2 failed at 90 cycles");
  }

  @Test
  void withALifeAloneEveryDeviceMustGetThatFar() {
    double[] lives = {101, NEVER, NEVER, NEVER, NEVER, NEVER};
    assertThat(new Run(campaign("{cycles: 100}"), lives).to(99).state()).isEqualTo(UNDER_WAY);
    assertThat(new Run(campaign("{cycles: 100}"), lives).to(150).state()).isEqualTo(DEMONSTRATED);
    assertThat(new Run(campaign("{time: 10 min}"), lives).to(100).state()).isEqualTo(DEMONSTRATED);
    assertThat(
            new Run(campaign("{cycles: 100}"), lives)
                .to(50)
                .end("A3", DeviceEnded.RETIRED)
                .to(150)
                .state())
        .isEqualTo(NOT_DEMONSTRATED);
  }

  @Test
  void aDeviceCountsOnlyUpToItsLastReadoutOfACriterion() {
    String readout =
        "{cycles: 100}\n"
            + "stop: {v_th: ±20 %}\n"
            + "readout: {every: 60 cycles, cool_down: 1 s, v_th_current: 1 mA, voltage_limit: 8 V}";
    Run run =
        new Run(campaign(readout), NEVER, NEVER, NEVER, NEVER, NEVER, NEVER)
            .readOut(6)
            .to(60)
            .readOut(6)
            .to(120);
    assertThat(run.verdict().detail()).contains("one more read-out");
    assertThat(run.readOut(6).state()).isEqualTo(DEMONSTRATED);
    Run failed =
        new Run(campaign(readout), 110, NEVER, NEVER, NEVER, NEVER, NEVER)
            .readOut(6)
            .to(60)
            .readOut(6)
            .to(120)
            .readOut(6);
    assertThat(failed.state()).isEqualTo(NOT_DEMONSTRATED);
    Run noBaseline =
        new Run(campaign(readout), NEVER, NEVER, NEVER, NEVER, NEVER, NEVER)
            .readOut(5)
            .to(120)
            .readOut(6);
    assertThat(noBaseline.verdict().detail()).contains("A6 has no first read-out of V_th");
  }

  @Test
  void aFailureJustAfterARequiredTimeDoesNotUndoThePass() {
    assertThat(
            new Run(campaign("{time: 12000 s}"), 2001, NEVER, NEVER, NEVER, NEVER, NEVER)
                .to(2100)
                .state())
        .isEqualTo(DEMONSTRATED);
  }

  /** Six of six give the Clopper-Pearson bound 0.1^(1/6) = 0.681. */
  @Test
  void withoutAShapeALongerTestReplacesNoDevice() {
    Run run =
        new Run(
                campaign("{cycles: 100, reliability: 90 %, confidence: 90 %}"),
                NEVER,
                NEVER,
                NEVER,
                NEVER,
                NEVER,
                NEVER)
            .to(500);
    assertThat(run.state()).isEqualTo(NOT_DEMONSTRATED);
    assertThat(run.verdict().detail()).contains("22 devices", "68.1 %");
  }

  /** The part's true reliability at 100 cycles is 89.9 %, so the formula expects 9.3 % to pass. */
  @Test
  void aPartThatJustMissesPassesNoMoreOftenThanTheConfidenceAllows() {
    Campaign campaign = campaign(ACCEPTANCE);
    Random random = new Random(1);
    int passed = 0;
    for (int i = 0; i < 1000; i++) {
      double[] lives =
          random
              .doubles(6)
              .map(u -> Math.max(25, 100 * Math.pow(Math.log(u) / Math.log(0.899), 0.2)))
              .toArray();
      Run run = new Run(campaign, lives);
      while (run.announced.isEmpty()) {
        run.to(run.cycle + 1);
      }
      passed += run.state() == DEMONSTRATED ? 1 : 0;
    }
    System.out.println("passed " + passed + " of 1000");
    assertThat(passed).isBetween(60, 120);
  }

  private Run survivors() {
    return run(NEVER, NEVER, NEVER, NEVER, NEVER, NEVER);
  }

  private Run run(double... lives) {
    return new Run(campaign(ACCEPTANCE), lives);
  }

  private Campaign campaign(String acceptance) {
    return SetupReader.read(
            Lot.campaign(folder, "t60", "stop: {cycles: 40}", "acceptance: " + acceptance))
        .campaign();
  }
}
