package io.wearbench.campaign.settings;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Value;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.rig.RelayWiring;
import io.wearbench.bench.rig.Wiring;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks that one string's board or relays can connect the SMU as a read-out needs. */
record RoutingCheck(RigCheck rigCheck) {
  private static final String PURPOSE = "connecting the SMU to each device";

  /** {@code operations} are those that a board needs for this reading. */
  void needRouting(Value key, Operation... operations) {
    if (usesBoard()) {
      rigCheck.needOperations(Role.BOARD, key, PURPOSE, operations);
    } else if (rigCheck.rig().wiring().relays().filter(RelayWiring::reachesSmu).isEmpty()) {
      key.fault(
          PURPOSE + " needs relays, which the rig lacks",
          "Add the role 'relays' in " + rigCheck.file() + ", and its 'gate' and 'drain' relays");
    }
  }

  /** Checks that the gate can be held at this voltage while the SMU is on the drain. */
  void needGateLevel(Value key, double gateV) {
    if (usesBoard() || gateV == 0) {
      return;
    }
    Optional<Wiring.GateDrivers> drivers = rigCheck.rig().wiring().gateDrivers();
    if (drivers.isPresent()) {
      rigCheck.needGateLevel(key, gateV, gateV > 0 ? drivers.get().onV() : drivers.get().offV());
      return;
    }
    Optional<GateSupply> supply = GateSupply.need(rigCheck, key, "a gate voltage during a reading");
    supply.ifPresent(found -> found.checkLevel(key, gateV));
    if (supply.map(GateSupply::instrument).equals(rigCheck.string().instrument(Role.SMU))
        && supply.isPresent()) {
      key.fault(
          "one SMU cannot bias the gate while it measures the drain",
          "Give the rig a gate supply of its own, or remove this reading");
    }
  }

  /** Everything that is wired to a drain sees this voltage too. */
  void allowDrainVoltage(Value key, double voltageV) {
    Wiring wiring = rigCheck.rig().wiring();
    rigCheck
        .string()
        .instrument(Role.BOARD)
        .ifPresent(board -> Bounds.withinRatings(board, key, 0, key, voltageV));
    wiring
        .digitisers()
        .forEach(meter -> Bounds.withinRatings(meter.instrument(), key, 0, key, voltageV));
    Bounds.atMost(
        key,
        Dimension.VOLTAGE,
        voltageV,
        wiring.loadSwitch().voltageV(),
        "the rating of the load switch");
    wiring
        .relays()
        .filter(RelayWiring::reachesSmu)
        .ifPresent(
            relays ->
                Bounds.atMost(
                    key,
                    Dimension.VOLTAGE,
                    voltageV,
                    relays.maxV(),
                    "the relays' 'voltage_rating'"));
  }

  /** Refuses a reading in which the gate's voltage takes many values. */
  void needFreeGate(Value key) {
    if (!usesBoard()) {
      key.fault(
          "only a board can step the gate's voltage for these curves",
          "Remove them, or take them with a curve tracer and use 'import'");
    }
  }

  /** A rig with none of these roles counts as a board's, so its error asks for a board. */
  private boolean usesBoard() {
    return Stream.of(Role.GENERATOR, Role.GATE_SUPPLY, Role.RELAYS).noneMatch(rigCheck::has);
  }
}
