package io.wearbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.app.run.ConnectedBench;
import io.wearbench.app.run.RigLock;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.safety.Deadman;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.RequestQueue;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.Supervisor;
import io.wearbench.campaign.calibration.Calibration;
import io.wearbench.campaign.calibration.CalibrationResult;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.CalibrationFile;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.ProgressDisplay;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Recorder;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.DurableFiles;
import io.wearbench.data.store.Manifest;
import io.wearbench.sim.TruthFile;
import io.wearbench.sim.setup.Simulation;
import io.wearbench.sim.world.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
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
      names = "--out",
      paramLabel = "FILE",
      description =
          "The file to write. One that is there is kept under another name. Default:"
              + " NAME-calibration.yaml.")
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
      description = "With --simulate: append what the devices really are to FILE, as JSON lines.")
  @Nullable Path truth;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    return console.withoutWaiting(this::run);
  }

  private int run() throws IOException {
    if (!simulate && (truth != null || !faults.isEmpty())) {
      throw new BadInputException(
          truth != null ? "--truth" : "--fault",
          0,
          "this is for a simulation, and the bench would be real",
          "Add --simulate, or leave it out");
    }
    CampaignFiles read = CampaignFiles.read(files.campaign, files.rig, null, true).requireDevices();
    Setup setup = new Setup(read.setup().campaign(), read.setup().rig().withoutTemperatureHolds());
    check(setup);
    Path file = destination(setup);
    if (!simulate) {
      try (RigLock lock = new RigLock(setup.rig(), console::warn);
          ConnectedBench connected = ConnectedBench.real(setup);
          Deadman deadman = new Deadman(connected.guard(), connected.safeState())) {
        return calibrate(connected, setup.rig().simulated(), file);
      }
    }
    try (TruthFile log = truth == null ? null : new TruthFile(truth);
        ConnectedBench connected =
            ConnectedBench.virtual(
                new CampaignFiles(setup, Optional.empty(), Optional.empty()),
                new Manifest(Manifest.FORMAT, true, true, seed, null),
                log == null ? Truth.IGNORED : log)) {
      Simulation.schedule(faults, connected.simulation().orElseThrow()::schedule);
      return calibrate(connected, true, file);
    }
  }

  /** A file that cannot be written is found out now, and not after hours of measuring. */
  private Path destination(Setup setup) throws IOException {
    Path file =
        out != null
            ? out
            : Path.of(Words.fileName(setup.campaign().name() + "-calibration") + ".yaml");
    if (Files.isDirectory(file)
        || !Files.isWritable(
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent())))) {
      throw new BadInputException(
          file, 0, "this cannot be written", "Name another file with --out");
    }
    for (TextFile input : List.of(setup.campaign().source(), setup.rig().source())) {
      if (Files.exists(file) && Files.isSameFile(file, Path.of(input.name()))) {
        throw new BadInputException(
            file, 0, "this is the campaign or its rig", "Name another file with --out");
      }
    }
    return file;
  }

  private static void check(Setup setup) {
    String file = setup.campaign().source().name();
    Optional<Board.Sensing> sensing = sensing(setup.campaign().groups().get(0));
    for (Group group : setup.campaign().groups()) {
      if (sensing.isEmpty() || !sensing.equals(sensing(group))) {
        throw new BadInputException(
            file,
            0,
            "a calibration holds for one sense current and gate voltage of board-timed cycling",
            "Name a campaign with 'timing: board', and the same sensing in every group");
      }
      if (group.string().chiller().isEmpty() && group.string().reference().isEmpty()) {
        throw new BadInputException(
            setup.rig().source().name(),
            0,
            "nothing measures the plate's temperature",
            "Add a 'reference_temperature' or a chiller");
      }
      if (!group
          .string()
          .instrument(Role.BOARD)
          .orElseThrow()
          .driver()
          .offers(Operation.CALIBRATION_RECORD)) {
        throw new BadInputException(
            setup.rig().source().name(),
            0,
            "the board's driver lacks the operation 'calibration_record'",
            "Add it to that driver");
      }
    }
    List<Double> stepsC = setup.campaign().calibrating().temperaturesC();
    if (Collections.max(stepsC) - Collections.min(stepsC) < Campaign.Calibrating.LEAST_SPAN_K) {
      throw new BadInputException(
          file,
          0,
          "the plate's sensor allows too small a range above 20 °C",
          "Raise its 'max', or list colder 'temperatures' under 'calibration'");
    }
  }

  private static Optional<Board.Sensing> sensing(Group group) {
    return group.stress().diodeSensing();
  }

  private int calibrate(ConnectedBench connected, boolean simulated, Path file) {
    Campaign campaign = connected.setup().campaign();
    RunSummary summary = new RunSummary(connected.started(simulated, seed));
    ProgressDisplay display = new ProgressDisplay(summary, console.err(), false, new SystemClock());
    RequestQueue requests = new RequestQueue(connected.clock());
    RunContext context =
        connected.station(
            new RunRecorder(
                new RunProgress(campaign, amended -> campaign),
                summary,
                shown(display),
                connected.clock()),
            requests);
    Calibration calibration =
        new Calibration(
            context,
            celsius -> connected.simulation().ifPresent(bench -> bench.setPlatesByHand(celsius)));
    SafeState.Report safety;
    try (Signals signals =
        new Signals(
            name -> requests.submit(new Request(Request.Kind.STOP, "the signal SIG" + name)))) {
      safety =
          new Supervisor(
                  context,
                  calibration,
                  connected.safeState(),
                  new Supervisor.Options(Optional.empty(), false, true, () -> {}))
              .run();
    }
    if (!safety.confirmed()) {
      console.askToCheckBench(safety.doubts());
    }
    RunSummary.Snapshot end = summary.snapshot();
    if (end.state() != RunState.FINISHED) {
      console
          .err()
          .println(
              "wearbench: nothing was written, since the calibration has "
                  + Words.key(end.state())
                  + ": "
                  + end.reason()
                  + ".");
      return end.state() == RunState.TRIPPED ? Exit.TRIPPED : Exit.FAILED;
    }
    CalibrationResult table = new CalibrationResult(calibration.fits(), campaign.calibrating());
    deliver(table, sensing(campaign.groups().get(0)).orElseThrow(), simulated, file);
    return table.isGood() && safety.confirmed() ? Exit.DONE : Exit.FAILED;
  }

  /** Prints the fits, and writes the file only if all are good. */
  private void deliver(
      CalibrationResult table, Board.Sensing sensing, boolean simulated, Path file) {
    List<String> lines = new ArrayList<>(table.lines());
    Map<String, @Nullable Object> json = table.json();
    json.put("simulated", simulated);
    json.put("file", table.isGood() ? file.toString() : null);
    if (table.isGood()) {
      write(file, CalibrationFile.text(simulated, sensing, table.fits()));
      lines.addAll(
          List.of(
              "",
              "Wrote "
                  + file
                  + ". A campaign uses it with these lines, and a path relative to itself:",
              "  calibration:",
              "    file: " + file.getFileName()));
    } else {
      console
          .err()
          .println(
              "wearbench: a fit is poor, so nothing was written. Check that device's leads and"
                  + " mounting, or lengthen 'soak' under 'calibration'.");
    }
    console.result(lines, json);
  }

  /** Hours of measuring must not be lost to a disk that has filled meanwhile. */
  private void write(Path file, String text) {
    try {
      if (Files.exists(file)) {
        console.warn(
            "the earlier file is kept as " + Files.copy(file, DurableFiles.aside(file, "old")));
      }
      DurableFiles.write(file, text.getBytes(UTF_8));
    } catch (IOException e) {
      console.err().println(text);
      throw new CommandException(
          file + " was not written (" + Words.cause(e) + "). Save the lines above under that name");
    }
  }

  /** A calibration is no run, so its events are shown and not stored. */
  private static Recorder shown(ProgressDisplay display) {
    Set<RunEvent.Kind> ofRuns = Set.of(RunEvent.Kind.CYCLING, RunEvent.Kind.FINISHED);
    return new Recorder() {
      @Override
      public void record(List<Entry> entries) {
        display.offer(
            entries.stream()
                .filter(
                    entry -> !(entry instanceof RunEvent event && ofRuns.contains(event.kind())))
                .toList());
        display.show(true);
      }

      @Override
      public Optional<String> blockage() {
        return Optional.empty();
      }
    };
  }
}
