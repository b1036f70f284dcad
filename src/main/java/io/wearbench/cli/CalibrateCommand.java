package io.wearbench.cli;

import io.wearbench.app.bench.Calibrator;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.campaign.calibration.CalibrationResult;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.ProgressDisplay;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description =
        "Steps the plate through several temperatures, fits each device's diode voltage, and writes"
            + " a file that campaigns can name.",
    sortOptions = false)
final class CalibrateCommand implements Callable<Integer> {
  @Mixin CampaignArguments files;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "Measure only this device, and keep the file's other lines. Repeatable.")
  List<String> devices = new ArrayList<>();

  @Option(
      names = "--run",
      paramLabel = "DIR",
      description = "Borrow the rig of this run, which must be paused, tripped or stopped.")
  @Nullable Path run;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "The file to write. An existing file is kept under another name. Default:"
              + " NAME-calibration.yaml, or with --device the file that the campaign names.")
  @Nullable Path out;

  @Option(names = "--simulate", description = "Calibrate simulated devices, on a virtual clock.")
  boolean simulate;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the simulated devices and their noise. Default: 1.")
  long seed = OptionWords.DEFAULT_SEED;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description = "With --simulate: rehearse a fault, such as 'sensor-frozen D2'. Repeatable.")
  List<String> faults = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "With --simulate: append the devices' true values to FILE, as JSON lines.")
  @Nullable Path truth;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    return console.runNonBlocking(this::calibrate);
  }

  private int calibrate() throws IOException {
    if (run != null && files.rig != null) {
      throw new BadInputException(
          "--rig", 0, "a run keeps the rig that it has stored", "Leave out --rig or --run");
    }
    RunFolder folder = run == null ? null : RunFolder.open(run);
    boolean virtual = simulate || (folder != null && folder.manifest().virtualClock());
    if (!virtual && (truth != null || !faults.isEmpty())) {
      throw new BadInputException(
          truth != null ? "--truth" : "--fault",
          0,
          "this is for a simulation, and the bench would be real",
          "Add --simulate, or leave it out");
    }
    Calibrator calibrator =
        new Calibrator(
            files.campaign,
            files.rig,
            folder,
            devices,
            out,
            seed,
            this::display,
            Signals::onStop,
            console);
    Calibrator.Outcome outcome =
        virtual ? calibrator.onSimulatedBench(faults, truth) : calibrator.onRealBench();
    CalibrationResult result = outcome.result();
    if (result == null) {
      return outcome.state() == RunState.TRIPPED ? Exit.TRIPPED : Exit.FAILED;
    }
    Path file = outcome.output().file();
    List<String> lines = new ArrayList<>(result.lines());
    if (result.isGood()) {
      lines.add("");
      if (outcome.output().namedByCampaign()) {
        lines.add("Wrote " + file + ", which the campaign names.");
      } else {
        lines.add("Wrote " + file + ". To use it, add these lines to the campaign:");
        lines.addAll(
            List.of("  calibration:", "    file: " + outcome.output().relativeTo(files.campaign)));
      }
      if (run != null) {
        lines.add("Then give the campaign to the run:");
        lines.add(Console.suggest("amend", run, files.campaign));
      }
    }
    Map<String, @Nullable Object> json = result.json();
    json.put("simulated", outcome.simulated());
    json.put("file", result.isGood() ? file.toString() : null);
    console.result(lines, json);
    return result.isGood() && outcome.benchSafe() ? Exit.DONE : Exit.FAILED;
  }

  private Consumer<List<Entry>> display(RunSummary summary) {
    ProgressDisplay display = new ProgressDisplay(summary, console.err(), false);
    return entries -> {
      display.offer(entries);
      display.show(true);
    };
  }
}
