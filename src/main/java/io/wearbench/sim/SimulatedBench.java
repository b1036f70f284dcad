package io.wearbench.sim;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.link.Peer;
import io.wearbench.bench.link.PiHeader;
import io.wearbench.sim.instruments.Alias;
import io.wearbench.sim.instruments.Counterparts;
import io.wearbench.sim.instruments.Input;
import io.wearbench.sim.instruments.Lead;
import io.wearbench.sim.instruments.Prologix;
import io.wearbench.sim.instruments.Surroundings;
import io.wearbench.sim.instruments.Traits;
import io.wearbench.sim.instruments.board.SensingBoard;
import io.wearbench.sim.pi.SimulatedPi;
import io.wearbench.sim.scpi.Port;
import io.wearbench.sim.scpi.Talker;
import io.wearbench.sim.world.Bus;
import io.wearbench.sim.world.Circuit;
import io.wearbench.sim.world.Converters;
import io.wearbench.sim.world.Mosfet;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Plant;
import io.wearbench.sim.world.Stand;
import io.wearbench.sim.world.Timeline;
import io.wearbench.sim.world.Truth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The strings of devices, their instruments and the ports. This class is not thread-safe. */
public final class SimulatedBench {
  public static final double ROOM_C = 23;
  private static final String BOARD = "wearbench-board";

  private final Layout layout;
  private final Timeline timeline;
  private final Map<Layout.DeviceString, Stand> stands = new LinkedHashMap<>();
  private final Plant all;
  private final Targets targets = new Targets();
  private final List<BooleanSupplier> outputs = new ArrayList<>();
  private final List<SensingBoard> boards = new ArrayList<>();
  private final Optional<SimulatedPi> pi;
  private final FaultInjector saboteur;

  /**
   * Builds the bench, with everything off.
   *
   * @throws BadValueException if the simulator has no model of an instrument
   */
  public SimulatedBench(Layout layout, Clock clock, Truth truth) {
    this.layout = layout;
    timeline = new Timeline(clock);
    layout.strings().forEach(string -> stands.put(string, stand(string, truth)));
    all = Bus.of(List.copyOf(stands.values()));
    for (Stand stand : stands.values()) {
      for (String device : stand.positions().keySet()) {
        targets.leads.put(device, new Lead(0));
        targets.stands.put(device, stand);
      }
    }
    for (Layout.Instrument unit : layout.instruments()) {
      targets.ports.put(unit.name(), new Port(connected(unit, build(unit)), timeline));
    }
    targets.plugs.putAll(targets.ports);
    pi = layout.pi().map(pins -> new SimulatedPi(pins, this::inputs, all, timeline, layout.seed()));
    pi.ifPresent(
        built -> {
          targets.plugs.putAll(built.chips());
          targets.contacts.putAll(built.contacts());
          targets.pins.putAll(built.outputs());
          outputs.add(built::hasHighOutput);
        });
    // An interlock is wired to the same input of every board.
    for (Map.Entry<String, Integer> input : layout.inputs().entrySet()) {
      targets.contacts.put(
          input.getKey(), open -> boards.forEach(board -> board.setInput(input.getValue(), open)));
    }
    if (boards.isEmpty() && all instanceof Circuit circuit) {
      wireWithoutBoard(circuit, layout.strings().get(0), truth);
    }
    saboteur = new FaultInjector(timeline, all, targets, layout.seed());
  }

  public Peer port(String instrument) {
    return Objects.requireNonNull(targets.ports.get(instrument), instrument);
  }

  public PiHeader header() {
    return pi.orElseThrow();
  }

  /** The names of all fault targets of this kind. */
  public Collection<String> targets(Fault.Target kind) {
    return saboteur.names(kind);
  }

  /**
   * Schedules a fault.
   *
   * @throws BadValueException if this bench has no such target
   */
  public void schedule(Fault fault) {
    timeline.catchUp();
    saboteur.schedule(fault);
  }

  /** Advances the simulation to the present. Traffic on a port does this too. */
  public void catchUp() {
    timeline.catchUp();
  }

  /** Whether any current flows, or any instrument's output is on. */
  public boolean isLive() {
    timeline.catchUp();
    return stands.values().stream().anyMatch(stand -> stand.supplyV() > 0)
        || all.isFlowing()
        || outputs.stream().anyMatch(BooleanSupplier::getAsBoolean);
  }

  /** Gives a converter the wear from earlier stress. Any other device is ignored. */
  public void age(String device, double swingK, double peakC, double seconds) {
    if (targets.stands.get(device) instanceof Converters converters) {
      converters.age(targets.position(device), swingK, peakC, seconds);
    }
  }

  /** Direct access, for manual read-outs and to restore wear. Empty for any other device. */
  public Optional<Mosfet> transistor(String device) {
    timeline.catchUp();
    all.settle();
    return targets.stands.get(device) instanceof Circuit circuit
        ? circuit.at(targets.position(device))
        : Optional.empty();
  }

  /** Simulates an operator who sets every plate that has no chiller. */
  public void setPlatesByHand(double celsius) {
    timeline.catchUp();
    stands.forEach(
        (string, stand) -> {
          if (!string.chilled()) {
            stand.change(wiring -> wiring.coolantC = celsius);
          }
        });
  }

  /** The gates are held on. Unless a Pi has a load switch, the string is always connected. */
  private void wireWithoutBoard(Circuit circuit, Layout.DeviceString string, Truth truth) {
    circuit.change(
        wiring -> {
          wiring.switchClosed = layout.pi().filter(pins -> pins.loadSwitch().isPresent()).isEmpty();
          wiring.gateV = string.devices().get(0).gateOnV();
        });
    PulseLog pulses = new PulseLog(circuit, string.pulse(), timeline);
    circuit.watch(pulses);
    truth.beforeClosing(
        () -> {
          timeline.catchUp();
          pulses.endCooling();
        });
  }

  private Stand stand(Layout.DeviceString string, Truth truth) {
    if (string.converterV().isEmpty()) {
      return new Circuit(string.devices(), string.coolantC(), layout.seed(), timeline, truth);
    }
    Map<String, Integer> positions = new LinkedHashMap<>();
    string.devices().forEach(device -> positions.put(device.name(), device.position()));
    double outputV = string.converterV().getAsDouble();
    return new Converters(positions, outputV, string.coolantC(), layout.seed(), timeline, truth);
  }

  /** The strings that name this instrument or sensor, or all strings if none names it. */
  private List<Stand> servedBy(String name) {
    List<Stand> own =
        stands.entrySet().stream()
            .filter(string -> string.getKey().servedBy().contains(name))
            .map(Map.Entry::getValue)
            .toList();
    return own.isEmpty() ? List.copyOf(stands.values()) : own;
  }

  private Talker build(Layout.Instrument unit) {
    Noise noise = new Noise(layout.seed(), "instrument " + unit.name());
    Surroundings surroundings =
        new Surroundings(
            unit.model(),
            unit.ratedV(),
            unit.ratedA(),
            unit.settings(),
            inputs(unit.name()),
            () -> boards.stream().flatMap(board -> board.smuTerminals().stream()).findFirst(),
            Bus.of(servedBy(unit.name())),
            timeline,
            noise);
    Talker built =
        unit.kind().equals(BOARD) && surroundings.plant() instanceof Circuit circuit
            ? board(circuit, surroundings)
            : Counterparts.build(unit.kind(), surroundings).orElseThrow(() -> noModelFor(unit));
    if (built instanceof Traits.Interlocked interlocked) {
      targets.contacts.put(unit.name(), interlocked::setInterlock);
    }
    if (built instanceof Traits.Alarmed alarmed) {
      targets.alarms.put(unit.name(), alarmed::setAlarm);
    }
    if (built instanceof Traits.Live live) {
      outputs.add(live::isOn);
    }
    return built;
  }

  private static BadValueException noModelFor(Layout.Instrument unit) {
    return new BadValueException(
        "the simulator has no model " + Words.quote(unit.kind()) + " for instrument " + unit.name(),
        "Use --rig with a built-in driver instead. Or set 'simulate_as' in this driver to the model"
            + " that takes the same commands: "
            + String.join(", ", Counterparts.kinds()));
  }

  private static Talker connected(Layout.Instrument unit, Talker instrument) {
    Talker named = unit.alias().isEmpty() ? instrument : new Alias(instrument, unit.alias());
    return unit.gpib().isPresent() ? new Prologix(named, unit.gpib().getAsInt()) : named;
  }

  private SensingBoard board(Circuit circuit, Surroundings surroundings) {
    List<Lead> leads =
        IntStream.rangeClosed(1, layout.positions()).mapToObj(i -> leadAt(circuit, i)).toList();
    SensingBoard built =
        new SensingBoard(leads, circuit, surroundings, () -> targets.onGateStress.run());
    boards.add(built);
    return built;
  }

  private Map<Integer, Input> inputs(String instrument) {
    Map<Integer, Input> inputs = new HashMap<>();
    layout.probes().stream()
        .filter(probe -> probe.instrument().equals(instrument))
        .forEach(probe -> inputs.put(probe.channel(), input(probe)));
    return inputs;
  }

  private Input input(Layout.Probe probe) {
    if (probe instanceof Layout.Sensor sensor) {
      Stand stand = servedBy(sensor.name()).get(0);
      return new Input(
          sensor.kind(),
          () -> sensor.signal().applyAsDouble(stand.caseC(sensor.position())),
          targets.leads.computeIfAbsent(
              sensor.name(), name -> new Lead(sensor.signal().applyAsDouble(ROOM_C))));
    }
    if (probe instanceof Layout.Voltage voltage) {
      Stand stand = stands.values().iterator().next();
      return new Input(
          Input.Kind.VOLTS,
          () -> voltage.gain() * stand.voltageV(voltage.position()),
          leadAt(stand, voltage.position()));
    }
    return new Input(Input.Kind.VOLTS, ((Layout.Rail) probe)::volts, new Lead(0));
  }

  private Lead leadAt(Stand stand, int position) {
    return stand.positions().entrySet().stream()
        .filter(device -> device.getValue() == position)
        .findFirst()
        .map(device -> targets.leads.get(device.getKey()))
        .orElseGet(() -> new Lead(0));
  }
}
