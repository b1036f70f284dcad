package io.wearbench.data.database;

import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Defines a run's tables for H2, for {@code export} and for {@code sql}. Each constant gives the
 * primary key, which may be empty, and then the columns in order. Rows are never changed or
 * deleted, so one running checksum covers all of them.
 */
enum Table {
  RUN("", text("campaign", "part_number", "product_version"), integer("simulated", "seed"), time()),
  DEVICE_NAMES("device", integer("number"), text("device")),
  DEVICE_JOINS(
      "device", text("device", "group_name"), integer("position", "after_cycle"), real("after_s")),
  DEVICE_LABELS("", text("device", "lot", "serial", "module")),
  DEVICE_ENDS(
      "",
      text("device"),
      integer("cycle", "failed"),
      text("reason", "detail"),
      real("stress_time_s"),
      text("mechanism", "evidence")),
  FACTORS("device, factor", text("device", "group_name", "factor"), real("level")),
  BASELINES("", text("device"), integer("cycle"), text("signal"), real("baseline", "stop_limit")),
  CYCLES(
      "device, cycle",
      text("device"),
      integer("cycle"),
      time(),
      real(Signal.PER_CYCLE),
      real("stress_time_s"),
      text("tj_method", "mark", "strategy"),
      integer("outside_aqg324")),
  STRESS("", text("group_name"), ageAndTime(), real("t_ref_c")),
  READOUTS(
      "", text("device"), ageAndTime(), real(Signal.PER_READOUT), text("source", "note", "origin")),
  CURVES(
      "",
      text("device"),
      ageAndTime(),
      text("kind"),
      real("bias_v"),
      integer("point"),
      real("x"),
      text("x_unit"),
      real("y"),
      text("y_unit")),
  SIGNALS("", text("device"), ageAndTime(), text("signal"), real("reading"), text("unit", "mark")),
  FORECASTS(
      "",
      text("device"),
      integer("cycle"),
      text("model", "status"),
      real("median", "lower", "upper"),
      time(),
      text("basis"),
      real("stress_time_s"),
      text("unit", "criterion")),
  AMENDMENTS("", time(), text("changes", "campaign")),
  EVENTS("", time(), text("kind", "message"));

  private final String primaryKey;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Field> fields;

  @SafeVarargs
  Table(String primaryKey, Stream<Field>... columnGroups) {
    this.primaryKey = primaryKey;
    List<Field> all = new ArrayList<>();
    for (Stream<Field> group : columnGroups) {
      group.forEach(all::add);
    }
    this.fields = List.copyOf(all);
  }

  List<Field> fields() {
    return fields;
  }

  Field field(String column) {
    return fields.get(columns().indexOf(column));
  }

  List<String> columns() {
    return fields.stream().map(Field::name).toList();
  }

  /** Returns one value of a row of this table, or null if the row is null. */
  @Nullable Object get(@Nullable List<@Nullable Object> row, String column) {
    return row == null ? null : row.get(columns().indexOf(column));
  }

  String createSql() {
    StringJoiner sql = new StringJoiner(", ", "CREATE TABLE " + name() + " (", ")");
    fields.forEach(field -> sql.add(field.name() + " " + field.sqlType()));
    if (!primaryKey.isEmpty()) {
      sql.add("PRIMARY KEY (" + primaryKey + ")");
    }
    return sql.toString();
  }

  private static Stream<Field> text(String... names) {
    return Stream.of(names).map(name -> new Field(name, Field.Type.TEXT));
  }

  private static Stream<Field> integer(String... names) {
    return Stream.of(names).map(name -> new Field(name, Field.Type.INTEGER));
  }

  private static Stream<Field> real(String... names) {
    return Stream.of(names).map(name -> new Field(name, Field.Type.NUMBER));
  }

  private static Stream<Field> real(List<Signal> signals) {
    return signals.stream().flatMap(signal -> real(signal.column()));
  }

  private static Stream<Field> time() {
    return Stream.of(new Field("timestamp", Field.Type.TIME));
  }

  private static Stream<Field> ageAndTime() {
    return Stream.concat(Stream.concat(integer("cycle"), real("stress_time_s")), time());
  }
}
