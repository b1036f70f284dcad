package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps H2 up with the journals, and builds it again if it is damaged or does not match them. */
public final class Indexer implements Follower.Task {
  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

  /** Each commit writes whole pages, which wears an SD card. */
  private static final double COMMIT_EVERY_S = 60;

  private static final long COMMIT_BYTES = 1 << 20;

  private final RunFolder folder;
  private final Supplier<Position> journalEnd;
  private final Supplier<Position> forecastEnd;
  private final Consumer<String> repairs;
  private final SystemClock clock = new SystemClock();
  private @Nullable Database database;
  private Optional<Path> openedAt = Optional.empty();
  private Optional<Object> identity = Optional.empty();
  private long dueNanos;

  /** {@code repairs} is told when H2 has been displaced, or holds more than the journals. */
  public Indexer(
      RunFolder folder,
      Supplier<Position> journalEnd,
      Supplier<Position> forecastEnd,
      Consumer<String> repairs) {
    this.repairs = repairs;
    this.folder = folder;
    this.journalEnd = journalEnd;
    this.forecastEnd = forecastEnd;
  }

  @Override
  public void catchUp(boolean last) throws IOException, SQLException {
    closeIfDisplaced();
    Database open = database == null ? open() : database;
    if (database == null) {
      openedAt = Optional.of(folder.path());
      identity = FileIdentity.of(Database.file(folder.path()));
    }
    database = null;
    try {
      if (last
          || clock.nanos() >= dueNanos
          || journalEnd.get().offset() - open.journalPosition().offset() >= COMMIT_BYTES) {
        // In this order, so that no forecast is ahead of its cycle.
        long forecastLimit = forecastEnd.get().offset();
        copy(open, journalEnd.get().offset(), forecastLimit);
        if (!LostRecords.note(folder)
            .equals(Optional.of(new Checkpoint(open.journalPosition(), open.forecastPosition())))) {
          LostRecords.writeNote(folder, open);
        }
        dueNanos = clock.nanosAfter(COMMIT_EVERY_S);
      }
    } catch (IOException | SQLException | RuntimeException e) {
      open.abandon(e);
      throw e;
    }
    if (last) {
      open.close();
      new CleanClose(Database.file(folder.path())).write();
    } else {
      database = open;
    }
  }

  /**
   * Brings H2 up to date in a run that has no controller. Present, with the cause, if it cannot.
   */
  public static Optional<String> update(RunFolder folder, Consumer<String> repairs) {
    try (RunLock lock = RunLock.take(folder.path())) {
      Position journal = JournalScan.of(folder.journal(), entries -> {}).end();
      Position forecasts = JournalScan.of(folder.forecastJournal(), entries -> {}).end();
      new Indexer(folder, () -> journal, () -> forecasts, repairs).catchUp(true);
      return Optional.empty();
    } catch (IOException | SQLException | StoreException e) {
      return Optional.of(Words.cause(e));
    }
  }

  /** Whether the database has been built from these very journals. */
  private static boolean matches(Database database, RunFolder folder) throws IOException {
    return recognises(folder.journal(), database.journalPosition())
        && recognises(folder.forecastJournal(), database.forecastPosition());
  }

  static boolean recognises(Path journal, Position position) throws IOException {
    if (!Files.exists(journal)) {
      return position.equals(Position.START);
    }
    try (JournalReader reader = new JournalReader(journal, position)) {
      return reader.recognisesPosition();
    }
  }

  /** Rows that go into a file which has lost its name would vanish with it. */
  private void closeIfDisplaced() throws IOException, SQLException {
    Database open = database;
    // A folder that has just been renamed is about to be found again.
    if (open != null
        && Files.isDirectory(folder.path())
        && !(openedAt.equals(Optional.of(folder.path()))
            && FileIdentity.of(Database.file(folder.path())).equals(identity))) {
      database = null;
      dueNanos = 0;
      if (!FileIdentity.of(Database.file(folder.path())).equals(identity)) {
        repairs.accept(
            "run.mv.db was deleted or replaced. It is being brought up to date from the journal");
      }
      open.close();
    }
  }

  private Database open() throws IOException, SQLException {
    Path file = Database.file(folder.path());
    // Without its journal H2 is the only record, and nothing could be built in its place.
    if (!recognises(folder.journal(), journalEnd.get())
        || !recognises(folder.forecastJournal(), forecastEnd.get())) {
      throw new IOException("a journal is not in its place");
    }
    if (Files.exists(file)) {
      try {
        Database existing =
            new CleanClose(file).take()
                ? Database.reopen(folder.path())
                : Database.open(folder.path(), false);
        if (matches(existing, folder)) {
          return existing;
        }
        existing.close();
        repairs.accept(LostRecords.keepDatabase(folder));
      } catch (SQLException | RuntimeException e) {
        if (e instanceof SQLException refusal
            && refusal.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1
            && !isLockedByThisProcess(e)) {
          throw new SQLException("another program has " + file + " open", e);
        }
        if (folder.isFull()) {
          throw new IOException("H2 cannot be opened while the disk is full", e);
        }
        Path kept = setAside(file);
        LOG.warn(
            "building H2 again from the journal; the old file is {}: {}",
            kept.getFileName(),
            e.toString());
      }
    }
    return Database.create(folder.path());
  }

  /**
   * Only the largest file and the latest are kept, so that each attempt does not fill the disk
   * further. The largest may hold rows that the journal has lost.
   */
  private static Path setAside(Path file) throws IOException {
    Path largest = file.resolveSibling("run.mv.db.damaged");
    return Files.move(
        file,
        Files.size(file) < largest.toFile().length()
            ? file.resolveSibling("run.mv.db.damaged-later")
            : largest,
        StandardCopyOption.REPLACE_EXISTING);
  }

  /** H2 keeps its lock on a file that it has failed to open. */
  private static boolean isLockedByThisProcess(Throwable failure) {
    return failure instanceof OverlappingFileLockException
        || (failure.getCause() != null && isLockedByThisProcess(failure.getCause()));
  }

  private void copy(Database open, long journalLimit, long forecastLimit)
      throws IOException, SQLException {
    try (JournalReader journal = new JournalReader(folder.journal(), open.journalPosition());
        JournalReader forecasts =
            new JournalReader(folder.forecastJournal(), open.forecastPosition())) {
      for (JournalReader reader : List.of(journal, forecasts)) {
        long limit = reader.equals(journal) ? journalLimit : forecastLimit;
        while (reader.position().offset() < limit) {
          long stop = Math.min(limit, reader.position().offset() + COMMIT_BYTES);
          while (reader.position().offset() < stop) {
            open.add(
                reader
                    .next(limit)
                    .orElseThrow(
                        () ->
                            new IOException(
                                "a journal is damaged at byte " + reader.position().offset())));
          }
          open.commit(journal.position(), forecasts.position());
        }
      }
    }
  }
}
