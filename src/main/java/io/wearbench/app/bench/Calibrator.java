package io.wearbench.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.app.run.ConnectedBench;
import io.wearbench.app.run.RigLock;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.CommandException;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.bench.safety.StallWatchdog;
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
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Recorder;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.sim.TruthFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Calibrates the body diodes of a campaign's devices, and writes the calibration file.
 *
 * @param rig replaces the rig that the campaign names
 * @param out the file to write, or null to name the file after the campaign
 * @param display creates the receiver that shows the calibration's entries; none is stored
 */
public record Calibrator(
    Path campaignFile,
    @Nullable Path rig,
    @Nullable Path out,
    long seed,
    Function<RunSummary, Consumer<List<Entry>>> display,
    StopSource stopSource,
    Messages messages) {
  /** These events would describe a calibration as if it were a run. */
  private static final Set<RunEvent.Kind> HIDDEN_EVENTS =
      Set.of(RunEvent.Kind.CYCLING, RunEvent.Kind.FINISHED);

  /** {@code result} is null unless the calibration finished. Only a good result is in the file. */
  public record Outcome(
      RunState state,
      boolean benchSafe,
      boolean simulated,
      @Nullable CalibrationResult result,
      Path file) {}

  public Outcome onRealBench() throws IOException {
    Setup setup = readSetup();
    Path file = destination(setup);
    try (RigLock lock = new RigLock(setup.rig(), messages::warn);
        ConnectedBench connected = ConnectedBench.real(setup);
        StallWatchdog stallWatchdog =
            new StallWatchdog(connected.watchLoop(), connected.safeState())) {
      return calibrate(connected, setup.rig().simulated(), file);
    }
  }

  public Outcome onSimulatedBench(List<String> faults, @Nullable Path truthFile)
      throws IOException {
    Setup setup = readSetup();
    Path file = destination(setup);
    CampaignFiles inputs = new CampaignFiles(setup, Optional.empty(), Optional.empty());
    try (TruthFile truth = truthFile == null ? null : new TruthFile(truthFile);
        ConnectedBench connected = ConnectedBench.virtual(inputs, seed, null, truth)) {
      connected.scheduleFaults(faults);
      return calibrate(connected, true, file);
    }
  }

  private Setup readSetup() {
    Setup read = CampaignFiles.read(campaignFile, rig, null, true).requireDevices().setup();
    Setup setup = new Setup(read.campaign(), read.rig().withoutTemperatureHolds());
    check(setup);
    return setup;
  }

  private static void check(Setup setup) {
    String campaignName = setup.campaign().source().name();
    String rigName = setup.rig().source().name();
    Optional<Board.Sensing> sensing = setup.campaign().groups().get(0).stress().diodeSensing();
    for (Group group : setup.campaign().groups()) {
      if (sensing.isEmpty() || !sensing.equals(group.stress().diodeSensing())) {
        throw new BadInputException(
            campaignName,
            0,
            "a calibration holds for one sense current and gate voltage of board-timed cycling",
            "Name a campaign with 'timing: board', and the same sensing in every group");
      }
      if (group.string().chiller().isEmpty() && group.string().reference().isEmpty()) {
        throw new BadInputException(
            rigName,
            0,
            "nothing measures the plate's temperature",
            "Add a 'reference_temperature' or a chiller");
      }
      Driver board = group.string().instrument(Role.BOARD).orElseThrow().driver();
      if (!board.offers(Operation.CALIBRATION_RECORD)) {
        throw new BadInputException(
            rigName,
            0,
            "the board's driver lacks the operation 'calibration_record'",
            "Add it to that driver");
      }
    }
    List<Double> stepsC = setup.campaign().calibrationSettings().temperaturesC();
    if (Collections.max(stepsC) - Collections.min(stepsC)
        < Campaign.CalibrationSettings.MIN_SPAN_K) {
      throw new BadInputException(
          campaignName,
          0,
          "the plate's sensor allows too small a range above 20 °C",
          "Raise its 'max', or list colder 'temperatures' under 'calibration'");
    }
  }

  /** Refuses a file that cannot be written, before hours of measuring are spent. */
  private Path destination(Setup setup) throws IOException {
    String defaultName = Words.fileName(setup.campaign().name() + "-calibration") + ".yaml";
    Path file = out != null ? out : Path.of(defaultName);
    String remedy = "Name another file with --out";
    if (Files.isDirectory(file)
        || !Files.isWritable(
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent())))) {
      throw new BadInputException(file, 0, "this cannot be written", remedy);
    }
    for (TextFile input : List.of(setup.campaign().source(), setup.rig().source())) {
      if (Files.exists(file) && Files.isSameFile(file, Path.of(input.name()))) {
        throw new BadInputException(file, 0, "this is the campaign or its rig", remedy);
      }
    }
    return file;
  }

  private Outcome calibrate(ConnectedBench connected, boolean simulated, Path file)
      throws IOException {
    Campaign campaign = connected.setup().campaign();
    RunSummary summary = new RunSummary(connected.startEntry(simulated, seed));
    Recorder screen = showOn(display.apply(summary));
    RequestQueue requests = new RequestQueue(connected.clock());
    RunProgress progress = new RunProgress(campaign, amended -> campaign);
    RunContext context =
        connected.createContext(
            new RunRecorder(progress, summary, screen, connected.clock()), requests);
    Calibration calibration =
        new Calibration(
            context,
            celsius -> connected.simulation().ifPresent(bench -> bench.setPlatesByHand(celsius)));
    Supervisor.Options options = new Supervisor.Options(Optional.empty(), false, true, () -> {});
    SafeState.Report safety;
    try (Closeable listening =
        stopSource.listen(cause -> requests.submit(new Request(Request.Kind.STOP, cause)))) {
      safety = new Supervisor(context, calibration, connected.safeState(), options).run();
    }
    if (!safety.confirmed()) {
      messages.askToCheckBench(safety.problems());
    }
    RunSummary.Snapshot end = summary.snapshot();
    if (end.state() != RunState.FINISHED) {
      String ending = Words.key(end.state()) + ": " + end.reason();
      messages.inform("wearbench: nothing was written, since the calibration has " + ending + ".");
      return new Outcome(end.state(), safety.confirmed(), simulated, null, file);
    }
    CalibrationResult result =
        new CalibrationResult(calibration.fits(), campaign.calibrationSettings());
    if (result.isGood()) {
      Board.Sensing sensing = campaign.groups().get(0).stress().diodeSensing().orElseThrow();
      write(file, CalibrationFile.text(simulated, sensing, result.fits()));
    } else {
      messages.inform(
          "wearbench: a fit is poor, so nothing was written. Check that device's leads and"
              + " mounting, or lengthen 'soak' under 'calibration'.");
    }
    return new Outcome(end.state(), safety.confirmed(), simulated, result, file);
  }

  /** Prints the text if it cannot be written, so that a full disk does not lose the result. */
  private void write(Path file, String text) {
    try {
      if (Files.exists(file)) {
        messages.warn(
            "the earlier file is kept as "
                + Files.copy(file, DurableFiles.unusedName(file, "old")));
      }
      DurableFiles.write(file, text.getBytes(UTF_8));
    } catch (IOException e) {
      messages.inform(text);
      throw new CommandException(
          file + " was not written (" + Words.cause(e) + "). Save the lines above under that name");
    }
  }

  private static Recorder showOn(Consumer<List<Entry>> screen) {
    return new Recorder() {
      @Override
      public void record(List<Entry> entries) {
        screen.accept(entries.stream().filter(Calibrator::isShown).toList());
      }

      @Override
      public Optional<String> holdReason() {
        return Optional.empty();
      }
    };
  }

  private static boolean isShown(Entry entry) {
    return !(entry instanceof RunEvent event && HIDDEN_EVENTS.contains(event.kind()));
  }
}
