package io.wearbench.data.folder;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.RunHistory;
import io.wearbench.data.journal.JournalTest;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The disk is full, so the journal cannot grow. Every recorded frame must survive. */
class JournalRecorderTest {
  private static final List<Entry> TRIP =
      List.of(new RunEvent(9, RunEvent.Kind.TRIP, "the interlock door opened"));
  private static final List<List<Entry>> FRAMES = JournalTest.frames(3000);

  private RunFolder folder;
  private JournalWriter journal;
  private JournalRecorder journalRecorder;
  private boolean full;

  @BeforeEach
  void fillTheDisk(@TempDir Path path) throws IOException {
    folder = StoredFrames.create(path.resolve("run"), FRAMES.subList(0, 4));
    journal = StoredFrames.open(folder);
    journalRecorder =
        new JournalRecorder(
            entries -> {
              if (full) {
                throw new IOException("No space left on device");
              }
              journal.append(entries);
            },
            journal::end,
            folder);
    journalRecorder.reserve().allocate();
    full = true;
  }

  @AfterEach
  void close() throws IOException {
    journal.close();
  }

  @Test
  void unwrittenFramesWaitInOrderUntilTheDiskHasRoom() throws IOException {
    FRAMES.subList(4, 8).forEach(journalRecorder::record);
    assertThat(journalRecorder.holdReason()).get().asString().contains("No space left");
    full = false;
    assertThat(journalRecorder.holdReason()).isEmpty();
    assertThat(StoredFrames.read(folder.journal())).isEqualTo(FRAMES.subList(0, 8));
    assertThat(folder.path().resolve(ReserveFile.NAME))
        .hasBinaryContent(new byte[ReserveFile.BYTES]);
  }

  @Test
  void aTripAndTheCyclesBeforeItSurviveTheProcess() throws IOException {
    FRAMES.subList(4, 8).forEach(journalRecorder::record);
    journalRecorder.record(TRIP);
    assertThat(journalRecorder.causeOfUnsavedEntries()).isEmpty();
    assertThat(folder.path().resolve(ReserveFile.NAME))
        .as("it needed no more space")
        .hasSize(ReserveFile.BYTES);
    assertThat(snapshot().trip()).contains("the interlock door opened");
    assertThat(snapshot().devices().get(0).cycles()).isEqualTo(6);
    assertThat(StoredFrames.rows(folder, "cycles", new ArrayList<>())).hasSize(2 * 6);

    // The frames are stored only once, even if a later controller finds the reserve not erased.
    byte[] notErased = Files.readAllBytes(folder.path().resolve(ReserveFile.NAME));
    for (int controller = 0; controller < 2; controller++) {
      try (JournalWriter next = StoredFrames.open(folder)) {
        assertThat(new JournalRecorder(next, folder).holdReason()).isEmpty();
      }
      Files.write(folder.path().resolve(ReserveFile.NAME), notErased);
    }
    assertThat(StoredFrames.read(folder.journal())).hasSize(9).endsWith(FRAMES.get(7), TRIP);
  }

  @Test
  void aTripIsKeptEvenWhenTheReserveOverflows() {
    journalRecorder.record(FRAMES.subList(4, 3000).stream().flatMap(List::stream).toList());
    journalRecorder.record(TRIP);
    assertThat(journalRecorder.causeOfUnsavedEntries()).isPresent();
    List<Entry> entries = new ArrayList<>();
    assertThat(new RunHistory(folder, entries::add).summary().snapshot().trip()).isPresent();
    assertThat(entries).last().asString().contains("had no room for 2 records");
  }

  private RunSummary.Snapshot snapshot() {
    return new RunHistory(folder, entry -> {}).summary().snapshot();
  }
}
