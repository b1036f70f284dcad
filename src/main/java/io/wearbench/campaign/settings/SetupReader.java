package io.wearbench.campaign.settings;

import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.Value;
import io.wearbench.base.input.YamlFile;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.rig.RigReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads a campaign with its rig and drivers, and reports the faults of all of them together. */
public final class SetupReader {
  /** A device of a replayed table, and the cycle at which its path ends. */
  public record ReplayedDevice(String name, long lastCycle) {}

  /**
   * What a campaign is read from.
   *
   * @param rig replaces the rig that the campaign names
   * @param drivers replaces the folder of drivers that the rig names
   * @param calibration replaces the calibration file that the campaign names
   * @param replayed replaces the campaign's devices
   * @param calibrating whether devices may lack a calibration, because it is about to be measured
   */
  public record Sources(
      TextFile campaign,
      Optional<Path> rig,
      Optional<Path> drivers,
      Optional<TextFile> calibration,
      Optional<List<ReplayedDevice>> replayed,
      boolean calibrating) {}

  private SetupReader() {}

  public static Setup read(Path campaignFile) {
    return read(
        new Sources(
            TextFile.read(campaignFile, YamlFile.MAX_MEGABYTES),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            false));
  }

  /** Reads the files, or throws a {@link BadInputException} with every fault found. */
  public static Setup read(Sources sources) {
    return read(sources, new Problems());
  }

  /** Like {@link #read(Sources)}, but {@code problems} decides which checks are waived. */
  public static Setup read(Sources sources, Problems problems) {
    Path campaignFile = Path.of(sources.campaign().name());
    Optional<Setup> setup =
        YamlFile.read(
            sources.campaign(),
            problems,
            top -> {
              if (top.hasKeys("instruments", "roles")) {
                throw new BadInputException(
                    campaignFile,
                    0,
                    "this is a rig file",
                    "Name a campaign file; a rig is given with --rig");
              }
              Value named = sources.rig().isPresent() ? top.at("rig") : top.get("rig");
              Optional<Rig> rig =
                  sources
                      .rig()
                      .or(
                          () ->
                              named.parse(
                                  text -> existing(TextFile.resolveSibling(campaignFile, text))))
                      .flatMap(path -> rig(path, sources.drivers(), problems));
              Campaign campaign = CampaignReader.read(sources, top, rig, problems);
              return rig.map(read -> new Setup(campaign, read));
            });
    problems.throwIfAny();
    return setup.orElseThrow();
  }

  private static Path existing(Path rig) {
    if (!Files.isRegularFile(rig)) {
      throw new BadValueException(
          "there is no file " + rig, "Give its path relative to this file, or use --rig");
    }
    return rig;
  }

  private static Optional<Rig> rig(Path path, Optional<Path> storedDrivers, Problems problems) {
    try {
      return Optional.of(RigReader.read(path, storedDrivers, problems));
    } catch (BadInputException e) {
      problems.add(e);
      return Optional.empty();
    }
  }
}
