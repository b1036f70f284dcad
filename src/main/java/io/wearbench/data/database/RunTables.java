package io.wearbench.data.database;

import io.wearbench.base.Words;
import io.wearbench.data.folder.Checkpoint;
import io.wearbench.data.folder.ReserveFile;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.StoreException;
import io.wearbench.data.journal.JournalScan;
import io.wearbench.data.journal.Position;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A run's tables as they were when this object was opened. The rows are read from the journals,
 * which only grow, so a live run is neither locked nor copied. No file is changed.
 */
public final class RunTables implements AutoCloseable {
  /** The tables that users can export and query. */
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

  private static final Set<RunEvent.Kind> END_EVENTS =
      Set.of(
          RunEvent.Kind.STOPPED,
          RunEvent.Kind.INTERRUPTED,
          RunEvent.Kind.FINISHED,
          RunEvent.Kind.FAILED);

  private static final Logger LOG = LoggerFactory.getLogger(RunTables.class);

  private final RunFolder folder;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Source forecasts;
  private final Source journal;
  private TableSummary summary = new TableSummary();

  /** Kept when {@link #summary} is rebuilt from H2, because its rows give no {@link Amended}. */
  private final List<Amended> amendments = summary.amendments();

  /** The frames that a full disk has left in the reserve. */
  private List<List<Entry>> reserveFrames = List.of();

  /** H2 supplies the part of a journal that was damaged or lost after H2 had read it. */
  private Optional<Database> fallback = Optional.empty();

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
      tables.summarize();
      return tables;
    } catch (IOException e) {
      tables.close();
      throw new StoreException("the run in " + folder.path() + " cannot be read", e);
    }
  }

  /** What is wrong with the journals, and whether that has cost rows. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Each instrument's name and identity. An instrument appears again if its identity changed. */
  public List<String> instruments() {
    return summary.instruments();
  }

  public List<Amended> amendments() {
    return amendments;
  }

  /** Returns a value of the table {@code run}, or null if the journal's first record is lost. */
  public @Nullable Object runValue(String column) {
    return summary.runValue(column);
  }

  public List<String> devices() {
    return summary.devices().stream().map(row -> String.valueOf(row.get(0))).toList();
  }

  /** Returns one of {@link #NAMES} in recording order, with a last column {@code simulated}. */
  public Rowset table(String name) {
    if (name.equals("devices")) {
      return withSimulatedColumn(Rowset.of(name, DevicesView.FIELDS, summary.devices()));
    }
    Table table = Table.valueOf(name.toUpperCase(Locale.ROOT));
    Rowset rows = new Rowset(name, table.fields(), sink -> readRows(table, sink));
    return withSimulatedColumn(new Rowset(name, table.fields(), sink -> scan(table, rows, sink)));
  }

  @Override
  public void close() {
    try {
      if (fallback.isPresent()) {
        fallback.get().close();
      }
    } catch (SQLException e) {
      throw new StoreException("the database cannot be closed", e);
    }
  }

  private Rowset withSimulatedColumn(Rowset table) {
    Long simulated = folder.manifest().simulated() ? 1L : 0L;
    List<Field> fields = new ArrayList<>(table.fields());
    fields.add(new Field("simulated", Field.Type.INTEGER));
    return table.map(
        fields,
        row -> {
          @Nullable Object[] values = row.toArray(new Object[row.size() + 1]);
          values[row.size()] = simulated;
          return Arrays.asList(values);
        });
  }

  private void summarize() throws IOException {
    Optional<Checkpoint> reached = LostRecords.readProgressFile(folder);
    // The forecasts are read first, so that in a live run none is ahead of its cycle.
    if (Files.exists(forecasts.file)) {
      summarize(forecasts);
    }
    summarize(journal);
    boolean mayBeShort =
        reached
            .map(at -> isShort(journal, at.journal()) || isShort(forecasts, at.forecasts()))
            .orElse(!ended);
    // If the run did not end, the journal and the progress file may both be old, so H2 is asked.
    if (!folder.isInUse()
        && (mayBeShort
            || !journal.damage.isEmpty()
            || !forecasts.damage.isEmpty()
            || (!ended && LostRecords.find(folder, journal.end).isPresent()))) {
      fallBackToDatabase();
    }
    if (journal.unreadable && journal.from.equals(Position.START)) {
      throw new IOException(String.join("; ", journal.damage));
    }
    warnings.addAll(forecasts.damage);
    warnings.addAll(journal.damage);
    if (reached.isPresent() && isShort(journal, reached.get().journal())) {
      warnings.add(new LostRecords(folder, journal.end, reached.get().journal()).describe());
    }
    warnings.addAll(LostRecords.keptDatabases(folder));
    reserveFrames = ReserveFile.read(folder, journal.end);
    reserveFrames.forEach(this::count);
  }

  private void summarize(Source source) {
    try {
      JournalScan scan = JournalScan.of(source.file, source.from, Long.MAX_VALUE, this::count);
      source.end = scan.end();
      source.damage = scan.damage();
      if (source.from.equals(Position.START) && scan.damagedHeader()) {
        warnings.add(source.file + " has a damaged header, but no record is lost");
      }
      if (source.equals(journal) && scan.tornBytes() > 0 && !folder.isInUse()) {
        String torn = Words.count(scan.tornBytes(), "byte");
        warnings.add("the journal ends in " + torn + " of an unfinished write");
      }
    } catch (IOException e) {
      String name = source.equals(journal) ? "the journal" : "the forecasts";
      source.unreadable = true;
      source.damage = List.of(name + " cannot be read: " + Words.cause(e));
    }
  }

  private void count(List<Entry> entries) {
    for (Entry entry : entries) {
      summary.accept(entry);
      if (entry instanceof RunEvent event) {
        ended =
            END_EVENTS.contains(event.kind()) || (ended && event.kind() != RunEvent.Kind.RESUMED);
      }
    }
  }

  private static boolean isShort(Source source, Position reached) {
    return source.end.sequence() < reached.sequence();
  }

  /** Uses H2 for the part of a damaged or short journal that H2 has already read. */
  private void fallBackToDatabase() throws IOException {
    fallback = openDatabase();
    if (fallback.isEmpty()) {
      return;
    }
    Database database = fallback.get();
    boolean forForecasts = useDatabaseFor(forecasts, database.progress().forecasts());
    boolean forJournal = useDatabaseFor(journal, database.progress().journal());
    if (!forForecasts && !forJournal) {
      return;
    }
    summary = new TableSummary();
    for (Table table : Table.values()) {
      if (!source(table).from.equals(Position.START)) {
        database.scan(table, row -> summary.accept(table, row));
      }
    }
    for (Source source : List.of(forecasts, journal)) {
      if (source.end.sequence() > source.from.sequence()) {
        summarize(source);
      }
    }
  }

  private boolean useDatabaseFor(Source source, Position inDatabase) {
    if (inDatabase.equals(Position.START)
        || (source.damage.isEmpty() && !isShort(source, inDatabase))) {
      return false;
    }
    String fault =
        source.damage.isEmpty() ? source.file + " is cut short" : String.join("; ", source.damage);
    String records = Words.count(inDatabase.sequence(), "record");
    warnings.add(fault + ". The first " + records + " are taken from H2");
    source.from = inDatabase;
    source.end = isShort(source, inDatabase) ? inDatabase : source.end;
    source.damage = List.of();
    return true;
  }

  /** Empty unless H2 is intact and belongs to this run. */
  private Optional<Database> openDatabase() {
    try {
      Database database = Database.open(folder.path(), true);
      TableSummary start = new TableSummary();
      database.scan(Table.RUN, row -> start.accept(Table.RUN, row));
      if (Table.RUN.columns().stream().allMatch(column -> agrees(start, column))) {
        return Optional.of(database);
      }
      database.close();
    } catch (IOException | SQLException | RuntimeException e) {
      LOG.info("H2 cannot be used: {}", e.toString());
    }
    return Optional.empty();
  }

  private boolean agrees(TableSummary inDatabase, String column) {
    Object inJournal = summary.runValue(column);
    return inJournal == null || inJournal.equals(inDatabase.runValue(column));
  }

  private Source source(Table table) {
    return table == Table.FORECASTS ? forecasts : journal;
  }

  /** Fails if the number of rows differs from the count that was made on opening. */
  private void scan(Table table, Rowset rows, Rowset.Sink sink) throws IOException {
    if (summary.count(table) > 0 && rows.scan(sink) != summary.count(table)) {
      throw new IOException(
          source(table).file + " was replaced while it was being read. Try again");
    }
  }

  private void readRows(Table table, Rowset.Sink sink) throws IOException {
    Source source = source(table);
    if (!source.from.equals(Position.START)) {
      fallback.orElseThrow().scan(table, sink);
    }
    if (source.end.sequence() > source.from.sequence()) {
      JournalScan.of(
          source.file, source.from, source.end.offset(), frame -> send(frame, table, sink));
    }
    for (List<Entry> frame : reserveFrames) {
      send(frame, table, sink);
    }
  }

  private static void send(List<Entry> frame, Table table, Rowset.Sink sink) throws IOException {
    for (Entry entry : frame) {
      // Cycles are most of a journal, and add rows to no other table.
      if (table == Table.CYCLES || !(entry instanceof CycleDone)) {
        for (List<@Nullable Object> row : Rows.of(entry, table)) {
          sink.row(row);
        }
      }
    }
  }
}
