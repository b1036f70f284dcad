package io.wearbench.app.mission;

import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.YearOfDamage;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.YamlFile;
import io.wearbench.campaign.settings.ThermalPart;
import io.wearbench.data.files.NumberColumn;
import io.wearbench.data.tables.ProfileTable;
import io.wearbench.physics.FosterNetwork;
import io.wearbench.physics.LoadHeating;
import io.wearbench.physics.ResistanceCurve;
import io.wearbench.physics.SelfHeating;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a profile of power or current into one of the junction's temperature. */
final class ProfileHeating {
  /**
   * If the network makes more of its rise than this within one step, the steps hide real swings.
   */
  private static final double COARSE_SHARE = 0.2;

  /** A power that is below zero by less than this share of the largest is a sensor's offset. */
  private static final double OFFSET_SHARE = 0.02;

  private final Path file;
  private final ThermalPart part;
  private final ProfileSource source;
  private final Set<String> assumptions;
  private final Consumer<String> warnings;

  /** Reads the part. Its {@code assumptions} are added as they are used. */
  ProfileHeating(
      Path file, ProfileSource source, Set<String> assumptions, Consumer<String> warnings) {
    this.file = file;
    this.part = ThermalPart.read(TextFile.read(file, YamlFile.MAX_MEGABYTES));
    this.source = source;
    this.assumptions = assumptions;
    this.warnings = warnings;
  }

  String partNumber() {
    return part.number();
  }

  /**
   * Each row of the result is the end of a step, and has that step's stresses. A cold start adds a
   * row for the start of the first step.
   */
  Profile heat(String name, ProfileTable table, double hoursPerYear) {
    int steps = table.rows();
    double durationS = Profile.durationS(steps, table.timeS());
    IntToDoubleFunction timeS =
        row ->
            row < steps
                ? table.timeS().applyAsDouble(row)
                : table.timeS().applyAsDouble(0) + durationS;
    IntToDoubleFunction ambientC =
        source.ambientC().isPresent()
            ? row -> source.ambientC().getAsDouble()
            : table.column(ProfileTable.AMBIENT);
    LoadHeating heating = new LoadHeating(part.stages(), steps, timeS, ambientC, loss(name, table));
    NumberColumn junctionC = new NumberColumn();
    try {
      if (source.coldStart()) {
        junctionC.add(ambientC.applyAsDouble(0));
        heating.fromCold(junctionC::add);
      } else {
        heating.settled(junctionC::add);
      }
    } catch (LoadHeating.RunawayException e) {
      throw new BadInputException(
          name,
          0,
          "at %s s the load heats the junction beyond %s °C"
              .formatted(
                  Words.figures(timeS.applyAsDouble(e.step()), 12),
                  Words.figures(SelfHeating.DESTROYED_C, 3)),
          "Check that "
              + Words.quote(table.load())
              + " is that of one device, and check the network in "
              + file);
    }
    noteNetwork();
    int added = source.coldStart() ? 1 : 0;
    Map<String, IntToDoubleFunction> stresses = new HashMap<>();
    table
        .columns()
        .forEach(
            (stress, values) ->
                stresses.put(stress, row -> values.applyAsDouble(Math.max(0, row - added))));
    return new Profile(
        name,
        steps + added,
        row -> timeS.applyAsDouble(row + 1 - added),
        junctionC.finish(),
        durationS,
        hoursPerYear,
        stresses);
  }

  /** Warns if the steps are too coarse for the part's network, or T_j passes the part's rating. */
  void check(YearOfDamage.Pass pass) {
    Profile profile = pass.profile();
    IntToDoubleFunction timeS = profile.timeS();
    // Each step is weighted by its length, so that a burst of fine steps does not hide coarse ones.
    double squares =
        IntStream.range(1, profile.rows())
            .mapToDouble(
                row -> Math.pow(timeS.applyAsDouble(row) - timeS.applyAsDouble(row - 1), 2))
            .sum();
    double stepS = squares / (timeS.applyAsDouble(profile.rows() - 1) - timeS.applyAsDouble(0));
    double share =
        FosterNetwork.impedanceKPerW(part.stages(), stepS)
            / FosterNetwork.impedanceKPerW(part.stages(), Double.POSITIVE_INFINITY);
    if (share > COARSE_SHARE) {
      warnings.accept(
          "the steps of %s in %s are too coarse for the thermal network, which reaches %s of its final temperature rise within one step. If the load changes faster than the rows show, swings are missed and the calculated life is too long"
              .formatted(Words.duration(stepS), profile.name(), MissionStudy.percent(share)));
    }
    if (pass.maxC() > part.maxJunctionC()) {
      warnings.accept(
          "in %s, T_j reaches %s, and the part is rated for %s"
              .formatted(
                  profile.name(),
                  Dimension.TEMPERATURE.format(pass.maxC()),
                  Dimension.TEMPERATURE.format(part.maxJunctionC())));
    }
  }

  private LoadHeating.Loss loss(String name, ProfileTable table) {
    if (table.load().equals(ProfileTable.POWER)) {
      IntToDoubleFunction powerW = table.column(ProfileTable.POWER);
      checkSign(name, IntStream.range(0, table.rows()).mapToDouble(powerW).summaryStatistics());
      return (row, junctionC) -> powerW.applyAsDouble(row);
    }
    double coldOhm =
        part.coldOhm()
            .orElseThrow(
                () ->
                    new BadInputException(
                        file,
                        0,
                        "a profile of currents needs the part's resistance",
                        "Add 'r_ds_on' under 'part'"));
    ResistanceCurve curve = part.curve().orElse(ResistanceCurve.TYPICAL);
    assumptions.add(
        "The current is the RMS current of one device, and its only loss is I² · R_DS(on)."
            + " Switching losses are left out.");
    if (part.curve().isEmpty()) {
      assumptions.add(
          "R_DS(on) rises to %s at 175 °C, because the part has no 'r_ds_on_curve'."
              .formatted(Dimension.RESISTANCE.format(coldOhm * curve.factorAt(175))));
    }
    IntToDoubleFunction currentA = table.column(ProfileTable.CURRENT);
    return (row, junctionC) ->
        Math.pow(currentA.applyAsDouble(row), 2) * coldOhm * curve.factorAt(junctionC);
  }

  private void checkSign(String name, DoubleSummaryStatistics powerW) {
    String fault = "the power falls to " + Dimension.POWER.format(powerW.getMin());
    if (powerW.getMin() < Math.min(0, -OFFSET_SHARE * powerW.getMax())) {
      throw new BadInputException(
          name,
          0,
          fault + ", but a loss is never below zero",
          "Give the heat that one device makes, and not the power that the converter delivers");
    }
    if (powerW.getMin() < 0) {
      warnings.accept(name + ": " + fault + ", and is used as it is");
    }
  }

  private void noteNetwork() {
    if (part.beyondCase().isEmpty()) {
      assumptions.add(
          "The part has no 'heat_sink', so its 'foster' stages lead all the way to the ambient.");
    } else if (part.assumesMounting()) {
      assumptions.add(
          "The mounting has the time constants of a mounted TO-247, because the part has no"
              + " 'heat_sink'.");
    }
  }
}
