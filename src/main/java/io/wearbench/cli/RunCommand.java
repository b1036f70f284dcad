package io.wearbench.cli;

import io.wearbench.app.run.NewRun;
import io.wearbench.base.input.OptionWords;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.Problems;
import io.wearbench.cli.terminal.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a campaign to its end.", sortOptions = false)
final class RunCommand implements Callable<Integer> {

  private static final double MIN_SPEED = 0.1;

  @Mixin CampaignArguments files;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run's folder. Default: a new one under runs/.")
  @Nullable Path out;

  @Option(names = "--simulate", description = "Run on the simulated bench, on a virtual clock.")
  boolean simulate;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Simulate X times as fast as real time. Default: as fast as possible.")
  @Nullable Double speed;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the simulated devices and their noise. Default: 1.")
  long seed = OptionWords.DEFAULT_SEED;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description =
          "Simulate devices that follow the rises in R_DS(on) of a unit,time,value table.")
  @Nullable Path replay;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description = "Rehearse a fault, such as 'drop-link supply at 10 min for 30 s'. Repeatable.")
  List<String> faults = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Append what physically happens in the simulation to FILE, as JSON lines.")
  @Nullable Path truth;

  @Mixin ControllerOptions options;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    NewRun.Simulated simulation =
        simulate ? new NewRun.Simulated(speed, replay, faults, truth) : null;
    NewRun run = new NewRun(files.campaign, files.rig, out, seed, simulation);
    return console.runNonBlocking(
        () -> RunTerminal.exitStatus(options.session(console).start(run)));
  }

  private void checkOptions() {
    Problems problems = new Problems();
    requireSimulation("--speed", speed != null, problems);
    requireSimulation("--replay", replay != null, problems);
    requireSimulation("--fault", !faults.isEmpty(), problems);
    requireSimulation("--truth", truth != null, problems);
    if (speed != null && !(speed >= MIN_SPEED && Double.isFinite(speed))) {
      String remedy = "Use " + MIN_SPEED + " or more, or leave it out for full speed";
      problems.add(new Problem("--speed", 0, speed + " is out of range", remedy));
    }
    problems.throwIfAny();
  }

  private void requireSimulation(String option, boolean given, Problems problems) {
    if (given && !simulate) {
      String fault = "this is for a simulation, and the run would be real";
      problems.add(new Problem(option, 0, fault, "Add --simulate, or leave it out"));
    }
  }
}
