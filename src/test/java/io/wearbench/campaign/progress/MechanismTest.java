package io.wearbench.campaign.progress;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The mechanism that is stored with a failure, against the weak point that the simulator gave the
 * device.
 */
class MechanismTest {
  private static final int SEEDS = Integer.getInteger("seeds", 5);

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples = new Examples(folder);
  }

  @Test
  void nineOfTenSeededDevicesGetTheirMechanism() {
    List<String> pairs = trueAndFoundMechanisms("r_ds_cold: {current: 1 A, gate: 18 V}");
    assertThat(pairs)
        .filteredOn(pair -> pair.matches("(.+) as \\1"))
        .hasSizeGreaterThanOrEqualTo(pairs.size() * 9 / 10);
  }

  /**
   * A device this hot meets its limit before any wire lifts, and its heat hides a slow rise in the
   * wires' resistance.
   */
  @Tag(Study.TAG)
  @Test
  void withoutColdReadOutsAMechanismIsRightOrUnknown() {
    assertThat(trueAndFoundMechanisms("i_gss: 20 V"))
        .allMatch(pair -> pair.matches("(.+) as (\\1|unknown)"));
  }

  /** At a raised current, so that the devices wear out in some 2,000 cycles. */
  private List<String> trueAndFoundMechanisms(String readout) {
    Setup setup =
        SetupReader.read(
            examples.campaign(
                "pcsec",
                "175 °C",
                "300 °C",
                "current: 10.7 A",
                "current: 12 A",
                "every: 2000",
                "every: 200",
                "r_ds_cold: {current: 1 A, gate: 18 V}",
                readout));
    List<String> pairs =
        LongStream.rangeClosed(1, SEEDS)
            .parallel()
            .boxed()
            .flatMap(
                seed -> {
                  InMemoryRun run = new InMemoryRun(setup, seed, List.of()).run();
                  Map<Object, Object> weak =
                      run.truth("device_mounted").stream()
                          .collect(
                              Collectors.toMap(
                                  each -> each.details().get("device"),
                                  each -> each.details().get("weak_point")));

                  return run.all(DeviceEnded.class).stream()
                      .map(end -> weak.get(end.device()) + " as " + end.mechanism());
                })
            .toList();
    Map<String, Long> counts =
        pairs.stream()
            .collect(Collectors.groupingBy(pair -> pair, TreeMap::new, Collectors.counting()));
    System.out.println("Mechanisms with " + readout + ": " + counts);
    assertThat(counts)
        .containsKeys("bond-wire as bond-wire", "die-attach as die-attach", "gate as gate");
    assertThat(pairs).hasSize(6 * SEEDS);
    return pairs;
  }

  @Test
  void aStepUnderSteadyCyclingIsAWireAndEndsTheDevice() {
    assertThat(endAfterStep(CycleDone.Mark.NONE))
        .get()
        .satisfies(
            end -> {
              assertThat(end.mechanism()).isEqualTo("bond-wire");
              assertThat(end.evidence()).contains("1 step in R_DS(on) with R_th unchanged, +8.0 %");
            });
  }

  @Test
  void theSameStepAfterARestartIsNoWear() {
    assertThat(endAfterStep(CycleDone.Mark.AFTER_HOLD)).isEmpty();
  }

  /** V_on steps by 8 % at cycle 40, against a limit of 5 %. */
  private Optional<DeviceEnded> endAfterStep(CycleDone.Mark markAtStep) {
    RunProgress progress =
        new RunProgress(SetupReader.read(examples.campaign("pcsec")).campaign(), amended -> null);
    for (int cycle = 1; cycle < 100; cycle++) {
      double voltageV = cycle < 40 ? 2 : 2.16;
      progress.accept(
          new CycleDone(
              0,
              "",
              cycle,
              0,
              "",
              "",
              cycle == 40 ? markAtStep : CycleDone.Mark.NONE,
              List.of(
                  Sample.of("D1")
                      .put(Signal.V_ON, voltageV)
                      .put(Signal.R_DS_ON, voltageV / 10)
                      .put(Signal.RTH, 4)
                      .build())));
      for (Entry entry : progress.consequences(0)) {
        if (entry instanceof DeviceEnded end) {
          return Optional.of(progress.completed(end));
        }
        progress.accept(entry);
      }
    }
    return Optional.empty();
  }
}
