package io.wearbench.cli.stored;

import io.wearbench.config.Setup;
import io.wearbench.config.SetupReader;
import io.wearbench.exchange.PathTable;
import io.wearbench.exchange.ReadOptions;
import io.wearbench.exchange.TableFile;
import io.wearbench.input.BadInputException;
import io.wearbench.input.TextFile;
import io.wearbench.input.YamlFile;
import io.wearbench.records.Amended;
import io.wearbench.store.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A campaign's files, as they are read for a run and kept in its folder. */
public record Inputs(Setup setup, Optional<TextFile> replayFile, Optional<PathTable> replay) {
  public static final String CAMPAIGN = "campaign.yaml";
  public static final String RIG = "rig.yaml";
  private static final String DRIVERS = "drivers";
  public static final String CALIBRATION = "calibration.yaml";
  static final String REPLAY = "replay.csv";

  /** {@code calibrating}: the devices need no calibration yet. */
  public static Inputs read(
      Path campaign, @Nullable Path rig, @Nullable Path replay, boolean calibrating) {
    return read(
        yaml(campaign),
        Optional.ofNullable(rig),
        Optional.empty(),
        Optional.empty(),
        Optional.ofNullable(replay),
        calibrating);
  }

  /** The files that the run began with, with the drivers of that day. */
  public static Inputs stored(RunFolder folder) {
    return onStoredRig(
        folder,
        yaml(folder.config().resolve(CAMPAIGN)),
        Optional.of(folder.config().resolve(CALIBRATION)).filter(Files::exists).map(Inputs::yaml));
  }

  public static Inputs amended(RunFolder folder, Amended amended) {
    String name = folder.journal().toString();
    return onStoredRig(
        folder,
        new TextFile(name, amended.campaign(), false),
        Optional.ofNullable(amended.calibration()).map(text -> new TextFile(name, text, false)));
  }

  /** Another campaign file for a run, on the rig that the run recorded. */
  public static Inputs proposed(RunFolder folder, Path campaign) {
    return onStoredRig(folder, yaml(campaign), Optional.empty());
  }

  /** Refuses a campaign that takes its devices from a table, when there is none. */
  public Inputs requireDevices() {
    if (setup.campaign().devices().isEmpty()) {
      throw new BadInputException(
          setup.campaign().source().name(),
          0,
          "this campaign takes its devices from a table of measured paths",
          "Use 'run' with --simulate --replay FILE");
    }
    return this;
  }

  /** Refuses a simulated calibration for a run that is not {@code simulated}. */
  public Inputs requireFitFor(boolean simulated) {
    setup
        .campaign()
        .calibrationFile()
        .filter(file -> file.simulated() && !simulated)
        .ifPresent(
            file -> {
              throw new BadInputException(
                  file.source().name(),
                  0,
                  "this was measured on simulated devices, and the run is real",
                  "Use 'calibrate' on the real bench");
            });
    return this;
  }

  /** What to keep in the run's folder, by relative path. */
  public Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    files.put(CAMPAIGN, setup.campaign().source().text());
    files.put(RIG, setup.rig().source().text());
    setup
        .rig()
        .instruments()
        .values()
        .forEach(
            unit ->
                files.put(
                    DRIVERS + "/" + unit.driver().name() + ".yaml", unit.driver().source().text()));
    setup
        .campaign()
        .calibrationFile()
        .ifPresent(file -> files.put(CALIBRATION, file.source().text()));
    replayFile.ifPresent(file -> files.put(REPLAY, file.text()));
    return files;
  }

  private static Inputs onStoredRig(
      RunFolder folder, TextFile campaign, Optional<TextFile> calibration) {
    Path config = folder.config();
    return read(
        campaign,
        Optional.of(config.resolve(RIG)),
        Optional.of(config.resolve(DRIVERS)),
        calibration,
        Optional.of(config.resolve(REPLAY)).filter(Files::exists),
        false);
  }

  private static Inputs read(
      TextFile campaign,
      Optional<Path> rig,
      Optional<Path> drivers,
      Optional<TextFile> calibration,
      Optional<Path> replayPath,
      boolean calibrating) {
    List<String> doubts = new ArrayList<>();
    Optional<TextFile> file =
        replayPath.map(
            path ->
                TableFile.read(path, ReadOptions.NONE, List.of("time"), doubts::add)
                    .text(PathTable.MAX_MEGABYTES));
    Optional<PathTable> table = file.map(text -> PathTable.read(text, doubts));
    Optional<List<SetupReader.ReplayedUnit>> units =
        table.map(
            paths ->
                paths.units().entrySet().stream()
                    .map(
                        unit ->
                            new SetupReader.ReplayedUnit(
                                unit.getKey(), (long) Math.ceil(unit.getValue().lastKey())))
                    .toList());
    Setup setup =
        SetupReader.read(
            new SetupReader.Sources(campaign, rig, drivers, calibration, units, calibrating));
    table.ifPresent(
        paths -> paths.requireOhms(file.orElseThrow().name(), setup.campaign().part().rDsOnOhm()));
    return new Inputs(setup, file, table);
  }

  private static TextFile yaml(Path file) {
    return TextFile.read(file, YamlFile.MAX_MEGABYTES);
  }
}
