package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The latest value of everything watched. The control thread writes, and any thread may read. */
public final class LatestReadings {
  /** {@code value} is NaN if the reading failed. */
  public record TimedValue(long nanos, double value, Dimension dimension) {}

  /** The state of an interlock as one board, or the Pi, last saw it. */
  public record Contact(String name, long nanos, boolean open) {}

  private record Input(String owner, String name) {}

  private final Map<String, TimedValue> readings = new ConcurrentHashMap<>();
  private final Map<Input, Contact> contacts = new ConcurrentHashMap<>();

  void put(String source, TimedValue value) {
    readings.put(source, value);
  }

  void put(String owner, Contact contact) {
    contacts.put(new Input(owner, contact.name()), contact);
  }

  public SortedMap<String, TimedValue> readings() {
    return new TreeMap<>(readings);
  }

  /** If several boards read the interlock, a board that saw it open takes priority. */
  public Optional<Contact> contact(String name) {
    return contacts.values().stream()
        .filter(contact -> contact.name().equals(name))
        .max(Comparator.comparing(Contact::open).thenComparingLong(Contact::nanos));
  }
}
