package io.wearbench.app.alert;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The alerts that some channel has still to deliver. Any thread may use it. */
final class Outbox {
  static final int MOST_WAITING = 200;

  /** An alert, and the names of the channels that have delivered it. */
  record Letter(Alert alert, Set<String> delivered) {}

  private final Set<String> channels;
  private final Map<String, Letter> letters = new LinkedHashMap<>();
  private final Set<String> recent = new LinkedHashSet<>();

  /** {@code recentIds} are those that were added last, delivered or not. */
  Outbox(Set<String> channels, List<Letter> waiting, List<String> recentIds) {
    this.channels = channels;
    waiting.forEach(this::keep);
    recent.addAll(recentIds);
  }

  /** A repeat is dropped. When it is full, the oldest of the least severe makes room. */
  synchronized void add(Alert alert) {
    if (!recent.add(alert.id())) {
      return;
    }
    if (recent.size() > MOST_WAITING) {
      recent.remove(recent.iterator().next());
    }
    keep(new Letter(alert, Set.of()));
    if (letters.size() > MOST_WAITING) {
      letters.remove(
          Collections.min(
                  letters.values(),
                  Comparator.comparing(letter -> letter.alert().kind().severity()))
              .alert()
              .id());
    }
  }

  synchronized List<Alert> waitingFor(String channel) {
    return letters.values().stream()
        .filter(letter -> !letter.delivered().contains(channel))
        .map(Letter::alert)
        .toList();
  }

  synchronized void delivered(Alert alert, String channel) {
    Letter letter = letters.get(alert.id());
    if (letter != null) {
      keep(
          new Letter(
              alert,
              Stream.concat(letter.delivered().stream(), Stream.of(channel))
                  .collect(Collectors.toSet())));
    }
  }

  synchronized List<Letter> letters() {
    return List.copyOf(letters.values());
  }

  synchronized List<String> recentIds() {
    return List.copyOf(recent);
  }

  private void keep(Letter letter) {
    if (letter.delivered().containsAll(channels)) {
      letters.remove(letter.alert().id());
    } else {
      letters.put(letter.alert().id(), letter);
    }
  }
}
