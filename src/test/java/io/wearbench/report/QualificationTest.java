package io.wearbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.base.Words;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QualificationTest {
  private static final String GATE_STOP = "v_th: ±20 %";

  @TempDir Path folder;

  /** Runs each command of the guide as it is printed there. */
  @Test
  @Tag(Study.SLOW)
  void theGuideLeadsFromTheDataSheetToAReportToSign() throws IOException {
    List<String> shown =
        Files.readAllLines(Path.of("docs/qualifying.md")).stream()
            .filter(line -> line.startsWith("    "))
            .map(String::strip)
            .toList();
    Files.write(
        folder.resolve("final.csv"),
        shown.stream().filter(line -> line.matches("(device|G\\d),.*")).toList());
    StringBuilder printed = new StringBuilder();
    for (String line : shown.stream().filter(each -> each.startsWith("wearbench ")).toList()) {
      Object[] words =
          Pattern.compile("\"[^\"]*\"|\\S+")
              .matcher(line)
              .results()
              .skip(1)
              .map(MatchResult::group)
              .map(word -> word.matches("(lab|L2704|final).*") ? folder.resolve(word) : word)
              .toArray();
      printed.append(Invocation.of(words).expect(0).out());
    }
    assertThat(printed)
        .contains(
            "current: 10.7",
            "22 devices for 5,000",
            "6 devices for 6,476",
            "0.45 days",
            "Acceptance: demonstrated",
            "Verdict: pass");
    Document report = Jsoup.parse(folder.resolve("L2704.html"));
    assertThat(report.selectFirst(".front").text())
        .contains(
            "Verdict: PASS",
            "At least 90 % survive 5,000 cycles",
            "Every device survives 168 h",
            "L2704",
            "Deviations",
            "Approved by",
            "simulated");
    assertThat(report.select(".watermark")).hasSize(1);
    assertThat(report.text())
        .contains("0206", "1.4 µA", "within the limit")
        .doesNotContain("--", "compliant", "Forecasts against");
    // The cycles of the search are added to the planned 6,500.
    assertThat(
            Invocation.of("status", folder.resolve("L2704/cycling"), "--json")
                .json()
                .get("cycle")
                .asInt())
        .isBetween(6520, 6700);
  }

  @Test
  void runsOfOneStressAddUpAndOthersDoNot() {
    String acceptance = "acceptance: {cycles: 40, reliability: 80 %, confidence: 70 %}\nstop:";
    // ln 0.3 / ln 0.8 is 5.4, so the requirement needs six devices, and each run has three.
    Path first = run("first", "quick", "stop:", acceptance);
    Path second = run("second", "quick", "stop:", acceptance);
    Path milder = run("milder", "quick", "stop:", acceptance, "current: 10.45 A", "current: 9 A");
    assertThat(verdict(first)).isEqualTo("open");
    assertThat(verdict(first, first)).isEqualTo("open");
    assertThat(verdict(first, second)).isEqualTo("pass");
    assertThat(
            Promised.keys("qualify", qualify(first, milder))
                .get("requirements")
                .findValuesAsText("verdict"))
        .containsExactly("open", "open");
    assertThat(verdict(first, second, run("none", "quick"))).isEqualTo("open");
  }

  @Test
  void aRunWhoseStressWasChangedSaysSoAndIsJudgedAlone() {
    String acceptance = "acceptance: {cycles: 40, reliability: 80 %, confidence: 70 %}\nstop:";
    Path changed = folder.resolve("changed");
    Examples examples = new Examples(folder);
    Invocation.of(
            "run",
            examples.campaign("quick", "stop:", acceptance),
            "--simulate",
            "--out",
            changed,
            "--fault",
            "interlock door at 8 s for 1 s")
        .expect(3);
    Invocation.of("amend", changed, examples.campaign("quick", "current: 10.45 A", "current: 9 A"))
        .expect(0);
    Invocation.of("acknowledge", changed).expect(0);
    Invocation.of("resume", changed).expect(0);
    JsonNode lot = qualify(run("first", "quick", "stop:", acceptance), changed);
    assertThat(lot.get("requirements").findValuesAsText("verdict")).containsExactly("open", "open");
    assertThat(lot.at("/requirements/1/detail").asText()).contains("not always as planned");
  }

  @Test
  void aFailureThatTheLastReadoutFindsIsWithinTheRequiredTime() throws IOException {
    Path run = gateRun("time: 48 h", GATE_STOP, "v_th: +140 mV");
    assertThat(qualify(run).at("/requirements/0/detail").asText())
        .contains("failed between 24 h and 48 h");
    assertThat(verdict(run)).isEqualTo("fail");
    assertThat(report().text()).contains("Failed between the read-outs at 24 h and 48 h");
    // The same failure may have come before or after 36 h.
    assertThat(verdict(gateRun("time: 36 h", GATE_STOP, "v_th: +140 mV"))).isEqualTo("open");
  }

  @Test
  void aLateReadoutBeyondAStopLimitChangesTheVerdictButNotTheTableOfDevices() {
    Path run = gateRun("time: 48 h");
    JsonNode status = Invocation.of("status", run, "--json").json();
    Promised.keys("the acceptance of status", status.get("acceptance"));
    assertThat(verdict(run)).isEqualTo("pass");
    assertThat(Invocation.of("enter", run, "G2", "v_th=1.5V", "--json").json()).isEqualTo(status);
    assertThat(verdict(run)).isEqualTo("fail");
    assertThat(
            Invocation.of("sql", run, "SELECT SUM(failed) AS n FROM devices", "--json")
                .json()
                .at("/rows/0/n")
                .asInt(-1))
        .isZero();
  }

  @Test
  void suchAReadoutAfterTheRequiredLifeWaitsForARuling() {
    Path run = gateRun("time: 24 h");
    Invocation.of("enter", run, "G2", "v_th=1.5V").expect(0);
    assertThat(verdict(run)).isEqualTo("open");
    Invocation.of("outcome", run, "G2", "failed", "--reason", "Its V_th has collapsed").expect(0);
    assertThat(verdict(run)).isEqualTo("pass");
  }

  @Test
  void finalLimitsNeedAValueForEverySurvivor() throws IOException {
    Path run = gateRun("time: 48 h\n  final: {i_dss: 100 µA}");
    for (int device = 1; device <= 5; device++) {
      Invocation.of("enter", run, "G" + device, "i_dss=2uA").expect(0);
    }
    assertThat(qualify(run).at("/requirements/1/detail").asText())
        .isEqualTo("G6 lacks its I_DSS at 48 h or later.");
    Invocation.of("enter", run, "G6", "i_dss=900uA").expect(0);
    assertThat(verdict(run)).isEqualTo("fail");
    Invocation.of("outcome", run, "G6", "failed", "--reason", "It leaks").expect(0);
    assertThat(verdict(run)).isEqualTo("fail");
    Invocation.of("outcome", run, "G6", "excluded", "--reason", "<b>Dropped</b>").expect(0);
    assertThat(verdict(run)).isEqualTo("pass");
    assertThat(report().selectFirst(".front").text())
        .contains("G6 was excluded by the tester: <b>Dropped</b>");
  }

  @Test
  void aLeakageCountsByItsSizeAtAnyAgeUntilALaterValueReplacesIt() throws IOException {
    Path run = gateRun("time: 48 h\n  final: {i_dss: 100 µA}");
    String good = "device,hours,Idss (uA)\nG2,48,1\nG3,48,1\nG4,48,1\nG5,48,1\nG6,48,1\n";
    Invocation.of(
            "import",
            Files.writeString(folder.resolve("a.csv"), good + "G1,48,-500\n"),
            "--into",
            run)
        .expect(0);
    assertThat(verdict(run)).isEqualTo("fail");
    Path before = Examples.copy(run, folder.resolve("before"));
    Invocation.of("enter", run, "G1", "i_dss=500nA").expect(0);
    assertThat(verdict(run, before)).isEqualTo("pass");
    assertThat(report().selectFirst(".front").text())
        .contains("later values replace these read-outs: G1 I_DSS 500 µA");
    Invocation.of(
            "import",
            Files.writeString(folder.resolve("b.csv"), "device,hours,Idss (uA)\nG2,47,500\n"),
            "--into",
            run)
        .expect(0);
    assertThat(verdict(run)).isEqualTo("fail");
    Invocation.of("note", before, "another history").expect(0);
    assertThat(Invocation.of("qualify", run, before).expect(2).err())
        .contains("their records differ");
  }

  @Test
  void anOutcomeAddsToTheRecordAndTheLatestCounts() throws IOException, SQLException {
    Path run = folder.resolve("run");
    Path campaign =
        new Examples(folder).campaign("quick", "stop:", "acceptance: {cycles: 100}\nstop:");
    Invocation.of("run", campaign, "--simulate", "--out", run, "--fault", "device-short D2 at 12 s")
        .expect(0);
    assertThat(verdict(run)).isEqualTo("fail");
    String bench = Invocation.of("sql", run, "SELECT cycles, failed, reason FROM devices").out();
    assertThat(Invocation.of("outcome", run, "D2", "failed", "--reason", "x").expect(1).err())
        .contains("failed already");
    assertThat(Invocation.of("outcome", run, "D9", "failed", "--reason", "x").expect(2).err())
        .contains("D1, D2, D3");
    assertThat(Invocation.of("outcome", run, "D2", "excluded", "--reason", " ").expect(2).err())
        .contains("reason is empty");
    assertThat(Invocation.of("outcome", run, "D2", "fine", "--reason", "x").expect(2).err())
        .contains("excluded");
    Invocation.of("outcome", run, "D2", "excluded", "--reason", "A tool shorted it").expect(0);
    assertThat(verdict(run)).isEqualTo("pass");
    assertThat(report().selectFirst(".front").text())
        .containsPattern("D2 failed at cycle \\d+, and was excluded");
    assertThat(Invocation.of("life", run, "--shape", 3, "--json").json().get("devices").asInt())
        .isEqualTo(2);
    try (Connection h2 =
            DriverManager.getConnection(
                "jdbc:h2:file:" + run.resolve("run") + ";ACCESS_MODE_DATA=r", "sa", "");
        ResultSet row =
            h2.createStatement().executeQuery("SELECT LISTAGG(reason, ' ') FROM devices")) {
      row.next();
      assertThat(row.getString(1)).isEqualTo("cycles excluded cycles");
    }
    Invocation.of("outcome", run, "D2", "failed", "--reason", "It was not the tool").expect(0);
    assertThat(Invocation.of("sql", run, "SELECT cycles, failed, reason FROM devices").out())
        .isEqualTo(bench);
  }

  @Test
  void labelsAndCalibrationDatesReachTheExportAndTheReport() throws IOException {
    Examples examples = new Examples(folder);
    examples.edit(
        "rigs/board-bench.yaml",
        "driver: wearbench-board",
        "driver: wearbench-board\n    calibrated: 1998-03-14");
    Path campaign =
        examples.campaign(
            "quick",
            "  r_ds_on:",
            "  lot: 0047\n  r_ds_on:",
            "name: D1",
            "name: D1\n    module: M1\n    serial: 001",
            "name: D2",
            "name: D2\n    module: M1",
            "name: D3",
            "name: D3\n    lot: =B",
            "stop:",
            "acceptance: {cycles: 50}\nstop:");
    assertThat(Invocation.of("check", campaign).out()).contains("2 switches from 1 module");
    Path run = folder.resolve("run");
    Invocation.of("run", campaign, "--simulate", "--out", run).expect(0);
    Invocation.of("export", run, "--table", "devices", "--out", folder.resolve("devices.csv"))
        .expect(0);
    assertThat(Csv.rows(folder.resolve("devices.csv")))
        .extracting(row -> row.get("lot") + "/" + row.get("serial") + "/" + row.get("module"))
        .containsExactly("0047/001/M1", "0047//M1", "'=B//");
    assertThat(folder.resolve("devices.csv.about.json")).content().contains("board: 1998-03-14");
    assertThat(Invocation.of("life", run, "--shape", 3).err()).contains("2 switches from 1 module");
    assertThat(verdict(run)).isEqualTo("pass");
    assertThat(report().selectFirst(".front").text())
        .contains("0047, =B", "2 switches from 1 module", "last calibrated on 1998-03-14");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cycles: 5000,|cycles: 5000, time: 9 h,|either 'cycles' or 'time'",
        "confidence: 90 %, ||'acceptance.confidence' is missing",
        "reliability: 90 %|reliability: 0.9|has no unit",
        "shape: 5|shape: 0|out of range",
        "delta_tj: 100 K|delta_tj: 160 K|what the junction's limit leaves",
        "on_time: 2 s|current: 9 A|already sets the current",
        "r: 205 mΩ|r: 205 Ω|1280 times 'r_ds_on'",
        "at: 100 °C|at: 175 °C|this temperature already",
        "0102|0101|another device of this lot"
      })
  void aMistakeInTheNewKeysIsNamed(String old, String mistake, String message) {
    Path campaign =
        new Examples(folder).campaign("qualify-cycling", old, Objects.toString(mistake, ""));
    assertThat(Invocation.of("check", campaign).expect(2).err())
        .contains(message)
        .containsPattern("qualify-cycling.yaml:\\d+");
  }

  @Test
  void checkWarnsOfAPlannedEndBeforeTheLengthOfTheTest() {
    Examples examples = new Examples(folder);
    assertThat(
            Invocation.of(
                    "check", examples.campaign("qualify-cycling", "cycles: 6500", "cycles: 6476"))
                .out())
        .doesNotContain("cannot pass");
    assertThat(
            Invocation.of(
                    "check", examples.campaign("qualify-cycling", "cycles: 6476", "cycles: 6475"))
                .out())
        .contains("cannot pass");
  }

  /** Two days of static bias, with a read-out after each. */
  private Path gateRun(String acceptance, String... edits) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "time: 168 h\n  final: {i_dss: 100 µA}", acceptance, "time: 168 h", "time: 48 h"));
    all.addAll(List.of(edits));
    return run(Words.fileName(acceptance), "qualify-gate", all.toArray(String[]::new));
  }

  /** Each run has its own seed, or else it would be a copy of another. */
  private Path run(String name, String example, String... edits) {
    Path run = folder.resolve(name);
    Invocation.of(
            "run",
            new Examples(folder).campaign(example, edits),
            "--simulate",
            "--seed",
            name.length(),
            "--out",
            run)
        .expect(0);
    return run;
  }

  private String verdict(Path... runs) {
    return qualify(runs).get("verdict").asText();
  }

  private JsonNode qualify(Path... runs) {
    return Invocation.of(
            Stream.concat(
                    Stream.of("qualify", "--json", "--out", folder.resolve("lot.html")),
                    Stream.of(runs))
                .toArray())
        .json();
  }

  private Document report() throws IOException {
    return Jsoup.parse(folder.resolve("lot.html"));
  }
}
