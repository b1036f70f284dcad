package io.wearbench.cli;

import io.wearbench.cli.stored.EarlierRuns;
import io.wearbench.cli.stored.Inputs;
import io.wearbench.cli.terminal.Choices;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Failure;
import io.wearbench.config.Campaign;
import io.wearbench.config.Rig;
import io.wearbench.config.Setup;
import io.wearbench.config.SimulatedRigFile;
import io.wearbench.input.BadInputException;
import io.wearbench.input.Problem;
import io.wearbench.input.Problems;
import io.wearbench.input.TextFile;
import io.wearbench.input.Words;
import io.wearbench.instrument.Connection;
import io.wearbench.instrument.InstrumentException;
import io.wearbench.records.DevicePath;
import io.wearbench.records.RunStarted;
import io.wearbench.records.Signal;
import io.wearbench.report.Plan;
import io.wearbench.setup.WiringWarnings;
import io.wearbench.sim.TruthFile;
import io.wearbench.sim.world.Truth;
import io.wearbench.store.HistoryFile;
import io.wearbench.store.Manifest;
import io.wearbench.store.RunFolder;
import io.wearbench.store.RunLock;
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
  long seed = Choices.DEFAULT_SEED;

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
    Inputs inputs = files.read(replay).requireDevices();
    inputs.replay().ifPresent(table -> table.warnings().forEach(console::warn));
    if (out != null) {
      RunFolder.requireFree(out);
    }
    Setup setup = inputs.setup();
    Manifest manifest =
        new Manifest(Manifest.FORMAT, simulate || setup.rig().simulated(), simulate, seed, speed);
    inputs.requireFitFor(manifest.simulated());
    try (Outreach outreach =
        new Outreach(options, Optional.empty(), manifest.simulated(), console)) {
      return rigUp(inputs, manifest, outreach);
    }
  }

  private int rigUp(Inputs inputs, Manifest manifest, Outreach outreach) throws IOException {
    Setup setup = inputs.setup();
    if (!simulate) {
      new Plan(setup).warnings().forEach(console::warn);
      WiringWarnings.of(setup).forEach(console::warn);
      try (RigLock lock = new RigLock(setup.rig(), console::warn);
          Rigging rigging = Rigging.real(setup)) {
        return start(inputs, manifest, rigging, outreach);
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
        Rigging rigging = Rigging.virtual(inputs, manifest, file == null ? Truth.IGNORED : file)) {

      Simulation.schedule(faults, rigging.simulation().orElseThrow()::schedule);
      return start(inputs, manifest, rigging, outreach);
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

  private int start(Inputs inputs, Manifest manifest, Rigging rigging, Outreach outreach)
      throws IOException {
    connect(rigging, manifest.simulated());
    Campaign campaign = inputs.setup().campaign();
    RunStarted start =
        rigging.started(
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
      return new Controller(lock, Recorded.of(folder, inputs), rigging, options, outreach, console)
          .run(Optional.empty(), false);
    }
  }

  /** The devices of the runs that the campaign names, or else of those beside this one. */
  private List<DevicePath> earlier(Inputs inputs, RunStarted start) throws IOException {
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
  private static void connect(Rigging rigging, boolean simulated) {
    String rigFile = rigging.setup().rig().source().name();
    List<String> failures = new ArrayList<>();
    for (Connection connection : rigging.bench().connections()) {
      try {
        if (Rig.Unit.isSimulated(connection.identify()) && !simulated) {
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
      throw new Failure(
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
        throw new Failure("the folder " + path + " cannot be made. Name another with --out");
      }
    }
  }
}
