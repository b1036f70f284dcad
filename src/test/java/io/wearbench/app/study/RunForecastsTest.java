package io.wearbench.app.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.analysis.forecast.ForecastSettings;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.app.stored.EarlierRuns;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Json;
import io.wearbench.data.folder.HistoryFile;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.report.status.RunStatus;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Study;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forecasts runs of the demo, at currents that wear it out in hundreds or thousands of cycles. */
class RunForecastsTest {
  @TempDir Path folder;

  private Path campaign(String name, double currentA, String... edits) {
    Examples examples = new Examples(folder.resolve(name));
    examples.campaign(
        "demo",
        "175 °C",
        "300 °C",
        "tj_max: 168 °C",
        "",
        "current: 10.45 A",
        "current: " + currentA + " A",
        "current: 12 A",
        "current: 13 A",
        "device_voltage: 4.5 V",
        "device_voltage: 6 V",
        "every: 100 cycles",
        "every: 20");
    return examples.campaign("demo", edits);
  }

  private Invocation run(Path campaign, String name, int seed) {
    return Invocation.of(
            "run",
            campaign,
            "--simulate",
            "--seed",
            seed,
            "--out",
            folder.resolve("runs/" + name),
            "--json")
        .expect(0);
  }

  private List<Map<String, String>> table(Path run, String name) {
    Path file = folder.resolve(name + ".csv");
    Invocation.of("export", run, "--table", name, "--out", file).expect(0);
    return Csv.rows(file);
  }

  private void assertRulGivesWhatWasStored(Path run) {
    List<Map<String, String>> stored = table(run, "forecasts");
    String cycles =
        stored.stream().map(row -> row.get("cycle")).distinct().collect(Collectors.joining(","));
    Map<String, JsonNode> recomputed = new HashMap<>();
    Invocation.of("rul", run, "--at", cycles, "--json")
        .json()
        .get("forecasts")
        .forEach(
            each ->
                recomputed.put(each.get("unit").asText() + " " + each.get("time").asText(), each));
    assertThat(stored).extracting(row -> row.get("status")).containsAnyOf("ok", "no-history");
    for (Map<String, String> row : stored) {
      JsonNode again = recomputed.get(row.get("device") + " " + row.get("cycle"));
      for (String key : List.of("model", "status", "basis", "criterion")) {
        assertThat(again.get(key).asText("")).isEqualTo(row.get(key));
      }
      for (String key : List.of("median", "lower", "upper")) {
        assertThat(again.get(key).isNull() ? null : again.get(key).asDouble())
            .isEqualTo(row.get(key).isEmpty() ? null : Csv.number(row, key));
      }
    }
  }

  /** The run's devices do not learn from each other. */
  private JsonNode backtest(String name, Object... options) {
    Stream<Object> command =
        Stream.of("backtest", folder.resolve("runs/" + name), "--no-neighbours", "--json");
    return Invocation.of(Stream.concat(command, Stream.of(options)).toArray()).json();
  }

  private static double mean(List<JsonNode> backtests, String score) {
    return backtests.stream()
        .mapToDouble(each -> each.at("/models/auto/" + score).asDouble())
        .average()
        .orElseThrow();
  }

  @Test
  void aRunLearnsFromRunsAtOtherSwingsBesideItAndKeepsACopy() throws IOException {
    run(campaign("mild", 11.2), "mild", 1);
    run(campaign("harsh", 11.8), "harsh", 2);
    run(campaign("twin", 11.5, "cycles: 40000", "cycles: 60"), "twin", 3);
    run(
        campaign("other", 11.5, "cycles: 40000", "cycles: 60", "EXAMPLE-1200V-160M", "OTHER"),
        "other",
        4);
    assertThat(run(campaign("middle", 11.5), "middle", 3).err())
        .contains(
            "twin is not used: it simulated the same devices",
            "mild (6 devices, 6 failed)",
            "harsh (6 devices, 6 failed)")
        .doesNotContain("other (");

    Path moved = Files.move(folder.resolve("runs/middle"), folder.resolve("moved"));
    Files.move(folder.resolve("runs"), folder.resolve("gone"));
    assertRulGivesWhatWasStored(moved);
    assertThat(
            Invocation.of("rul", moved, "--at", 200, "--no-history", "--json")
                .json()
                .findValuesAsText("status"))
        .doesNotContain("ok");
  }

  /** Six devices are too few for a score: one campaign alone scores from 0.5 to 0.8. */
  @Tag(Study.TAG)
  @Test
  void runsAtOtherSwingsGiveAccurateForecasts() {
    run(campaign("mild", 11.2), "mild", 1);
    run(campaign("harsh", 11.8), "harsh", 2);
    run(campaign("middle", 11.5), "middle", 3);
    List<JsonNode> scores = new ArrayList<>(List.of(backtest("middle")));
    List<JsonNode> noHistory = new ArrayList<>(List.of(backtest("middle", "--no-history")));
    for (int seed : List.of(4, 5)) {
      String name = "middle" + seed;
      run(campaign(name, 11.5, "every: 20", "every: 20\n  history: none"), name, seed);
      scores.add(
          backtest(
              name,
              "--history",
              folder.resolve("runs/mild"),
              "--history",
              folder.resolve("runs/harsh")));
      noHistory.add(backtest(name, "--no-history"));
    }
    assertThat(mean(scores, "accuracy"))
        .isGreaterThan(0.55)
        .isGreaterThan(mean(noHistory, "accuracy") + 0.1);
    assertThat(mean(scores, "coverage")).isGreaterThanOrEqualTo(0.85);
    assertThat(mean(scores, "width")).isBetween(0.01, 3.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "particle", "gamma"})
  void rulGivesTheStoredForecastsAfterACrashToo(String model) throws IOException {
    run(campaign("c", 11.8, "every: 20", "every: 150\n  model: " + model), "run", 1);
    Path run = folder.resolve("runs/run");
    // As after a power cut: both journals end in mid-write, at different places.
    for (String journal : List.of("run.journal", "forecasts.journal")) {
      byte[] bytes = Files.readAllBytes(run.resolve(journal));
      Files.write(
          run.resolve(journal),
          Arrays.copyOf(bytes, bytes.length / (journal.startsWith("run") ? 2 : 5)));
    }
    Files.delete(run.resolve("run.finished"));
    Invocation.of("resume", run).expect(0);
    assertThat(table(run, "forecasts")).extracting(row -> row.get("model")).containsOnly(model);
    assertRulGivesWhatWasStored(run);
  }

  /** A limit of 12 K above the baseline of T_j,max comes before the limit of V_on. */
  @Test
  void theLastForecastsFollowTheCriterionThatEndsTheDeviceUnlessAnIndicatorIsNamed() {
    String[] hot = {"v_th: ±500 mV", "tj_max: +12 K"};
    run(campaign("all", 11.8, hot), "all", 2);
    Path run = folder.resolve("runs/all");
    Map<String, List<Map<String, String>>> stored = Csv.by("device", table(run, "forecasts"));
    for (Map<String, String> device : table(run, "devices")) {
      assertThat(device.get("reason")).isEqualTo("tj_max");
      List<Map<String, String>> made = stored.get(device.get("device"));
      assertThat(made.get(made.size() - 1).get("criterion")).isEqualTo("tj_max");
      assertThat(made.subList(made.size() - 5, made.size()))
          .anyMatch(
              row ->
                  Csv.number(row, "cycle") + Csv.number(row, "lower")
                      <= Csv.number(device, "cycles"));
    }
    assertThat(
            Invocation.of("rul", run, "--indicator=v_on", "--at=150", "--json")
                .json()
                .findValuesAsText("criterion"))
        .isSubsetOf("v_on", "null")
        .contains("v_on");

    run(
        campaign("one", 11.8, hot[0], hot[1], "every: 20", "every: 20\n  indicator: v_on"),
        "one",
        2);
    assertThat(table(folder.resolve("runs/one"), "forecasts"))
        .extracting(row -> row.get("criterion"))
        .containsOnly("v_on", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lot: 1", "rg_on_ohm: 10"})
  void aFactorThatOnlyLabelsARunChangesNoForecast(String factor) {
    run(campaign("earlier", 11.8), "earlier", 1);
    String labelled = "factors: {" + factor + "}\nforecast:";
    run(campaign("plain", 11.8, "cycles: 40000", "cycles: 200"), "plain", 2);
    run(campaign("label", 11.8, "cycles: 40000", "cycles: 200", "forecast:", labelled), "label", 2);
    List<Map<String, String>> plain = table(folder.resolve("runs/plain"), "forecasts");
    assertThat(plain).extracting(row -> row.get("status")).contains("ok");
    assertThat(table(folder.resolve("runs/label"), "forecasts"))
        .extracting(row -> row.get("median"))
        .isEqualTo(plain.stream().map(row -> row.get("median")).toList());
  }

  @Test
  void aCampaignsExpectedLifeIsUsedLiveAndByRul() {
    Path campaign =
        campaign(
            "c",
            11.8,
            "cycles: 40000",
            "cycles: 200",
            "every: 20",
            "every: 20\n  expected_life: 1000 cycles");
    assertThat(Invocation.of("check", campaign).out()).contains("an expected life of 1000 cycles");
    run(campaign, "run", 1);
    Path run = folder.resolve("runs/run");
    assertThat(table(run, "forecasts"))
        .last()
        .matches(row -> row.get("basis").contains("the expected life"));
    assertRulGivesWhatWasStored(run);
    assertThat(Invocation.of("rul", run, "--expected-life=1,000 cycles").out())
        .isNotEmpty()
        .isEqualTo(Invocation.of("rul", run).out());
    assertThat(Invocation.of("rul", run, "--expected-life=1000h").err())
        .contains("--expected-life", "counts life in cycles");
  }

  /** Each stored forecast from 20 to 90 % of life is held against the device's real end. */
  @Tag(Study.TAG)
  @Test
  void theDemoIsForecastWithinAFactorOfTwoWithNoHistory() {
    Path demo =
        new Examples(folder).campaign("demo", "every: 100 cycles", "every: 100\n  history: none");
    DoubleStream.Builder errors = DoubleStream.builder();
    DoubleStream.Builder held = DoubleStream.builder();
    for (int seed = 21; seed <= 26; seed++) {
      run(demo, "demo" + seed, seed);
      Path run = folder.resolve("runs/demo" + seed);
      Map<String, List<Map<String, String>>> ends = Csv.by("device", table(run, "devices"));
      for (Map<String, String> row : table(run, "forecasts")) {
        double life = Csv.number(ends.get(row.get("device")).get(0), "cycles");
        double left = life - Csv.number(row, "cycle");
        if (left >= 0.1 * life && left <= 0.8 * life) {
          boolean made = !row.get("median").isEmpty();
          errors.add(
              made
                  ? Math.abs(Math.log(Csv.number(row, "median") / left))
                  : Double.POSITIVE_INFINITY);
          held.add(
              made && Csv.number(row, "lower") <= left && left <= Csv.number(row, "upper") ? 1 : 0);
        }
      }
    }
    assertThat(Math.exp(Statistics.median(errors.build().toArray()))).isLessThanOrEqualTo(2);
    assertThat(held.build().average().orElseThrow()).isGreaterThanOrEqualTo(0.9);
  }

  /** A cycle takes 15 s and a little more, and dates are whole seconds. */
  @Test
  void forecastsAreShownAsDatesAndADamagedHistoryStopsNoCycle() throws IOException {
    run(campaign("a", 11.8), "first", 1);
    run(campaign("b", 11.8), "run", 2);
    Path run = folder.resolve("runs/run");
    Files.write(
        run.resolve("run.journal"),
        Arrays.copyOf(Files.readAllBytes(run.resolve("run.journal")), 250_000));
    Files.delete(run.resolve("forecasts.journal"));
    Files.delete(run.resolve("run.finished"));
    PastRun past = PastRun.open(run);
    RunSummary summary = new RunSummary(past.start());
    LiveForecasts live =
        new LiveForecasts(
            past.start(),
            ForecastSettings.of(past.start(), HistoryFile.read(past.folder(), past.start()))
                .orElseThrow(),
            Map.of());
    past.scan(
        entries ->
            Stream.concat(entries.stream(), live.accept(entries).stream()).forEach(summary::accept),
        warning -> {});
    JsonNode status =
        Wearbench.parse(Json.text(new RunStatus(past.start(), summary.snapshot(), true).json()));
    Instant now = Instant.parse(status.get("timestamp").asText());
    for (JsonNode forecast : status.findValues("forecast")) {
      double left =
          forecast.get("cycle").asDouble()
              + forecast.get("median").asDouble()
              - status.get("cycle").asDouble();
      assertThat(
              (double)
                  Duration.between(now, Instant.parse(forecast.get("median_date").asText()))
                      .toSeconds())
          .isBetween(15 * left - 2, 15.3 * left);
    }
    assertThat(status.get("expected_end").asText())
        .isEqualTo(Collections.max(status.findValuesAsText("median_date")));

    Files.writeString(run.resolve("config/history.json"), "{");
    Invocation resumed = Invocation.of("resume", run, "--json");
    assertThat(resumed.json().get("state").asText()).isEqualTo("finished");
    assertThat(resumed.err()).contains("history.json is damaged");
  }

  @Test
  void aRealRunDoesNotLearnFromASimulatedRun() throws IOException {
    run(campaign("c", 11.8, "cycles: 40000", "cycles: 60"), "rehearsal", 1);
    RunStarted real =
        new RunStarted(
            5,
            "1",
            "real",
            "example-1200v-160m",
            List.of("D1"),
            false,
            2,
            Signal.V_ON,
            false,
            null,
            "auto",
            100,
            "cycles",
            PlannedEnd.NONE);
    List<String> notes = new ArrayList<>();
    EarlierRuns runs =
        new EarlierRuns(Optional.of(new EarlierRuns.TargetRun(real, Optional.empty())), notes::add);
    runs.add(folder.resolve("runs"));
    runs.add(folder.resolve("runs/rehearsal"));
    assertThat(runs.devices(List.of(Signal.V_ON))).isEmpty();
    assertThat(notes).containsOnly("rehearsal is not used: it is simulated, and this run is real");
  }

  @Test
  void earlierSimulationsOfTheSameDevicesShareOneNote() {
    Path campaign = campaign("c", 11.8, "cycles: 40000", "cycles: 60");
    run(campaign, "a", 1);
    run(campaign, "b", 1);
    assertThat(run(campaign, "c", 1).err().lines().filter(line -> line.startsWith("History:")))
        .containsExactly(
            "History: a is not used: it simulated the same devices; the same goes for 1 other"
                + " run.");
  }
}
