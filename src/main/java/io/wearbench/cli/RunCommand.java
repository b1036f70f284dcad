package io.wearbench.cli;

import io.wearbench.app.run.BenchRescue;
import io.wearbench.app.run.ConnectedBench;
import io.wearbench.app.run.RigLock;
import io.wearbench.app.run.RunServices;
import io.wearbench.app.run.RunSession;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.EarlierRuns;
import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.TextFile;
import io.wearbench.bench.instrument.Connection;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.campaign.plan.WiringWarnings;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.HistoryFile;
import io.wearbench.data.store.Manifest;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunLock;
import io.wearbench.sim.TruthFile;
import io.wearbench.sim.setup.SimulatedRigFile;
import io.wearbench.sim.setup.Simulation;
import io.wearbench.sim.world.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a campaign to its end.", sortOptions = false)
final class RunCommand implements Callable<Integer> {

  private static final Path RUNS = Path.of("runs");
  private static final double SLOWEST = 0.1;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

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
          "Simulate one device for each unit of a unit,time,value table of rises in R_DS(on).")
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

  private @Nullable RunFolder created;

  @Override
  public Integer call() throws IOException {
    return console.withoutWaiting(
        () -> {
          try {
            return run();
          } catch (IOException | RuntimeException | Error e) {
            if (created != null) {
              new BenchRescue(created.path(), console).run();
            }
            throw e;
          }
        });
  }

  private int run() throws IOException {
    checkOptions();
    CampaignFiles inputs = files.read(replay).requireDevices();
    inputs.replay().ifPresent(table -> table.warnings().forEach(console::warn));
    if (out != null) {
      RunFolder.requireFree(out);
    }
    Setup setup = inputs.setup();
    Manifest manifest =
        new Manifest(Manifest.FORMAT, simulate || setup.rig().simulated(), simulate, seed, speed);
    inputs.requireFitFor(manifest.simulated());
    try (RunServices services =
        new RunServices(options, Optional.empty(), manifest.simulated(), console)) {
      return rigUp(inputs, manifest, services);
    }
  }

  private int rigUp(CampaignFiles inputs, Manifest manifest, RunServices services)
      throws IOException {
    Setup setup = inputs.setup();
    if (!simulate) {
      new Plan(setup).warnings().forEach(console::warn);
      WiringWarnings.of(setup).forEach(console::warn);
      try (RigLock lock = new RigLock(setup.rig(), console::warn);
          ConnectedBench connected = ConnectedBench.real(setup)) {
        return start(inputs, manifest, connected, services);
      }
    }
    inputs
        .replay()
        .filter(table -> table.missing() > 0)
        .ifPresent(
            table ->
                console.warn(
                    replay
                        + " has "
                        + Words.count(table.missing(), "row")
                        + " without a value; the path runs straight past them"));
    try (TruthFile file = truth == null ? null : new TruthFile(truth);
        ConnectedBench connected =
            ConnectedBench.virtual(inputs, manifest, file == null ? Truth.IGNORED : file)) {

      Simulation.schedule(faults, connected.simulation().orElseThrow()::schedule);
      return start(inputs, manifest, connected, services);
    }
  }

  private void checkOptions() {
    Map<String, Boolean> given =
        Map.of(
            "--speed",
            speed != null,
            "--replay",
            replay != null,
            "--fault",
            !faults.isEmpty(),
            "--truth",
            truth != null);
    Problems problems = new Problems();
    given.forEach(
        (option, present) -> {
          if (present && !simulate) {
            problems.add(
                new Problem(
                    option,
                    0,
                    "this is for a simulation, and the run would be real",
                    "Add --simulate, or leave it out"));
          }
        });
    if (speed != null && !(speed >= SLOWEST && Double.isFinite(speed))) {
      problems.add(
          new Problem(
              "--speed",
              0,
              speed + " is out of range",
              "Use " + SLOWEST + " or more, or leave it out for full speed"));
    }
    problems.throwIfAny();
  }

  private int start(
      CampaignFiles inputs, Manifest manifest, ConnectedBench connected, RunServices services)
      throws IOException {
    connect(connected, manifest.simulated());
    Campaign campaign = inputs.setup().campaign();
    RunStarted start =
        connected.started(
            manifest.simulated(),
            simulate ? seed : SimulatedRigFile.seed(inputs.setup().rig()).orElse(seed));
    Map<String, String> files = inputs.files();
    List<DevicePath> earlier = earlier(inputs, start);
    if (!earlier.isEmpty()) {
      files.put(HistoryFile.NAME, HistoryFile.text(earlier));
    }
    Path path = out == null ? newFolder(campaign.name()) : out;
    try (RunLock lock = RunLock.take(path)) {
      RunFolder folder = RunFolder.create(path, manifest, files, start);
      created = folder;
      console
          .err()
          .println("Recording in " + path + ". Ctrl-C stops the run and switches the outputs off.");
      return new RunSession(
              lock, StoredRun.of(folder, inputs), connected, options, services, console)
          .run(Optional.empty(), false);
    }
  }

  /** The devices of the runs that the campaign names, or else of those beside this one. */
  private List<DevicePath> earlier(CampaignFiles inputs, RunStarted start) throws IOException {
    Campaign campaign = inputs.setup().campaign();
    Optional<Signal> indicator = campaign.indicator();
    if (indicator.isEmpty()) {
      return List.of();
    }
    EarlierRuns runs =
        new EarlierRuns(
            Optional.of(new EarlierRuns.Pupil(start, inputs.replayFile().map(TextFile::text))),
            note -> console.err().println("History: " + note + "."));
    Path beside = (out == null ? RUNS : out.toAbsolutePath().normalize().resolve("..")).normalize();
    for (Path folder :
        campaign
            .historyFolders()
            .orElse(
                Stream.of(beside).filter(Files::isReadable).filter(Files::isDirectory).toList())) {
      runs.add(folder);
    }
    return runs.devices(indicator.get()).stream()
        .map(path -> campaign.judge(indicator.get(), path))
        .toList();
  }

  /** Before there is a folder, so that a wrong address leaves nothing behind. */
  private static void connect(ConnectedBench connected, boolean simulated) {
    String rigFile = connected.setup().rig().source().name();
    List<String> failures = new ArrayList<>();
    for (Connection connection : connected.bench().connections()) {
      try {
        if (Rig.Instrument.isSimulated(connection.identify()) && !simulated) {
          throw new BadInputException(
              rigFile,
              0,
              connection.name() + " is a simulated instrument, and the run would be marked as real",
              "Add the line 'simulated: true'");
        }
      } catch (InstrumentException e) {
        failures.add("\n  " + e.getMessage());
      }
    }
    if (!failures.isEmpty()) {
      throw new CommandException(
          "nothing was switched on, because not every instrument answers:"
              + String.join("", failures)
              + "\n'check --connect' says what to mend in "
              + rigFile
              + ", and --simulate needs no bench");
    }
  }

  /** With nothing that a file system or a shell could mind. */
  static String fileName(String text) {
    return text.replaceAll("[^A-Za-z0-9]+", "-").replaceFirst("^-", "");
  }

  private static Path newFolder(String campaign) throws IOException {
    Path runs = Files.createDirectories(RUNS);
    String name = fileName(campaign + "-" + STAMP.format(Instant.now()));
    for (int n = 1; ; n++) {
      Path path = runs.resolve(n == 1 ? name : name + "-" + n);
      if (path.toFile().mkdir()) {
        return path;
      }
      if (!Files.exists(path)) {
        throw new CommandException(
            "the folder " + path + " cannot be made. Name another with --out");
      }
    }
  }
}
