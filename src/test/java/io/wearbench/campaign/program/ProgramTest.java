package io.wearbench.campaign.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.campaign.Request;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.RunEvent;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The converters' program on the simulated bench. */
class ProgramTest {
  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples =
        new Examples(folder)
            .edit("campaigns/converters.yaml", "cycles: 200", "cycles: 2")
            .edit("campaigns/converters.yaml", "times: 10", "times: 2");
  }

  @Test
  void eachPassRunsItsStepsInOrderAndStoresItsSignals() {
    InMemoryRun run = new InMemoryRun(examples.campaign("converters")).run();
    List<Measured> own =
        run.all(Measured.class).stream()
            .filter(measured -> measured.device().equals("C1"))
            .toList();
    assertThat(own)
        .extracting(measured -> measured.cycle() + " " + measured.signal())
        .hasSize(16)
        .startsWith("1 v_out", "1 case", "1 i_in", "1 efficiency", "1 v_out_hot")
        .endsWith("2 efficiency");
    assertThat(own.get(0).value()).isCloseTo(12, withinPercentage(1));
    assertThat(own.get(5).value()).as("the case, after the wait for it").isGreaterThan(92);
    // Three converters give 60 W each, and lose about a twelfth of that.
    assertThat(own.get(6).value()).isCloseTo(180 * 1.08 / 48, withinPercentage(3));
    assertThat(own.get(9).value()).as("cool again").isLessThan(35);
    assertThat(run.ends()).containsExactly("C1 cycles", "C2 cycles", "C3 cycles");
    assertThat(run.bench.isLive()).isFalse();
  }

  @Test
  void aSignalsMaximumTripsBetweenMeasurementsAndTurnsTheChamberDown() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("converters", "max: 125 °C", "max: 100 °C")).run();
    assertThat(run.events(RunEvent.Kind.TRIP))
        .singleElement()
        .asString()
        .matches("case of C. is 100(\\.\\d)? °C, above its hard limit of 100 °C");
    assertThat(run.events(RunEvent.Kind.INSTRUMENT))
        .last()
        .isEqualTo("chamber is set back to 25 °C");
    assertThat(run.bench.isLive()).isFalse();
  }

  @Test
  void aDeadConverterMeetsItsCriterionAndTheOthersContinue() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign("converters", "cycles: 2", "cycles: 5"),
                "device-open C2 at 5 min")
            .run();
    assertThat(run.ends()).containsExactly("C2 v_out", "C1 cycles", "C3 cycles");
  }

  @Test
  void aPassThatIsCutShortBeginsAgainAndKeepsItsReadings() {
    InMemoryRun run =
        new InMemoryRun(examples.campaign("converters"), "drop-link load at 10 min for 20 s").run();
    assertThat(run.events(RunEvent.Kind.CYCLE_LOST))
        .singleElement()
        .asString()
        .startsWith("pass 1 was cut short");
    assertThat(run.all(Measured.class))
        .filteredOn(measured -> measured.device().equals("C1") && measured.signal().equals("v_out"))
        .extracting(Measured::cycle)
        .containsExactly(1L, 1L, 2L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "above: 92 °C|above: 99 °C|case is not above 99 °C after 1 h",
        "min: 70 %|min: 99 %|below its minimum of 99 %"
      })
  void aLastingFaultHoldsAndThenTrips(String old, String edited, String cause) {
    InMemoryRun run = new InMemoryRun(examples.campaign("converters", old, edited)).run();
    assertThat(run.events(RunEvent.Kind.TRIP)).singleElement().asString().contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cable-open at 1 min for 10 min", "cable-open at 2 h for 10 min"})
  void aLooseCableFailsNoDeviceAndSetsNoBaseline(String fault) {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign("converters", "cycles: 2", "cycles: 4\n  confirm: 2"), fault)
            .run();
    assertThat(run.all(Measured.class)).anyMatch(Measured::doubted);
    assertThat(run.ends()).containsExactly("C1 cycles", "C2 cycles", "C3 cycles");
  }

  @Test
  void aReadingBelowItsMinimumIsNoBaseline() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "converters",
                    "from: voltage, max: 13.2 V",
                    "from: voltage, min: 1 V",
                    "v_out: -2 %",
                    "v_out: ±2 %",
                    "cycles: 2",
                    "cycles: 4"),
                "sensor-detached C1 for 5 min")
            .run();
    assertThat(run.all(Measured.class).get(0))
        .matches(first -> first.doubted() && first.value() < 1);
    assertThat(run.ends()).containsExactly("C1 cycles", "C2 cycles", "C3 cycles");
  }

  @Test
  void anUnrelatedContinueDoesNotConfirmBridging() {
    InMemoryRun run =
        new InMemoryRun(
            examples.campaign("converters", "cycles: 2", "cycles: 4\n  confirm: 2"),
            "device-open C2 at 1 h");
    run.onEntry =
        entry -> {
          if (entry instanceof DeviceEnded end && end.failed()) {
            run.requests.submit(new Request(Request.Kind.PAUSE, "a look"));
          } else if (entry instanceof RunEvent event && event.message().equals("a look")) {
            run.requests.submit(new Request(Request.Kind.CONTINUE, "done"));
          }
        };
    assertThat(run.run().events(RunEvent.Kind.PAUSED))
        .hasSize(2)
        .last()
        .asString()
        .contains("C2 at position 2 is bridged");
  }

  @Test
  void noValuesCanBeEntered(@TempDir Path folder) {
    Path run = folder.resolve("run");
    Invocation.of(
            "run",
            examples.campaign("converters", "max: 13.2 V", "max: 11 V"),
            "--simulate",
            "--out",
            run)
        .expect(3);
    assertThat(Invocation.of("enter", run, "C1", "i_gss=1nA").expect(2).err())
        .contains("a program has no read-outs");
  }

  @Test
  void aLowerLevelEndsOnlyADeviceThatFallsBelowIt() {
    InMemoryRun run =
        new InMemoryRun(
                examples.campaign(
                    "converters",
                    "v_out: -2 %",
                    "v_out: below 11.7 V",
                    "v_out_hot: -2 %",
                    "confirm: 2"),
                "device-open C2 at 5 s")
            .run();
    assertThat(run.ends()).containsExactly("C2 v_out", "C1 cycles", "C3 cycles");
  }
}
