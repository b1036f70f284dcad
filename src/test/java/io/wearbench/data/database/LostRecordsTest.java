package io.wearbench.data.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.data.RunHistory;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.StoredFrames;
import io.wearbench.data.journal.JournalTest;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The journal holds less than H2. The expected rows come from the complete journal. */
class LostRecordsTest {
  private static final List<List<Entry>> FRAMES = JournalTest.frames(40);

  private final List<String> messages = new ArrayList<>();
  private RunFolder folder;
  private byte[] complete;
  private List<List<Object>> cycles;

  @BeforeEach
  void storeRun(@TempDir Path path) throws IOException {
    folder = StoredFrames.create(path.resolve("run"), FRAMES);
    JournalWriter.open(folder.forecastJournal(), Position.START, false).close();
    assertThat(Indexer.update(folder, messages::add)).isEmpty();
    complete = Files.readAllBytes(folder.journal());
    cycles = StoredFrames.rows(folder, "cycles", messages);
    assertThat(cycles).hasSize(2 * 40);
    assertThat(messages).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "halved",
        "halved, with no note",
        "emptied",
        "deleted",
        "zeroed at its start",
        "one bit in its header",
        "one bit in its last frame"
      })
  void exportGivesEveryRowAndSaysWhatIsWrong(String damage) throws IOException {
    byte[] bytes = complete.clone();
    switch (damage) {
      case "emptied", "deleted" -> bytes = new byte[0];
      case "zeroed at its start" -> Arrays.fill(bytes, 0, 512, (byte) 0);
      case "one bit in its header" -> bytes[0] ^= 1;
      case "one bit in its last frame" -> bytes[bytes.length - 20] ^= 1;
      default -> bytes = Arrays.copyOf(complete, complete.length / 2);
    }
    Files.write(folder.journal(), bytes);
    if (damage.equals("deleted")) {
      Files.delete(folder.journal());
    } else if (damage.endsWith("no note")) {
      Files.delete(folder.path().resolve("run.mv.db.reached"));
    }
    assertThat(StoredFrames.rows(folder, "cycles", messages)).isEqualTo(cycles);
    assertThat(StoredFrames.rows(folder, "events", messages)).hasSize(1);
    assertThat(messages).anyMatch(warning -> warning.contains("run.journal"));
  }

  @Test
  void theJournalAndH2FillEachOthersGaps() throws IOException {
    try (JournalWriter journal = StoredFrames.open(folder)) {
      journal.append(JournalTest.frames(41).get(42));
    }
    byte[] bytes = Files.readAllBytes(folder.journal());
    bytes[bytes.length / 2] ^= 1;
    Files.write(folder.journal(), bytes);
    assertThat(StoredFrames.rows(folder, "cycles", messages)).hasSize(2 * 41).containsAll(cycles);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theRunContinuesOnlyIfAPersonAcceptsTheLoss(boolean withProgressFile) throws IOException {
    byte[] half = Arrays.copyOf(complete, complete.length / 2);
    Files.write(folder.journal(), half);
    if (!withProgressFile) {
      Files.delete(folder.path().resolve("run.mv.db.reached"));
    }
    assertThatThrownBy(() -> append(false)).hasMessageContaining("--accept-loss");
    assertThat(messages)
        .singleElement()
        .asString()
        .contains("is cut short", "of at least " + FRAMES.size());
    assertThat(folder.journal()).hasBinaryContent(half);

    append(true);
    assertThat(Indexer.update(folder, messages::add)).isEmpty();
    assertKept();
  }

  @Test
  void aLostHarmlessEventDoesNotStopTheRun() throws IOException {
    loseALastEvent(RunEvent.Kind.STOPPED);
    append(false);
    assertKept();
  }

  @Test
  void aLostTripStopsTheRun() throws IOException {
    loseALastEvent(RunEvent.Kind.TRIP);
    assertThatThrownBy(() -> append(false)).hasMessageContaining("cut short");
  }

  @Test
  void anAcceptedLossPausesTheRunAndKeepsItsTrip() throws IOException {
    loseALastEvent(RunEvent.Kind.TRIP);
    RunHistory history = new RunHistory(folder, entry -> {});
    history.appendToJournal(false, true, messages::add, messages::add).close();
    for (RunHistory each : List.of(history, new RunHistory(folder, entry -> {}))) {
      assertThat(each.summary().snapshot().trip()).contains("the last");
      assertThat(each.summary().snapshot().paused()).isTrue();
    }
  }

  @Test
  void aProgressFileFromTheSameOldBackupHidesNoLoss() throws IOException {
    Path progressFile = folder.path().resolve("run.mv.db.reached");
    byte[] oldProgress = Files.readAllBytes(progressFile);
    loseALastEvent(RunEvent.Kind.TRIP);
    Files.write(progressFile, oldProgress);
    assertThat(StoredFrames.rows(folder, "events", messages)).hasSize(2);
    assertThatThrownBy(() -> append(false)).hasMessageContaining("cut short");
  }

  @Test
  void aSmallDamagedH2NeverReplacesALargerOne() throws IOException {
    Path h2 = folder.database();
    for (int bytes : List.of(100_000, 10_000)) {
      Files.delete(h2);
      Files.write(h2, new byte[bytes]);
      assertThat(Indexer.update(folder, messages::add)).isEmpty();
    }
    assertThat(folder.path().resolve("run.mv.db.damaged")).hasSize(100_000);
  }

  @Test
  void anIntactH2IsNeverSetAsideAsDamaged() throws IOException {
    Files.write(folder.journal(), Arrays.copyOf(complete, complete.length / 2));
    assertThat(Indexer.update(folder, messages::add)).isEmpty();
    assertKept();
  }

  @Test
  void aDamagedHeaderIsWrittenAgain() throws IOException {
    byte[] bytes = complete.clone();
    bytes[3] ^= 1;
    Files.write(folder.journal(), bytes);
    append(false);
    assertThat(folder.journal()).hasBinaryContent(complete);
    assertThat(messages).singleElement().asString().contains("header");
  }

  private void loseALastEvent(RunEvent.Kind kind) throws IOException {
    try (JournalWriter journal = StoredFrames.open(folder)) {
      journal.append(List.of(new RunEvent(10, kind, "the last")));
    }
    assertThat(Indexer.update(folder, messages::add)).isEmpty();
    Files.write(folder.journal(), complete);
  }

  private void assertKept() throws IOException {
    Path kept = folder.path().resolve("run.longer-record-1");
    assertThat(messages).anyMatch(message -> message.contains(kept.toString()));
    assertThat(StoredFrames.rows(RunFolder.open(kept), "cycles", messages)).isEqualTo(cycles);
    assertThat(folder.path().resolve("run.mv.db.damaged")).doesNotExist();
    List<String> warnings = new ArrayList<>();
    StoredFrames.rows(folder, "cycles", warnings);
    assertThat(warnings).anyMatch(warning -> warning.contains(kept.toString()));
  }

  private void append(boolean acceptLoss) throws IOException {
    new RunHistory(folder, entry -> {})
        .appendToJournal(false, acceptLoss, messages::add, messages::add)
        .close();
  }
}
