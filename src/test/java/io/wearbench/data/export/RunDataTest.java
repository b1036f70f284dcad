package io.wearbench.data.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.base.Words;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code export}, {@code sql} and {@code import} on the quick campaign: 3 devices, 100 cycles of
 * 0.2 s.
 */
class RunDataTest {
  @TempDir Path folder;
  private Path run;

  @BeforeEach
  void makeRun() {
    run = folder.resolve("run");
    Invocation.of("run", new Examples(folder).campaign("quick"), "--simulate", "--out", run)
        .expect(0);
  }

  private List<Map<String, String>> export(Object... options) {
    Path out = folder.resolve("out.csv");
    Invocation.of(
            Stream.concat(Stream.of("export", run, "--out", out), Stream.of(options)).toArray())
        .expect(0);
    return Csv.rows(out);
  }

  private List<String> cycles(Object... options) {
    return export(options).stream().map(row -> row.get("device") + ":" + row.get("cycle")).toList();
  }

  private Invocation importing(String text, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("lab.csv"), text.replace('¶', '\n'));
    return Invocation.of(
        Stream.concat(Stream.of("import", file, "--into", run, "--json"), Stream.of(options))
            .toArray());
  }

  private List<Map<String, String>> imported() {
    return export("--table", "readouts", "--source", "imported");
  }

  private Map<Path, Integer> contents() throws IOException {
    Map<Path, Integer> hashes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(run)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return hashes;
  }

  @Test
  void theHintAboutUnitsAppearsOnlyForABareNumberThatSelectsNoRows() {
    assertThat(
            Invocation.of("export", run, "--out", folder.resolve("a.csv"), "--from", "168")
                .expect(0)
                .err())
        .contains("no rows with cycle from 168", "needs its unit");
    assertThat(
            Invocation.of("export", run, "--out", folder.resolve("b.csv"), "--from", "168h")
                .expect(0)
                .err())
        .contains("no rows with")
        .doesNotContain("needs its unit");
  }

  @Test
  void rowsAreChosenByDeviceCycleTimeAndDateAndThinned() throws IOException {
    assertThat(cycles("--device", "D1,D3", "--from", "99"))
        .containsExactly("D1:99", "D3:99", "D1:100", "D3:100");
    assertThat(cycles("--device", "D2", "--from", "0.5 s", "--to", "900ms"))
        .containsExactly("D2:3", "D2:4");
    String seventh = export("--device", "D2").get(6).get("timestamp");
    assertThat(cycles("--device", "D2", "--from", seventh, "--to", seventh))
        .containsExactly("D2:7");
    assertThat(cycles("--device", "D2", "--every", "30", "--to", "95"))
        .containsExactly("D2:1", "D2:30", "D2:60", "D2:90", "D2:95");
    JsonNode about = Wearbench.parse(Files.readString(folder.resolve("out.csv.about.json")));
    assertThat(about.get("rows").asText()).isEqualTo("devices D2; cycle to 95; thinned to 1 in 30");
    assertThat(about.get("campaign_yaml").asText())
        .isEqualTo(Files.readString(folder.resolve("campaigns/quick.yaml")));
    assertThat(about.get("instruments"))
        .isNotEmpty()
        .allMatch(line -> line.asText().contains("SIMULATED"));
    assertThat(
            Invocation.of("export", run, "--out", folder.resolve("x.csv"), "--device", "d2")
                .expect(2)
                .err())
        .contains("Write 'D2'");
    assertThat(Invocation.of("export", run, "--out", folder.resolve("x.xls")).expect(2).err())
        .contains("Use .csv, .xlsx");
    Invocation.of("export", run, "--out", run.resolve("config/replay.csv")).expect(2);
  }

  @Test
  void pathsAreTheUnmarkedCyclesAndTheAnalysisReadsThem() {
    Map<String, String> last = export("--device", "D1").get(99);
    double baseline =
        export("--table", "baselines", "--device", "D1").stream()
            .filter(row -> row.get("signal").equals("v_on_v"))
            .mapToDouble(row -> Csv.number(row, "baseline"))
            .findFirst()
            .orElseThrow();
    List<Map<String, String>> paths =
        export("--paths", "v_on", "--values", "percent", "--device", "D1");
    Map<String, String> end = paths.get(paths.size() - 1);
    assertThat(end.keySet()).containsExactly("unit", "time", "value", "simulated");
    assertThat(Csv.number(end, "value"))
        .isCloseTo(100 * (Csv.number(last, "v_on_v") / baseline - 1), within(1e-10));
    assertThat(
            Invocation.of("rul", folder.resolve("out.csv"), "--threshold", 5, "--json")
                .json()
                .at("/forecasts/0/time")
                .asDouble())
        .isEqualTo(100);
  }

  /** H2 computes its view in SQL, and the export computes the same rows in Java. */
  @Test
  void theExportedDevicesMatchH2sView() throws SQLException {
    List<Map<String, String>> devices = export("--table", "devices");
    try (Connection h2 =
            DriverManager.getConnection(
                "jdbc:h2:" + run.resolve("run") + ";ACCESS_MODE_DATA=r", "sa", "");
        Statement statement = h2.createStatement();
        ResultSet rows = statement.executeQuery("SELECT *, 1 AS simulated FROM devices")) {
      for (Map<String, String> device : devices) {
        assertThat(rows.next()).isTrue();
        assertThat(device).hasSize(rows.getMetaData().getColumnCount());
        for (String column : device.keySet()) {
          assertThat(device.get(column)).as(column).isEqualTo(rows.getObject(column).toString());
        }
      }
    }
  }

  @Test
  void sqlAnswersQueriesButCannotChangeDataOrAccessFiles() throws IOException {
    double highest =
        export("--device", "D2").stream()
            .mapToDouble(row -> Csv.number(row, "v_on_v"))
            .max()
            .orElseThrow();
    JsonNode row =
        Invocation.of(
                "sql",
                run,
                "SELECT COUNT(*) n, MAX(v_on_v) AS value FROM Cycles NATURAL JOIN (SELECT 'D2' AS"
                    + " device);",
                "--json")
            .json()
            .at("/rows/0");
    assertThat(List.of(row.get("n").asDouble(), row.get("value").asDouble()))
        .containsExactly(100.0, highest);
    assertThat(
            Invocation.of("sql", run, "select device, cycles, null as device from devices limit 1")
                .expect(0)
                .out())
        .isEqualTo("device,cycles,device_2\nD1,100,\n");

    Path secret = Files.writeString(folder.resolve("secret.csv"), "hidden\nword\n");
    Path made = folder.resolve("made");
    Map<Path, Integer> before = contents();
    for (String sql :
        List.of(
            "DELETE FROM cycles",
            "SELECT 1; DROP TABLE events",
            "SELECT * FROM OLD TABLE (DELETE FROM events)",
            "CREATE ALIAS f FOR 'java.lang.System.getenv'",
            "SELECT FILE_READ('" + secret + "', NULL)",
            "SELECT hidden FROM CSVREAD('" + secret + "')",
            "RUNSCRIPT FROM '" + secret + "'",
            "SELECT FILE_WRITE('x', '" + made + "')",
            "CALL CSVWRITE('" + made + "', 'SELECT 1')",
            "SCRIPT TO '" + made + "'",
            "BACKUP TO '" + made + "'",
            "SELECT * FROM LINK_SCHEMA('a', '', 'jdbc:h2:" + made + "', 'sa', '', 'PUBLIC')",
            "SELECT " + "(".repeat(100_000) + "1")) {
      Invocation refused = Invocation.of("sql", run, sql).expect(2);
      assertThat(refused.out() + refused.err()).startsWith("the query: ").doesNotContain("word");
    }
    assertThat(contents()).isEqualTo(before);
    assertThat(folder).isDirectoryNotContaining("glob:**/made*");
  }

  @Test
  void anImportGivesEachRowItsAgeAndOriginAndAddsNoDuplicates() throws Exception {
    String tenth = export("--device", "D3").get(9).get("timestamp");
    String table =
        "Tracer¶DUT;Cycles;Stress time (ms);Timestamp;V_GS(th) [mV];RDS(on)"
            + " (mΩ);Note¶D1;50;;;2850,5;9,9E+37;=cold¶D2;;4000;;2861;160,1;¶D3;;;"
            + tenth
            + ";2,9 V;;";
    List<Map<String, String>> forecasts = export("--table", "forecasts");
    assertThat(importing(table, "--note", "B1505A").json().get("added").asInt()).isEqualTo(3);
    assertThat(imported())
        .extracting(
            row ->
                String.join(
                        " ",
                        row.get("device"),
                        row.get("cycle"),
                        Words.figures(Csv.number(row, "stress_time_s"), 9),
                        row.get("v_th_v"),
                        row.get("r_ds_cold_ohm"),
                        row.get("timestamp"),
                        row.get("note"))
                    .strip())
        .containsExactly(
            "D1 50 10 2.8505   '=cold", "D2 20 4 2.861 0.1601", "D3 10 2 2.9  " + tenth);
    assertThat(imported().get(0).get("origin"))
        .matches("line 3 of lab.csv, SHA-256 [0-9a-f]{64}; B1505A");

    Map<Path, Integer> before = contents();
    assertThat(importing(table).json().get("already_there").asInt()).isEqualTo(3);
    assertThat(importing("device,cycle,v_th_v¶D2,20,2.861").json().get("added").asInt())
        .as("saved another way")
        .isZero();
    export("--table", "readouts");
    assertThat(
            Invocation.of("import", folder.resolve("out.csv"), "--into", run, "--json")
                .json()
                .get("added")
                .asInt())
        .as("its own export")
        .isZero();
    assertThat(contents()).isEqualTo(before);

    assertThat(
            importing("unit,time,value¶D1,100,2.9", "--parameter", "v_th")
                .json()
                .get("added")
                .asInt())
        .isEqualTo(1);
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + run.resolve("run"), "sa", "");
        Statement statement = h2.createStatement();
        ResultSet count =
            statement.executeQuery("SELECT COUNT(*) FROM readouts WHERE source = 'imported'")) {
      assertThat(count.next() ? count.getInt(1) : 0).isEqualTo(4);
    }
    Invocation.of("resume", run).expect(0);
    assertThat(export("--table", "forecasts")).isEqualTo(forecasts);
    assertThat(export("--table", "devices")).allMatch(device -> device.get("failed").equals("0"));
  }

  @Test
  void oneFaultyRowRefusesTheWholeFile() throws IOException {
    importing("device,cycle,v_th_v¶D3,5,2.8").expect(0);
    Map<Path, Integer> before = contents();
    for (String fault :
        List.of(
            "D9,1,2.8 > the run has no device 'D9'",
            "D2,1,high > 'high' is not a number",
            "D2,101,2.8 > 'D2' has had only 100 cycles",
            "D2,1,2850 > is far from the part's",
            "D2,,2.8 > does not say how old",
            "D2,1.5,2.8 > a fraction of a cycle",
            "D3,5,2.7 > an earlier import has another V_th")) {
      String[] parts = fault.split(" > ", -1);
      assertThat(importing("device,cycle,v_th_v¶D1,1,2.8¶" + parts[0]).expect(2).err())
          .contains("lab.csv:3: ", parts[1]);
    }
    assertThat(importing("device,cycle,Vth (mA)¶D1,1,2.8").expect(2).err())
        .contains("the unit of 'Vth (mA)' does not fit");
    assertThat(importing("device,Cycles (x1000),Vth¶D1,1,2.8").expect(2).err())
        .contains("counted in 'x1000'");
    assertThat(importing("device,cycle,Igss¶D1,1,12").expect(2).err())
        .contains("12 A is no leakage");
    assertThat(importing("device,cycle,value¶D1,1,2.8").expect(2).err()).contains("--parameter");
    assertThat(contents()).isEqualTo(before);
    assertThat(importing("device,cycle,v_th_v¶D3,5,2.7", "--force").json().get("added").asInt())
        .isEqualTo(1);
  }

  @Test
  void aSheetThatHasGrownAddsOnlyItsNewReadings() throws IOException {
    String header = "Device,Cycle,Parameters,¶,,Vth (V),Rds(on) (mΩ)¶";
    importing(header + "D2,70,2.8,").expect(0);
    for (int added : List.of(1, 0)) {
      assertThat(importing(header + "D2,70,2.8,160").json().get("added").asInt()).isEqualTo(added);
    }
    assertThat(imported())
        .extracting(row -> row.get("v_th_v") + "/" + row.get("r_ds_cold_ohm"))
        .containsExactly("2.8/", "/0.16");
  }

  /** The run trips within 25 of its 100 cycles, which is before each of these ages. */
  @ParameterizedTest
  @ValueSource(strings = {"cycle:40", "stress_time_s:9", "timestamp:2099-01-01T12:00Z"})
  void aRowThatWasAheadOfTheRunIsRecognisedAfterTheRunContinues(String age) throws IOException {
    run = folder.resolve("tripped");
    Invocation.of(
            "run",
            new Examples(folder.resolve("again")).campaign("quick"),
            "--simulate",
            "--out",
            run,
            "--fault",
            "interlock door at 5 s")
        .expect(3);
    String table = "device," + age.replaceFirst(":", ",v_th_v¶D1,");
    importing(table + ",2.8", "--force").expect(0);
    Invocation.of("acknowledge", run).expect(0);
    Invocation.of("resume", run).expect(0);

    assertThat(importing(table + ",2.8").json().get("added").asInt()).isZero();
    assertThat(importing(table + ",2.7").expect(2).err()).contains("an earlier import has another");
    assertThat(imported()).hasSize(1);
  }

  @Test
  void aRowOfUnitsMayRepeatThoseInTheNames() throws IOException {
    String device = export("--table", "devices").get(0).get("device");
    importing("device,cycle,v_th_v¶,,mV¶" + device + ",1,2750").expect(2);
    importing("device,stress_time_s,v_th_v,r_ds_cold_ohm¶,s,V,Ω¶" + device + ",1,2.75,0.16")
        .expect(0);
    assertThat(imported())
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("v_th_v", "2.75")
                    .containsEntry("r_ds_cold_ohm", "0.16"));
  }
}
