package io.wearbench.data.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.RunHistory;
import io.wearbench.data.files.Spool;
import io.wearbench.data.folder.Manifest;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.RunLock;
import io.wearbench.data.journal.JournalTest;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunStarted;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {
  @Test
  void whatIsRecordedAfterOpeningIsInNoTable(@TempDir Path path) throws IOException {
    List<List<Entry>> frames = JournalTest.frames(20);
    RunFolder folder =
        RunFolder.create(
            path,
            new Manifest(Manifest.FORMAT, true, true, 7, null),
            Map.of(),
            (RunStarted) frames.get(0).get(0));
    try (RunLock controller = RunLock.take(path);
        JournalWriter journal =
            new RunHistory(folder, entry -> {})
                .appendToJournal(false, false, warning -> {}, repair -> {})) {
      for (List<Entry> frame : frames.subList(1, 12)) {
        journal.append(frame);
      }
      try (RunTables tables = RunTables.open(folder)) {
        for (List<Entry> frame : frames.subList(12, frames.size())) {
          journal.append(frame);
        }
        assertThat(tables.table("cycles").scan(row -> {})).isEqualTo(2 * 10);
        assertThat(
                tables
                    .table("devices")
                    .scan(row -> assertThat(row.subList(1, 3)).containsExactly(10L, 0L)))
            .isEqualTo(2);
        assertThat(tables.warnings()).isEmpty();
      }
    }
  }

  /** The test stores 40 MB, of which the last 8 MB go to a file. */
  @Test
  void aSpoolReturnsDataBeyondItsMemoryLimitAndLeavesNoFile(@TempDir Path path) throws IOException {
    try (Spool spool = new Spool(path)) {
      List<Spool.Piece> pieces = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        byte[] bytes = new byte[(1 << 20) + i];
        Arrays.fill(bytes, (byte) i);
        pieces.add(spool.add(bytes));
      }
      for (int i = 39; i >= 0; i--) {
        byte[] bytes = pieces.get(i).read();
        assertThat(List.of(bytes.length, (int) bytes[0], (int) bytes[bytes.length - 1]))
            .containsExactly((1 << 20) + i, i, i);
      }
    }
    assertThat(path).isEmptyDirectory();
  }
}
