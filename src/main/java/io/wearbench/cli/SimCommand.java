package io.wearbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.YamlFile;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.data.store.DurableFiles;
import io.wearbench.data.store.ProcessLock;
import io.wearbench.sim.TruthFile;
import io.wearbench.sim.serve.BenchServer;
import io.wearbench.sim.serve.FaultFile;
import io.wearbench.sim.setup.SimulatedRigFile;
import io.wearbench.sim.setup.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sim",
    description = "Serves a campaign's bench in real time, until it is terminated.",
    sortOptions = false)
final class SimCommand implements Callable<Integer> {
  private static final double LOOK_EVERY_S = 0.05;

  @Mixin CampaignArguments files;

  @Option(
      names = "--dir",
      paramLabel = "D",
      required = true,
      description =
          "Gets rig.yaml and truth.jsonl. A line added to D/faults.txt is a fault, as with"
              + " --fault.")
  Path folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the devices and their noise. Default: 1.")
  long seed = OptionWords.DEFAULT_SEED;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description = "Plan a fault, such as 'drop-link supply at 10 s for 5 s'. Repeatable.")
  List<String> faults = new ArrayList<>();

  @Option(
      names = "--tcp",
      description = "Serve the serial instruments on TCP too, instead of on pseudo-terminals.")
  boolean tcp;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    CampaignFiles inputs = files.read(null).requireDevices();
    if (inputs.setup().rig().pi().isPresent()) {
      throw new BadInputException(
          inputs.setup().rig().source().name(),
          0,
          "a Pi's pins cannot be served to another process",
          "Use 'run --simulate --speed 1' for real time");
    }
    Path rigFile = folder.resolve("rig.yaml");
    if (Files.exists(rigFile)
        && !TextFile.read(rigFile, YamlFile.MAX_MEGABYTES)
            .text()
            .startsWith(SimulatedRigFile.HEADER)) {
      throw new BadInputException(
          rigFile,
          0,
          "'sim' did not write this file, and will not overwrite it",
          "Choose another folder");
    }
    Files.createDirectories(folder);
    Clock clock = new SystemClock();
    AtomicBoolean ended = new AtomicBoolean();
    try (ProcessLock lock =
            ProcessLock.take(folder.resolve("sim.lock"))
                .orElseThrow(() -> new CommandException("another simulator is using " + folder));
        Signals signals = new Signals(name -> ended.set(true));
        TruthFile truth = new TruthFile(folder.resolve("truth.jsonl"));
        BenchServer server =
            new BenchServer(Simulation.build(inputs.setup(), seed, clock, truth), clock)) {
      Files.deleteIfExists(rigFile);
      Simulation.schedule(faults, server::schedule);
      FaultFile faultFile = new FaultFile(folder.resolve("faults.txt"));
      DurableFiles.write(
          rigFile,
          SimulatedRigFile.text(inputs.setup().rig(), serve(inputs.setup(), server), seed)
              .getBytes(UTF_8));
      console.result(
          List.of(
              "The simulated bench is ready; Ctrl-C ends it. In another terminal:",
              Console.suggest("run", files.campaign, "--rig", rigFile)),
          Map.of("rig", rigFile.toString()));
      while (!ended.get()) {
        server
            .failure()
            .ifPresent(
                cause -> {
                  throw new CommandException("the simulator has failed: " + Words.cause(cause));
                });
        faultFile.takeNew(server::schedule, console.err()::println);
        SystemClock.pause(LOOK_EVERY_S);
      }
    }
    return Exit.DONE;
  }

  private Map<String, Address> serve(Setup setup, BenchServer server) throws IOException {
    Map<String, Address> addresses = new LinkedHashMap<>();
    for (Rig.Instrument instrument : Simulation.instruments(setup)) {
      String link =
          (instrument.name().matches("[\\w-]+") ? instrument.name() : "port" + addresses.size())
              + ".tty";
      addresses.put(
          instrument.name(),
          server.serve(
              instrument.name(),
              Optional.of(folder.resolve(link))
                  .filter(path -> !tcp && instrument.address() instanceof Address.Serial)));
    }
    return addresses;
  }
}
