package io.wearbench.data.store;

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
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.h2.Driver;
import org.jspecify.annotations.Nullable;

/** A run's H2 file, for one thread. It knows how far into each journal it has got. */
final class Database implements AutoCloseable {
  /** A file with other tables than these is built again from the journal. */
  private static final int SCHEMA = 2;

  private static final int BATCH_ROWS = 1000;

  /** H2's own exit hook would close the file under us, and the cache must fit a small heap. */
  private static final String OPTIONS =
      ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;CACHE_SIZE=8192;LAZY_QUERY_EXECUTION=TRUE";

  private final Connection connection;
  private final Map<Table, PreparedStatement> inserts = new EnumMap<>(Table.class);
  private final Map<Table, List<List<@Nullable Object>>> batches = new EnumMap<>(Table.class);
  private Position journal = Position.START;
  private Position forecasts = Position.START;
  private long rowSum;

  private Database(Path folder, String options) throws SQLException {
    if (!canLieIn(folder)) {
      throw new SQLException("the path holds a semicolon");
    }
    connection =
        new Driver()
            .connect(
                "jdbc:h2:file:"
                    + folder.toAbsolutePath().resolve("run")
                    + OPTIONS
                    + options
                    + ";USER=sa;PASSWORD=",
                new Properties());
  }

  /** A semicolon would end the path within H2's address, and begin an option. */
  static boolean canLieIn(Path folder) {
    return !folder.toAbsolutePath().toString().contains(";");
  }

  static Path file(Path folder) {
    return folder.resolve("run.mv.db");
  }

  static Database create(Path folder) throws SQLException {
    Database database = new Database(folder, "");
    try (Statement statement = database.connection.createStatement()) {
      for (Table table : Table.values()) {
        statement.execute(table.create());
      }
      statement.execute(Table.DEVICES_VIEW);
      statement.execute(
          "CREATE TABLE progress (schema_version INT, row_sum BIGINT, journal_offset BIGINT,"
              + " journal_sequence BIGINT, journal_checksum INT, forecasts_offset BIGINT,"
              + " forecasts_sequence BIGINT, forecasts_checksum INT)");
      statement.execute("INSERT INTO progress (schema_version) VALUES (" + SCHEMA + ")");
      database.connection.setAutoCommit(false);
      database.commit(Position.START, Position.START);
      return database;
    } catch (SQLException e) {
      database.abandon(e);
      throw e;
    }
  }

  /** Opens the file and reads every row; fails unless they are exactly what was written. */
  static Database open(Path folder, boolean readOnly) throws SQLException {
    return open(folder, readOnly, true);
  }

  /** Opens the file only to learn how far it has read. */
  static Database peek(Path folder) throws SQLException {
    return open(folder, true, false);
  }

  /** Opens a file that nothing has touched since it was closed. */
  static Database reopen(Path folder) throws SQLException {
    return open(folder, false, false);
  }

  private static Database open(Path folder, boolean readOnly, boolean verify) throws SQLException {
    Database database =
        new Database(folder, ";IFEXISTS=TRUE" + (readOnly ? ";ACCESS_MODE_DATA=r" : ""));
    try {
      database.connection.setAutoCommit(false);
      database.readProgress();
      database.requireColumns();
      if (verify) {
        database.verify();
      }
      return database;
    } catch (SQLException | RuntimeException e) {
      database.abandon(e);
      throw e;
    }
  }

  /** In the order of recording. */
  void scan(Table table, Rowset.Sink sink) throws IOException {
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT * FROM " + table.name() + " ORDER BY _ROWID_")) {
      while (rows.next()) {
        sink.row(values(rows));
      }
    } catch (SQLException e) {
      throw new IOException("H2 cannot read its table " + table.name(), e);
    }
  }

  Connection connection() {
    return connection;
  }

  Position journalPosition() {
    return journal;
  }

  Position forecastPosition() {
    return forecasts;
  }

  void add(List<Entry> entries) throws SQLException {
    for (Entry entry : entries) {
      Rows.of(
          entry,
          (table, row) -> batches.computeIfAbsent(table, unused -> new ArrayList<>()).add(row));
    }
    if (batches.values().stream().anyMatch(rows -> rows.size() >= BATCH_ROWS)) {
      send();
    }
  }

  /**
   * The rows and the positions go into one transaction, so a commit that H2 loses is simply done
   * again.
   */
  void commit(Position journalEnd, Position forecastEnd) throws SQLException {
    send();
    try (PreparedStatement update =
        connection.prepareStatement(
            "UPDATE progress SET row_sum = ?, journal_offset = ?, journal_sequence = ?,"
                + " journal_checksum = ?, forecasts_offset = ?, forecasts_sequence = ?,"
                + " forecasts_checksum = ?")) {
      bind(
          update,
          List.of(
              rowSum,
              journalEnd.offset(),
              journalEnd.sequence(),
              journalEnd.checksum(),
              forecastEnd.offset(),
              forecastEnd.sequence(),
              forecastEnd.checksum()));
      update.executeUpdate();
    }
    connection.commit();
    journal = journalEnd;
    forecasts = forecastEnd;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  /** Closes the file after a failure, which a second one must not hide. */
  void abandon(Exception cause) {
    try {
      connection.close();
    } catch (SQLException | RuntimeException e) {
      cause.addSuppressed(e);
    }
  }

  private void send() throws SQLException {
    for (Map.Entry<Table, List<List<@Nullable Object>>> batch : batches.entrySet()) {
      PreparedStatement insert = inserts.get(batch.getKey());
      if (insert == null) {
        insert = connection.prepareStatement(batch.getKey().insert());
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
        ResultSet progress = statement.executeQuery("SELECT * FROM progress")) {
      if (!progress.next() || progress.getInt(1) != SCHEMA) {
        throw new SQLException("its tables are those of another version");
      }
      rowSum = progress.getLong(2);
      journal = new Position(progress.getLong(3), progress.getLong(4), progress.getInt(5));
      forecasts = new Position(progress.getLong(6), progress.getLong(7), progress.getInt(8));
    }
  }

  /** A signal that has been added since the file was made would have no column to go to. */
  private void requireColumns() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (Table table : Table.values()) {
        String columns = table.fields().stream().map(Field::name).collect(Collectors.joining(", "));
        statement.execute("SELECT " + columns + " FROM " + table.name() + " WHERE FALSE");
      }
    }
  }

  private void verify() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      long sum = 0;
      for (Table table : Table.values()) {
        try (ResultSet rows = statement.executeQuery("SELECT * FROM " + table.name())) {
          while (rows.next()) {
            sum += hash(values(rows));
          }
        }
      }
      if (sum != rowSum) {
        throw new SQLException("its rows are not those that were written");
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

  private static void bind(PreparedStatement statement, List<? extends @Nullable Object> values)
      throws SQLException {
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
  }

  /** Built only from hashes that Java specifies, so that it is the same on every release. */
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
        bits = value instanceof Long whole ? whole : Objects.hashCode(value);
      }
      hash = Long.rotateLeft((hash ^ bits) * 0x9E3779B97F4A7C15L, 31);
    }
    return hash;
  }
}
