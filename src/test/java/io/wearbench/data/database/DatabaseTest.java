package io.wearbench.data.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.data.RunHistory;
import io.wearbench.data.export.About;
import io.wearbench.data.export.Export;
import io.wearbench.data.folder.Manifest;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.StoreException;
import io.wearbench.data.journal.JournalTest;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.testing.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
  private static final int CYCLES = 300;

  private RunFolder folder;
  private Path h2;
  private Path csv;

  @BeforeEach
  void makeRun(@TempDir Path path) throws Exception {
    List<List<Entry>> frames = JournalTest.frames(CYCLES);
    folder =
        RunFolder.create(
            path.resolve("run"),
            new Manifest(Manifest.FORMAT, true, true, 7, null),
            Map.of(),
            (RunStarted) frames.get(0).get(0));
    h2 = folder.database();
    csv = path.resolve("table.csv");
    append(frames.subList(1, frames.size()));
    index();
  }

  @Test
  void exportKeepsPrecisionGapsAndText() throws IOException {
    List<Map<String, String>> cycles = export("cycles");
    assertThat(cycles).hasSize(2 * CYCLES);
    assertThat(cycles.get(0))
        .containsAllEntriesOf(
            Map.of(
                "device",
                "'=D1",
                "cycle",
                "1",
                "timestamp",
                "1970-01-01T00:00:01.000Z",
                "v_on_v",
                "2.3333333333333335",
                "tj_max_c",
                "",
                "simulated",
                "1"));
    assertThat(export("readouts").get(1))
        .containsAllEntriesOf(Map.of("device", "D'2", "v_th_v", "", "note", "compliance"));
    assertThat(export("events").get(0)).containsEntry("message", "a \"line\"\nand another");
    assertThat(export("devices"))
        .extracting(row -> row.get("cycles") + " " + row.get("failed") + " " + row.get("reason"))
        .containsExactly("300 1 v_on", "300 0 under_test");
  }

  /** h2database issues 541 and 705: a file that would not open after a power cut. */
  @ParameterizedTest
  @ValueSource(strings = {"deleted", "emptied", "halved", "scribbled", "edited"})
  void aDamagedDatabaseIsNotUsedAndIsRebuilt(String damage) throws Exception {
    List<Map<String, String>> before = export("cycles");
    byte[] bytes = Files.readAllBytes(h2);
    switch (damage) {
      case "deleted" -> Files.delete(h2);
      case "emptied" -> Files.write(h2, new byte[0]);
      case "halved" -> Files.write(h2, Arrays.copyOf(bytes, bytes.length / 2));
      case "scribbled" -> {
        IntStream.iterate(9000, at -> at < bytes.length, at -> at + 997)
            .forEach(at -> bytes[at] ^= 4);
        Files.write(h2, bytes);
      }
      default -> sql("UPDATE cycles SET v_on_v = 9 WHERE cycle = 77");
    }
    assertThat(export("cycles")).isEqualTo(before);
    index();
    assertThat(
            sql(
                "SELECT COUNT(*) FROM cycles WHERE v_on_v IS NULL OR v_on_v = 2 + CAST(cycle AS"
                    + " DOUBLE PRECISION) / 3"))
        .isEqualTo(2 * CYCLES);
  }

  @Test
  void aDatabaseThatIsBehindCatchesUpAndKeepsTheUsersOwnTables() throws Exception {
    sql("CREATE TABLE mine AS SELECT 42 AS answer");
    append(List.of(List.of(new RunEvent(10, RunEvent.Kind.FINISHED, "done"))));
    byte[] before = Files.readAllBytes(h2);
    assertThat(export("events")).hasSize(2);
    assertThat(h2).as("export changes nothing").hasBinaryContent(before);
    index();
    assertThat(List.of(sql("SELECT COUNT(*) FROM events"), sql("SELECT answer FROM mine")))
        .containsExactly(2L, 42L);
  }

  @Test
  void damageInTheMiddleOfTheJournalStopsTheRunButNotTheExport() throws IOException {
    byte[] bytes = Files.readAllBytes(folder.journal());
    bytes[bytes.length / 2] ^= 1;
    Files.write(folder.journal(), bytes);
    assertThatThrownBy(() -> append(List.of()))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("is damaged from byte");
    assertThat(folder.journal()).hasBinaryContent(bytes);
    assertThat(export("cycles")).as("from H2, which is whole").hasSize(2 * CYCLES);
    Files.delete(h2);
    assertThat(export("cycles")).hasSize(2 * (CYCLES - 1));
  }

  @Test
  void aFolderWithARunOrOfALaterFormatIsRefused() throws IOException {
    assertThatThrownBy(() -> RunFolder.requireFree(folder.path()))
        .hasMessageContaining("already holds a run");
    Files.writeString(folder.path().resolve("run.json"), "{\"format\": 999}");
    assertThatThrownBy(() -> RunFolder.open(folder.path())).hasMessageContaining("has format 999");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE progress SET schema_version = 1",
        "ALTER TABLE forecasts DROP COLUMN criterion"
      })
  void aDatabaseOfAnotherVersionIsRebuiltAndIsNotCalledDamaged(String change) throws Exception {
    try (Connection connection =
            DriverManager.getConnection("jdbc:h2:file:" + folder.path().resolve("run"), "sa", "");
        Statement statement = connection.createStatement()) {
      statement.execute(change);
    }
    index();
    assertThat(h2.resolveSibling("run.mv.db.old-1")).exists();
    assertThat(h2.resolveSibling("run.mv.db.damaged")).doesNotExist();
    Files.delete(folder.journal());
    assertThat(export("cycles")).as("from the new H2 alone").hasSize(2 * CYCLES);
  }

  @Test
  void raisingTheFormatKeepsTheRestOfTheManifest() throws IOException {
    String before = Files.readString(folder.manifestFile());
    int later = Manifest.FORMAT + 1;
    folder.raiseFormat(later);
    assertThat(folder.manifestFile())
        .hasContent(before.replace("\"format\" : " + Manifest.FORMAT, "\"format\" : " + later));
    assertThatThrownBy(() -> RunFolder.open(folder.path()))
        .hasMessageContaining("has format " + later);
  }

  private Position append(List<List<Entry>> frames) throws IOException {
    try (JournalWriter journal =
        new RunHistory(folder, entry -> {})
            .appendToJournal(false, false, warning -> {}, repair -> {})) {
      for (List<Entry> frame : frames) {
        journal.append(frame);
      }
      return journal.end();
    }
  }

  private void index() throws IOException, SQLException {
    Position end = append(List.of());
    try (JournalWriter forecasts =
        JournalWriter.open(folder.forecastJournal(), Position.START, false)) {
      new Indexer(folder, () -> end, forecasts::end, repair -> {}).catchUp(true);
    }
  }

  private List<Map<String, String>> export(String table) throws IOException {
    try (RunTables tables = RunTables.open(folder)) {
      new Export(csv, false).write(List.of(tables.table(table)), About.NOTHING);
    }
    return Csv.rows(csv);
  }

  /** Runs SQL as a user's own client would, at the address that the manual gives. */
  private long sql(String text) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:h2:" + folder.path().resolve("run"), "sa", "");
        Statement statement = connection.createStatement()) {
      return statement.execute(text) && statement.getResultSet().next()
          ? statement.getResultSet().getLong(1)
          : 0;
    }
  }
}
