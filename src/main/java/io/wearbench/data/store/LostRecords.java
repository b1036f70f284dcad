package io.wearbench.data.store;

import com.fasterxml.jackson.databind.DeserializationFeature;
import io.wearbench.base.Words;
import io.wearbench.data.records.RunEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records that a journal once held and has lost from its end, as when an old backup is put in its
 * place. H2 usually still has them.
 *
 * @param end where the journal ends now
 * @param reached where it is known to have ended before
 */
public record LostRecords(RunFolder folder, Position end, Position reached) {
  /** This note says how far H2 has read, so that a loss shows without opening H2. */
  static final String REACHED = "run.mv.db.reached";

  private static final String KEPT = "longer-record";
  private static final Logger LOG = LoggerFactory.getLogger(LostRecords.class);

  /** A run must not go on as if one of these events had never happened. */
  private static final Set<String> BINDING_EVENTS =
      Stream.of(RunEvent.Kind.TRIP, RunEvent.Kind.PAUSED, RunEvent.Kind.UNSAFE)
          .map(Words::key)
          .collect(Collectors.toUnmodifiableSet());

  /** What the note shows to be missing after {@code end}, the end of the last sound frame. */
  public static Optional<LostRecords> noted(RunFolder folder, Position end) {
    return note(folder).flatMap(note -> upTo(folder, end, note.journal()));
  }

  /**
   * The same, and H2 itself is asked too, since the note may have come from the same old backup.
   */
  static Optional<LostRecords> find(RunFolder folder, Position end) {
    return noted(folder, end).or(() -> inDatabase(folder, end));
  }

  private static Optional<LostRecords> inDatabase(RunFolder folder, Position end) {
    if (!Files.exists(Database.file(folder.path()))) {
      return Optional.empty();
    }
    try (Database database = Database.peek(folder.path())) {
      return upTo(folder, end, database.journalPosition());
    } catch (SQLException | RuntimeException e) {
      LOG.info("H2 cannot say how long the journal was: {}", e.toString());
      return Optional.empty();
    }
  }

  static Optional<Checkpoint> note(RunFolder folder) {
    try {
      return Optional.ofNullable(
          StoredJson.MAPPER
              .reader()
              .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
              .readValue(folder.path().resolve(REACHED).toFile(), Checkpoint.class));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static void writeNote(RunFolder folder, Database database) throws IOException {
    DurableFiles.write(
        folder.path().resolve(REACHED),
        StoredJson.MAPPER.writeValueAsBytes(
            new Checkpoint(database.journalPosition(), database.forecastPosition())));
  }

  /**
   * Moves H2 into a run folder of its own within the run's, where {@code export} can read it.
   * Returns a sentence that says so.
   */
  static String keepDatabase(RunFolder folder) throws IOException {
    Path kept = DurableFiles.aside(folder.path().resolve("run"), KEPT);
    Files.createDirectory(kept);
    DurableFiles.write(
        kept.resolve(folder.manifestFile().getFileName()),
        Files.readAllBytes(folder.manifestFile()));
    if (Files.isDirectory(folder.config())) {
      try (Stream<Path> config = Files.walk(folder.config())) {
        for (Path file : config.toList()) {
          Files.copy(file, kept.resolve(folder.path().relativize(file)));
        }
      }
    }
    Files.move(Database.file(folder.path()), Database.file(kept));
    Files.deleteIfExists(folder.path().resolve(REACHED));
    return "H2 held records that the journals lack. It is kept in "
        + kept
        + ", and 'export' reads that folder";
  }

  /** A warning for each H2 file that {@link #keepDatabase} has kept. */
  static List<String> keptDatabases(RunFolder folder) throws IOException {
    try (Stream<Path> files = Files.list(folder.path())) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).startsWith("run." + KEPT + "-"))
          .sorted()
          .map(kept -> kept + " holds records that this run has lost; 'export' reads that folder")
          .toList();
    }
  }

  /** The loss, and where the records may still be found. */
  public String warning() {
    return describe()
        + (Files.exists(Database.file(folder.path()))
            ? "; 'export' takes them from H2, if that is sound"
            : "");
  }

  String describe() {
    return folder.journal()
        + " is cut short: it has lost the last "
        + Words.count(reached.sequence() - end.sequence(), "record")
        + " of at least "
        + reached.sequence();
  }

  /** Whether H2 shows that nothing is lost but events which the run can do without. */
  boolean isHarmless() throws IOException {
    TableSummary left = new TableSummary();
    JournalScan.of(folder.journal(), entries -> entries.forEach(left::accept));
    try (Database database = Database.open(folder.path(), true)) {
      TableSummary whole = new TableSummary();
      boolean[] harmless = {database.journalPosition().sequence() >= reached.sequence()};
      for (Table table : EnumSet.complementOf(EnumSet.of(Table.FORECASTS))) {
        database.scan(
            table,
            row -> {
              whole.accept(table, row);
              harmless[0] &=
                  whole.count(table) <= left.count(table)
                      || (table == Table.EVENTS
                          && !BINDING_EVENTS.contains(String.valueOf(table.get(row, "kind"))));
            });
      }
      return harmless[0];
    } catch (SQLException | RuntimeException e) {
      LOG.info("H2 cannot say what is lost: {}", e.toString());
      return false;
    }
  }

  /**
   * The events that keep the heat off until a person has seen the bench: a pause, and the trip that
   * still stands in H2, if there is one.
   */
  List<RunEvent> pauseAndTrip(long epochMs) {
    RunEvent pause =
        new RunEvent(
            epochMs,
            RunEvent.Kind.PAUSED,
            "the journal has lost records, so it may not show that a device has failed. Check the"
                + " devices, then use 'continue'");
    return Stream.concat(
            Stream.of(pause),
            standingTrip().map(cause -> new RunEvent(epochMs, RunEvent.Kind.TRIP, cause)).stream())
        .toList();
  }

  private Optional<String> standingTrip() {
    List<String> causes = new ArrayList<>();
    try (Database database = Database.peek(folder.path())) {
      database.scan(
          Table.EVENTS,
          row -> {
            Object kind = Table.EVENTS.get(row, "kind");
            if (Words.key(RunEvent.Kind.TRIP).equals(kind)) {
              causes.add(String.valueOf(Table.EVENTS.get(row, "message")));
            } else if (Words.key(RunEvent.Kind.ACKNOWLEDGED).equals(kind)) {
              causes.clear();
            }
          });
    } catch (IOException | SQLException | RuntimeException e) {
      LOG.info("H2 cannot say whether the run had tripped: {}", e.toString());
    }
    return causes.stream().findFirst();
  }

  /** Lets the run go on from the short journal. Returns what was done, in words. */
  String accept() throws IOException {
    if (Files.exists(Database.file(folder.path()))) {
      return describe() + ". " + keepDatabase(folder);
    }
    Files.deleteIfExists(folder.path().resolve(REACHED));
    return describe();
  }

  /** The journal of a live run may have grown since {@code end} was read. */
  private static boolean goesOn(RunFolder folder, Position end) {
    try (JournalReader reader = new JournalReader(folder.journal(), end)) {
      return reader.next(reader.length()).isPresent();
    } catch (IOException e) {
      return false;
    }
  }

  private static Optional<LostRecords> upTo(RunFolder folder, Position end, Position reached) {
    return reached.sequence() > end.sequence() && !goesOn(folder, end)
        ? Optional.of(new LostRecords(folder, end, reached))
        : Optional.empty();
  }
}
