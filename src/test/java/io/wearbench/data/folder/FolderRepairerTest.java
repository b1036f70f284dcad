package io.wearbench.data.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.data.files.ProcessLock;
import io.wearbench.data.journal.JournalTest;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** People and sync tools change a live run's files. Every appended frame must survive. */
class FolderRepairerTest {
  enum Disturbance {
    JOURNAL_REPLACED_BY_AN_EARLIER_COPY,
    JOURNAL_REPLACED_BY_ANOTHER_FILE,
    JOURNAL_REPLACED_BY_WHAT_CANNOT_BE_WRITTEN,
    JOURNAL_DELETED,
    JOURNAL_RENAMED,
    JOURNAL_OVERWRITTEN_IN_PLACE,
    JOURNAL_EMPTIED,
    JOURNAL_APPENDED_TO,
    FORECASTS_DELETED,
    LOCK_DELETED,
    LOCK_REPLACED,
    LOCK_REPLACED_BY_WHAT_CANNOT_BE_WRITTEN,
    MANIFEST_DELETED,
    MANIFEST_CUT_SHORT,
    RIG_EMPTIED,
    FOLDER_RENAMED,
    PARENT_RENAMED,
    FOLDER_DELETED
  }

  private static final List<List<Entry>> FRAMES = JournalTest.frames(400);

  @TempDir Path root;
  private final List<String> repairs = new CopyOnWriteArrayList<>();
  private RunFolder folder;
  private RunLock lock;
  private JournalWriter journal;
  private JournalWriter forecasts;
  private FolderRepairer keeper;
  private byte[] backup;
  private int appended = 5;
  private int renameCount;

  @BeforeEach
  void startRun() throws IOException {
    Path path = root.resolve("lab/run");
    lock = RunLock.take(path);
    folder = StoredFrames.create(path, FRAMES.subList(0, appended));
    backup = Files.readAllBytes(folder.journal());
    journal = StoredFrames.open(folder);
    forecasts = JournalWriter.open(folder.forecastJournal(), Position.START, false);
    keeper =
        new FolderRepairer(folder, lock, journal, forecasts, new JournalRecorder(journal, folder));
    keeper.start(repairs::add, () -> {});
    // From here on, the test starts each check itself.
    keeper.close();
  }

  @AfterEach
  void endRun() throws IOException {
    journal.close();
    forecasts.close();
    lock.close();
  }

  @ParameterizedTest
  @EnumSource
  void aDisturbanceIsRepairedAndNoFrameIsLost(Disturbance disturbance) throws IOException {
    append(3);
    keeper.checkAndRepair();
    assertThat(repairs).isEmpty();
    disturb(disturbance);
    append(3);
    keeper.checkAndRepair();
    append(3);
    assertThat(repairs).isNotEmpty();
    assertIntact();
  }

  @Test
  void anySequenceOfDisturbancesLeavesTheRunIntact() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      disturb(Disturbance.values()[random.nextInt(Disturbance.values().length)]);
      append(random.nextInt(3));
      keeper.checkAndRepair();
      append(random.nextInt(3));
      assertIntact();
    }
  }

  @Test
  void anotherFileInTheJournalsPlaceIsKept() throws IOException {
    disturb(Disturbance.JOURNAL_REPLACED_BY_ANOTHER_FILE);
    keeper.checkAndRepair();
    assertThat(folder.path().resolve("run.journal.replaced-1")).hasContent("another run");
  }

  @Test
  void aDeletedLockFileLetsNoSecondWriterIn() throws IOException {
    disturb(Disturbance.LOCK_DELETED);
    assertThat(folder.isInUse()).isTrue();
    assertThatThrownBy(() -> RunLock.take(folder.path()))
        .hasMessageContaining("another controller is running");
    lock.close();
    assertThat(folder.isInUse()).isFalse();
  }

  @Test
  void aJournalThatCannotBeRestoredHoldsTheRun() throws IOException {
    blockFolder();
    assertThat(keeper.holdReason()).get().asString().contains("cannot be repaired");
    append(2);
    Files.delete(folder.path());
    keeper.checkAndRepair();
    assertIntact();
  }

  @Test
  void aJournalThatIsStillMissingAtTheEndIsSavedElsewhere() throws IOException {
    assertThat(keeper.saveLostJournal()).isEmpty();
    blockFolder();
    append(2);
    Path copy =
        Path.of(
            keeper.saveLostJournal().orElseThrow().replaceAll(".* saved as (.*)\\. Move.*", "$1"));
    assertThat(StoredFrames.read(Files.move(copy, root.resolve("saved"))))
        .isEqualTo(FRAMES.subList(0, appended));
  }

  private void blockFolder() throws IOException {
    disturb(Disturbance.FOLDER_DELETED);
    Files.createFile(folder.path());
    keeper.checkAndRepair();
  }

  private void assertIntact() throws IOException {
    assertThat(keeper.holdReason()).isEmpty();
    RunFolder found = RunFolder.open(folder.path());
    assertThat(StoredFrames.read(found.journal())).isEqualTo(FRAMES.subList(0, appended));
    assertThat(StoredFrames.read(found.forecastJournal())).isEmpty();
    assertThat(found.config().resolve("rig.yaml")).hasContent(StoredFrames.RIG);
    assertThat(ProcessLock.isHeld(found.path().resolve("run.lock"))).isTrue();
    assertThat(found.path().resolve(ReserveFile.NAME)).hasSize(ReserveFile.BYTES);
    try (Stream<Path> files = Files.walk(root)) {
      assertThat(files.filter(file -> file.endsWith("run.json"))).as("there is one run").hasSize(1);
    }
  }

  private void append(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      journal.append(FRAMES.get(appended++));
    }
  }

  private void disturb(Disturbance disturbance) throws IOException {
    Path path = folder.path();
    switch (disturbance) {
      case JOURNAL_REPLACED_BY_AN_EARLIER_COPY -> replace(folder.journal(), backup);
      case JOURNAL_REPLACED_BY_ANOTHER_FILE ->
          replace(folder.journal(), "another run".getBytes(UTF_8));
      case JOURNAL_REPLACED_BY_WHAT_CANNOT_BE_WRITTEN -> replaceByFolder(folder.journal());
      case LOCK_REPLACED_BY_WHAT_CANNOT_BE_WRITTEN -> replaceByFolder(path.resolve("run.lock"));
      case MANIFEST_CUT_SHORT -> Files.writeString(folder.manifestFile(), "{\"format\": 1,");
      case JOURNAL_DELETED -> Files.delete(folder.journal());
      case JOURNAL_RENAMED -> rename(folder.journal());
      case JOURNAL_OVERWRITTEN_IN_PLACE -> Files.write(folder.journal(), backup);
      case JOURNAL_EMPTIED -> Files.write(folder.journal(), new byte[0]);
      case JOURNAL_APPENDED_TO ->
          Files.writeString(folder.journal(), "more", StandardOpenOption.APPEND);
      case FORECASTS_DELETED -> Files.delete(folder.forecastJournal());
      case LOCK_DELETED -> Files.delete(path.resolve("run.lock"));
      case LOCK_REPLACED -> replace(path.resolve("run.lock"), new byte[0]);
      case MANIFEST_DELETED -> Files.delete(folder.manifestFile());
      case RIG_EMPTIED -> Files.write(folder.config().resolve("rig.yaml"), new byte[0]);
      case FOLDER_RENAMED -> rename(path);
      case PARENT_RENAMED -> rename(path.getParent());
      case FOLDER_DELETED -> {
        try (Stream<Path> files = Files.walk(path)) {
          for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(file);
          }
        }
      }
    }
  }

  private void replace(Path file, byte[] bytes) throws IOException {
    Files.move(Files.write(root.resolve("copy"), bytes), file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Even root, who may write another user's file, cannot write a folder. */
  private static void replaceByFolder(Path file) throws IOException {
    Files.delete(file);
    Files.createDirectory(file);
  }

  private void rename(Path file) throws IOException {
    Files.move(file, file.resolveSibling("renamed " + ++renameCount));
  }
}
