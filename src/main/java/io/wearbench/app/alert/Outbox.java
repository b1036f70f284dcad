package io.wearbench.app.alert;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The alerts that at least one channel has not delivered yet. Any thread may use the outbox. */
final class Outbox {
  static final int MAX_PENDING = 200;

  /** An alert, and the names of the channels that have delivered it. */
  record PendingAlert(Alert alert, Set<String> delivered) {}

  private final Set<String> channels;
  private final Map<String, PendingAlert> pending = new LinkedHashMap<>();
  private final Set<String> recent = new LinkedHashSet<>();

  /** {@code recentIds} are the ids of the alerts that were added last, delivered or not. */
  Outbox(Set<String> channels, List<PendingAlert> waiting, List<String> recentIds) {
    this.channels = channels;
    waiting.forEach(this::update);
    recent.addAll(recentIds);
  }

  /** Drops a duplicate. A full outbox drops the oldest of its least severe alerts. */
  synchronized void add(Alert alert) {
    if (!recent.add(alert.id())) {
      return;
    }
    if (recent.size() > MAX_PENDING) {
      recent.remove(recent.iterator().next());
    }
    update(new PendingAlert(alert, Set.of()));
    if (pending.size() > MAX_PENDING) {
      Comparator<PendingAlert> bySeverity =
          Comparator.comparing(entry -> entry.alert().kind().severity());
      pending.remove(Collections.min(pending.values(), bySeverity).alert().id());
    }
  }

  synchronized List<Alert> waitingFor(String channel) {
    return pending.values().stream()
        .filter(entry -> !entry.delivered().contains(channel))
        .map(PendingAlert::alert)
        .toList();
  }

  synchronized void delivered(Alert alert, String channel) {
    PendingAlert entry = pending.get(alert.id());
    if (entry != null) {
      Set<String> delivered = new HashSet<>(entry.delivered());
      delivered.add(channel);
      update(new PendingAlert(alert, delivered));
    }
  }

  synchronized List<PendingAlert> pending() {
    return List.copyOf(pending.values());
  }

  synchronized List<String> recentIds() {
    return List.copyOf(recent);
  }

  private void update(PendingAlert entry) {
    if (entry.delivered().containsAll(channels)) {
      pending.remove(entry.alert().id());
    } else {
      pending.put(entry.alert().id(), entry);
    }
  }
}
