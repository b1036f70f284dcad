package io.wearbench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.app.stored.PastRun;
import io.wearbench.app.study.RunReport;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.series.TraceReader;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String NAME = "</text><script>x</script>";

  @TempDir Path folder;

  @Test
  void aCyclingReportAgreesWithTheExportAndWithLife() throws IOException {
    Path run =
        run(
            new Examples(folder)
                .campaign(
                    "demo", "name: D2", "name: '" + NAME + "'", "v_on: +10 %", "v_on: +0.5 %"));
    Invocation.of("note", run, "<u>coolant</u>", "changed").expect(0);
    Document report = report(run);

    // The controller has left a checkpoint, which must give the same report as the journal does.
    Report whole = RunReport.of(RunFolder.open(run));
    TraceReader restored = PastRun.open(run).traces();
    restored.restore();
    assertThat(restored.index().metrics()).isNotEmpty();
    restored.catchUp();
    assertThat(restored.index().summary().snapshot()).isEqualTo(whole.status().now());
    assertThat(restored.index().recentEvents().events())
        .isEqualTo(whole.traces().index().recentEvents().events());
    assertThat(
            new Report(
                    whole.name(),
                    whole.status(),
                    whole.setups(),
                    restored,
                    whole.life(),
                    whole.epochMs())
                .html())
        .isEqualTo(whole.html());

    assertThat(report.select("script, link, img, u, [src], [href]")).isEmpty();
    assertThat(report.select("svg text").eachText())
        .contains(NAME + ": V_on", NAME + ": ΔT_j", NAME + ": remaining life");
    assertThat(report.text())
        .contains(
            "(simulated)",
            "<u>coolant</u> changed",
            "SIMULATED",
            "measured by the body diode",
            "-2.28 mV/K",
            "maximum likelihood",
            "Benard")
        .doesNotContain("compliant");

    for (Map<String, String> device : table(run, "devices")) {
      assertThat(row(report, "Outcome", device.get("device")))
          .containsEntry(
              "Cycles", String.format(Locale.ROOT, "%,d", Long.valueOf(device.get("cycles"))))
          .containsEntry("Likely mechanism", device.get("mechanism").replace('-', ' '));
    }
    // demo.yaml sets these values, and the table of baselines has the temperature swing.
    Map<String, String> start = row(report, "Tj,mean", "D1");
    assertThat(start)
        .containsEntry("ton", "5 s")
        .containsEntry("toff", "10 s")
        .containsEntry("Gate", "18 V")
        .containsKeys("Coolant", "Current", "Tj,max");
    double swingK =
        Csv.number(
            table(run, "baselines").stream()
                .filter(
                    row ->
                        row.get("device").equals("D1") && row.get("signal").startsWith("delta_tj"))
                .findFirst()
                .orElseThrow(),
            "baseline");
    assertThat(number(start.get("ΔTj"))).isCloseTo(swingK, within(0.06));
    assertThat(number(start.get("Tj,max")) - number(start.get("Tj,mean")))
        .isCloseTo(swingK / 2, within(0.15));

    JsonNode life = Invocation.of("life", run, "--json").json();
    assertThat(number(row(report, "Quantity", "shape β").get("Estimate")))
        .isCloseTo(life.get("shape").asDouble(), withinPercentage(0.5));
    life.get("warnings").forEach(warning -> assertThat(report.text()).contains(warning.asText()));

    Map<String, String> reviewed = row(report, "In interval", "D1");
    Map<String, String> stored =
        table(run, "forecasts").stream()
            .filter(
                row ->
                    row.get("device").equals("D1")
                        && row.get("cycle").equals(reviewed.get("Made at").replace(",", "")))
            .findFirst()
            .orElseThrow();
    double left = number(reviewed.get("Life")) - number(reviewed.get("Made at"));
    assertThat(number(reviewed.get("Forecast life")))
        .isCloseTo(Csv.number(stored, "cycle") + Csv.number(stored, "median"), within(0.51));
    assertThat(number(reviewed.get("Error")))
        .isCloseTo(100 * (Csv.number(stored, "median") / left - 1), within(0.51));
  }

  @Test
  void aGateStressReportGivesVthBeforeAndAfter() throws IOException {
    Path run = run(new Examples(folder).campaign("gate-quick"));
    Document report = report(run);
    List<Map<String, String>> readouts =
        Csv.by("device", table(run, "readouts")).values().iterator().next();
    Map<String, String> row = row(report, "Change", readouts.get(0).get("device"));
    assertThat(number(row.get("First")))
        .isCloseTo(Csv.number(readouts.get(0), "v_th_v"), within(0.0006));
    assertThat(number(row.get("Last")))
        .isCloseTo(Csv.number(readouts.get(readouts.size() - 1), "v_th_v"), within(0.0006));
    assertThat(report.text())
        .contains("Gates switched between", "Switchings", "No device has failed");
    assertThat(Invocation.of("rul", run, "--at=48").err()).contains("48 counts switchings");
  }

  /** The simulated drift is smooth, so the narrow intervals lie between two daily read-outs. */
  @Test
  void aGateStressForecastIsHeldAgainstTheTimeBetweenTwoReadouts() throws IOException {
    Path run = run(new Examples(folder).campaign("gate-factors", "time: 14 d", "time: 6 d"));
    assertThat(report(run).text())
        .contains("Of 29 forecasts, 29 held", "overlaps the range", "too early to say")
        .contains(
            "Factors: rg_off_ohm = 10, rg_on_ohm = 20",
            "Planned length: 144 h of stress",
            "V_th at 1 mA after 20 V")
        .doesNotContain("--");
    assertThat(row(report(run), "Outcome", "H1")).containsEntry("Group", "oc8");
    JsonNode scores =
        Invocation.of("backtest", run, "--model=auto,wiener", "--json").json().get("models");
    assertThat(scores.at("/auto/accuracy").asDouble())
        .isPositive()
        .isEqualTo(scores.at("/wiener/accuracy").asDouble());
  }

  @Test
  void aProgramsColdAndHotReadingsAreNotTakenForAChange() throws IOException {
    Path run = run(new Examples(folder).campaign("converters", "cycles: 200", "cycles: 2"));
    assertThat(report(run).select("li li:contains(10 times) > ul > li").eachText())
        .contains("load on at 500 mA");
    List<Map<String, String>> signals = table(run, "signals");
    List<String> row =
        report(run)
            .selectFirst("tr:has(td:matches(^C1$)):has(td:matches(^case$))")
            .children()
            .eachText();
    List<Double> stored =
        signals.stream()
            .filter(each -> each.get("device").equals("C1") && each.get("signal").equals("case"))
            .map(each -> Csv.number(each, "reading"))
            .toList();
    assertThat((row.get(2) + ", " + row.get(3)).split(", "))
        .hasSize(4)
        .extracting(ReportTest::number)
        .zipSatisfy(
            stored, (shown, truth) -> assertThat(shown).isCloseTo(truth, withinPercentage(0.1)));
  }

  @Test
  void theGateCurrentHasAChartWhereItEndedADevice() throws IOException {
    Path run = runWithFault("gate-leak D2 at 12 s", 0);
    assertThat(report(run).select("svg text").eachText())
        .contains("D2: gate leakage", "limit 100 µA")
        .doesNotContain("D1: gate leakage");
  }

  @Test
  void aRunThatTrippedAtOnceStillHasAReport() throws IOException {
    Path run = runWithFault("interlock door at 0 s", 3);
    assertThat(report(run).text())
        .contains("has not finished", "the interlock door opened", "1 × trip");
    assertThat(Invocation.of("report", run, "--out", run.resolve("run.journal")).expect(2).err())
        .contains(".html");
    assertThat(Invocation.of("note", run, "x".repeat(1001)).expect(1).err())
        .contains("1000 characters");
  }

  private Path runWithFault(String fault, int exit) {
    Path run = folder.resolve("run");
    Invocation.of(
            "run",
            new Examples(folder).campaign("quick"),
            "--simulate",
            "--out",
            run,
            "--fault",
            fault)
        .expect(exit);
    return run;
  }

  private Path run(Path campaign) {
    Invocation.of("run", campaign, "--simulate", "--out", folder.resolve("run")).expect(0);
    return folder.resolve("run");
  }

  private Document report(Path run) throws IOException {
    Invocation.of("report", run, "--out", folder.resolve("report.html")).expect(0);
    return Jsoup.parse(folder.resolve("report.html"));
  }

  private List<Map<String, String>> table(Path run, String name) {
    Invocation.of("export", run, "--table", name, "--out", folder.resolve(name + ".csv")).expect(0);
    return Csv.rows(folder.resolve(name + ".csv"));
  }

  /** The first row that begins with {@code first}, in the table that has this heading. */
  private static Map<String, String> row(Document report, String heading, String first) {
    Element table =
        report.select("table").stream()
            .filter(each -> each.select("th").eachText().contains(heading))
            .findFirst()
            .orElseThrow();
    Element row =
        table.select("tbody tr").stream()
            .filter(each -> each.child(0).text().equals(first))
            .findFirst()
            .orElseThrow();
    return IntStream.range(0, row.childrenSize())
        .boxed()
        .collect(Collectors.toMap(i -> table.select("th").get(i).text(), i -> row.child(i).text()));
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replaceFirst(" .*", "").replace(",", ""));
  }
}
