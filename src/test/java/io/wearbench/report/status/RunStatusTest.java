package io.wearbench.report.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.base.Json;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Wearbench;
import java.util.List;
import org.junit.jupiter.api.Test;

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

  @Test
  void otherForecastsShowTheirNumbersAndEveryStatusButOk() {
    assertThat(statusWithForecast("ok", 500.0, 300.0, 900.0).table().get(1))
        .endsWith("500 (300-900)");
    assertThat(statusWithForecast("no-history", 500.0, 300.0, null).table().get(1))
        .endsWith("500 (300-∞) no-history");
    assertThat(statusWithForecast("no-history", null, 300.0, null).table().get(1))
        .endsWith("no-history (over 300)");
    assertThat(statusWithForecast("too-early", null, null, null).table().get(1))
        .endsWith("too-early");
  }

  private static RunStatus statusWithForecast(
      String status, Double median, Double lower, Double upper) {
    RunStarted start =
        new RunStarted(
            0,
            "0",
            "c",
            "p",
            List.of("D1"),
            false,
            1,
            Signal.V_ON,
            "auto",
            10,
            "cycles",
            PlannedEnd.NONE);
    RunSummary summary = new RunSummary(start);
    summary.accept(
        new ForecastMade(0, "D1", 120, "auto", status, median, lower, upper, "", 1200, "cycles"));
    return new RunStatus(start, summary.snapshot(), true);
  }
}
