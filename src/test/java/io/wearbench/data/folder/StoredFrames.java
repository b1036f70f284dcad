package io.wearbench.data.folder;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.RunHistory;
import io.wearbench.data.database.RunTables;
import io.wearbench.data.journal.JournalScan;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunStarted;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes a real run's folder that holds some of {@link JournalTest#frames}, without a bench. */
public final class StoredFrames {
  static final String RIG = "instruments: {}\n";

  private StoredFrames() {}

  public static RunFolder create(Path path, List<List<Entry>> frames) throws IOException {
    RunFolder folder =
        RunFolder.create(
            path,
            new Manifest(Manifest.FORMAT, true, false, 7, null),
            Map.of("rig.yaml", RIG),
            (RunStarted) frames.get(0).get(0));
    try (JournalWriter journal = open(folder)) {
      for (List<Entry> frame : frames.subList(1, frames.size())) {
        journal.append(frame);
      }
    }
    return folder;
  }

  public static JournalWriter open(RunFolder folder) throws IOException {
    return new RunHistory(folder, entry -> {})
        .appendToJournal(false, false, warning -> {}, repair -> {});
  }

  static List<List<Entry>> read(Path journal) throws IOException {
    List<List<Entry>> frames = new ArrayList<>();
    JournalScan scan = JournalScan.of(journal, frames::add);
    assertThat(scan.damage()).isEmpty();
    assertThat(scan.tornBytes()).isZero();
    return frames;
  }

  public static List<List<Object>> rows(RunFolder folder, String table, List<String> warnings)
      throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (RunTables tables = RunTables.open(folder)) {
      // H2 stores -0.0 as 0.0, which is the same reading.
      tables
          .table(table)
          .scan(
              row ->
                  rows.add(
                      row.stream()
                          .map(
                              value ->
                                  value instanceof Double number ? (Object) (number + 0.0) : value)
                          .toList()));
      warnings.addAll(tables.warnings());
    }
    return rows;
  }
}
