package io.wearbench.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.CommandException;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import io.wearbench.bench.instrument.Board;
import io.wearbench.campaign.settings.CalibrationFile;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.physics.DiodeCalibration;
import io.wearbench.physics.DiodeFit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The file that a calibration will write.
 *
 * @param namedByCampaign whether the campaign's {@code calibration.file} is this file
 * @param earlier the file from which the devices that are not measured keep their lines
 */
public record CalibrationOutput(
    Path file,
    boolean namedByCampaign,
    boolean simulated,
    Board.Sensing sensing,
    Optional<CalibrationFile> earlier) {
  /**
   * Refuses a file that cannot be written or added to.
   *
   * @param out null for the default. That is the campaign's own calibration file if {@code devices}
   *     are named, and otherwise a file that is named after the campaign.
   * @param devices the devices to measure; empty for all
   */
  static CalibrationOutput of(
      Setup setup, @Nullable Path out, List<String> devices, boolean simulated, Messages messages)
      throws IOException {
    Campaign campaign = setup.campaign();
    Optional<Path> named = CalibrationFile.namedBy(campaign);
    Path file =
        Optional.ofNullable(out)
            .or(() -> named.filter(unused -> !devices.isEmpty()))
            .orElse(Path.of(Words.fileName(campaign.name() + "-calibration") + ".yaml"));
    requireWritable(file, setup);
    Optional<CalibrationFile> earlier =
        devices.isEmpty()
            ? Optional.empty()
            : (Files.exists(file)
                    ? Optional.of(CalibrationFile.read(file))
                    : campaign.calibrationFile())
                .filter(found -> !devices.containsAll(found.devices().keySet()));
    Board.Sensing sensing = campaign.stress().diodeSensing().orElseThrow();
    if (earlier.isPresent()) {
      requireSameConditions(earlier.get(), simulated, sensing);
      warnOfOtherValues(earlier.get(), campaign, devices, messages);
    }
    boolean isNamed = named.map(CalibrationOutput::fullPath).equals(Optional.of(fullPath(file)));
    return new CalibrationOutput(file, isNamed, simulated, sensing, earlier);
  }

  /** The path by which this campaign would name the file. */
  public Path relativeTo(Path campaign) {
    return Objects.requireNonNull(fullPath(campaign).getParent()).relativize(fullPath(file));
  }

  /** Prints the text if it cannot be written, so that a full disk does not lose the result. */
  void write(Map<String, DiodeFit> fits, Messages messages) {
    String text = CalibrationFile.text(simulated, sensing, earlier, fits);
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

  private static void requireWritable(Path file, Setup setup) throws IOException {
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
  }

  private static void requireSameConditions(
      CalibrationFile earlier, boolean simulated, Board.Sensing sensing) {
    String remedy = "Leave out --device to measure every device, or use another calibration file";
    if (earlier.simulated() != simulated) {
      throw new BadInputException(
          earlier.source().name(),
          0,
          simulated
              ? "this was measured on real devices, and simulated values cannot be added to it"
              : "this was measured on simulated devices, and real values cannot be added to it",
          remedy);
    }
    if (!earlier.isValidFor(sensing)) {
      throw new BadInputException(
          earlier.source().name(),
          0,
          "this was measured at "
              + earlier.conditions()
              + ", and values for another 'sense_current' or 'gate_off' cannot be added to it",
          remedy);
    }
  }

  /** An old file that the campaign does not name yet would replace the values that it uses. */
  private static void warnOfOtherValues(
      CalibrationFile earlier, Campaign campaign, List<String> measured, Messages messages) {
    for (Campaign.Device device : campaign.devices()) {
      DiodeCalibration kept = earlier.devices().get(device.name());
      if (kept != null
          && !measured.contains(device.name())
          && device.calibration().filter(used -> !used.equals(kept)).isPresent()) {
        messages.warn(
            "%s keeps its line for %s, which differs from the calibration that the campaign uses"
                .formatted(earlier.source().name(), device.name()));
      }
    }
  }

  private static Path fullPath(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
