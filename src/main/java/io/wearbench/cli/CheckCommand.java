package io.wearbench.cli;

import io.wearbench.app.run.ConnectedBench;
import io.wearbench.app.run.RigLock;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.driver.Drivers;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.link.LinkException;
import io.wearbench.bench.link.LinkSettings;
import io.wearbench.bench.link.MemoryTransport;
import io.wearbench.bench.link.Pi4jHeader;
import io.wearbench.bench.link.Transport;
import io.wearbench.bench.probe.Finding;
import io.wearbench.bench.probe.Prober;
import io.wearbench.bench.probe.RigEntry;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.campaign.plan.RigTrial;
import io.wearbench.campaign.plan.WiringWarnings;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.store.Manifest;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.setup.Simulation;
import io.wearbench.sim.world.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description =
        "Validates a campaign and its rig, and prints the plan, its duration and its protection.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  @Mixin CampaignArguments files;

  @Option(
      names = "--connect",
      description =
          "Also try every instrument, sensor and interlock. Outputs are switched off, and nothing"
              + " is heated.")
  boolean connect;

  @Option(names = "--simulate", description = "With --connect: try the simulated bench instead.")
  boolean simulate;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description =
          "With --simulate: a fault for it to find, such as 'sensor-open plate'. Repeatable.")
  List<String> faults = new ArrayList<>();

  @Mixin Console console;

  @Override
  public Integer call() {
    if ((simulate && !connect) || (!faults.isEmpty() && !simulate)) {
      throw new BadInputException(
          simulate ? "--simulate" : "--fault",
          0,
          "this is for trying a simulated bench",
          "Give both --connect and --simulate");
    }
    CampaignFiles inputs = files.read(null);
    Plan plan = new Plan(inputs.setup());
    List<String> wiringWarnings = WiringWarnings.of(inputs.setup());
    wiringWarnings.forEach(console::warn);
    Map<String, @Nullable Object> json = plan.json();
    json.put("warnings", Stream.concat(plan.warnings().stream(), wiringWarnings.stream()).toList());
    if (!connect) {
      if (inputs.setup().rig().pi().isPresent() && Pi4jHeader.detect().isEmpty()) {
        console.warn(
            "this rig needs a Raspberry Pi, and this computer is none. Here it runs only with"
                + " --simulate");
      }
      console.result(plan.lines(), json);
      return Exit.DONE;
    }
    List<Finding> findings =
        simulate ? trySimulated(inputs.requireDevices()) : tryReal(inputs.setup());
    long faulty = findings.stream().filter(finding -> !finding.isGood()).count();
    List<String> lines = new ArrayList<>(plan.lines());
    lines.addAll(List.of("", "Connections" + (simulate ? " (simulated)" : "")));
    findings.forEach(finding -> lines.add("  " + finding));
    lines.addAll(
        List.of(
            "",
            faulty == 0
                ? "Everything answers."
                    + (inputs.setup().watchdogs().isEmpty()
                        ? ""
                        : " The watchdogs are proved when a run starts.")
                : Words.count(faulty, "thing") + " to mend."));
    json.put("ok", faulty == 0);
    json.put("findings", json(findings));
    console.result(lines, json);
    return faulty == 0 ? Exit.DONE : Exit.FAILED;
  }

  static List<Map<String, Object>> json(List<Finding> findings) {
    return findings.stream()
        .<Map<String, Object>>map(
            finding ->
                new TreeMap<>(
                    Map.of(
                        "subject",
                        finding.subject(),
                        "ok",
                        finding.isGood(),
                        "detail",
                        finding.detail(),
                        "remedy",
                        finding.remedy())))
        .toList();
  }

  private List<Finding> trySimulated(CampaignFiles inputs) {
    try (ConnectedBench connected =
        ConnectedBench.virtual(
            inputs,
            new Manifest(Manifest.FORMAT, true, true, OptionWords.DEFAULT_SEED, null),
            Truth.IGNORED)) {
      SimulatedBench bench = connected.simulation().orElseThrow();
      Simulation.schedule(faults, bench::schedule);
      return tryRig(
          connected,
          (instrument, line) ->
              new MemoryTransport(bench.port(instrument.name()), connected.clock()));
    }
  }

  private List<Finding> tryReal(Setup setup) {
    try (RigLock lock = new RigLock(setup.rig(), console::warn);
        ConnectedBench connected = ConnectedBench.real(setup)) {
      return tryRig(
          connected,
          (instrument, line) -> Transport.to(instrument.address(), line, connected.clock()));
    }
  }

  private List<Finding> tryRig(
      ConnectedBench connected, BiFunction<Rig.Instrument, LinkSettings, Transport> transports) {
    return new RigTrial(
            connected.setup(),
            connected.bench(),
            connected.guard(),
            simulate || connected.setup().rig().simulated(),
            instrument ->
                remedy(instrument, line -> transports.apply(instrument, line), connected.clock()))
        .run();
  }

  /** Probes an instrument that did not answer as the rig says. */
  private String remedy(
      Rig.Instrument instrument, Function<LinkSettings, Transport> transports, Clock clock) {
    List<Driver> drivers =
        Stream.concat(
                Stream.of(instrument.driver()),
                new Drivers()
                    .all().stream()
                        .filter(driver -> !driver.name().equals(instrument.driver().name())))
            .toList();
    Optional<Prober.Found> found;
    try {
      found =
          new Prober(
                  instrument.address(),
                  instrument.framing(),
                  drivers,
                  transports,
                  clock,
                  step -> console.err().println(instrument.name() + " does not answer; " + step))
              .find();
    } catch (LinkException e) {
      return instrument.address() instanceof Address.Serial
          ? "Check the address against 'wearbench ports'"
          : "Check the host, the port and the network cable";
    }
    if (found.isEmpty()) {
      return "Check that it is on, that its panel selects this interface, and whether it needs a"
          + " null-modem cable";
    }
    if (!instrument.answersTo(found.get().identity())) {
      return "That is "
          + Words.quote(found.get().identity())
          + found.get().driver().map(driver -> ", for the driver " + driver.name()).orElse("")
          + "; mend 'address', 'driver', 'model' or 'serial_number'";
    }
    List<String> changes =
        new RigEntry(instrument.address(), instrument.framing(), instrument.driver(), found.get())
            .changesFrom(instrument.link(), instrument.settings());
    return changes.isEmpty()
        ? "It answers a probe; check its 'settings', and the 'flow_control' and 'timeout' of its"
            + " link"
        : "It answers with '" + String.join("' and '", changes) + "'; write that in the rig";
  }
}
