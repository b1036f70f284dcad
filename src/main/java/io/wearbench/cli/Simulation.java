package io.wearbench.cli;

import io.wearbench.cli.stored.Inputs;
import io.wearbench.config.Campaign;
import io.wearbench.config.Cycling;
import io.wearbench.config.Group;
import io.wearbench.config.Pi;
import io.wearbench.config.Program;
import io.wearbench.config.Rig;
import io.wearbench.config.Setup;
import io.wearbench.config.Transducer;
import io.wearbench.config.driver.Driver;
import io.wearbench.exchange.PathTable;
import io.wearbench.input.BadInputException;
import io.wearbench.input.BadValueException;
import io.wearbench.input.Problem;
import io.wearbench.input.Problems;
import io.wearbench.link.Framing;
import io.wearbench.sim.Fault;
import io.wearbench.sim.Layout;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.pi.PiWiring;
import io.wearbench.sim.world.DeviceSpec;
import io.wearbench.sim.world.Truth;
import io.wearbench.time.Clock;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes a campaign's bench to the simulator: the wiring and the parts, and no command of any
 * driver.
 */
final class Simulation {
  private static final double USUAL_SHARE_OF_GATE_RATING = 0.8;

  private Simulation() {}

  static SimulatedBench build(Inputs inputs, long seed, Clock clock, Truth truth) {
    return build(
        inputs,
        inputs.setup().campaign().devices().stream().map(Campaign.Device::name).toList(),
        seed,
        clock,
        truth);
  }

  /** {@code devices} names all that the run has had, in their order. */
  static SimulatedBench build(
      Inputs inputs, List<String> devices, long seed, Clock clock, Truth truth) {
    try {
      return new SimulatedBench(layout(inputs, devices, seed), clock, truth);
    } catch (BadValueException e) {
      throw new BadInputException(inputs.setup().rig().source().name(), 0, e.fault(), e.remedy());
    }
  }

  /** Plans the faults of {@code --fault} options. */
  static void schedule(List<String> faults, Consumer<Fault> bench) {
    Problems problems = new Problems();
    for (String text : faults) {
      try {
        bench.accept(Fault.parse(text));
      } catch (BadValueException e) {
        problems.add(new Problem("--fault", 0, e.fault(), e.remedy()));
      }
    }
    problems.throwIfAny();
  }

  /** The rig's instruments, less those of strings that the campaign leaves alone. */
  static List<Rig.Unit> instruments(Setup setup) {
    Set<String> idle =
        setup.rig().strings().stream()
            .flatMap(string -> servants(string).stream())
            .collect(Collectors.toCollection(HashSet::new));
    setup.strings().forEach(string -> idle.removeAll(servants(string)));
    setup.rig().sensors().forEach(sensor -> idle.remove(sensor.instrument()));
    return setup.rig().instruments().values().stream()
        .filter(unit -> !idle.contains(unit.name()))
        .toList();
  }

  private static Set<String> servants(Rig.Leg string) {
    return Stream.concat(
            string.roles().values().stream().map(Rig.Unit::name), Stream.of(string.reference()))
        .collect(Collectors.toSet());
  }

  private static Layout layout(Inputs inputs, List<String> devices, long seed) {
    Rig rig = inputs.setup().rig();
    return new Layout(
        instruments(inputs.setup()).stream().map(Simulation::unit).toList(),
        rig.pi().map(pi -> wiring(pi, rig)),
        inputs.setup().campaign().groups().stream()
            .map(group -> string(group, devices, inputs.replay()))
            .toList(),
        rig.fixture().positions(),
        SimulatedProbes.of(rig),
        contacts(rig, false),
        seed);
  }

  private static Layout.Leg string(Group group, List<String> devices, Optional<PathTable> replay) {
    boolean chilled = group.string().chiller().isPresent();
    return new Layout.Leg(
        group.devices().stream()
            .map(device -> spec(device, devices.indexOf(device.name()) + 1, group, replay))
            .toList(),
        servants(group.string()),
        chilled,
        chilled ? SimulatedBench.ROOM_C : group.stress().plate().startC(),
        group.stress() instanceof Cycling cycling
            ? new Layout.Pulse(
                cycling.mostA(), cycling.between().isPresent() ? 0 : cycling.onS(), cycling.offS())
            : new Layout.Pulse(0, 0, 0),
        group.stress() instanceof Program program
            ? OptionalDouble.of(program.outputV())
            : OptionalDouble.empty());
  }

  private static Layout.Unit unit(Rig.Unit unit) {
    Driver driver = unit.driver();
    boolean standsIn = !driver.simulateAs().equals(driver.name());
    return new Layout.Unit(
        unit.name(),
        driver.simulateAs(),
        standsIn ? "" : unit.model(),
        unit.ratings().voltageV(),
        unit.ratings().currentA(),
        unit.settings(),
        unit.framing() instanceof Framing.Prologix adapter
            ? OptionalInt.of(adapter.address())
            : OptionalInt.empty(),
        standsIn ? String.join(",", driver.dialect().identityParts()) + "," + unit.model() : "");
  }

  private static PiWiring wiring(Pi pi, Rig rig) {
    List<PiWiring.Chip> chips =
        pi.chips().values().stream()
            .map(
                chip ->
                    new PiWiring.Chip(
                        chip.name(),
                        chip.type().name(),
                        chip.bus(),
                        chip.select(),
                        chip.supplyV(),
                        rig.sensors().stream()
                            .filter(sensor -> sensor.instrument().equals(chip.name()))
                            .map(Rig.Sensor::transducer)
                            .filter(Transducer.Couple.class::isInstance)
                            .map(couple -> ((Transducer.Couple) couple).type())
                            .findFirst()
                            .orElse("K")))
            .toList();
    return new PiWiring(
        pi.loadSwitch(),
        pi.heartbeat(),
        rig.protection().watchdogS(),
        pi.fan(),
        pi.bypass(),
        contacts(rig, true),
        chips);
  }

  private static Map<String, Integer> contacts(Rig rig, boolean onPi) {
    Map<String, Integer> contacts = new LinkedHashMap<>();
    rig.interlocks().stream()
        .filter(interlock -> interlock.onPi() == onPi)
        .forEach(interlock -> contacts.put(interlock.name(), interlock.input()));
    return contacts;
  }

  private static DeviceSpec spec(
      Campaign.Device device, int number, Group group, Optional<PathTable> replay) {
    Campaign.Part part = group.part();
    Optional<DeviceSpec.Path> path =
        replay
            .map(table -> table.units().get(device.name()))
            .map(
                points ->
                    new DeviceSpec.Path(
                        List.copyOf(points.keySet()), List.copyOf(points.values())));
    // A data sheet's resistance holds at the usual gate voltage, which a regulated gate stays
    // below.
    double gateOnV =
        group.stress() instanceof Cycling cycling
            ? cycling
                .regulation()
                .filter(Cycling.Regulation::byGate)
                .map(Cycling.Regulation::max)
                .orElse(cycling.gateOnV())
            : USUAL_SHARE_OF_GATE_RATING * part.maxGateV();
    return new DeviceSpec(
        device.name(),
        number,
        device.position(),
        part.rDsOnOhm(),
        gateOnV,
        part.vThV(),
        part.rthJcKPerW(),
        part.heatSink(),
        device.calibration(),
        path);
  }
}
