package io.wearbench.data.database;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Defines the table {@code devices}, whose values all come from other tables. H2's view and the
 * rows of an export are both made from {@link #COLUMNS}.
 */
final class DevicesView {
  private static final Map<Table, String> ALIASES =
      Map.of(
          Table.DEVICE_NAMES,
          "n",
          Table.RUN,
          "r",
          Table.DEVICE_JOINS,
          "j",
          Table.DEVICE_LABELS,
          "l",
          Table.DEVICE_ENDS,
          "e");

  private static final List<Column> COLUMNS =
      List.of(
          copy("device", Table.DEVICE_NAMES, null),
          age("cycles", "cycle", "after_cycle"),
          copy("failed", Table.DEVICE_ENDS, 0L),
          copy("reason", Table.DEVICE_ENDS, "under_test"),
          copy("detail", Table.DEVICE_ENDS, ""),
          copy("part_number", Table.RUN, null),
          age("stress_time_s", "stress_time_s", "after_s"),
          copy("group_name", Table.DEVICE_JOINS, null),
          copy("position", Table.DEVICE_JOINS, null),
          copy("mechanism", Table.DEVICE_ENDS, ""),
          copy("evidence", Table.DEVICE_ENDS, ""),
          copy("lot", Table.DEVICE_LABELS, ""),
          copy("serial", Table.DEVICE_LABELS, ""),
          copy("module", Table.DEVICE_LABELS, ""));

  static final List<Field> FIELDS = COLUMNS.stream().map(Column::field).toList();

  /** Gives a value of the latest row that a table has for one device, or null if it has none. */
  interface LatestValues {
    @Nullable Object get(Table table, String column);
  }

  /** One column, with its expression in the view and the same expression in Java. */
  private record Column(Field field, String sql, Function<LatestValues, @Nullable Object> value) {}

  private DevicesView() {}

  static String createSql() {
    return """
    CREATE VIEW devices AS SELECT %s
    FROM device_names n CROSS JOIN run r
      LEFT JOIN device_joins j ON j.device = n.device
      LEFT JOIN device_labels l
        ON l._ROWID_ = (SELECT MAX(_ROWID_) FROM device_labels WHERE device = n.device)
      LEFT JOIN device_ends e
        ON e._ROWID_ = (SELECT MAX(_ROWID_) FROM device_ends WHERE device = n.device)
    ORDER BY n.number
    """
        .formatted(COLUMNS.stream().map(Column::sql).collect(Collectors.joining(", ")));
  }

  static List<@Nullable Object> row(LatestValues device) {
    List<@Nullable Object> row = new ArrayList<>();
    COLUMNS.forEach(column -> row.add(column.value().apply(device)));
    return row;
  }

  /** A copy of the column with the same name in {@code source}. */
  private static Column copy(String name, Table source, @Nullable Object ifMissing) {
    String sql = ALIASES.get(source) + "." + name;
    if (ifMissing == null) {
      return new Column(source.field(name), sql, device -> device.get(source, name));
    }
    Object literal = ifMissing instanceof String ? "'" + ifMissing + "'" : ifMissing;
    return new Column(
        source.field(name),
        "COALESCE(" + sql + ", " + literal + ") AS " + name,
        device -> Objects.requireNonNullElse(device.get(source, name), ifMissing));
  }

  /**
   * A device's age at its end, or else in its last cycle. A device without cycles has the age that
   * its group has gained since the device joined.
   */
  private static Column age(String name, String source, String joinColumn) {
    Field field = new Field(name, Table.CYCLES.field(source).type());
    boolean integer = field.type() == Field.Type.INTEGER;
    String sql =
        """
        COALESCE(e.%1$s, (SELECT MAX(c.%1$s) FROM cycles c WHERE c.device = n.device),
          (SELECT MAX(s.%1$s) FROM stress s WHERE s.group_name = j.group_name) - j.%2$s,
          %3$s) AS %4$s
        """
            .formatted(source, joinColumn, integer ? "0" : "CAST(0 AS DOUBLE PRECISION)", name);
    return integer
        ? new Column(field, sql, device -> Math.round(ageOf(device, source, joinColumn)))
        : new Column(field, sql, device -> ageOf(device, source, joinColumn));
  }

  private static double ageOf(LatestValues device, String source, String joinColumn) {
    for (Table table : List.of(Table.DEVICE_ENDS, Table.CYCLES)) {
      if (device.get(table, source) instanceof Number ownAge) {
        return ownAge.doubleValue();
      }
    }
    return device.get(Table.STRESS, source) instanceof Number groupAge
            && device.get(Table.DEVICE_JOINS, joinColumn) instanceof Number joinedAt
        ? groupAge.doubleValue() - joinedAt.doubleValue()
        : 0;
  }
}
