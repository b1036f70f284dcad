package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CurrentFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Lot;
import io.wearbench.testing.Promised;
import io.wearbench.testing.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The true temperatures are the simulator's, which the controller cannot see. */
class SwingSearchTest {
  @TempDir Path folder;

  /** Each part's edits to t60.yaml, with its wanted swing and peak. */
  static Stream<Arguments> parts() {
    return Stream.of(
        Arguments.of(List.of(), 100, 150),
        Arguments.of(
            List.of(
                "r_ds_on: 40 mΩ",
                "r_ds_on: 80 mΩ\n"
                    + "  r_ds_on_curve: [{at: 100 °C, r: 110 mΩ}, {at: 175 °C, r: 175 mΩ}]",
                "rth_jc: 0.46 K/W",
                "rth_jc: 0.46 K/W\n  rth_case_to_plate: 1.9 K/W"),
            120,
            160),
        Arguments.of(
            List.of(
                "r_ds_on: 40 mΩ",
                "r_ds_on: 25 mΩ\n  r_ds_on_curve: {at: 175 °C, r: 34 mΩ}",
                "rth_jc: 0.46 K/W",
                "rth_jc: 0.46 K/W\n  rth_case_to_plate: 0.3 K/W",
                "on_time: 2 s",
                "on_time: 500 ms",
                "off_time: 4 s",
                "off_time: 1 s"),
            60,
            120));
  }

  @ParameterizedTest
  @MethodSource("parts")
  void thePlannedCurrentAndPlateGiveTheSwingAndThePeak(List<String> part, int swingK, int peakC) {
    JsonNode plan =
        Promised.keys(
            "plan stress",
            withoutLists(
                Invocation.of(
                        "plan",
                        "stress",
                        campaign(part),
                        "--delta-tj",
                        swingK + "K",
                        "--tj-max",
                        peakC + "C",
                        "--json")
                    .json()));
    assertThat(plan.get("delta_tj_k").asDouble()).isCloseTo(swingK, within(0.05));
    assertThat(plan.get("tj_max_c").asDouble()).isCloseTo(peakC, within(0.05));
    Path planned =
        campaign(
            part,
            "current: 60 A",
            "current: " + plan.get("current_a") + " A",
            "plate: 40 °C",
            "plate: " + plan.get("plate_c") + " °C");
    InMemoryRun run = new InMemoryRun(planned).run();
    System.out.printf("planned %s K, simulated %.1f K%n", swingK, trueMean(run, "delta_tj_k"));
    assertThat(trueMean(run, "delta_tj_k")).isCloseTo(swingK, withinPercentage(10));
    assertThat(Invocation.of("check", planned, "--json").json().get("tj_max_c").asDouble())
        .isCloseTo(peakC, within(0.1))
        .isCloseTo(trueMean(run, "tj_max_c"), within(0.1 * swingK));
  }

  @ParameterizedTest
  @MethodSource("parts")
  void theBenchFindsTheSwingAndKeepsItsCurrent(List<String> part, int swingK, int peakC) {
    InMemoryRun run =
        new InMemoryRun(
                campaign(
                    part,
                    "current: 60 A",
                    "delta_tj: " + swingK + " K",
                    "plate: 40 °C",
                    "plate: 25 °C",
                    "cycles: 40",
                    "cycles: 200"))
            .run();
    assertFound(run, swingK);
    assertThat(hottestC(run)).isLessThan(peakC + 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"generator-pcsec", "pcmin"})
  void theOtherExamplesFindTheirSwingToo(String name) {
    Examples examples = new Examples(folder);
    String file = "campaigns/" + name + ".yaml";
    examples.write(
        file,
        examples
            .text(file)
            .replaceFirst("(?m)^  current: .*", "  delta_tj: 90 K")
            .replaceFirst("(?m)^  cycles: .*", "  cycles: 200"));
    assertFound(new InMemoryRun(examples.path(file)).run(), 90);
  }

  /** The checks of the leads compare readings that were taken at different currents. */
  @Test
  void theStepsOfTheSearchLookLikeNoFaultWhenTheDevicesTakeTurns() {
    for (int seed = 1; seed <= Study.seeds(2, 24); seed++) {
      int swingK = 100 + (seed - 1) % 4 * 10;
      Path campaign =
          new Examples(folder)
              .campaign(
                  "qualify-cycling",
                  "delta_tj: 100 K",
                  "delta_tj: " + swingK + " K",
                  "cycles: 6500",
                  "cycles: 90",
                  "on_time: 2 s",
                  seed % 3 == 0 ? "on_time: 900 ms" : "on_time: 2 s");
      InMemoryRun run = new InMemoryRun(SetupReader.read(campaign), seed, List.of()).run();
      assertThat(run.events(RunEvent.Kind.BAD_READING)).as("seed " + seed).isEmpty();
      assertFound(run, swingK);
    }
  }

  /** The controller is told of a mounting that is three times better than the simulated one. */
  @Test
  void aWrongPredictionNeitherMisleadsTheSearchNorOverheatsADevice() {
    String[] search = {"current: 60 A", "delta_tj: 125 K", "cycles: 40", "cycles: 200"};
    InMemoryRun run =
        new InMemoryRun(
            campaign(
                List.of(
                    "rth_jc: 0.46 K/W",
                    "rth_jc: 0.46 K/W\n  rth_case_to_plate: 1.2 K/W",
                    "plate: 40 °C",
                    "plate: 30 °C"),
                search));
    run.runAs(
        SetupReader.read(
            campaign(
                List.of(
                    "rth_jc: 0.46 K/W",
                    "rth_jc: 0.46 K/W\n  rth_case_to_plate: 0.4 K/W",
                    "plate: 40 °C",
                    "plate: 30 °C"),
                search)));
    assertFound(run, 125);
    assertThat(hottestC(run)).isLessThan(175);
  }

  @ParameterizedTest
  @CsvSource({
    "delta_tj: 131 K, too near the limit",
    "'delta_tj: 100 K\n  max_current: 30 A', the highest current"
  })
  void aSwingOutOfReachPausesTheRunBelowTheLimit(String setting, String cause) {
    InMemoryRun run =
        new InMemoryRun(campaign(List.of(), "current: 60 A", setting, "cycles: 40", "cycles: 100"))
            .run();
    assertThat(run.events(RunEvent.Kind.PAUSED)).singleElement().asString().contains(cause);
    assertThat(run.events(RunEvent.Kind.REGULATION)).hasSize(1);
    assertThat(run.events(RunEvent.Kind.TRIP)).isEmpty();
    assertThat(hottestC(run)).isLessThan(175);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 60})
  void aResumedRunContinuesFromItsLastCurrent(int stopAt) {
    InMemoryRun run = stoppedAt(stopAt).run();
    assertFound(run, 100);
    assertThat(setA(run).get(stopAt)).isGreaterThanOrEqualTo(setA(run).get(stopAt - 1));
  }

  @Test
  void onlyAnAmendmentOfThePulseRepeatsTheSearch() {
    InMemoryRun same =
        stoppedAt(60)
            .runAmended(
                SetupReader.read(
                    searching(
                        "voltage_limit: 30 V",
                        "voltage_limit: 32 V",
                        "v_th: 2.7 V",
                        "v_th: 2.7 V\n  rth_case_to_plate: 0.9 K/W")));
    assertThat(same.all(CurrentFixed.class)).hasSize(1);
    InMemoryRun other =
        stoppedAt(60).runAmended(SetupReader.read(searching("delta_tj: 100 K", "delta_tj: 80 K")));
    assertThat(other.all(CurrentFixed.class)).hasSize(2);
    assertThat(trueMean(other, "delta_tj_k")).isCloseTo(80, within(2.0));
  }

  @Test
  void aStopBeforeThePauseDoesNotAcceptASwingThatWasMissed() {
    InMemoryRun run =
        new InMemoryRun(searching("delta_tj: 100 K", "delta_tj: 100 K\n  max_current: 30 A"));
    run.onEntry =
        entry -> {
          if (entry instanceof CurrentFixed) {
            run.requests.submit(new Request(Request.Kind.STOP, "by the test"));
          }
        };
    assertThat(run.run().events(RunEvent.Kind.PAUSED)).isEmpty();
    assertThat(run.run().events(RunEvent.Kind.PAUSED)).hasSize(1);
  }

  /** A heat sink that takes minutes keeps warming long after the current has risen. */
  @Test
  void aSlowHeatSinkDoesNotCarryTheSearchPastAStopLevel() {
    InMemoryRun run =
        new InMemoryRun(
                searching(
                    "v_th: 2.7 V",
                    "v_th: 2.7 V\n  heat_sink: {r: 3 K/W, tau: 100 s}",
                    "delta_tj: 100 K",
                    "delta_tj: 60 K",
                    "cycles: 150",
                    "cycles: 400, tj_max: 150 °C"))
            .run();
    assertThat(run.events(RunEvent.Kind.PAUSED))
        .singleElement()
        .asString()
        .contains("too near the limit");
    long fixedMs = run.all(CurrentFixed.class).get(0).epochMs();
    assertThat(run.heating)
        .filteredOn(step -> step.epochMs() <= fixedMs)
        .allMatch(step -> step.hottestC() < 150);
  }

  @Test
  void oneLowReadingDoesNotRaiseTheCurrentAndEndlessScatterEndsTheSearch() {
    Campaign campaign = SetupReader.read(searching()).campaign();
    SwingSearch search = new SwingSearch(campaign.groups().get(0), campaign.stop());
    SwingSearch misled = new SwingSearch(campaign.groups().get(0), campaign.stop());
    misled.accept(reading(70, 110));
    assertThat(misled.currentA(reading(70, 110))).isEqualTo(37);
    // The swing is on either side of its target in turn, so no current is ever steady.
    Optional<SwingSearch.Result> end =
        IntStream.range(0, 2000)
            .mapToObj(i -> search.accept(reading(i % 4 < 2 ? 97 : 105, 140)))
            .flatMap(Optional::stream)
            .findFirst();
    assertThat(end.orElseThrow().shortfall()).contains("do not settle");
  }

  private static List<Sample> reading(double swingK, double peakC) {
    return List.of(
        Sample.of("A1")
            .put(Signal.I_SET, 37)
            .put(Signal.DELTA_TJ, swingK)
            .put(Signal.TJ_MAX, peakC)
            .build());
  }

  private InMemoryRun stoppedAt(int cycle) {
    InMemoryRun run = new InMemoryRun(searching());
    run.onEntry =
        entry -> {
          if (entry instanceof CycleDone done && done.cycle() == cycle) {
            run.requests.submit(new Request(Request.Kind.STOP, "by the test"));
          }
        };
    assertThat(run.run().state()).isEqualTo(RunState.STOPPED);
    return run;
  }

  private Path searching(String... edits) {
    return campaign(
        List.of("current: 60 A", "delta_tj: 100 K", "cycles: 40", "cycles: 150"), edits);
  }

  private static void assertFound(InMemoryRun run, double swingK) {
    assertThat(run.state()).isEqualTo(RunState.FINISHED);
    assertThat(run.all(CurrentFixed.class)).hasSize(1);
    CurrentFixed fixed = run.all(CurrentFixed.class).get(0);
    List<CycleDone> after =
        run.all(CycleDone.class).stream()
            .filter(cycle -> cycle.epochMs() > fixed.epochMs())
            .toList();
    assertThat(after)
        .isNotEmpty()
        .allSatisfy(
            cycle -> {
              assertThat(cycle.samples().get(0).get(Signal.I_SET)).hasValue(fixed.currentA());
              assertThat(cycle.mark()).isNotEqualTo(CycleDone.Mark.APPROACH);
              assertThat(cycle.strategy()).isEqualTo(CycleDone.CONSTANT_CURRENT);
            });
    assertThat(run.all(BaselineFixed.class))
        .filteredOn(baseline -> baseline.values().containsKey(Signal.V_ON))
        .isNotEmpty()
        .allMatch(baseline -> baseline.epochMs() > fixed.epochMs());
    assertThat(setA(run).get(0)).isLessThan(0.6 * fixed.currentA());
    double foundK = trueMean(run, after.get(0), "delta_tj_k");
    System.out.printf(
        "searched %s K, simulated %.2f K after %s cycles%n",
        swingK, foundK, after.get(0).cycle() - 1);
    assertThat(foundK).isCloseTo(swingK, within(2.0));
  }

  private static List<Double> setA(InMemoryRun run) {
    return run.all(CycleDone.class).stream()
        .map(cycle -> cycle.samples().get(0).get(Signal.I_SET).orElseThrow())
        .toList();
  }

  private static double hottestC(InMemoryRun run) {
    return run.heating.stream().mapToDouble(InMemoryRun.Heating::hottestC).max().orElseThrow();
  }

  private static double trueMean(InMemoryRun run, String key) {
    List<CycleDone> cycles = run.all(CycleDone.class);
    return trueMean(run, cycles.get(cycles.size() - 1), key);
  }

  private static double trueMean(InMemoryRun run, CycleDone cycle, String key) {
    return cycle.samples().stream()
        .mapToDouble(sample -> (Double) run.truthOf(cycle, sample.device()).get(key))
        .average()
        .orElseThrow();
  }

  /** A list's key depends on whether the list is empty. */
  private static JsonNode withoutLists(JsonNode plan) {
    return ((ObjectNode) plan).without(List.of("assumptions", "warnings"));
  }

  private Path campaign(List<String> part, String... edits) {
    return Lot.campaign(
        folder, "t60", Stream.concat(part.stream(), Stream.of(edits)).toArray(String[]::new));
  }
}
