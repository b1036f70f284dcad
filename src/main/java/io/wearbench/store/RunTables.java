package io.wearbench.store;

import io.wearbench.input.Words;
import io.wearbench.records.Amended;
import io.wearbench.records.CycleDone;
import io.wearbench.records.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

  private static final Logger LOG = LoggerFactory.getLogger(RunTables.class);

  private final RunFolder folder;
  private final List<String> warnings = new ArrayList<>();
  private final Map<Path, Long> ends = new HashMap<>();
  private Census census = new Census();
  private final List<Amended> amendments = census.amendments();

  /** Stands in for a journal that was damaged after H2 had read it. */
  private Optional<Database> standIn = Optional.empty();

  private RunTables(RunFolder folder) {
    this.folder = folder;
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

  /** Damage that has cost rows. */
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
      return marked(Rowset.of(name, Census.DEVICE_FIELDS, census.devices()));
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
    // The forecasts first, so that on a running campaign none is ahead of its cycle.
    if (Files.exists(folder.forecastJournal())) {
      try {
        survey(folder.forecastJournal());
      } catch (IOException e) {
        warnings.add("the forecasts cannot be read: " + Words.cause(e));
      }
    }
    try {
      long tornBytes = survey(folder.journal()).tornBytes();
      if (tornBytes > 0 && !folder.isInUse()) {
        warnings.add(
            "the journal ends in " + Words.count(tornBytes, "byte") + " of an unfinished write");
      }
    } catch (IOException e) {
      if (!turnToDatabase()) {
        throw e;
      }
    }
    if (!warnings.isEmpty()) {
      turnToDatabase();
    }
  }

  private JournalScan survey(Path journal) throws IOException {
    JournalScan scan = JournalScan.of(journal, entries -> entries.forEach(census::accept));
    ends.put(journal, scan.end().offset());
    warnings.addAll(scan.damage());
    return scan;
  }

  /** Whether H2 is whole and has all that the journals ever held. */
  private boolean turnToDatabase() throws IOException {
    standIn = folder.isInUse() ? Optional.empty() : openIfCurrent();
    if (standIn.isEmpty()) {
      return false;
    }
    warnings.clear();
    census = new Census();
    for (Table table : Table.values()) {
      standIn.get().scan(table, row -> census.accept(table, row));
    }
    return true;
  }

  private Optional<Database> openIfCurrent() {
    try {
      Database database = Database.open(folder.path(), true);
      try {
        if (Indexer.matches(database, folder)
            && database.journalPosition().offset() == Files.size(folder.journal())
            && database.forecastPosition().offset() == Files.size(folder.forecastJournal())) {
          return Optional.of(database);
        }
      } catch (IOException e) {
        LOG.info("the journals cannot vouch for H2: {}", e.toString());
      }
      database.close();
    } catch (SQLException | RuntimeException e) {
      LOG.info("H2 cannot be used: {}", e.toString());
    }
    return Optional.empty();
  }

  private void scan(Table table, Rowset.Sink sink) throws IOException {
    if (standIn.isPresent()) {
      standIn.get().scan(table, sink);
      return;
    }
    Path journal = table == Table.FORECASTS ? folder.forecastJournal() : folder.journal();
    if (census.count(table) == 0 || !ends.containsKey(journal)) {
      return;
    }
    long[] count = {0};
    List<List<@Nullable Object>> rows = new ArrayList<>();
    JournalScan.of(
        journal,
        ends.get(journal),
        entries -> {
          for (Entry entry : entries) {
            // Cycles are most of a journal, and give rows to no other table.
            if (table == Table.CYCLES || !(entry instanceof CycleDone)) {
              Rows.of(entry, table, rows);
            }
          }
          for (List<@Nullable Object> row : rows) {
            sink.row(row);
          }
          count[0] += rows.size();
          rows.clear();
        });
    if (count[0] != census.count(table)) {
      throw new IOException(journal + " was replaced while it was being read. Try again");
    }
  }
}
