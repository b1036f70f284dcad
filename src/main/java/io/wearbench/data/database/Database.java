package io.wearbench.data.database;

import io.wearbench.data.folder.Checkpoint;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.h2.Driver;
import org.jspecify.annotations.Nullable;

/** A run's H2 file, which also stores how far each journal has been copied. Not thread-safe. */
final class Database implements AutoCloseable {
  /** A file with another schema version is rebuilt from the journal. */
  private static final int SCHEMA_VERSION = 2;

  private static final int BATCH_ROWS = 1000;

  /** H2's exit hook would close the file while it is in use. The cache must fit a small heap. */
  private static final String OPTIONS =
      ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;CACHE_SIZE=8192;LAZY_QUERY_EXECUTION=TRUE";

  /** The file may be intact, but its tables are not those of this version. */
  static final class OtherSchemaException extends SQLException {
    OtherSchemaException() {
      super("its tables are from another version of Wearbench");
    }
  }

  private final Connection connection;
  private final Map<Table, PreparedStatement> inserts = new EnumMap<>(Table.class);
  private final Map<Table, List<List<@Nullable Object>>> batches = new EnumMap<>(Table.class);
  private Checkpoint progress = Checkpoint.START;
  private long rowSum;

  private Database(Path folder, String options) throws SQLException {
    if (!RunFolder.canHoldDatabase(folder)) {
      throw new SQLException("the path contains a semicolon");
    }
    String url = "jdbc:h2:file:" + folder.toAbsolutePath().resolve("run") + OPTIONS + options;
    connection = new Driver().connect(url + ";USER=sa;PASSWORD=", new Properties());
  }

  static Database create(Path folder) throws SQLException {
    Database database = new Database(folder, "");
    try (Statement statement = database.connection.createStatement()) {
      for (Table table : Table.values()) {
        statement.execute(table.createSql());
      }
      statement.execute(DevicesView.createSql());
      statement.execute(
          "CREATE TABLE progress (schema_version INT, row_sum BIGINT, journal_offset BIGINT,"
              + " journal_sequence BIGINT, journal_checksum INT, forecasts_offset BIGINT,"
              + " forecasts_sequence BIGINT, forecasts_checksum INT)");
      statement.execute("INSERT INTO progress (schema_version) VALUES (" + SCHEMA_VERSION + ")");
      database.connection.setAutoCommit(false);
      database.commit(Checkpoint.START);
      return database;
    } catch (SQLException e) {
      database.abandon(e);
      throw e;
    }
  }

  /** Opens the file, and checks every row against the stored checksum. */
  static Database open(Path folder, boolean readOnly) throws SQLException {
    return open(folder, readOnly, true);
  }

  /** Opens the file read-only, without checking its rows. */
  static Database peek(Path folder) throws SQLException {
    return open(folder, true, false);
  }

  /** Opens a file that is unchanged since its clean close, without checking its rows. */
  static Database reopen(Path folder) throws SQLException {
    return open(folder, false, false);
  }

  private static Database open(Path folder, boolean readOnly, boolean verify) throws SQLException {
    Database database =
        new Database(folder, ";IFEXISTS=TRUE" + (readOnly ? ";ACCESS_MODE_DATA=r" : ""));
    try {
      database.connection.setAutoCommit(false);
      database.readProgress();
      if (verify) {
        database.verify();
      }
      return database;
    } catch (SQLException | RuntimeException e) {
      database.abandon(e);
      throw e;
    }
  }

  /**
   * Reads the rows in the order in which they were recorded. A column that is newer than the file
   * is null, and a newer table is empty, so that the file can still stand in for a damaged journal.
   */
  void scan(Table table, Rowset.Sink sink) throws IOException {
    try (Statement statement = connection.createStatement()) {
      Set<String> stored = storedColumns(table);
      if (stored.isEmpty()) {
        return;
      }
      String columns =
          table.columns().stream()
              .map(column -> stored.contains(column) ? column : "NULL")
              .collect(Collectors.joining(", "));
      try (ResultSet rows =
          statement.executeQuery(
              "SELECT " + columns + " FROM " + table.name() + " ORDER BY _ROWID_")) {
        while (rows.next()) {
          sink.row(values(rows));
        }
      }
    } catch (SQLException e) {
      throw new IOException("H2 cannot read its table " + table.name(), e);
    }
  }

  /** The positions up to which the journals have been committed. */
  Checkpoint progress() {
    return progress;
  }

  void add(List<Entry> entries) throws SQLException {
    for (Entry entry : entries) {
      Rows.forEach(
          entry,
          (table, row) -> batches.computeIfAbsent(table, unused -> new ArrayList<>()).add(row));
    }
    if (batches.values().stream().anyMatch(rows -> rows.size() >= BATCH_ROWS)) {
      insertBatches();
    }
  }

  /** The rows and the positions share one transaction, so a lost commit is simply repeated. */
  void commit(Checkpoint end) throws SQLException {
    insertBatches();
    try (PreparedStatement update =
        connection.prepareStatement(
            "UPDATE progress SET row_sum = ?, journal_offset = ?, journal_sequence = ?,"
                + " journal_checksum = ?, forecasts_offset = ?, forecasts_sequence = ?,"
                + " forecasts_checksum = ?")) {
      List<Number> values = new ArrayList<>(List.of(rowSum));
      for (Position position : List.of(end.journal(), end.forecasts())) {
        Collections.addAll(values, position.offset(), position.sequence(), position.checksum());
      }
      bind(update, values);
      update.executeUpdate();
    }
    connection.commit();
    progress = end;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  /** Closes the file after a failure. A failure to close does not hide the first failure. */
  void abandon(Exception cause) {
    try {
      connection.close();
    } catch (SQLException | RuntimeException e) {
      cause.addSuppressed(e);
    }
  }

  private void insertBatches() throws SQLException {
    for (Map.Entry<Table, List<List<@Nullable Object>>> batch : batches.entrySet()) {
      PreparedStatement insert = inserts.get(batch.getKey());
      if (insert == null) {
        insert = prepareInsert(connection, batch.getKey().name(), batch.getKey().fields());
        inserts.put(batch.getKey(), insert);
      }
      for (List<@Nullable Object> row : batch.getValue()) {
        bind(insert, row);
        insert.addBatch();
        rowSum += hash(row);
      }
      insert.executeBatch();
    }
    batches.clear();
  }

  private void readProgress() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("SELECT * FROM progress")) {
      if (!row.next()) {
        throw new SQLException("its table of progress is empty");
      }
      if (row.getInt(1) != SCHEMA_VERSION) {
        throw new OtherSchemaException();
      }
      rowSum = row.getLong(2);
      Position journal = new Position(row.getLong(3), row.getLong(4), row.getInt(5));
      Position forecasts = new Position(row.getLong(6), row.getLong(7), row.getInt(8));
      progress = new Checkpoint(journal, forecasts);
    }
  }

  /** Whether rows can be added. They cannot if a later version has added a column. */
  boolean hasEveryColumn() throws SQLException {
    for (Table table : Table.values()) {
      if (!storedColumns(table).containsAll(table.columns())) {
        return false;
      }
    }
    return true;
  }

  private Set<String> storedColumns(Table table) throws SQLException {
    Set<String> names = new HashSet<>();
    try (ResultSet columns =
        connection.getMetaData().getColumns(null, "PUBLIC", table.name(), null)) {
      while (columns.next()) {
        names.add(columns.getString("COLUMN_NAME").toLowerCase(Locale.ROOT));
      }
    }
    return names;
  }

  private void verify() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      long sum = 0;
      for (Table table : Table.values()) {
        if (storedColumns(table).isEmpty()) {
          continue;
        }
        try (ResultSet rows = statement.executeQuery("SELECT * FROM " + table.name())) {
          while (rows.next()) {
            sum += hash(values(rows));
          }
        }
      }
      if (sum != rowSum) {
        throw new SQLException("its rows differ from the rows that were written");
      }
    }
  }

  private static List<@Nullable Object> values(ResultSet row) throws SQLException {
    int count = row.getMetaData().getColumnCount();
    List<@Nullable Object> values = new ArrayList<>(count);
    for (int column = 1; column <= count; column++) {
      values.add(row.getObject(column));
    }
    return values;
  }

  static PreparedStatement prepareInsert(Connection connection, String table, List<Field> fields)
      throws SQLException {
    String parameters = String.join(", ", Collections.nCopies(fields.size(), "?"));
    return connection.prepareStatement("INSERT INTO " + table + " VALUES (" + parameters + ")");
  }

  static void bind(PreparedStatement statement, List<? extends @Nullable Object> values)
      throws SQLException {
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
  }

  /** Uses only hashes that Java specifies, so that every Java release gives the same result. */
  private static long hash(List<@Nullable Object> row) {
    long hash = 1;
    for (Object value : row) {
      long bits;
      if (value instanceof Double number) {
        // Adding zero turns -0.0 into 0.0, as H2 does.
        bits = Double.doubleToLongBits(number + 0.0);
      } else if (value instanceof OffsetDateTime time) {
        bits = time.toInstant().toEpochMilli();
      } else {
        bits = value instanceof Long integer ? integer : Objects.hashCode(value);
      }
      hash = Long.rotateLeft((hash ^ bits) * 0x9E3779B97F4A7C15L, 31);
    }
    return hash;
  }
}
