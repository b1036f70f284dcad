package io.wearbench.app.stored;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.data.folder.Manifest;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.records.RunEvent;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Run folders as each format's first release stored them, in src/test/resources/formats. They must
 * never be made again. The expected tables are that release's own exports, which lie beside each.
 */
public class StoredRunsTest {
  private static final Path FORMATS = Path.of("src/test/resources/formats");

  @TempDir Path folder;

  public static Path copy(String name, Path folder) throws IOException {
    return Examples.copy(FORMATS.resolve(name).resolve("run"), folder.resolve("run"));
  }

  @Test
  void thePresentFormatHasItsFolder() {
    assertThat(FORMATS.resolve(Integer.toString(Manifest.FORMAT))).isNotEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/cycling",
        "1/gate",
        "1/program",
        "2/cycling",
        "2/bursts",
        "2/bias",
        "2/program",
        "2/acceptance"
      })
  void aStoredRunOpensCompletelyAndContinuesToItsEnd(String name) throws IOException {
    Path run = copy(name, folder);
    assertThat(Invocation.of("status", run, "--json").json().get("state").asText())
        .isEqualTo("stopped");
    holdsTheStoredRows(name, run, true);

    JsonNode end = Invocation.of("resume", run, "--no-dashboard", "--json").json();
    assertThat(end.get("state").asText()).isEqualTo("finished");
    holdsTheStoredRows(name, run, false);
    assertThat(run.resolve("run.mv.db.damaged")).doesNotExist();
    Csv.by("device", Csv.rows(folder.resolve("now-cycles.csv")))
        .values()
        .forEach(
            rows ->
                assertThat(rows.get(rows.size() - 1).get("cycle"))
                    .isEqualTo(Integer.toString(rows.size())));
  }

  /** The stored H2 file has no column for a forecast's criterion. */
  @Test
  void anOlderDatabaseStillStandsInForLostJournals() throws IOException {
    Path run = copy("1/cycling", folder);
    Files.delete(run.resolve("run.journal"));
    Files.write(run.resolve("forecasts.journal"), new byte[0]);
    for (String table : List.of("cycles", "forecasts")) {
      Path file = folder.resolve(table + ".csv");
      Invocation.of("export", run, "--table", table, "--out", file).expect(0);
      assertThat(Csv.rows(file))
          .hasSameSizeAs(Csv.rows(FORMATS.resolve("1/cycling/" + table + ".csv")));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "resume",
        "status",
        "view",
        "acknowledge",
        "rul",
        "life",
        "note x",
        "report --out",
        "export --out",
        "sql SELECT"
      })
  void aNewerFormatIsRefusedUntouched(String command) throws IOException {
    Path run = copy("1/cycling", folder);
    Files.writeString(
        run.resolve("run.json"), "{\"format\": " + (Manifest.FORMAT + 1) + ", \"seed\": {}}");
    Map<Path, String> before = stamps(run);
    List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
    words.add(1, run);
    if (command.endsWith("--out")) {
      words.add(folder.resolve(command.startsWith("report") ? "out.html" : "out.csv"));
    }
    assertThat(Invocation.of(words.toArray()).expect(2).err())
        .contains("the run has format " + (Manifest.FORMAT + 1));
    assertThat(stamps(run)).isEqualTo(before);
  }

  @Test
  void aServiceContinuesOnlyARunThatWasInterrupted() throws IOException {
    Path run = copy("1/cycling", folder);
    Path journal = run.resolve("run.journal");
    byte[] stopped = Files.readAllBytes(journal);
    assertThat(
            Invocation.of("resume", run, "--if-interrupted", "--json").json().get("state").asText())
        .isEqualTo("stopped");
    assertThat(journal).hasBinaryContent(stopped);

    byte[] cutOff = Arrays.copyOf(stopped, stopped.length / 2);
    Files.write(journal, cutOff);
    assertThat(Invocation.of("pause", run).expect(1).err()).contains("so may a service");
    assertThat(Invocation.of("stop", run).expect(1).err()).contains("a service will not");
    Invocation.of("resume", run, "--if-interrupted").expect(0);
    assertThat(journal).hasBinaryContent(cutOff);

    Files.delete(run.resolve("run.stopped"));
    assertThat(
            Invocation.of("resume", run, "--if-interrupted", "--no-dashboard", "--json")
                .json()
                .get("state")
                .asText())
        .isEqualTo("finished");
  }

  @Test
  void aChillerThatAFinishedRunLeftHotIsTurnedDownBeforeTheWarningIsCleared() throws IOException {
    Path run = folder.resolve("run");
    Path campaign = new Examples(folder).campaign("modules", "cycles: 2000", "cycles: 1");
    Invocation.of("run", campaign, "--simulate", "--out", run).expect(0);
    try (JournalWriter journal =
        StoredRun.of(RunFolder.open(run))
            .history()
            .appendToJournal(true, false, warning -> {}, repair -> {})) {
      journal.append(
          List.of(new RunEvent(0, RunEvent.Kind.UNSAFE, "chiller may still be heating")));
    }
    Files.delete(run.resolve("run.finished"));

    Invocation.of("resume", run).expect(0);
    assertThat(Invocation.of("sql", run, "SELECT message FROM events").expect(0).out())
        .containsSubsequence("may still be heating", "chiller is set back to 25 °C");
    assertThat(run.resolve("run.finished")).exists();
  }

  /** Later releases may add columns. The rows of {@code devices} change as the run continues. */
  private void holdsTheStoredRows(String name, Path run, boolean noOthers) throws IOException {
    Invocation.of("export", run, "--table", "all", "--out", folder.resolve("now.csv")).expect(0);
    try (Stream<Path> files = Files.list(FORMATS.resolve(name))) {
      List<Path> tables =
          files
              .filter(
                  file ->
                      file.toString().endsWith(".csv")
                          && (noOthers || !file.endsWith("devices.csv")))
              .toList();
      assertThat(tables).isNotEmpty();
      for (Path table : tables) {
        List<Map<String, String>> stored = Csv.rows(table);
        List<Map<String, String>> now = Csv.rows(folder.resolve("now-" + table.getFileName()));
        assertThat(now).hasSizeBetween(stored.size(), noOthers ? stored.size() : Integer.MAX_VALUE);
        for (int i = 0; i < stored.size(); i++) {
          assertThat(now.get(i)).as("%s, row %d", table, i + 1).containsAllEntriesOf(stored.get(i));
        }
      }
    }
  }

  private static Map<Path, String> stamps(Path run) throws IOException {
    try (Stream<Path> files = Files.walk(run)) {
      return files.collect(
          Collectors.toMap(
              file -> file, file -> file.toFile().length() + " " + file.toFile().lastModified()));
    }
  }
}
