package io.wearbench.store;

import io.wearbench.input.Words;
import io.wearbench.time.SystemClock;
import java.io.IOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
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
  private final SystemClock clock = new SystemClock();
  private @Nullable Database database;
  private long dueNanos;

  public Indexer(RunFolder folder, Supplier<Position> journalEnd, Supplier<Position> forecastEnd) {
    this.folder = folder;
    this.journalEnd = journalEnd;
    this.forecastEnd = forecastEnd;
  }

  @Override
  public void catchUp(boolean last) throws IOException, SQLException {
    Database open = database == null ? open() : database;
    database = null;
    try {
      if (last
          || clock.nanos() >= dueNanos
          || journalEnd.get().offset() - open.journalPosition().offset() >= COMMIT_BYTES) {
        // In this order, so that no forecast is ahead of its cycle.
        long forecastLimit = forecastEnd.get().offset();
        copy(open, journalEnd.get().offset(), forecastLimit);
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
  public static Optional<String> update(RunFolder folder) {
    try (ProcessLock lock = RunFolder.lock(folder.path())) {
      Position journal = JournalScan.of(folder.journal(), entries -> {}).end();
      Position forecasts = JournalScan.of(folder.forecastJournal(), entries -> {}).end();
      new Indexer(folder, () -> journal, () -> forecasts).catchUp(true);
      return Optional.empty();
    } catch (IOException | SQLException | StoreException e) {
      return Optional.of(Words.cause(e));
    }
  }

  /** Whether the database has been built from these very journals. */
  static boolean matches(Database database, RunFolder folder) throws IOException {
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

  private Database open() throws IOException, SQLException {
    Path file = Database.file(folder.path());
    if (Files.exists(file)) {
      String flaw = "it does not match the journal";
      try {
        Database existing =
            new CleanClose(file).take()
                ? Database.reopen(folder.path())
                : Database.open(folder.path(), false);
        if (matches(existing, folder)) {
          return existing;
        }
        existing.close();
      } catch (SQLException | RuntimeException e) {
        if (e instanceof SQLException refusal
            && refusal.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1
            && !isLockedByThisProcess(e)) {
          throw new SQLException("another program has " + file + " open", e);
        }
        flaw = e.toString();
      }
      // Only the latest is kept: a disk that is full must not be filled further at each attempt.
      Path kept =
          Files.move(
              file, file.resolveSibling("run.mv.db.damaged"), StandardCopyOption.REPLACE_EXISTING);
      LOG.warn(
          "building H2 again from the journal; the old file is {}: {}", kept.getFileName(), flaw);
    }
    return Database.create(folder.path());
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
