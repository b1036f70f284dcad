package io.wearbench.data.store;

import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** H2's tables. Rows are only ever added, so that one running sum can vouch for all of them. */
enum Table {
  RUN(
      "campaign VARCHAR, part_number VARCHAR, product_version VARCHAR, simulated BIGINT, seed"
          + " BIGINT, "
          + Table.TIMESTAMP,
      ""),
  DEVICE_NAMES("number BIGINT, device VARCHAR", "device"),
  DEVICE_JOINS(
      "device VARCHAR, group_name VARCHAR, position BIGINT, after_cycle BIGINT, after_s DOUBLE"
          + " PRECISION",
      "device"),
  DEVICE_ENDS(
      "device VARCHAR, cycle BIGINT, failed BIGINT, reason VARCHAR, detail VARCHAR, stress_time_s"
          + " DOUBLE PRECISION, mechanism VARCHAR, evidence VARCHAR",
      "device"),
  FACTORS(
      "device VARCHAR, group_name VARCHAR, factor VARCHAR, level DOUBLE PRECISION",
      "device, factor"),
  BASELINES(
      "device VARCHAR, cycle BIGINT, signal VARCHAR, baseline DOUBLE PRECISION, stop_limit DOUBLE"
          + " PRECISION",
      ""),
  CYCLES(
      "device VARCHAR, cycle BIGINT, "
          + Table.TIMESTAMP
          + ", "
          + numbers(Signal.PER_CYCLE)
          + "stress_time_s DOUBLE PRECISION, tj_method VARCHAR, mark VARCHAR, strategy VARCHAR,"
          + " outside_aqg324 BIGINT",
      "device, cycle"),
  STRESS("group_name VARCHAR, " + Table.MOMENT + ", t_ref_c DOUBLE PRECISION", ""),
  READOUTS(
      "device VARCHAR, "
          + Table.MOMENT
          + ", "
          + numbers(Signal.PER_READOUT)
          + "source VARCHAR, note VARCHAR, origin VARCHAR",
      ""),
  CURVES(
      "device VARCHAR, "
          + Table.MOMENT
          + ", kind VARCHAR, bias_v DOUBLE PRECISION, point BIGINT, x DOUBLE PRECISION, x_unit"
          + " VARCHAR, y DOUBLE PRECISION, y_unit VARCHAR",
      ""),
  SIGNALS(
      "device VARCHAR, "
          + Table.MOMENT
          + ", signal VARCHAR, reading DOUBLE PRECISION, unit VARCHAR, mark VARCHAR",
      ""),
  FORECASTS(
      "device VARCHAR, cycle BIGINT, model VARCHAR, status VARCHAR, median DOUBLE PRECISION, lower"
          + " DOUBLE PRECISION, upper DOUBLE PRECISION, "
          + Table.TIMESTAMP
          + ", basis VARCHAR, stress_time_s DOUBLE PRECISION, unit VARCHAR",
      ""),
  AMENDMENTS(Table.TIMESTAMP + ", changes VARCHAR, campaign VARCHAR", ""),
  EVENTS(Table.TIMESTAMP + ", kind VARCHAR, message VARCHAR", "");

  static final String DEVICES_VIEW =
      """
      CREATE VIEW devices AS
      SELECT n.device,
        COALESCE(e.cycle, (SELECT MAX(c.cycle) FROM cycles c WHERE c.device = n.device),
          (SELECT MAX(s.cycle) FROM stress s WHERE s.group_name = j.group_name) - j.after_cycle,
          0) AS cycles,
        COALESCE(e.failed, 0) AS failed,
        COALESCE(e.reason, 'under_test') AS reason,
        COALESCE(e.detail, '') AS detail,
        r.part_number,
        COALESCE(e.stress_time_s,
          (SELECT MAX(c.stress_time_s) FROM cycles c WHERE c.device = n.device),
          (SELECT MAX(s.stress_time_s) FROM stress s WHERE s.group_name = j.group_name) - j.after_s,
          CAST(0 AS DOUBLE PRECISION)) AS stress_time_s,
        j.group_name,
        j.position,
        COALESCE(e.mechanism, '') AS mechanism,
        COALESCE(e.evidence, '') AS evidence
      FROM device_names n CROSS JOIN run r
        LEFT JOIN device_joins j ON j.device = n.device
        LEFT JOIN device_ends e ON e.device = n.device
      ORDER BY n.number
      """;

  private static final String TIMESTAMP = "timestamp TIMESTAMP(3) WITH TIME ZONE";
  private static final String MOMENT = "cycle BIGINT, stress_time_s DOUBLE PRECISION, " + TIMESTAMP;

  private final String columns;
  private final String key;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> names;

  Table(String columns, String key) {
    this.columns = columns;
    this.key = key;
    this.names = fields(columns).stream().map(Field::name).toList();
  }

  String create() {
    return "CREATE TABLE "
        + name()
        + " ("
        + columns
        + (key.isEmpty() ? "" : ", PRIMARY KEY (" + key + ")")
        + ")";
  }

  List<Field> fields() {
    return fields(columns);
  }

  static List<Field> fields(String columns) {
    return Stream.of(columns.split(", ", -1))
        .map(
            column ->
                new Field(
                    column.substring(0, column.indexOf(' ')),
                    Stream.of(Field.Type.values())
                        .filter(type -> column.endsWith(sqlType(type)))
                        .findFirst()
                        .orElseThrow()))
        .toList();
  }

  static String sqlType(Field.Type type) {
    return switch (type) {
      case TEXT -> "VARCHAR";
      case WHOLE -> "BIGINT";
      case NUMBER -> "DOUBLE PRECISION";
      case TIME -> "TIMESTAMP(3) WITH TIME ZONE";
    };
  }

  /** One value of one of its rows; null if there is no row. */
  @Nullable Object get(@Nullable List<@Nullable Object> row, String column) {
    return row == null ? null : row.get(names.indexOf(column));
  }

  String insert() {
    return "INSERT INTO " + name() + " VALUES (" + columns.replaceAll("[^,]+", "?") + ")";
  }

  private static String numbers(List<Signal> signals) {
    return signals.stream()
        .map(signal -> signal.column() + " DOUBLE PRECISION, ")
        .collect(Collectors.joining());
  }
}
