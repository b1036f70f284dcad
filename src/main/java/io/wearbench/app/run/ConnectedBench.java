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
import io.wearbench.bench.safety.LatestReadings;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.bench.safety.WatchLoop;
import io.wearbench.campaign.GroupScheduler;
import io.wearbench.campaign.RequestQueue;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.Supervisor;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.folder.Manifest;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.setup.Simulation;
import io.wearbench.sim.world.TruthListener;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A bench with its links and safety objects: real instruments, or a simulation in this process.
 *
 * @param simulation present on the virtual clock
 */
public record ConnectedBench(
    Setup setup,
    Bench bench,
    WatchLoop watchLoop,
    SafeState safeState,
    LatestReadings latestReadings,
    Clock clock,
    Optional<SimulatedBench> simulation)
    implements AutoCloseable {
  /** Simulated runs all begin here, so that one seed gives the same files every time. */
  private static final long VIRTUAL_START_EPOCH_MS =
      Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

  private static ConnectedBench assemble(
      Setup setup,
      Bench bench,
      WatchLoop watchLoop,
      Clock clock,
      Optional<SimulatedBench> simulation) {
    SafeState safeState = new SafeState(setup, bench, watchLoop, clock);
    return new ConnectedBench(
        setup, bench, watchLoop, safeState, new LatestReadings(), clock, simulation);
  }

  public static ConnectedBench real(Setup setup) {
    Clock clock = new SystemClock();
    WatchLoop watchLoop = new WatchLoop(clock);
    return assemble(
        setup, DrivenBench.real(setup, clock, watchLoop), watchLoop, clock, Optional.empty());
  }

  /**
   * A simulated bench with new devices.
   *
   * @param speed a multiple of real time, or null for as fast as possible
   */
  public static ConnectedBench virtual(
      CampaignFiles inputs, long seed, @Nullable Double speed, @Nullable TruthListener truth) {
    List<String> devices = inputs.setup().campaign().deviceNames();
    Clock clock = virtualClock(VIRTUAL_START_EPOCH_MS, speed);
    return virtual(inputs, devices, seed, clock, truth == null ? TruthListener.IGNORED : truth);
  }

  /** Rebuilds the simulated devices of a stored run from its seed and its recorded stress. */
  static ConnectedBench resumeSimulation(StoredRun run) {
    List<String> devices = run.now().devices().stream().map(RunSummary.Device::name).toList();
    Manifest manifest = run.folder().manifest();
    Clock clock = virtualClock(run.now().lastEpochMs(), manifest.speed());
    ConnectedBench connected =
        virtual(run.inputs(), devices, manifest.seed(), clock, TruthListener.IGNORED);
    SimulatedBench bench = connected.simulation().orElseThrow();
    run.pulseDamage()
        .forEach(
            (device, damage) ->
                bench.transistor(device).ifPresent(part -> part.applyStress(damage)));
    for (Group group : connected.setup().campaign().groups()) {
      for (Campaign.Device device : group.devices()) {
        Simulation.applyTimedStress(
            bench, group.stress(), device.name(), run.progress().age(device));
      }
    }
    return connected;
  }

  private static Clock virtualClock(long startEpochMs, @Nullable Double speed) {
    return new VirtualClock(startEpochMs, speed == null ? Double.POSITIVE_INFINITY : speed);
  }

  private static ConnectedBench virtual(
      CampaignFiles inputs, List<String> devices, long seed, Clock clock, TruthListener truth) {
    SimulatedBench simulation =
        Simulation.build(inputs.setup(), inputs.replay(), devices, seed, clock, truth);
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
    WatchLoop watchLoop = new WatchLoop(clock);
    Bench bench = DrivenBench.of(setup, transports, header, clock, watchLoop);
    return assemble(setup, bench, watchLoop, clock, simulation);
  }

  public void scheduleFaults(List<String> faults) {
    Simulation.scheduleFaults(faults, simulation.orElseThrow()::schedule);
  }

  /** Keeps the open links, and applies an amended campaign. */
  ConnectedBench with(Setup amended) {
    SafeState amendedSafeState = new SafeState(amended, bench, watchLoop, clock);
    return new ConnectedBench(
        amended, bench, watchLoop, amendedSafeState, latestReadings, clock, simulation);
  }

  public RunStarted startEntry(boolean simulated, long seed) {
    Campaign campaign = setup.campaign();
    Campaign.Forecasts forecasts = campaign.forecasts();
    return new RunStarted(
        clock.epochMs(),
        Bundled.version(),
        campaign.name(),
        campaign.part().number(),
        campaign.deviceNames(),
        simulated,
        seed,
        forecasts.mainIndicator().orElse(null),
        forecasts.everyCriterion(),
        forecasts.expectedLife().isPresent() ? forecasts.expectedLife().getAsDouble() : null,
        forecasts.model().label(),
        forecasts.everyCycles(),
        campaign.forecastUnit(),
        campaign.stop().planned());
  }

  public RunContext createContext(RunRecorder recorder, RequestQueue requests) {
    return new RunContext(setup, bench, watchLoop, requests, recorder, latestReadings, clock);
  }

  public Supervisor supervisor(
      RunRecorder recorder,
      RequestQueue requests,
      Optional<SafeState.Report> resumed,
      boolean unattended,
      boolean exitOnTrip) {
    RunContext context = createContext(recorder, requests);
    Runnable onPause =
        simulation.isPresent() ? new SimulatedOperator(simulation.get(), context) : () -> {};
    List<StressRunner> runners =
        setup.campaign().groups().stream()
            .map(group -> group.stress().runner(context, group))
            .toList();
    Supervisor.Options options = new Supervisor.Options(resumed, unattended, exitOnTrip, onPause);
    return new Supervisor(context, new GroupScheduler(context, runners), safeState, options);
  }

  @Override
  public void close() {
    bench.close();
  }
}
