package io.wearbench.app.run;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.Bundled;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.base.time.VirtualClock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.engine.DrivenBench;
import io.wearbench.bench.link.MemoryTransport;
import io.wearbench.bench.link.PiHeader;
import io.wearbench.bench.link.Transport;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.safety.Gauges;
import io.wearbench.bench.safety.Guard;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.campaign.GroupScheduler;
import io.wearbench.campaign.RequestQueue;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.Supervisor;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.Manifest;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.setup.Simulation;
import io.wearbench.sim.world.Truth;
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
public record ConnectedBench(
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

  private ConnectedBench(
      Setup setup, Bench bench, Guard guard, Clock clock, Optional<SimulatedBench> simulation) {
    this(
        setup,
        bench,
        guard,
        new SafeState(setup, bench, guard, clock),
        new Gauges(),
        clock,
        simulation);
  }

  public static ConnectedBench real(Setup setup) {
    Clock clock = new SystemClock();
    Guard guard = new Guard(clock);
    return new ConnectedBench(
        setup, DrivenBench.real(setup, clock, guard), guard, clock, Optional.empty());
  }

  /** For a new run. */
  public static ConnectedBench virtual(CampaignFiles inputs, Manifest manifest, Truth truth) {
    return virtual(
        inputs, inputs.setup().campaign().deviceNames(), manifest, VIRTUAL_START_EPOCH_MS, truth);
  }

  /**
   * The simulated devices ended with their process. The same seed and the recorded stress rebuild
   * them.
   */
  static ConnectedBench resumeSimulation(StoredRun run) {
    List<String> devices = run.now().devices().stream().map(RunSummary.Device::name).toList();
    ConnectedBench connected =
        virtual(
            run.inputs(), devices, run.folder().manifest(), run.now().lastEpochMs(), Truth.IGNORED);
    SimulatedBench bench = connected.simulation().orElseThrow();
    run.tolls()
        .forEach((device, toll) -> bench.transistor(device).ifPresent(part -> part.endure(toll)));
    for (Group group : connected.setup().campaign().groups()) {
      for (Campaign.Device device : group.devices()) {
        Simulation.age(bench, group.stress(), device.name(), run.progress().age(device));
      }
    }
    return connected;
  }

  /** {@code devices} names all that the run has had, in their order. */
  public static ConnectedBench virtual(
      CampaignFiles inputs,
      List<String> devices,
      Manifest manifest,
      long startEpochMs,
      Truth truth) {
    Clock clock =
        new VirtualClock(
            startEpochMs, Objects.requireNonNullElse(manifest.speed(), Double.POSITIVE_INFINITY));
    SimulatedBench simulation =
        Simulation.build(inputs.setup(), inputs.replay(), devices, manifest.seed(), clock, truth);
    return of(
        inputs.setup(),
        clock,
        Optional.of(simulation),
        instrument -> new MemoryTransport(simulation.port(instrument.name()), clock),
        simulation::header);
  }

  public static ConnectedBench of(
      Setup setup,
      Clock clock,
      Optional<SimulatedBench> simulation,
      Function<Rig.Instrument, Transport> transports,
      Supplier<PiHeader> header) {
    Guard guard = new Guard(clock);
    return new ConnectedBench(
        setup, DrivenBench.of(setup, transports, header, clock, guard), guard, clock, simulation);
  }

  /** The same instruments, for an amended campaign. */
  public ConnectedBench with(Setup amended) {
    return new ConnectedBench(
        amended,
        bench,
        guard,
        new SafeState(amended, bench, guard, clock),
        gauges,
        clock,
        simulation);
  }

  public RunStarted started(boolean simulated, long seed) {
    Campaign campaign = setup.campaign();
    return new RunStarted(
        clock.epochMs(),
        Bundled.version(),
        campaign.name(),
        campaign.part().number(),
        campaign.deviceNames(),
        simulated,
        seed,
        campaign.indicator().orElse(null),
        campaign.model().label(),
        campaign.forecastEveryCycles(),
        campaign.forecastUnit(),
        campaign.stop().planned());
  }

  public RunContext station(RunRecorder recorder, RequestQueue requests) {
    return new RunContext(setup, bench, guard, requests, recorder, gauges, clock);
  }

  /** The campaign's supervisor on this bench. */
  public Supervisor supervisor(
      RunRecorder recorder,
      RequestQueue requests,
      Optional<SafeState.Report> resumed,
      boolean unattended,
      boolean exitOnTrip) {
    RunContext context = station(recorder, requests);
    Runnable onPause =
        simulation
            .<Runnable>map(simulated -> new SimulatedOperator(simulated, context))
            .orElse(() -> {});
    return new Supervisor(
        context,
        new GroupScheduler(
            context,
            setup.campaign().groups().stream()
                .map(group -> group.stress().runner(context, group))
                .toList()),
        safeState,
        new Supervisor.Options(resumed, unattended, exitOnTrip, onPause));
  }

  @Override
  public void close() {
    bench.close();
  }
}
