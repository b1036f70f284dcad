package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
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
import java.util.Collections;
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
 * A user's SQL, run on a copy of the tables that it names. The copy is thrown away, and the query's
 * H2 account has no right but SELECT, without which H2 opens no file and loads no class.
 */
public final class Query implements AutoCloseable {
  private static final int BATCH_ROWS = 2000;
  private static final Pattern WORD = Pattern.compile("\\w+");

  /** What can reach a column without naming it. */
  private static final Pattern ALL_COLUMNS =
      Pattern.compile("\\*|\\b(natural|table|show|information_schema)\\b");

  private final Scratch scratch = new Scratch();
  private final String url;
  private final String sql;

  public Query(String sql) throws IOException {
    this.sql = sql;
    Path folder = scratch.add(Files.createTempDirectory("wearbench"));
    if (!Database.canLieIn(folder)) {
      close();
      throw new IOException("H2 cannot use " + folder + ", whose path holds a semicolon");
    }
    this.url = "jdbc:h2:file:" + folder.resolve("query");
  }

  /** Takes the result, whose rows can be scanned once. */
  public interface Reader {
    void read(Rowset result) throws IOException;
  }

  /** Refuses a faulty query before any row is copied. */
  public void run(List<Rowset> tables, Reader reader) throws IOException {
    try (Connection owner =
        connect(
            ";USER=sa;PASSWORD=;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;CACHE_SIZE=32768"
                + ";MAX_COMPACT_TIME=0;DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE"
                + ";NON_KEYWORDS=VALUE")) {
      List<Rowset> reached = tables.stream().map(this::reached).toList();
      create(owner, reached);
      try (Connection guest = connect(";USER=guest;PASSWORD=;TIME ZONE=UTC;NON_KEYWORDS=VALUE");
          PreparedStatement statement = prepare(guest)) {
        for (Rowset table : reached) {
          copy(owner, table);
        }
        answer(statement, reader);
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
                .map(field -> '"' + field.name() + "\" " + Table.sqlType(field.type()))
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
        throw refusal("this is not one query", "Write one SELECT; a run's data cannot be changed");
      }
      return guest.prepareStatement(sql);
    } catch (DbException e) {
      throw refusal(e.getSQLException());
    } catch (SQLException e) {
      throw refusal(e);
    } catch (StackOverflowError e) {
      throw refusal("the query nests too deeply", "Simplify it");
    }
  }

  /** As much of a table as the query can reach, since copying takes most of the time. */
  private Rowset reached(Rowset table) {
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
    boolean all = ALL_COLUMNS.matcher(text).find();
    List<Integer> wanted =
        IntStream.range(0, table.fields().size())
            .filter(i -> all || i == 0 || words.contains(table.fields().get(i).name()))
            .boxed()
            .toList();
    return new Rowset(
        table.name(),
        wanted.stream().map(table.fields()::get).toList(),
        sink -> table.scan(row -> sink.row(wanted.stream().map(row::get).toList())));
  }

  private static void copy(Connection owner, Rowset table) throws IOException, SQLException {
    int width = table.fields().size();
    owner.setAutoCommit(false);
    try (PreparedStatement insert =
        owner.prepareStatement(
            "INSERT INTO "
                + table.name()
                + " VALUES ("
                + String.join(", ", Collections.nCopies(width, "?"))
                + ")")) {
      long[] count = {0};
      table.scan(
          row -> {
            try {
              for (int i = 0; i < width; i++) {
                insert.setObject(i + 1, row.get(i));
              }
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

  private static void answer(PreparedStatement statement, Reader reader) throws IOException {
    try (ResultSet rows = statement.executeQuery()) {
      List<Field> fields = new ArrayList<>();
      ResultSetMetaData columns = rows.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        fields.add(new Field(columns.getColumnLabel(i), type(columns.getColumnType(i))));
      }
      reader.read(
          new Rowset(
              "query",
              Field.distinct(fields),
              sink -> {
                try {
                  while (rows.next()) {
                    sink.row(values(rows, fields));
                  }
                } catch (SQLException e) {
                  throw refusal(e);
                }
              }));
    } catch (SQLException e) {
      throw refusal(e);
    }
  }

  private static Field.Type type(int sqlType) {
    return switch (sqlType) {
      case Types.BOOLEAN, Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
          Field.Type.WHOLE;
      case Types.REAL, Types.FLOAT, Types.DOUBLE, Types.NUMERIC, Types.DECIMAL -> Field.Type.NUMBER;
      case Types.TIMESTAMP_WITH_TIMEZONE -> Field.Type.TIME;
      default -> Field.Type.TEXT;
    };
  }

  /** No value is asked for as an object, which H2 could deserialise from the query's bytes. */
  private static List<@Nullable Object> values(ResultSet row, List<Field> fields)
      throws SQLException {
    List<@Nullable Object> values = new ArrayList<>(fields.size());
    for (int i = 1; i <= fields.size(); i++) {
      Object value =
          switch (fields.get(i - 1).type()) {
            case WHOLE -> row.getObject(i, Long.class);
            case NUMBER -> row.getObject(i, Double.class);
            case TIME -> row.getObject(i, OffsetDateTime.class);
            case TEXT -> row.getString(i);
          };
      values.add(value instanceof Double number && !Double.isFinite(number) ? null : value);
    }
    return values;
  }

  private static RuntimeException refusal(SQLException e) {
    String message =
        Words.printable(e instanceof JdbcException h2 ? h2.getOriginalMessage() : Words.cause(e));
    return switch (e.getErrorCode()) {
      case ErrorCode.ADMIN_RIGHTS_REQUIRED, ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1 ->
          refusal(
              "a query may only read the run's tables", "Use --out to write its result to a file");
      case ErrorCode.TABLE_OR_VIEW_NOT_FOUND_1,
          ErrorCode.TABLE_OR_VIEW_NOT_FOUND_WITH_CANDIDATES_2 ->
          refusal(message, "Use one of: " + String.join(", ", RunTables.NAMES) + ", about");
      case ErrorCode.COLUMN_NOT_FOUND_1 ->
          refusal(
              message, "Put text in single quotes; SHOW COLUMNS FROM a table lists its columns");
      case ErrorCode.OUT_OF_MEMORY, ErrorCode.IO_EXCEPTION_1, ErrorCode.IO_EXCEPTION_2 ->
          new StoreException("the query needs more memory or temporary space than there is", e);
      default ->
          refusal(
              message.substring(0, Math.min(message.length(), 300)),
              "Mend it; the dialect is H2's");
    };
  }

  private static BadInputException refusal(String fault, String remedy) {
    return new BadInputException("the query", 0, fault, remedy);
  }
}
