package io.wearbench.campaign.progress;

import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.CurrentFixed;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The current that each group's search for its swing has found. */
public final class FixedCurrents {
  // The keys of these collections are group names.
  private final Map<String, CurrentFixed> fixed = new HashMap<>();
  private final Set<String> unaccepted = new HashSet<>();
  private final Set<String> announced = new HashSet<>();

  FixedCurrents() {}

  /** Empty until the group's search has ended. */
  public Optional<Double> currentA(Group group) {
    return Optional.ofNullable(fixed.get(group.name())).map(CurrentFixed::currentA);
  }

  /** Present if the search has missed its swing, and no person has accepted that yet. */
  public Optional<String> unacceptedShortfall(Group group) {
    return Optional.ofNullable(fixed.get(group.name()))
        .filter(unused -> unaccepted.contains(group.name()))
        .map(CurrentFixed::shortfall);
  }

  void accept(Entry entry) {
    if (entry instanceof CurrentFixed found) {
      fixed.put(found.group(), found);
      announced.remove(found.group());
      if (!found.shortfall().isEmpty()) {
        unaccepted.add(found.group());
      }
    } else if (entry instanceof RunEvent event) {
      // A 'continue' accepts only what the person has been asked about.
      if (event.hasCause(EventCause.Type.SWING_NOT_REACHED)) {
        announced.addAll(event.cause().names());
      } else if (event.kind() == RunEvent.Kind.CONTINUED) {
        unaccepted.removeAll(announced);
      }
    }
  }

  /**
   * A search on worn devices would regulate their wear away, so it is repeated only if it must be.
   */
  void amend(Group before, Group after) {
    CurrentFixed found = fixed.get(after.name());
    if (found == null || before.stress().equals(after.stress())) {
      return;
    }
    double maxA = after.stress().loadPulse().orElseThrow().maxCurrentA();
    if (unaccepted.contains(after.name())
        || found.currentA() > maxA
        || !before.stress().factors().equals(after.stress().factors())) {
      fixed.remove(after.name());
      unaccepted.remove(after.name());
    }
  }
}
