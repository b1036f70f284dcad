package io.wearbench.data.series;

import io.wearbench.data.records.Age;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The latest events of each kind, so that many events of one kind displace no other kind. */
public final class RecentEvents {
  public static final int MAX_PER_KIND = 500;

  /** The events that may explain a step in a chart. */
  private static final Set<RunEvent.Kind> MARKED =
      Set.of(
          RunEvent.Kind.HOLD,
          RunEvent.Kind.TRIP,
          RunEvent.Kind.PAUSED,
          RunEvent.Kind.RESUMED,
          RunEvent.Kind.DEVIATION,
          RunEvent.Kind.NOTE);

  /**
   * An event, with its place in the run.
   *
   * @param number counts the run's events from 1
   * @param ages the ages of the devices under test; empty unless charts mark this kind of event
   */
  public record Logged(long number, RunEvent event, Map<String, Age> ages) {}

  private final Map<RunEvent.Kind, Deque<Logged>> latest = new EnumMap<>(RunEvent.Kind.class);
  private final Map<RunEvent.Kind, Long> counts = new EnumMap<>(RunEvent.Kind.class);
  private long total;

  synchronized void add(RunEvent event, RunSummary summary) {
    Deque<Logged> kept = latest.computeIfAbsent(event.kind(), kind -> new ArrayDeque<>());
    if (kept.size() == MAX_PER_KIND) {
      kept.remove();
    }
    Map<String, Age> ages = MARKED.contains(event.kind()) ? agesUnderTest(summary) : Map.of();
    kept.add(new Logged(++total, event, ages));
    counts.merge(event.kind(), 1L, Long::sum);
  }

  /** The events that are kept, in the order in which they happened. */
  public synchronized List<Logged> events() {
    return latest.values().stream()
        .flatMap(Deque::stream)
        .sorted(Comparator.comparingLong(Logged::number))
        .toList();
  }

  /** How many events of each kind have happened, including the events that are not kept. */
  public synchronized Map<RunEvent.Kind, Long> counts() {
    return new EnumMap<>(counts);
  }

  private static Map<String, Age> agesUnderTest(RunSummary summary) {
    return summary.snapshot().devices().stream()
        .filter(device -> device.end() == null)
        .collect(Collectors.toMap(RunSummary.Device::name, RunSummary.Device::age));
  }
}
