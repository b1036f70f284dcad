package io.wearbench.app.mission;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.tables.ProfileTable;
import io.wearbench.data.tables.ReadOptions;
import io.wearbench.data.tables.TableFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * How the files of profiles are read, and how their loads become the junction's temperature.
 *
 * @param headings the column of a quantity, where it does not have the quantity's name
 * @param partFile the campaign file whose part gives the thermal network
 * @param ambientC replaces a column of the ambient
 * @param coldStart whether each pass begins with the junction at the ambient
 */
public record ProfileSource(
    ReadOptions readOptions,
    Optional<String> timeColumn,
    OptionalDouble timeUnitS,
    Map<String, String> headings,
    OptionalDouble maxStepS,
    Optional<Path> partFile,
    OptionalDouble ambientC,
    boolean coldStart) {

  /** {@code stresses} are read too, if the file has them. */
  ProfileTable read(Path file, List<String> stresses, Consumer<String> warnings) {
    List<String> known =
        Stream.concat(
                Stream.of(
                    ProfileTable.JUNCTION,
                    ProfileTable.POWER,
                    ProfileTable.CURRENT,
                    ProfileTable.AMBIENT),
                stresses.stream())
            .toList();
    for (String quantity : headings.keySet()) {
      if (!known.contains(quantity)) {
        throw new BadInputException(
            "--column",
            0,
            Words.quote(quantity) + " is not read from a profile",
            Words.suggest(quantity, known));
      }
    }
    return ProfileTable.read(
        TableFile.of(file, readOptions, warnings),
        new ProfileTable.Layout(
            timeColumn, timeUnitS, headings, stresses, ambientC.isEmpty(), maxStepS));
  }
}
