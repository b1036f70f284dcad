package io.wearbench.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads exports with programs that share no code with the product. A table is returned as a JSON
 * object with one array for each column.
 */
public final class Readers {
  private Readers() {}

  /** Reads the files with SciPy or openpyxl, and returns each file's tables by its path. */
  public static JsonNode python(Path... files) throws IOException {
    return Wearbench.parse(script("read_back.py", files));
  }

  public static String script(String name, Path... files) throws IOException {
    Process python =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of("/usr/bin/python3", "src/test/resources/readers/" + name),
                        Stream.of(files).map(Path::toString))
                    .toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String out = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertThat(python.onExit().join().exitValue()).as(name).isZero();
    return out;
  }

  /** Runs a query in DuckDB. The file is the query's only parameter. */
  public static JsonNode duckDb(String sql, Path file) throws SQLException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode table = json.createObjectNode();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement query = duck.prepareStatement(sql)) {
      query.setString(1, file.toString());
      try (ResultSet rows = query.executeQuery()) {
        List<ArrayNode> columns = new ArrayList<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          columns.add(table.putArray(rows.getMetaData().getColumnLabel(i)));
        }
        while (rows.next()) {
          for (int i = 0; i < columns.size(); i++) {
            columns.get(i).add(json.<JsonNode>valueToTree(rows.getObject(i + 1)));
          }
        }
      }
    }
    return table;
  }

  /** Converts numbers to doubles, and empty text to null because a spreadsheet cannot store it. */
  public static List<Object> values(JsonNode column) {
    return column
        .valueStream()
        .<Object>map(
            cell ->
                cell.isNumber()
                    ? (Object) cell.asDouble()
                    : cell.isNull() || cell.toString().equals("\"\"")
                        ? null
                        : cell.isTextual() ? cell.asText() : cell)
        .toList();
  }
}
