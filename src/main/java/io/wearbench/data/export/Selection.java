package io.wearbench.data.export;

import io.wearbench.base.Words;
import io.wearbench.data.store.Rowset;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a run's tables are wanted. A table that has no column for a choice ignores it.
 *
 * @param devices empty for all
 * @param every 1 for no thinning
 */
public record Selection(
    Set<String> devices, Optional<String> source, List<Bound> bounds, long every) {
  /** The tables that grow with every cycle. */
  private static final Set<String> THINNED = Set.of("cycles", "forecasts", "stress", "signals");

  /** What these say holds for all of a device's life, and so for any stretch of it. */
  private static final Set<String> TIMELESS = Set.of("devices", "baselines", "amendments");

  /**
   * One end of a stretch, which includes it.
   *
   * @param column {@code cycle}, {@code stress_time_s}, or {@code timestamp} in epoch milliseconds
   */
  public record Bound(String column, double value, boolean upper) {
    boolean admits(@Nullable Object cell) {
      double at =
          cell instanceof OffsetDateTime time
              ? (double) time.toInstant().toEpochMilli()
              : cell instanceof Number number ? number.doubleValue() : Double.NaN;
      return upper ? at <= value : at >= value;
    }
  }

  /** In words, for whoever finds the file later. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    if (!devices.isEmpty()) {
      parts.add("devices " + String.join(", ", devices));
    }
    source.ifPresent(kind -> parts.add(kind + " read-outs"));
    for (Bound bound : bounds) {
      parts.add(
          bound.column
              + (bound.upper ? " to " : " from ")
              + (bound.column.equals("timestamp")
                  ? Instant.ofEpochMilli((long) bound.value)
                  : Words.figures(bound.value, 15)));
    }
    if (every > 1) {
      parts.add("thinned to 1 in " + every);
    }
    return parts.isEmpty() ? "all" : String.join("; ", parts);
  }

  public Rowset of(Rowset whole) {
    Rowset table =
        among(among(whole, "device", devices), "source", source.map(Set::of).orElse(Set.of()));
    for (Bound bound : bounds) {
      int column = table.indexOf(bound.column);
      if (column >= 0 && !TIMELESS.contains(table.name())) {
        table = table.where(row -> bound.admits(row.get(column)));
      }
    }
    return thinned(table);
  }

  private static Rowset among(Rowset table, String name, Set<String> wanted) {
    int column = table.indexOf(name);
    return column < 0 || wanted.isEmpty()
        ? table
        : table.where(row -> wanted.contains(row.get(column)));
  }

  /** Each series keeps its first and last row, so that its start and its failure still show. */
  private Rowset thinned(Rowset table) {
    if (every == 1 || !THINNED.contains(table.name())) {
      return table;
    }
    int signal = Math.max(0, table.indexOf("signal"));
    int cycle = table.name().equals("cycles") ? table.indexOf("cycle") : -1;
    return new Rowset(
        table.name(),
        table.fields(),
        sink -> {
          Map<Object, Long> counts = new HashMap<>();
          Map<Object, List<@Nullable Object>> passedOver = new LinkedHashMap<>();
          table.scan(
              row -> {
                Object series = Arrays.asList(row.get(0), row.get(signal));
                long count = counts.merge(series, 1L, Long::sum);
                long number = cycle >= 0 && row.get(cycle) instanceof Long own ? own : count;
                passedOver.remove(series);
                if (count == 1 || number % every == 0) {
                  sink.row(row);
                } else {
                  passedOver.put(series, row);
                }
              });
          for (List<@Nullable Object> last : passedOver.values()) {
            sink.row(last);
          }
        });
  }
}
