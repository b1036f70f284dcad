package io.wearbench.app.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.analysis.forecast.ForecastSettings;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.app.study.RunReport;
import io.wearbench.data.RunHistory;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.SeriesKey;
import io.wearbench.data.series.TraceReader;
import io.wearbench.report.status.RunStatus;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SparseRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Six devices take turns at one meter. The readings fail in cycle 99, which is the turn of D3, and
 * in the last two cycles, which are the turn of D4. The expected values come from the board-timed
 * run that was thinned.
 */
class SparseRunTest {
  private static final int CYCLES = 2406;
  private static final Set<Long> FAILED = Set.of(99L, CYCLES - 1L, (long) CYCLES);

  @TempDir static Path folder;
  private static Path dense;
  private static Path sparse;
  private static Map<String, List<Map<String, String>>> denseCycles;

  @BeforeAll
  static void thin() throws IOException {
    dense = folder.resolve("dense/run");
    sparse = folder.resolve("sparse/run");
    Path campaign =
        new Examples(folder).campaign("pcsec", "cycles: 100000", "cycles: " + (CYCLES + 1));
    Invocation.of("run", campaign, "--simulate", "--no-dashboard", "--out", dense).expect(0);
    new SparseRuns(false, 0, FAILED).thin(dense, sparse, CYCLES);
    denseCycles = Csv.by("device", export(dense, "--table", "cycles"));
  }

  @Test
  void statusGivesTheLastReadingWithItsCycleAndNoneAfterAFailure() {
    JsonNode devices = Invocation.of("status", sparse, "--json").json().get("devices");

    assertThat(devices.findValuesAsText("tj_cycle"))
        .containsExactly("2402", "2403", "2404", "null", "2400", "2401");
    assertThat(devices.at("/0/tj_max_c").asDouble()).isEqualTo(denseValue("D1", 2402, "tj_max_c"));
    assertThat(devices.at("/0/v_on_cycle").asLong()).isEqualTo(2402);
    assertThat(devices.at("/3/tj_max_c").isNull()).isTrue();
    assertThat(Invocation.of("status", sparse).out())
        .containsPattern("T_j,max +from cycle")
        .containsPattern("D1 .* °C +2402 ")
        .containsPattern("D4( +-){5}");
    assertThat(Invocation.of("status", dense).out()).doesNotContain("from cycle");
    assertThat(Invocation.of("status", dense, "--json").out()).doesNotContain("tj_cycle");
  }

  @Test
  void theTerminalsTableFitsInEightyColumnsWithALongForecast() {
    RunSummary summary = new RunHistory(RunFolder.open(sparse), entry -> {}).summary();
    summary.accept(
        new ForecastMade(
            0, "D1", CYCLES, "auto", "no-history", 1e5, 14_000.0, 1.4e6, "", 0, "cycles", null));

    List<String> lines = new RunStatus(summary.start(), summary.snapshot(), true).narrowLines();

    assertThat(lines.get(2))
        .contains(" 2402 ")
        .endsWith("about 100,000, at least 14,000")
        .hasSizeLessThanOrEqualTo(80);
  }

  @Test
  void aChartHasAGapOnlyWhereAReadingFailed() throws IOException {
    TraceReader traces = PastRun.open(sparse).traces();
    traces.catchUp();

    assertThat(gaps(traces, "D1")).isEmpty();
    assertThat(gaps(traces, "D3")).containsExactly(99L);
    assertThat(gaps(traces, "D4")).containsExactly(2405L, 2406L);
    assertThat(traces.index().trace(new SeriesKey("D1", "v_on_v"), 10).readings()).isEqualTo(401);
  }

  @Test
  void theReportDrawsLinesAndDatesTheLastReadings() throws IOException {
    String html = RunReport.of(RunFolder.open(sparse)).html();

    String lastRows =
        html.substring(html.indexOf("As last measured"), html.indexOf("The devices took turns"));
    assertThat(lastRows)
        .contains(Signal.TJ_MAX.format(denseValue("D1", 2402, "tj_max_c")), ">2,402<");
    // A reading between two gaps would be a dot. Only the two read-outs of each device are dots.
    assertThat(html.split("<circle", -1).length - 1).isEqualTo(2 * 6);
  }

  @Test
  void anExportLeavesReadingsMissingAndThinningKeepsSomeOfEachDevice() {
    List<Map<String, String>> rows =
        Csv.by("device", export(sparse, "--table", "cycles")).get("D1");
    assertThat(rows.subList(0, 7))
        .extracting(row -> row.get("tj_max_c").isEmpty())
        .containsExactly(false, true, true, true, true, true, false);

    // Every 600th cycle is the turn of D5.
    assertThat(Csv.by("device", export(sparse, "--table", "cycles", "--every", "600")).get("D1"))
        .filteredOn(row -> !row.get("tj_max_c").isEmpty())
        .extracting(row -> row.get("cycle"))
        .containsExactly("1", "602", "1202", "1802", "2402");
    assertThat(Csv.by("unit", export(sparse, "--paths", "v_on", "--every", "600")).get("D1"))
        .extracting(row -> Csv.number(row, "time"))
        .containsExactly(1.0, 602.0, 1202.0, 1802.0, 2402.0);
  }

  @Test
  void aResumedSimulationCountsTheWearOfUnreadCycles() {
    double expected =
        StoredRun.of(RunFolder.open(dense)).pulseDamage().get("D6").equivalentCycles();

    assertThat(StoredRun.of(RunFolder.open(sparse)).pulseDamage().get("D6").equivalentCycles())
        .isCloseTo(expected, withinPercentage(1));
  }

  @Test
  void aCheckpointKeepsTheLastReadings() throws IOException {
    RunFolder run = RunFolder.open(Examples.copy(sparse, folder.resolve("saved/run")));
    JournalWriter.open(run.forecastJournal(), Position.START, false).close();
    StoredRun expected = StoredRun.of(run);
    expected.saveCheckpoint();
    // This damage goes unnoticed only if the reader starts from the checkpoint.
    byte[] bytes = Files.readAllBytes(run.journal());
    bytes[100] ^= 1;
    Files.write(run.journal(), bytes);

    assertThat(StoredRun.of(run).now().devices())
        .extracting(RunSummary.Device::turn)
        .doesNotContainNull()
        .isEqualTo(expected.now().devices().stream().map(RunSummary.Device::turn).toList());
  }

  @Test
  void forecastsFallDueInAnyDevicesTurnAndNameTheirLastReading() throws IOException {
    PastRun run = PastRun.open(sparse);
    LiveForecasts live =
        new LiveForecasts(
            run.start(), ForecastSettings.of(run.start(), List.of()).orElseThrow(), Map.of());
    List<ForecastMade> made = new ArrayList<>();
    run.scan(entries -> made.addAll(live.accept(entries)), warning -> {});

    assertThat(made).hasSize(6 * (CYCLES / 100));
    assertThat(made)
        .filteredOn(forecast -> forecast.cycle() >= 200)
        .noneMatch(forecast -> forecast.status().equals("too-early"));
    assertThat(
            Invocation.of("rul", sparse, "--json")
                .json()
                .get("forecasts")
                .findValuesAsText("reading_time"))
        .containsExactly("2402", "2403", "2404", "2399", "2400", "2401");
  }

  private static List<Long> gaps(TraceReader traces, String device) {
    return traces.index().trace(new SeriesKey(device, "delta_tj_k"), CYCLES).points().stream()
        .filter(point -> Double.isNaN(point.value()))
        .map(point -> point.at().cycle())
        .toList();
  }

  private static double denseValue(String device, int cycle, String column) {
    return Csv.number(denseCycles.get(device).get(cycle - 1), column);
  }

  private static List<Map<String, String>> export(Path run, Object... options) {
    Path file = folder.resolve("export" + Objects.hash(run, List.of(options)) + ".csv");
    Invocation.of(
            Stream.concat(Stream.of("export", run, "--out", file), Stream.of(options)).toArray())
        .expect(0);
    return Csv.rows(file);
  }
}
