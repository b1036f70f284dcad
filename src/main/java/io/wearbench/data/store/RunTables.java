package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A run's tables as they stood when it was opened. They are read from the journals, which only
 * grow, so a running campaign is neither locked nor copied. Nothing in the folder is changed.
 */
public final class RunTables implements AutoCloseable {
  /** The tables that users are promised. */
  public static final List<String> NAMES =
      List.of(
          "cycles",
          "readouts",
          "forecasts",
          "devices",
          "events",
          "baselines",
          "curves",
          "stress",
          "signals",
          "factors",
          "amendments");

  private static final Set<RunEvent.Kind> ENDINGS =
      Set.of(
          RunEvent.Kind.STOPPED,
          RunEvent.Kind.INTERRUPTED,
          RunEvent.Kind.FINISHED,
          RunEvent.Kind.FAILED);

  private static final Logger LOG = LoggerFactory.getLogger(RunTables.class);

  private final RunFolder folder;
  private final List<String> warnings = new ArrayList<>();
  private final Source forecasts;
  private final Source journal;
  private TableSummary census = new TableSummary();
  private final List<Amended> amendments = census.amendments();

  /** The frames that a full disk has left in the reserve. */
  private List<List<Entry>> reserved = List.of();

  /** Stands in for the part of a journal that was damaged or lost after H2 had read it. */
  private Optional<Database> standIn = Optional.empty();

  /** Whether the journal's last controller recorded its own end. */
  private boolean ended;

  /** One journal, and the part of it that is read. H2 gives the rows before {@code from}. */
  private static final class Source {
    final Path file;
    Position from = Position.START;
    Position end = Position.START;
    List<String> damage = List.of();
    boolean unreadable;

    Source(Path file) {
      this.file = file;
    }
  }

  private RunTables(RunFolder folder) {
    this.folder = folder;
    this.forecasts = new Source(folder.forecastJournal());
    this.journal = new Source(folder.journal());
  }

  public static RunTables open(RunFolder folder) {
    RunTables tables = new RunTables(folder);
    try {
      tables.survey();
      return tables;
    } catch (IOException e) {
      tables.close();
      throw new StoreException("the run in " + folder.path() + " cannot be read", e);
    }
  }

  /** What is wrong with the journals, and whether that has cost rows. */
  public List<String> warnings() {
    return warnings;
  }

  /** Each instrument's name and identity, once for each identity that it has had. */
  public List<String> instruments() {
    return census.instruments();
  }

  public List<Amended> amendments() {
    return amendments;
  }

  /** A column of H2's table {@code run}. */
  public @Nullable Object ofRun(String column) {
    return census.ofRun(column);
  }

  public List<String> devices() {
    return census.devices().stream().map(row -> String.valueOf(row.get(0))).toList();
  }

  /**
   * One of {@link #NAMES} in the order of recording, with the simulated mark as its last column.
   */
  public Rowset table(String name) {
    if (name.equals("devices")) {
      return marked(Rowset.of(name, TableSummary.DEVICE_FIELDS, census.devices()));
    }
    Table table = Table.valueOf(name.toUpperCase(Locale.ROOT));
    return marked(new Rowset(name, table.fields(), sink -> scan(table, sink)));
  }

  @Override
  public void close() {
    try {
      if (standIn.isPresent()) {
        standIn.get().close();
      }
    } catch (SQLException e) {
      throw new StoreException("the database cannot be closed", e);
    }
  }

  private Rowset marked(Rowset table) {
    Long mark = folder.manifest().simulated() ? 1L : 0L;
    return new Rowset(
        table.name(),
        Stream.concat(table.fields().stream(), Stream.of(new Field("simulated", Field.Type.WHOLE)))
            .toList(),
        sink ->
            table.scan(
                row -> {
                  @Nullable Object[] values = row.toArray(new Object[row.size() + 1]);
                  values[row.size()] = mark;
                  sink.row(Arrays.asList(values));
                }));
  }

  private void survey() throws IOException {
    Optional<Checkpoint> reached = LostRecords.note(folder);
    // The forecasts first, so that on a running campaign none is ahead of its cycle.
    if (Files.exists(forecasts.file)) {
      survey(forecasts);
    }
    survey(journal);
    boolean mayBeShort =
        reached
            .map(note -> isShort(journal, note.journal()) || isShort(forecasts, note.forecasts()))
            .orElse(!ended);
    // If the run did not end, the journal and the note may both come from a backup, so H2 is asked.
    if (!folder.isInUse()
        && (mayBeShort
            || !journal.damage.isEmpty()
            || !forecasts.damage.isEmpty()
            || (!ended && LostRecords.find(folder, journal.end).isPresent()))) {
      turnToDatabase();
    }
    if (journal.unreadable && journal.from.equals(Position.START)) {
      throw new IOException(String.join("; ", journal.damage));
    }
    warnings.addAll(forecasts.damage);
    warnings.addAll(journal.damage);
    reached
        .filter(note -> isShort(journal, note.journal()))
        .ifPresent(
            note -> warnings.add(new LostRecords(folder, journal.end, note.journal()).describe()));
    warnings.addAll(LostRecords.keptDatabases(folder));
    reserved = Reserve.read(folder, journal.end);
    reserved.forEach(this::count);
  }

  private void survey(Source source) {
    try {
      JournalScan scan = JournalScan.of(source.file, source.from, Long.MAX_VALUE, this::count);
      source.end = scan.end();
      source.damage = scan.damage();
      if (source.from.equals(Position.START) && scan.damagedHeader()) {
        warn(source.file + " has a damaged header, which costs no record");
      }
      if (source.equals(journal) && scan.tornBytes() > 0 && !folder.isInUse()) {
        warn(
            "the journal ends in "
                + Words.count(scan.tornBytes(), "byte")
                + " of an unfinished write");
      }
    } catch (IOException e) {
      source.unreadable = true;
      source.damage =
          List.of(
              (source.equals(journal) ? "the journal" : "the forecasts")
                  + " cannot be read: "
                  + Words.cause(e));
    }
  }

  private void count(List<Entry> entries) {
    for (Entry entry : entries) {
      census.accept(entry);
      if (entry instanceof RunEvent event) {
        ended = ENDINGS.contains(event.kind()) || (ended && event.kind() != RunEvent.Kind.RESUMED);
      }
    }
  }

  private void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  private static boolean isShort(Source source, Position reached) {
    return source.end.sequence() < reached.sequence();
  }

  /** Takes from H2 all that it has read of a journal that is damaged, or shorter than that. */
  private void turnToDatabase() throws IOException {
    standIn = openDatabase();
    if (standIn.isEmpty()) {
      return;
    }
    Database database = standIn.get();
    boolean forForecasts = standIn(forecasts, database.forecastPosition());
    boolean forJournal = standIn(journal, database.journalPosition());
    if (!forForecasts && !forJournal) {
      return;
    }
    census = new TableSummary();
    for (Table table : Table.values()) {
      if (!source(table).from.equals(Position.START)) {
        database.scan(table, row -> census.accept(table, row));
      }
    }
    for (Source source : List.of(forecasts, journal)) {
      if (source.end.sequence() > source.from.sequence()) {
        survey(source);
      }
    }
  }

  private boolean standIn(Source source, Position inDatabase) {
    if (inDatabase.equals(Position.START)
        || (source.damage.isEmpty() && !isShort(source, inDatabase))) {
      return false;
    }
    warnings.add(
        (source.damage.isEmpty() ? source.file + " is cut short" : String.join("; ", source.damage))
            + ". The first "
            + Words.count(inDatabase.sequence(), "record")
            + " are taken from H2");
    source.from = inDatabase;
    source.end = isShort(source, inDatabase) ? inDatabase : source.end;
    source.damage = List.of();
    return true;
  }

  /** Empty unless H2 is sound, and belongs to this run. */
  private Optional<Database> openDatabase() {
    try {
      Database database = Database.open(folder.path(), true);
      TableSummary start = new TableSummary();
      database.scan(Table.RUN, row -> start.accept(Table.RUN, row));
      if (Table.RUN.fields().stream()
          .map(Field::name)
          .allMatch(
              column ->
                  census.ofRun(column) == null
                      || Objects.equals(census.ofRun(column), start.ofRun(column)))) {
        return Optional.of(database);
      }
      database.close();
    } catch (IOException | SQLException | RuntimeException e) {
      LOG.info("H2 cannot be used: {}", e.toString());
    }
    return Optional.empty();
  }

  private Source source(Table table) {
    return table == Table.FORECASTS ? forecasts : journal;
  }

  private void scan(Table table, Rowset.Sink sink) throws IOException {
    if (census.count(table) == 0) {
      return;
    }
    Source source = source(table);
    long[] count = {0};
    Rowset.Sink counted =
        row -> {
          count[0]++;
          sink.row(row);
        };
    List<List<@Nullable Object>> rows = new ArrayList<>();
    JournalScan.Visitor frames =
        entries -> {
          for (Entry entry : entries) {
            // Cycles are most of a journal, and give rows to no other table.
            if (table == Table.CYCLES || !(entry instanceof CycleDone)) {
              Rows.of(entry, table, rows);
            }
          }
          for (List<@Nullable Object> row : rows) {
            counted.row(row);
          }
          rows.clear();
        };
    if (!source.from.equals(Position.START)) {
      standIn.orElseThrow().scan(table, counted);
    }
    if (source.end.sequence() > source.from.sequence()) {
      JournalScan.of(source.file, source.from, source.end.offset(), frames);
    }
    for (List<Entry> entries : reserved) {
      frames.accept(entries);
    }
    if (count[0] != census.count(table)) {
      throw new IOException(source.file + " was replaced while it was being read. Try again");
    }
  }
}
