package io.wearbench.cli;

import io.wearbench.app.bench.SimulatorService;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sim",
    description = "Serves a campaign's simulated bench in real time, until Ctrl-C.",
    sortOptions = false)
final class SimCommand implements Callable<Integer> {

  @Mixin CampaignArguments files;

  @Option(
      names = "--dir",
      paramLabel = "D",
      required = true,
      description =
          "The folder for rig.yaml and truth.jsonl. A line added to D/faults.txt acts like"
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
      description = "Schedule a fault, such as 'drop-link supply at 10 s for 5 s'. Repeatable.")
  List<String> faults = new ArrayList<>();

  @Option(
      names = "--tcp",
      description = "Serve the serial instruments on TCP too, instead of on pseudo-terminals.")
  boolean tcp;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    new SimulatorService(folder, seed, faults, tcp, console)
        .serve(files.read().requireDevices().setup(), Signals::onStop, this::announce);
    return Exit.DONE;
  }

  private void announce(Path rigFile) {
    console.result(
        List.of(
            "The simulated bench is ready; Ctrl-C ends it. In another terminal:",
            Console.suggest("run", files.campaign, "--rig", rigFile)),
        Map.of("rig", rigFile.toString()));
  }
}
