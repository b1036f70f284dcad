package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a live run's folder whole while people and sync tools delete, replace and rename its files.
 * It also knows when the folder has no room for further records.
 */
public final class FolderKeeper implements AutoCloseable {
  /**
   * A repair that takes longer holds the run, since a crash would lose what is recorded meanwhile.
   */
  private static final double LONGEST_REPAIR_S = 2;

  private static final double RETRY_AFTER_S = 2;
  private static final String FULL = "the disk is full; the run goes on once 1 MB is free";

  private final RunFolder folder;
  private final RunLock lock;
  private final JournalWriter journal;
  private final JournalWriter forecasts;
  private final Reserve reserve;

  private final SystemClock clock = new SystemClock();

  /** The manifest and the configuration, by their paths within the folder. */
  private final Map<Path, byte[]> originals = new LinkedHashMap<>();

  private volatile Optional<String> fault = Optional.empty();
  private volatile long repairDueNanos = Clock.NEVER;
  private long retryNanos;
  private Consumer<String> repairs = repair -> {};
  private Runnable afterLook = () -> {};
  private @Nullable Follower follower;

  public FolderKeeper(
      RunFolder folder,
      RunLock lock,
      JournalWriter journal,
      JournalWriter forecasts,
      JournalRecorder journalRecorder)
      throws IOException {
    this.folder = folder;
    this.lock = lock;
    this.journal = journal;
    this.forecasts = forecasts;
    this.reserve = journalRecorder.reserve();

    try (Stream<Path> config = Files.walk(folder.config())) {
      // The manifest comes last, so that a folder with a manifest has everything else.
      for (Path file :
          Stream.concat(config.filter(Files::isRegularFile), Stream.of(folder.manifestFile()))
              .toList()) {
        originals.put(folder.path().relativize(file), Files.readAllBytes(file));
      }
    }
  }

  /** From any thread. Present, with the cause, while no stress should go on. */
  public Optional<String> blockage() {
    return clock.nanos() > repairDueNanos
        ? Optional.of("the journal was deleted or replaced, and is being written again")
        : fault;
  }

  /**
   * Looks now, and then ten times a second. {@code listener} is told of each repair, and {@code
   * others} looks after files that are not the record.
   */
  public void start(Consumer<String> listener, Runnable others) {
    repairs = listener;
    afterLook = others;
    look();
    follower = new Follower("folder", this::lookIfDue);
  }

  /** Takes a last look. */
  @Override
  public void close() {
    if (follower != null) {
      follower.finish();
    }
  }

  /**
   * Present, with the cause, if the journal that has been written is not the one in the folder. It
   * would vanish with this process, so it is then saved in the temporary folder.
   */
  public Optional<String> saveLostJournal() {
    if (isJournalInPlace()) {
      return Optional.empty();
    }
    String loss =
        folder.journal()
            + " was deleted or replaced, and could not be written again"
            + fault.map(cause -> ": " + cause).orElse("");
    try {
      Path copy = Files.createTempFile("wearbench-", ".journal");
      journal.restore(copy);
      return Optional.of(
          loss
              + ". The whole journal is saved as "
              + copy
              + ". Move it back before a reboot empties that folder");
    } catch (IOException e) {
      return Optional.of(loss + ". 'export' gives what H2 holds");
    }
  }

  private boolean isJournalInPlace() {
    try {
      return journal.isAt(folder.journal());
    } catch (IOException e) {
      return false;
    }
  }

  private synchronized void lookIfDue(boolean last) {
    if (last || clock.nanos() >= retryNanos) {
      look();
    }
  }

  /** Looks at every file, and puts right what it can. */
  public synchronized void look() {
    try {
      followFolder();
      renewLock();
      restore(journal, folder.journal());
      restore(forecasts, folder.forecastJournal());
      setChangedManifestAside();
      restoreOriginals();
      reserve.allocate();
      afterLook.run();
      fault = folder.isFull() ? Optional.of(FULL) : Optional.empty();
    } catch (IOException e) {
      fault =
          Optional.of(
              folder.isFull()
                  ? FULL
                  : "the run's folder cannot be kept whole (" + Words.cause(e) + ")");
      retryNanos = clock.nanosAfter(RETRY_AFTER_S);
    } finally {
      repairDueNanos = Clock.NEVER;
    }
  }

  private void followFolder() throws IOException {
    Path before = folder.path().toAbsolutePath();
    if (lock.isOnFolder(before)) {
      return;
    }
    Optional<Path> renamed = lock.findFolder();
    if (renamed.isPresent()) {
      folder.movedTo(renamed.get());
      repairs.accept(
          "the run's folder was renamed. The run goes on in "
              + renamed.get()
              + ", and commands and services now need that name");
    } else {
      folder.movedTo(Files.createDirectories(before));
      repairs.accept(
          "the run's folder was deleted or replaced. The run is written again to " + before);
    }
  }

  private void renewLock() throws IOException {
    boolean lost = !lock.hasItsFile(folder.path());
    Path file = folder.path().resolve(RunLock.NAME);
    if (lost && Files.exists(file) && !DurableFiles.isUsable(file)) {
      Files.move(file, DurableFiles.aside(file, "replaced"));
    }
    if (!lock.renew(folder.path())) {
      throw new IOException("another program has locked it");
    }
    if (lost) {
      repairs.accept("run.lock was deleted or replaced. The controller has locked the run again");
    }
  }

  private void restore(JournalWriter writer, Path file) throws IOException {
    if (!writer.isAt(file)) {
      repairDueNanos = Math.min(repairDueNanos, clock.nanosAfter(LONGEST_REPAIR_S));
    }
    writer.restore(file).ifPresent(repairs);
  }

  /** Nobody has a reason to edit the manifest, and {@code stop} cannot work without it. */
  private void setChangedManifestAside() throws IOException {
    Path file = folder.manifestFile();
    byte[] original = originals.get(file.getFileName());
    if (file.toFile().length() > 0
        && !(Files.isReadable(file) && Arrays.equals(Files.readAllBytes(file), original))) {
      Files.move(file, DurableFiles.aside(file, "replaced"));
    }
  }

  /** A file with other text is left alone, since a person may have corrected an address in it. */
  private void restoreOriginals() throws IOException {
    List<String> restored = new ArrayList<>();
    for (Map.Entry<Path, byte[]> original : originals.entrySet()) {
      Path file = folder.path().resolve(original.getKey());
      if (file.toFile().length() == 0 && original.getValue().length > 0) {
        DurableFiles.write(file, original.getValue());
        restored.add(original.getKey().toString());
      }
    }
    if (!restored.isEmpty()) {
      repairs.accept(
          "these files were missing or damaged, and have been written again: "
              + String.join(", ", restored));
    }
  }
}
