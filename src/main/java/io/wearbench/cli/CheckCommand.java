package io.wearbench.cli;

import io.wearbench.cli.stored.Inputs;
import io.wearbench.cli.terminal.Choices;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.config.Rig;
import io.wearbench.config.Setup;
import io.wearbench.config.driver.Driver;
import io.wearbench.config.driver.Drivers;
import io.wearbench.input.BadInputException;
import io.wearbench.input.Words;
import io.wearbench.link.Address;
import io.wearbench.link.LinkException;
import io.wearbench.link.LinkSettings;
import io.wearbench.link.MemoryTransport;
import io.wearbench.link.Pi4jHeader;
import io.wearbench.link.Transport;
import io.wearbench.report.Plan;
import io.wearbench.setup.Finding;
import io.wearbench.setup.Prober;
import io.wearbench.setup.RigEntry;
import io.wearbench.setup.RigTrial;
import io.wearbench.setup.WiringWarnings;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.world.Truth;
import io.wearbench.store.Manifest;
import io.wearbench.time.Clock;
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
    Inputs inputs = files.read(null);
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

  private List<Finding> trySimulated(Inputs inputs) {
    try (Rigging rigging =
        Rigging.virtual(
            inputs,
            new Manifest(Manifest.FORMAT, true, true, Choices.DEFAULT_SEED, null),
            Truth.IGNORED)) {
      SimulatedBench bench = rigging.simulation().orElseThrow();
      Simulation.schedule(faults, bench::schedule);
      return tryRig(
          rigging, (unit, line) -> new MemoryTransport(bench.port(unit.name()), rigging.clock()));
    }
  }

  private List<Finding> tryReal(Setup setup) {
    try (RigLock lock = new RigLock(setup.rig(), console::warn);
        Rigging rigging = Rigging.real(setup)) {
      return tryRig(rigging, (unit, line) -> Transport.to(unit.address(), line, rigging.clock()));
    }
  }

  private List<Finding> tryRig(
      Rigging rigging, BiFunction<Rig.Unit, LinkSettings, Transport> transports) {
    return new RigTrial(
            rigging.setup(),
            rigging.bench(),
            rigging.guard(),
            simulate || rigging.setup().rig().simulated(),
            unit -> remedy(unit, line -> transports.apply(unit, line), rigging.clock()))
        .run();
  }

  /** Probes an instrument that did not answer as the rig says. */
  private String remedy(Rig.Unit unit, Function<LinkSettings, Transport> transports, Clock clock) {
    List<Driver> drivers =
        Stream.concat(
                Stream.of(unit.driver()),
                new Drivers()
                    .all().stream().filter(driver -> !driver.name().equals(unit.driver().name())))
            .toList();
    Optional<Prober.Found> found;
    try {
      found =
          new Prober(
                  unit.address(),
                  unit.framing(),
                  drivers,
                  transports,
                  clock,
                  step -> console.err().println(unit.name() + " does not answer; " + step))
              .find();
    } catch (LinkException e) {
      return unit.address() instanceof Address.Serial
          ? "Check the address against 'wearbench ports'"
          : "Check the host, the port and the network cable";
    }
    if (found.isEmpty()) {
      return "Check that it is on, that its panel selects this interface, and whether it needs a"
          + " null-modem cable";
    }
    if (!unit.answersTo(found.get().identity())) {
      return "That is "
          + Words.quote(found.get().identity())
          + found.get().driver().map(driver -> ", for the driver " + driver.name()).orElse("")
          + "; mend 'address', 'driver', 'model' or 'serial_number'";
    }
    List<String> changes =
        new RigEntry(unit.address(), unit.framing(), unit.driver(), found.get())
            .changesFrom(unit.link(), unit.settings());
    return changes.isEmpty()
        ? "It answers a probe; check its 'settings', and the 'flow_control' and 'timeout' of its"
            + " link"
        : "It answers with '" + String.join("' and '", changes) + "'; write that in the rig";
  }
}
