package io.wearbench.bench.rig;

import io.wearbench.bench.driver.Role;
import java.util.List;

/** The parts of a rig that a test uses, with the currents that the safety rules need. */
public interface RigUse {
  /** This value replaces the set current if a test never switches the supply on. */
  double UNUSED_SUPPLY_A = 1;

  /** One string that a test uses. */
  interface StringUse {
    Rig.DeviceString string();

    /** The smallest current that the test sets. A small fraction of it counts as no current. */
    double leastCurrentA();

    /** The hard limit of the current, or infinity. */
    double currentLimitA();
  }

  Rig rig();

  /** The rig's other strings are left alone. */
  List<? extends StringUse> usedStrings();

  /** Every string of the rig, for switching it off when no campaign can be read. */
  static RigUse whole(Rig rig) {
    record AnyString(Rig.DeviceString string, double leastCurrentA, double currentLimitA)
        implements StringUse {}
    record Whole(Rig rig, List<AnyString> usedStrings) implements RigUse {}
    return new Whole(
        rig,
        rig.strings().stream()
            .map(string -> new AnyString(string, UNUSED_SUPPLY_A, Double.POSITIVE_INFINITY))
            .toList());
  }

  default List<Rig.DeviceString> strings() {
    return usedStrings().stream().map(StringUse::string).toList();
  }

  /** The names of the instruments that switch off by themselves if the controller goes silent. */
  default List<String> watchdogs() {
    return rig().watchdogs(strings());
  }

  /** The strings that an instrument serves in a role. */
  default List<? extends StringUse> servedBy(Role role, String name) {
    return usedStrings().stream()
        .filter(
            use ->
                use.string().instrument(role).filter(each -> each.name().equals(name)).isPresent())
        .toList();
  }
}
