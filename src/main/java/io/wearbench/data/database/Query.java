package io.wearbench.data.database;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.files.TemporaryFiles;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.h2.Driver;
import org.h2.api.ErrorCode;
import org.h2.command.CommandContainer;
import org.h2.command.CommandInterface;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbc.JdbcException;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a user's SQL on a temporary copy of the tables that the query names. The query's H2 account
 * may only SELECT, so H2 opens no file and loads no class for it.
 */
public final class Query implements AutoCloseable {
  private static final String OWNER_OPTIONS =
      ";USER=sa;PASSWORD=;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;CACHE_SIZE=32768"
          + ";MAX_COMPACT_TIME=0;DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE"
          + ";NON_KEYWORDS=VALUE";
  private static final int BATCH_ROWS = 2000;
  private static final Pattern WORD = Pattern.compile("\\w+");

  /** Matches SQL that can read a column without naming the column. */
  private static final Pattern ALL_COLUMNS =
      Pattern.compile("\\*|\\b(natural|table|show|information_schema)\\b");

  private final TemporaryFiles scratch = new TemporaryFiles();
  private final String url;
  private final String sql;

  public Query(String sql) throws IOException {
    this.sql = sql;
    Path folder = scratch.add(Files.createTempDirectory("wearbench"));
    if (!RunFolder.canHoldDatabase(folder)) {
      close();
      throw new IOException("H2 cannot use " + folder + ", because its path contains a semicolon");
    }
    this.url = "jdbc:h2:file:" + folder.resolve("query");
  }

  /** Receives the result, whose rows can be scanned only once. */
  public interface Reader {
    void read(Rowset result) throws IOException;
  }

  /** A faulty query is refused before any row is copied. */
  public void run(List<Rowset> tables, Reader reader) throws IOException {
    try (Connection owner = connect(OWNER_OPTIONS)) {
      List<Rowset> needed = tables.stream().map(this::neededPart).toList();
      create(owner, needed);
      try (Connection guest = connect(";USER=guest;PASSWORD=;TIME ZONE=UTC;NON_KEYWORDS=VALUE");
          PreparedStatement statement = prepare(guest)) {
        for (Rowset table : needed) {
          copy(owner, table);
        }
        execute(statement, reader);
      }
    } catch (SQLException e) {
      throw new StoreException("a temporary database cannot be written", e);
    }
  }

  @Override
  public void close() {
    scratch.close();
  }

  private Connection connect(String options) throws SQLException {
    return new Driver().connect(url + options, new Properties());
  }

  private static void create(Connection owner, List<Rowset> tables) throws SQLException {
    try (Statement statement = owner.createStatement()) {
      statement.execute("CREATE USER guest PASSWORD ''");
      for (Rowset table : tables) {
        statement.execute(
            table.fields().stream()
                .map(field -> '"' + field.name() + "\" " + field.sqlType())
                .collect(Collectors.joining(", ", "CREATE TABLE " + table.name() + " (", ")")));
        statement.execute("GRANT SELECT ON " + table.name() + " TO guest");
      }
    }
  }

  private PreparedStatement prepare(Connection guest) {
    try {
      CommandInterface command =
          guest.unwrap(JdbcConnection.class).getSession().prepareCommand(sql, 0);
      if (!command.isQuery() || !(command instanceof CommandContainer)) {
        throw queryError(
            "this is not a single query", "Write one SELECT; a run's data cannot be changed");
      }
      return guest.prepareStatement(sql);
    } catch (DbException e) {
      throw queryError(e.getSQLException());
    } catch (SQLException e) {
      throw queryError(e);
    } catch (StackOverflowError e) {
      throw queryError("the query nests too deeply", "Simplify it");
    }
  }

  /** Leaves out the data that the query cannot read, because copying takes most of the time. */
  private Rowset neededPart(Rowset table) {
    String text = sql.toLowerCase(Locale.ROOT).replace("count(*)", "");
    Set<String> words =
        WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    // U&"..." can spell a name without its letters.
    if (text.contains("u&")) {
      return table;
    }
    if (!words.contains(table.name()) || text.strip().startsWith("show ")) {
      return Rowset.of(table.name(), table.fields(), List.of());
    }
    boolean allColumns = ALL_COLUMNS.matcher(text).find();
    List<Integer> wanted =
        IntStream.range(0, table.fields().size())
            .filter(i -> allColumns || i == 0 || words.contains(table.fields().get(i).name()))
            .boxed()
            .toList();
    List<Field> fields = wanted.stream().map(table.fields()::get).toList();
    return table.map(fields, row -> wanted.stream().map(row::get).toList());
  }

  private static void copy(Connection owner, Rowset table) throws IOException, SQLException {
    owner.setAutoCommit(false);
    try (PreparedStatement insert = Database.prepareInsert(owner, table.name(), table.fields())) {
      long[] count = {0};
      table.scan(
          row -> {
            try {
              Database.bind(insert, row);
              insert.executeUpdate();
              if (++count[0] % BATCH_ROWS == 0) {
                owner.commit();
              }
            } catch (SQLException e) {
              throw new StoreException("a temporary database cannot be written", e);
            }
          });
    }
    owner.commit();
  }

  private static void execute(PreparedStatement statement, Reader reader) throws IOException {
    try (ResultSet rows = statement.executeQuery()) {
      List<Field> fields = new ArrayList<>();
      ResultSetMetaData columns = rows.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        fields.add(new Field(columns.getColumnLabel(i), type(columns.getColumnType(i))));
      }
      reader.read(new Rowset("query", Field.distinct(fields), sink -> scan(rows, fields, sink)));
    } catch (SQLException e) {
      throw queryError(e);
    }
  }

  private static void scan(ResultSet rows, List<Field> fields, Rowset.Sink sink)
      throws IOException {
    try {
      while (rows.next()) {
        sink.row(values(rows, fields));
      }
    } catch (SQLException e) {
      throw queryError(e);
    }
  }

  private static Field.Type type(int sqlType) {
    return switch (sqlType) {
      case Types.BOOLEAN, Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
          Field.Type.INTEGER;
      case Types.REAL, Types.FLOAT, Types.DOUBLE, Types.NUMERIC, Types.DECIMAL -> Field.Type.NUMBER;
      case Types.TIMESTAMP_WITH_TIMEZONE -> Field.Type.TIME;
      default -> Field.Type.TEXT;
    };
  }

  /** Never asks for a plain Object, which H2 could deserialise from bytes in the query. */
  private static List<@Nullable Object> values(ResultSet row, List<Field> fields)
      throws SQLException {
    List<@Nullable Object> values = new ArrayList<>(fields.size());
    for (int i = 1; i <= fields.size(); i++) {
      Object value =
          switch (fields.get(i - 1).type()) {
            case INTEGER -> row.getObject(i, Long.class);
            case NUMBER -> row.getObject(i, Double.class);
            case TIME -> row.getObject(i, OffsetDateTime.class);
            case TEXT -> row.getString(i);
          };
      values.add(value instanceof Double number && !Double.isFinite(number) ? null : value);
    }
    return values;
  }

  private static RuntimeException queryError(SQLException e) {
    String message =
        Words.printable(e instanceof JdbcException h2 ? h2.getOriginalMessage() : Words.cause(e));
    return switch (e.getErrorCode()) {
      case ErrorCode.ADMIN_RIGHTS_REQUIRED, ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1 ->
          queryError(
              "a query may only read the run's tables", "Use --out to write its result to a file");
      case ErrorCode.TABLE_OR_VIEW_NOT_FOUND_1,
          ErrorCode.TABLE_OR_VIEW_NOT_FOUND_WITH_CANDIDATES_2 ->
          queryError(message, "Use one of: " + String.join(", ", RunTables.NAMES) + ", about");
      case ErrorCode.COLUMN_NOT_FOUND_1 ->
          queryError(
              message, "Put text in single quotes; SHOW COLUMNS FROM a table lists its columns");
      case ErrorCode.OUT_OF_MEMORY, ErrorCode.IO_EXCEPTION_1, ErrorCode.IO_EXCEPTION_2 ->
          new StoreException("the query needs more memory or temporary space than is available", e);
      default ->
          queryError(
              message.substring(0, Math.min(message.length(), 300)),
              "Fix the query, using H2's dialect of SQL");
    };
  }

  private static BadInputException queryError(String fault, String remedy) {
    return new BadInputException("the query", 0, fault, remedy);
  }
}
