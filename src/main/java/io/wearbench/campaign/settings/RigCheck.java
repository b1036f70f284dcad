package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Value;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.driver.GeneratorLimits;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.instrument.Generator;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.rig.Wiring;
import java.util.List;
import java.util.Optional;

/** Checks a campaign's settings against one string of a rig. */
public record RigCheck(Rig rig, Rig.DeviceString string) {
  public boolean has(Role role) {
    return string.namedRoles().contains(role);
  }

  public String file() {
    return rig.source().name();
  }

  /** The role's instrument. If the rig lacks the role, reports a fault at {@code key}. */
  public Optional<Rig.Instrument> need(Role role, Value key, String purpose) {
    if (!has(role)) {
      key.fault(
          purpose + " needs the role '" + Words.key(role) + "', which the rig lacks",
          "Add it under 'roles' in " + file());
    }
    return string.instrument(role);
  }

  public void needOperations(Role role, Value key, String purpose, Operation... operations) {
    Optional<Driver> driver = need(role, key, purpose).map(Rig.Instrument::driver);
    for (Operation operation : operations) {
      if (driver.isPresent() && !driver.get().offers(operation)) {
        key.fault(
            "%s needs the operation '%s', which the driver %s lacks"
                .formatted(purpose, Words.key(operation), driver.get().name()),
            "Add it to that driver, or use another instrument");
        return;
      }
    }
  }

  /** The limits of the generator, which the rig must have. */
  public GeneratorLimits generatorLimits() {
    return string.instrument(Role.GENERATOR).orElseThrow().driver().generator().orElseThrow();
  }

  /** The rig must have a generator, whose drivers have fixed levels. */
  public void needGateLevels(Value onKey, double onV, Value offKey, double offV) {
    Wiring.GateDrivers drivers = rig.wiring().gateDrivers().orElseThrow();
    needGateLevel(onKey, onV, drivers.onV());
    needGateLevel(offKey, offV, drivers.offV());
  }

  void needGateLevel(Value key, double gateV, double driverV) {
    if (Math.abs(gateV - driverV) > 1e-6) {
      key.fault(
          "the gate drivers of " + file() + " give " + Dimension.VOLTAGE.format(driverV),
          "Use that voltage, or change the drivers' supplies and 'gate_drivers' there");
    }
  }

  /** Checks that the rig's generator can time a heating of this length. */
  public void needPulse(Value key, double onS) {
    String name = string.instrument(Role.GENERATOR).orElseThrow().name();
    Generator.Pulse pulse = Generator.Pulse.of(onS, rig.wiring().gateDrivers().orElseThrow(), true);
    Bounds.atMost(
        key,
        Dimension.TIME,
        onS,
        generatorLimits().longestPulseS(),
        "the longest pulse of " + name);
    // Each channel's edge may be one step off, so the lag between them may be two steps short.
    double errorS = 2 * generatorLimits().edgeErrorS(pulse.periodS());
    if (errorS > pulse.lagS()) {
      key.fault(
          "with so long a pulse, the edges of %s can be %s off, so the gates could turn off before the load switch"
              .formatted(name, Words.duration(errorS)),
          "Use a shorter pulse or another generator, or raise 'lag' under 'gate_drivers' in "
              + file());
    }
  }

  /** Refuses a stress that leaves the gates biased if the controller dies. */
  public void needAcceptedBias(Value key, String whatStays) {
    if (!rig.protection().acceptNoWatchdog()) {
      key.fault(
          "if the controller dies, " + whatStays,
          "Use a board, or write 'accept_no_watchdog: true' under 'protection' in " + file());
    }
  }

  public void needChiller(Value key, String purpose) {
    if (!has(Role.CHAMBER)) {
      need(Role.CHILLER, key, purpose);
    }
  }

  public void needCaseSensors(Value key, String purpose) {
    if (rig.fixture().caseSensors().isEmpty()) {
      key.fault(
          purpose + " needs each device's case temperature",
          "Add 'case_temperatures' under 'string' in " + file());
    }
  }

  /** Checks a plate's temperature against the limits of its sensor. */
  public void allowPlate(Value key, double celsius) {
    Rig.Sensor sensor = rig.sensor(string.reference()).orElse(null);
    if (sensor != null && celsius >= sensor.ceilingC()) {
      key.fault(
          "the rig allows %s only %s"
              .formatted(sensor.name(), Dimension.TEMPERATURE.format(sensor.ceilingC())),
          "Use a cooler plate, or raise that sensor's limits in " + file());
    }
  }

  void allowPlate(Value key, Plate plate) {
    allowPlate(key, plate.hottestC());
    if (plate.changes()) {
      needChiller(key, "a plate that changes");
    }
  }

  /** Refuses a supply that nothing would switch off if the controller died. */
  void needWatchdog(Value key) {
    boolean rolesRead =
        string.instrument(Role.BOARD).isPresent() == has(Role.BOARD)
            && string.instrument(Role.HEATING_SUPPLY).isPresent();
    if (rolesRead
        && rig.watchdogs(List.of(string)).isEmpty()
        && !rig.protection().acceptNoWatchdog()) {
      key.fault(
          "nothing in " + file() + " switches the heating off if the controller dies",
          "Use a supply with a watchdog, a board or a Pi's heartbeat, or write 'accept_no_watchdog:"
              + " true' under 'protection' there");
    }
  }
}
