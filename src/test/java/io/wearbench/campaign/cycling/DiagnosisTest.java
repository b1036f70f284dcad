package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.bench.safety.BenchFault;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Signal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Readings that the simulator never gives. A cold device of quick.yaml drops 1.67 V. */
class DiagnosisTest {
  private final Setup setup = SetupReader.read(Path.of("rig-configs/campaigns/quick.yaml"));
  private final RunProgress progress = new RunProgress(setup.campaign(), amended -> null);
  private final Group group = setup.campaign().groups().get(0);
  private final Diagnosis diagnosis = new Diagnosis(group);

  @Test
  void cablesThatCoolAndWarmWithTheDevicesAreNoFault() {
    assertThat(judge(10.45, 1.0, 2.2, 2.2, 2.2).problems()).isEmpty();
    assertThat(judge(10.45, 0.8, 1.9, 1.9, 1.9).problems()).isEmpty();
    assertThat(judge(10.45, 1.0, 2.2, 2.2, 2.2).problems()).isEmpty();
  }

  @Test
  void aBypassWithSomeResistanceHidesNoWear() {
    judge(10.45, 0.1, 2.2, 2.2, 2.2);
    progress.accept(DeviceEnded.of(0, "D3", true, "v_on", ""));
    assertThat(judge(10.45, 0.5, 2.0, 2.0).problems()).isEmpty();
    assertThat(judge(10.45, 0.5, 2.0, 2.4).samples().get(1).get(Signal.V_ON)).hasValue(2.4);
  }

  @Test
  void aVoltageThatTheStringDoesNotShowIsMissing() {
    judge(10.45, 0.1, 2.2, 2.2, 2.2);
    assertThat(judge(10.45, -0.2, 2.2, 2.5, 2.2).samples())
        .extracting(sample -> sample.get(Signal.V_ON).isPresent())
        .containsExactly(true, false, true);
  }

  @Test
  void aCurrentThatDriftsFromItsBaselineIsNoWear() {
    assertThat(judge(10.8, 0.1, 2.3, 2.3, 2.3).offCurrent())
        .as("a meter 3 % off, before the baseline")
        .isFalse();
    progress.accept(
        new BaselineFixed(0, "D1", 1, Map.of(Signal.I_LOAD, 10.45, Signal.I_SET, 10.45), Map.of()));
    assertThat(judge(10.8, 0.1, 2.3, 2.3, 2.3).offCurrent()).isTrue();
    assertThat(judge(10.8, 0.1, 2.3, 2.3, 2.3).fault())
        .get()
        .extracting(BenchFault::response)
        .isEqualTo(BenchFault.Response.HOLD);
  }

  @Test
  void aDeadCurrentMeterDoesNotMakeTheLastDeviceOpen() {
    Diagnosis.Verdict verdict = judge(0, 0.1, 2.2);
    assertThat(verdict.failures()).isEmpty();
    assertThat(verdict.fault()).get().asString().contains("current meter");
  }

  private Diagnosis.Verdict judge(double currentA, double cablesV, double... voltagesV) {
    List<CycleMeasurement.Channel> channels =
        IntStream.range(0, voltagesV.length)
            .mapToObj(
                i ->
                    new CycleMeasurement.Channel(
                        setup.campaign().devices().get(i),
                        voltagesV[i],
                        0,
                        Double.NaN,
                        new CycleMeasurement.Junction(20, 100, 2.6, 2.8, 0.3, "", true)))
            .toList();
    return diagnosis.judge(
        new CycleMeasurement(
            CycleSettings.of(Cycling.of(group)),
            false,
            currentA,
            cablesV + Arrays.stream(voltagesV).sum(),
            channels),
        progress,
        20);
  }
}
