package io.wearbench.cli;

import io.wearbench.campaign.Inbox;
import io.wearbench.campaign.Lane;
import io.wearbench.campaign.Rotation;
import io.wearbench.campaign.Station;
import io.wearbench.campaign.Supervisor;
import io.wearbench.campaign.cycling.CyclingLane;
import io.wearbench.campaign.gate.GateLane;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.campaign.program.ProgramLane;
import io.wearbench.cli.stored.Inputs;
import io.wearbench.config.Campaign;
import io.wearbench.config.Cycling;
import io.wearbench.config.GateStress;
import io.wearbench.config.Group;
import io.wearbench.config.Program;
import io.wearbench.config.Rig;
import io.wearbench.config.Setup;
import io.wearbench.input.BadInputException;
import io.wearbench.input.Bundled;
import io.wearbench.instrument.Bench;
import io.wearbench.instrument.Connection;
import io.wearbench.instrument.engine.DrivenBench;
import io.wearbench.link.Header;
import io.wearbench.link.MemoryTransport;
import io.wearbench.link.Pi4jHeader;
import io.wearbench.link.Transport;
import io.wearbench.records.RunStarted;
import io.wearbench.safety.Gauges;
import io.wearbench.safety.Guard;
import io.wearbench.safety.SafeState;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.world.Truth;
import io.wearbench.store.Manifest;
import io.wearbench.time.Clock;
import io.wearbench.time.SystemClock;
import io.wearbench.time.VirtualClock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A bench that is ready to be spoken to: real instruments, or a simulation in this process.
 *
 * @param simulation present on the virtual clock
 */
record Rigging(
    Setup setup,
    Bench bench,
    Guard guard,
    SafeState safeState,
    Gauges gauges,
    Clock clock,
    Optional<SimulatedBench> simulation)
    implements AutoCloseable {
  /** Simulated runs all begin here, so that one seed gives the same files every time. */
  private static final long VIRTUAL_START_EPOCH_MS =
      Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

  static Rigging real(Setup setup) {
    Clock clock = new SystemClock();
    Optional<String> pi = Pi4jHeader.detect();
    if (setup.rig().pi().isPresent() && pi.isEmpty()) {
      throw new BadInputException(
          setup.rig().source().name(),
          0,
          "this rig needs a Raspberry Pi, and this computer is none",
          "Run it on the Pi, or rehearse it here with --simulate");
    }
    return of(
        setup,
        clock,
        Optional.empty(),
        unit -> Transport.to(unit.address(), unit.link(), clock),
        () -> Pi4jHeader.open(pi.orElseThrow()));
  }

  /** For a new run. */
  static Rigging virtual(Inputs inputs, Manifest manifest, Truth truth) {
    return virtual(inputs, names(inputs.setup()), manifest, VIRTUAL_START_EPOCH_MS, truth);
  }

  /** {@code devices} names all that the run has had, in their order. */
  static Rigging virtual(
      Inputs inputs, List<String> devices, Manifest manifest, long startEpochMs, Truth truth) {
    Clock clock =
        new VirtualClock(
            startEpochMs, Objects.requireNonNullElse(manifest.speed(), Double.POSITIVE_INFINITY));
    SimulatedBench simulation = Simulation.build(inputs, devices, manifest.seed(), clock, truth);
    return of(
        inputs.setup(),
        clock,
        Optional.of(simulation),
        unit -> new MemoryTransport(simulation.port(unit.name()), clock),
        simulation::header);
  }

  static Rigging of(
      Setup setup,
      Clock clock,
      Optional<SimulatedBench> simulation,
      Function<Rig.Unit, Transport> transports,
      Supplier<Header> header) {
    Guard guard = new Guard(clock);
    Bench bench = DrivenBench.of(setup, transports, header, clock, guard);
    return new Rigging(
        setup,
        bench,
        guard,
        new SafeState(setup, bench, guard, clock),
        new Gauges(),
        clock,
        simulation);
  }

  /** The same instruments, for an amended campaign. */
  Rigging with(Setup amended) {
    return new Rigging(
        amended,
        bench,
        guard,
        new SafeState(amended, bench, guard, clock),
        gauges,
        clock,
        simulation);
  }

  RunStarted started(boolean simulated, long seed) {
    Campaign campaign = setup.campaign();
    return new RunStarted(
        clock.epochMs(),
        Bundled.version(),
        campaign.name(),
        campaign.part().number(),
        names(setup),
        simulated,
        seed,
        campaign.indicator().orElse(null),
        campaign.model().label(),
        campaign.forecastEveryCycles(),
        campaign.forecastUnit(),
        campaign.stop().planned());
  }

  Station station(Logbook logbook, Inbox inbox) {
    return new Station(setup, bench, guard, inbox, logbook, gauges, clock);
  }

  /** The campaign's supervisor on this bench. */
  Supervisor supervisor(
      Logbook logbook,
      Inbox inbox,
      Optional<SafeState.Report> resumed,
      boolean unattended,
      boolean exitOnTrip) {
    Station station = station(logbook, inbox);
    Runnable onPause =
        simulation.<Runnable>map(simulated -> new Operator(simulated, station)).orElse(() -> {});
    return new Supervisor(
        station,
        new Rotation(
            station,
            setup.campaign().groups().stream().map(group -> lane(station, group)).toList()),
        safeState,
        new Supervisor.Options(resumed, unattended, exitOnTrip, onPause));
  }

  @Override
  public void close() {
    bench.connections().forEach(Connection::close);
  }

  private static Lane lane(Station station, Group group) {
    if (group.stress() instanceof Cycling) {
      return new CyclingLane(station, group);
    }
    if (group.stress() instanceof GateStress) {
      return new GateLane(station, group);
    }
    if (group.stress() instanceof Program) {
      return new ProgramLane(station, group);
    }
    throw new IllegalStateException("no lane runs " + group.stress());
  }

  private static List<String> names(Setup setup) {
    return setup.campaign().devices().stream().map(Campaign.Device::name).toList();
  }
}
