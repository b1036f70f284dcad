package io.wearbench.data.database;

import io.wearbench.base.Words;
import io.wearbench.data.journal.UntypedEvents;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts a run's rows in one pass, and keeps the rows that describe the run and its devices. */
final class TableSummary {
  /** The first column of these tables identifies a device or a group. */
  private static final Set<Table> KEYED_TABLES =
      EnumSet.of(
          Table.DEVICE_NAMES,
          Table.DEVICE_JOINS,
          Table.DEVICE_LABELS,
          Table.DEVICE_ENDS,
          Table.CYCLES,
          Table.STRESS);

  private final Map<Table, Long> counts = new EnumMap<>(Table.class);
  private final Map<Table, Map<Object, List<@Nullable Object>>> latest = new EnumMap<>(Table.class);
  private final Set<String> instruments = new LinkedHashSet<>();
  private final List<Amended> amendments = new ArrayList<>();
  private @Nullable List<@Nullable Object> run;

  void accept(Entry entry) {
    if (entry instanceof Amended amended) {
      amendments.add(amended);
    } else if (entry instanceof RunEvent event && event.hasCause(EventCause.Type.IDENTITY)) {
      instruments.add(event.message());
    }
    Rows.forEach(entry, this::add);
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
    if (KEYED_TABLES.contains(table)) {
      latestRows(table).put(Objects.requireNonNull(row.get(0)), row);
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

  /** Returns a value of the table {@code run}, or null if the journal's first record is lost. */
  @Nullable Object runValue(String column) {
    return Table.RUN.get(run, column);
  }

  List<List<@Nullable Object>> devices() {
    return latestRows(Table.DEVICE_NAMES).values().stream()
        .map(nameRow -> DevicesView.row((table, column) -> latestValue(nameRow, table, column)))
        .toList();
  }

  /** Joins the tables for one device, as the FROM clause of H2's view does. */
  private @Nullable Object latestValue(List<@Nullable Object> nameRow, Table table, String column) {
    List<@Nullable Object> row =
        switch (table) {
          case RUN -> run;
          case DEVICE_NAMES -> nameRow;
          case STRESS ->
              latestRows(table).get(latestValue(nameRow, Table.DEVICE_JOINS, "group_name"));
          default -> latestRows(table).get(Table.DEVICE_NAMES.get(nameRow, "device"));
        };
    return table.get(row, column);
  }

  private Map<Object, List<@Nullable Object>> latestRows(Table table) {
    return latest.computeIfAbsent(table, unused -> new LinkedHashMap<>());
  }
}
