package io.wearbench.sim.instruments.meter;

import io.wearbench.sim.harness.Relays;
import io.wearbench.sim.scpi.Digits;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The relay cards of a scanner. A slot holds one if the bench has a relay in that slot. */
final class RelayCards {
  private final Relays relays;
  private final int slots;
  private final int relaysPerCard;
  private final Set<Integer> closed = new TreeSet<>();

  RelayCards(Relays relays, int slots, int relaysPerCard) {
    this.relays = relays;
    this.slots = slots;
    this.relaysPerCard = relaysPerCard;
  }

  boolean isInSlot(int slot) {
    return slot >= 1
        && slot <= slots
        && relays.numbers().stream().anyMatch(relay -> relay / 100 == slot);
  }

  boolean hasRelay(int number) {
    return isInSlot(number / 100) && number % 100 >= 1 && number % 100 <= relaysPerCard;
  }

  void close(List<Integer> numbers) {
    closed.addAll(numbers);
    relays.drive(closed);
  }

  void open(List<Integer> numbers) {
    numbers.forEach(closed::remove);
    relays.drive(closed);
  }

  void openAll() {
    open(closed());
  }

  /** The relays that were told to close. A card cannot see its contacts. */
  List<Integer> closed() {
    return List.copyOf(closed);
  }

  /** A 1 for each of these relays that was told to be in this state, and otherwise a 0. */
  String flags(List<Integer> numbers, boolean isClosed) {
    return numbers.stream()
        .map(number -> Digits.flag(closed.contains(number) == isClosed))
        .collect(Collectors.joining(","));
  }
}
