package io.wearbench.report.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.base.Json;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Wearbench;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunStatusTest {
  @Test
  void aForecastWithoutATrendReadsNoWearYetButKeepsItsStatusInJson() {
    RunStatus status = statusWithForecast("no-trend", null, 3.0, null);

    assertThat(status.table().get(1)).endsWith("no wear yet");
    assertThat(List.of(status.lines(), status.narrowLines()))
        .allSatisfy(
            lines ->
                assertThat(String.join("\n", lines))
                    .contains("no wear yet")
                    .doesNotContain("no-trend", "over 3"));
    JsonNode forecast = Wearbench.parse(Json.text(status.json())).at("/devices/0/forecast");
    assertThat(forecast.get("status").asText()).isEqualTo("no-trend");
    assertThat(forecast.get("lower").asDouble()).isEqualTo(3);
    assertThat(forecast.get("median").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ok         | 5200   | 3140 | 9400   | 5,200 (3,100 to 9,400)
          ok         | 1112   | 1081 | 1139   | 1,110 (1,080 to 1,140)
          no-history | 6040   | 820  | 61000  | about 6,000, at least 820 cycles
          no-history | 500    | 300  |        | about 500, at least 300 cycles
          no-history | 680000 | 1234 | 9.7e10 | at least 1,200 cycles
          no-history | 12     | 0    | 90     | may end at any moment
          too-early  |        |      |        | too early to say
          failed     | 0      | 0    | 0      | at its limit
          """)
  void aForecastIsShownInPlainWords(
      String status, Double median, Double lower, Double upper, String shown) {
    assertThat(statusWithForecast(status, median, lower, upper).table().get(1)).endsWith(shown);
  }

  /** V_on has covered 0.05 V of 0.2 V, and T_j,max 12 K of 20 K. */
  @Test
  void aDeviceShowsItsShareOfTheWayToTheNearestLimit() {
    RunStatus status = status(cycled(PlannedEnd.NONE));
    assertThat(status.lines().get(2)).contains("60 % (T_j,max)");
    assertThat(status.narrowLines().get(2)).contains("60 %");
    assertThat(status.table().get(1)).contains("60 % (T_j,max)");
    JsonNode device = Wearbench.parse(Json.text(status.json())).at("/devices/0");
    assertThat(device.get("nearest_limit").asText()).isEqualTo("tj_max");
    assertThat(device.get("share_to_limit").asDouble()).isEqualTo(0.6);
  }

  @Test
  void anExpectedEndThatIsOnlyThePlannedOneIsTheLatest() {
    RunSummary summary = cycled(new PlannedEnd(1000L, null));
    assertThat(status(summary).headline()).contains("cycle 2 of 1000,");
    assertThat(status(summary).lines()).last().asString().contains("at the latest");
    summary.accept(
        new ForecastMade(0, "D1", 2, "auto", "ok", 500.0, 300.0, 900.0, "", 20, "cycles", "rth"));
    assertThat(status(summary).lines())
        .last()
        .asString()
        .startsWith("Expected end")
        .doesNotContain("at the latest", "guess");
    assertThat(status(summary).lines().get(2)).contains("R_th");
    summary.accept(
        new ForecastMade(0, "D1", 2, "auto", "no-history", 500.0, 9.0, 9e3, "", 20, "cycles", ""));
    assertThat(status(summary).lines()).last().asString().contains("a rough guess");
  }

  private static RunSummary cycled(PlannedEnd planned) {
    RunSummary summary = new RunSummary(start(planned));
    summary.accept(new DeviceJoined(0, "D1", "", 1, 0, 0, new TreeMap<>()));
    summary.accept(
        new BaselineFixed(
            0,
            "D1",
            0,
            Map.of(Signal.V_ON, 2.0, Signal.TJ_MAX, 148.0),
            Map.of(Signal.V_ON, 2.2, Signal.TJ_MAX, 168.0)));
    Sample sample = Sample.of("D1").put(Signal.V_ON, 2.05).put(Signal.TJ_MAX, 160).build();
    for (int cycle = 1; cycle <= 2; cycle++) {
      summary.accept(
          new CycleDone(
              10_000L * cycle,
              "",
              cycle,
              10 * cycle,
              "",
              "",
              CycleDone.Mark.NONE,
              List.of(sample)));
    }
    return summary;
  }

  private static RunStarted start(PlannedEnd planned) {
    return new RunStarted(
        0,
        "0",
        "c",
        "p",
        List.of("D1"),
        false,
        1,
        Signal.V_ON,
        true,
        null,
        "auto",
        10,
        "cycles",
        planned);
  }

  private static RunStatus status(RunSummary summary) {
    return new RunStatus(summary.start(), summary.snapshot(), true);
  }

  private static RunStatus statusWithForecast(
      String status, Double median, Double lower, Double upper) {
    RunSummary summary = new RunSummary(start(PlannedEnd.NONE));
    summary.accept(
        new ForecastMade(
            0, "D1", 120, "auto", status, median, lower, upper, "", 1200, "cycles", null));
    return status(summary);
  }
}
