package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one pass over a run's rows finds out: their number, and the table of its devices. */
final class TableSummary {
  /** As {@link Table#DEVICES_VIEW} has them. */
  static final List<Field> DEVICE_FIELDS =
      Table.fields(
          "device VARCHAR, cycles BIGINT, failed BIGINT, reason VARCHAR, detail VARCHAR,"
              + " part_number VARCHAR, stress_time_s DOUBLE PRECISION, group_name VARCHAR,"
              + " position BIGINT, mechanism VARCHAR, evidence VARCHAR");

  private static final Set<Table> KEPT =
      EnumSet.of(
          Table.DEVICE_NAMES, Table.DEVICE_JOINS, Table.DEVICE_ENDS, Table.CYCLES, Table.STRESS);

  private final Map<Table, Long> counts = new EnumMap<>(Table.class);

  /** The latest row of each device or group. */
  private final Map<Table, Map<Object, List<@Nullable Object>>> latest = new EnumMap<>(Table.class);

  private final Set<String> instruments = new LinkedHashSet<>();
  private final List<Amended> amendments = new ArrayList<>();
  private @Nullable List<@Nullable Object> run;

  TableSummary() {
    KEPT.forEach(table -> latest.put(table, new LinkedHashMap<>()));
  }

  void accept(Entry entry) {
    if (entry instanceof Amended amended) {
      amendments.add(amended);
    } else if (entry instanceof RunEvent event && event.hasCause(EventCause.Type.IDENTITY)) {
      instruments.add(event.message());
    }
    Rows.of(entry, this::add);
  }

  /** Takes a row from H2, in place of an entry that the journal has lost. */
  void accept(Table table, List<@Nullable Object> row) {
    if (table == Table.EVENTS
        && Words.key(RunEvent.Kind.INSTRUMENT).equals(table.get(row, "kind"))
        && table.get(row, "message") instanceof String message
        && UntypedEvents.cause(RunEvent.Kind.INSTRUMENT, message).type()
            == EventCause.Type.IDENTITY) {
      instruments.add(message);
    }
    add(table, row);
  }

  private void add(Table table, List<@Nullable Object> row) {
    counts.merge(table, 1L, Long::sum);
    if (KEPT.contains(table)) {
      rows(table).put(Objects.requireNonNull(row.get(0)), row);
    } else if (table == Table.RUN) {
      run = row;
    }
  }

  long count(Table table) {
    return counts.getOrDefault(table, 0L);
  }

  List<String> instruments() {
    return List.copyOf(instruments);
  }

  List<Amended> amendments() {
    return amendments;
  }

  /** Null if the journal's first record is lost. */
  @Nullable Object ofRun(String column) {
    return Table.RUN.get(run, column);
  }

  List<List<@Nullable Object>> devices() {
    return rows(Table.DEVICE_NAMES).values().stream()
        .map(row -> device(Objects.requireNonNull(Table.DEVICE_NAMES.get(row, "device"))))
        .toList();
  }

  private List<@Nullable Object> device(Object name) {
    List<@Nullable Object> end = rows(Table.DEVICE_ENDS).get(name);
    List<@Nullable Object> join = rows(Table.DEVICE_JOINS).get(name);
    return Arrays.asList(
        name,
        Math.round(age(name, "cycle", "after_cycle")),
        Objects.requireNonNullElse(Table.DEVICE_ENDS.get(end, "failed"), 0L),
        Objects.requireNonNullElse(Table.DEVICE_ENDS.get(end, "reason"), "under_test"),
        Objects.requireNonNullElse(Table.DEVICE_ENDS.get(end, "detail"), ""),
        ofRun("part_number"),
        age(name, "stress_time_s", "after_s"),
        Table.DEVICE_JOINS.get(join, "group_name"),
        Table.DEVICE_JOINS.get(join, "position"),
        Objects.requireNonNullElse(Table.DEVICE_ENDS.get(end, "mechanism"), ""),
        Objects.requireNonNullElse(Table.DEVICE_ENDS.get(end, "evidence"), ""));
  }

  private double age(Object device, String column, String joinedColumn) {
    for (Table table : List.of(Table.DEVICE_ENDS, Table.CYCLES)) {
      if (table.get(rows(table).get(device), column) instanceof Number own) {
        return own.doubleValue();
      }
    }
    List<@Nullable Object> join = rows(Table.DEVICE_JOINS).get(device);
    Object group = Table.DEVICE_JOINS.get(join, "group_name");
    return Table.STRESS.get(rows(Table.STRESS).get(group), column) instanceof Number ofGroup
            && Table.DEVICE_JOINS.get(join, joinedColumn) instanceof Number joined
        ? ofGroup.doubleValue() - joined.doubleValue()
        : 0;
  }

  private Map<Object, List<@Nullable Object>> rows(Table table) {
    return Objects.requireNonNull(latest.get(table));
  }
}
