package io.wearbench.config;

import io.wearbench.config.driver.Operation;
import io.wearbench.config.driver.Role;
import io.wearbench.input.Dimension;
import io.wearbench.input.Value;
import io.wearbench.input.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One string of a rig, as a campaign's settings are held against it. */
record Place(Rig rig, Rig.Leg string) {
  boolean has(Role role) {
    return string.namedRoles().contains(role);
  }

  String file() {
    return rig.source().name();
  }

  /** The instrument; empty, after a fault at {@code user}, if the rig names none. */
  Optional<Rig.Unit> need(Role role, Value user, String purpose) {
    if (!has(role)) {
      user.fault(
          purpose + " needs the role '" + Words.key(role) + "', which the rig lacks",
          "Add it under 'roles' in " + file());
    }
    return string.unit(role);
  }

  void needOperations(Role role, Value user, String purpose, Operation... operations) {
    need(role, user, purpose)
        .ifPresent(
            unit ->
                Stream.of(operations)
                    .filter(operation -> !unit.driver().offers(operation))
                    .findFirst()
                    .ifPresent(
                        operation ->
                            user.fault(
                                purpose
                                    + " needs the operation '"
                                    + Words.key(operation)
                                    + "', which the driver "
                                    + unit.driver().name()
                                    + " lacks",
                                "Add it to that driver, or use another instrument")));
  }

  void needChiller(Value user, String purpose) {
    if (!has(Role.CHAMBER)) {
      need(Role.CHILLER, user, purpose);
    }
  }

  void needCaseSensors(Value user, String purpose) {
    if (rig.fixture().caseSensors().isEmpty()) {
      user.fault(
          purpose + " needs each device's case temperature",
          "Add 'case_temperatures' under 'string' in " + file());
    }
  }

  /** Holds a plate's temperature against the limits of its sensor. */
  void allowPlate(Value key, double celsius) {
    rig.sensor(string.reference())
        .ifPresent(
            sensor -> {
              if (celsius >= sensor.ceilingC()) {
                key.fault(
                    "the rig allows "
                        + sensor.name()
                        + " only "
                        + Dimension.TEMPERATURE.format(sensor.ceilingC()),
                    "Use a cooler plate, or raise that sensor's limits in " + file());
              }
            });
  }

  void allowPlate(Value key, Plate plate) {
    allowPlate(key, plate.hottestC());
    if (plate.changes()) {
      needChiller(key, "a plate that changes");
    }
  }

  /** Refuses a supply that nothing would switch off if the controller died. */
  void needWatchdog(Value user) {
    boolean rolesRead =
        string.unit(Role.BOARD).isPresent() == has(Role.BOARD)
            && string.unit(Role.HEATING_SUPPLY).isPresent();
    if (rolesRead
        && rig.watchdogs(List.of(string)).isEmpty()
        && !rig.protection().acceptNoWatchdog()) {
      user.fault(
          "nothing in " + file() + " switches the heating off if the controller dies",
          "Use a supply with a watchdog, a board or a Pi's heartbeat, or write 'accept_no_watchdog:"
              + " true' under 'protection' there");
    }
  }
}
