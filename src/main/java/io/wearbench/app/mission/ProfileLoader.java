package io.wearbench.app.mission;

import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.tables.ProfileTable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reads the profiles of one mission, each with its temperature and the stresses that the law needs.
 */
final class ProfileLoader {
  /** A last step that is this share of a pass changes the life enough for a warning. */
  private static final double NOTABLE_SHARE = 0.02;

  private final ProfileSource source;
  private final Optional<ProfileHeating> heating;
  private final List<String> fromColumns;
  private final Map<String, Double> constant;
  private final Consumer<String> warnings;
  private boolean hasHeated;

  /**
   * Prepares to read.
   *
   * @param needed the stresses of the law that counting does not give
   * @param constant those of them that have one value for every cycle
   */
  ProfileLoader(
      ProfileSource source,
      Optional<ProfileHeating> heating,
      List<String> needed,
      Map<String, Double> constant,
      Consumer<String> warnings) {
    this.source = source;
    this.heating = heating;
    this.fromColumns = needed.stream().filter(name -> !constant.containsKey(name)).toList();
    this.constant = constant;
    this.warnings = warnings;
  }

  Profile load(Path file, double hoursPerYear) {
    ProfileTable table = source.read(file, fromColumns, warnings);
    List<String> lacking =
        fromColumns.stream().filter(name -> !table.columns().containsKey(name)).toList();
    if (!lacking.isEmpty()) {
      throw new BadInputException(
          file,
          0,
          "the model needs " + Words.quoteAll(lacking) + ", which this profile lacks",
          "Add a column, or give one value with --use "
              + lacking.get(0)
              + "=X. Counting gives "
              + "stresses such as delta_tj_k, tj_mean_c and t_on_s, if the model names them so");
    }
    Profile profile =
        table.load().equals(ProfileTable.JUNCTION)
            ? Profile.of(
                file.toString(),
                table.rows(),
                table.timeS(),
                table.column(table.load()),
                hoursPerYear,
                table.columns())
            : heat(file, table, hoursPerYear);
    warnOfClosingRow(table, profile);
    Map<String, IntToDoubleFunction> stresses = new HashMap<>(profile.stresses());
    // A current heats and wears a device in either direction.
    stresses.computeIfPresent(
        ProfileTable.CURRENT, (name, currentA) -> row -> Math.abs(currentA.applyAsDouble(row)));
    constant.forEach((name, value) -> stresses.put(name, row -> value));
    return profile.withStresses(stresses);
  }

  /** Call this after the last profile. */
  void warnOfUnusedOptions() {
    if (!hasHeated
        && (heating.isPresent() || source.ambientC().isPresent() || source.coldStart())) {
      warnings.accept(
          "T_j is taken from the column "
              + Words.quote(ProfileTable.JUNCTION)
              + ", so it does not depend on --part, --ambient or --cold-start");
    }
  }

  /** A table that is typed often ends with a row that only marks the end. */
  private void warnOfClosingRow(ProfileTable table, Profile profile) {
    int last = table.rows() - 1;
    IntToDoubleFunction load = table.column(table.load());
    double addedS =
        profile.durationS() - (table.timeS().applyAsDouble(last) - table.timeS().applyAsDouble(0));
    boolean repeats =
        IntStream.of(0, last - 1)
            .anyMatch(row -> load.applyAsDouble(row) == load.applyAsDouble(last));
    if (repeats && addedS > NOTABLE_SHARE * profile.durationS()) {
      warnings.accept(
          "one pass through %s lasts %s, of which its last row lasts %s. If that row only marks the end, the calculated life is too long"
              .formatted(
                  profile.name(), Words.duration(profile.durationS()), Words.duration(addedS)));
    }
  }

  private Profile heat(Path file, ProfileTable table, double hoursPerYear) {
    hasHeated = true;
    return heating
        .orElseThrow(
            () ->
                new BadInputException(
                    file,
                    0,
                    "this profile gives "
                        + Words.quote(table.load())
                        + ", so its T_j needs a thermal network",
                    "Give --part a campaign file whose part has 'foster'"))
        .heat(file.toString(), table, hoursPerYear);
  }
}
