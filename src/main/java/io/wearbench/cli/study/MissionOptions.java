package io.wearbench.cli.study;

import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.Rainflow;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.app.mission.MissionSource;
import io.wearbench.app.mission.ProfileSource;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.Quantity;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.TableOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a life in the field, which {@code mission} and {@code qualify} share. */
public final class MissionOptions {
  private static final int MAX_DEVICES = 1_000_000;
  private static final double MAX_YEARS = 1000;

  @Option(
      names = "--model",
      order = 10,
      paramLabel = "FILE",
      description = "The life model, from 'life --save' or typed.")
  @Nullable Path model;

  @Option(
      names = "--part",
      order = 11,
      paramLabel = "FILE",
      description =
          "A campaign file whose part gives the thermal network, for a power or a current.")
  @Nullable Path part;

  @Option(
      names = "--hours-per-year",
      order = 12,
      paramLabel = "H",
      split = ",",
      description = "How long each profile runs in a year. Default for one profile: 8766.")
  List<String> hoursPerYear = new ArrayList<>();

  @Option(
      names = "--once",
      order = 13,
      description = "Count a pass by itself, with half cycles. Default: as it repeats.")
  boolean once;

  @Option(
      names = "--cold-start",
      order = 14,
      description = "Start each pass of a power or a current with the junction at the ambient.")
  boolean coldStart;

  @Option(
      names = "--years",
      order = 15,
      paramLabel = "Y",
      description = "Give the reliability at this age, and the test cycles that equal it.")
  @Nullable String years;

  @Option(
      names = "--devices",
      order = 16,
      paramLabel = "N",
      description =
          "Also give the life of a system of N devices, which fails with the first of them.")
  String devices = "1";

  @Option(
      names = "--test",
      order = 17,
      paramLabel = "STRESS=X",
      split = ",",
      description = "The test to compare with. Default: the model's reference.")
  List<String> test = new ArrayList<>();

  @Option(
      names = "--use",
      order = 18,
      paramLabel = "STRESS=X",
      split = ",",
      description = "One value for a stress of the model that counting does not give.")
  List<String> use = new ArrayList<>();

  @Option(
      names = "--percent",
      order = 19,
      paramLabel = "X",
      split = ",",
      description = "The B_x lives to give. Default: 1,10,50.")
  List<String> percents = List.of("1", "10", "50");

  @Option(
      names = "--confidence",
      order = 20,
      paramLabel = "PERCENT",
      description = "The level of the two-sided intervals: 50 to 99. Default: 95.")
  String confidence = "95";

  @Option(
      names = "--ambient",
      order = 21,
      paramLabel = "°C",
      description = "One ambient or coolant temperature, in place of the column ambient_c.")
  @Nullable String ambient;

  @Option(
      names = "--time-column",
      order = 22,
      paramLabel = "C",
      description = "Default: time_s, or a column of times or dates with a usual name.")
  @Nullable String timeColumn;

  @Option(
      names = "--time-in",
      order = 22,
      paramLabel = "UNIT",
      description = "ms, s, min, h or d, for times whose heading has no unit.")
  @Nullable String timeIn;

  @Option(
      names = "--column",
      order = 23,
      paramLabel = "NAME=HEADING",
      description = "The column that holds tj_c, power_w, current_a or ambient_c. Repeatable.")
  Map<String, String> headings = new LinkedHashMap<>();

  @Option(
      names = "--max-step",
      order = 24,
      paramLabel = "TIME",
      description = "The longest step between two rows that is not a gap, such as 12h.")
  @Nullable String maxStep;

  @Mixin TableOptions table;

  /** Empty if there is no profile. */
  public Optional<MissionStudy> studyIfAsked(List<Path> profiles, Console console) {
    if (profiles.isEmpty() && (model != null || part != null || years != null)) {
      throw new BadInputException(
          "--mission",
          0,
          "the life in the field needs a profile",
          "Give --mission before each one");
    }
    return profiles.isEmpty()
        ? Optional.empty()
        : Optional.of(source(profiles).study(questions(), console));
  }

  MissionSource source(List<Path> profiles) {
    if (model == null) {
      throw new BadInputException(
          "--model",
          0,
          "a profile needs a life model",
          "Name the file that 'life --save' has written");
    }
    ProfileSource reading =
        new ProfileSource(
            table.options(),
            Optional.ofNullable(timeColumn),
            ifGiven(
                timeIn,
                unit ->
                    OptionNumbers.read(
                        "--time-in", "1 " + unit, text -> Quantity.parse(text, Dimension.TIME))),
            headings,
            ifGiven(maxStep, text -> OptionNumbers.positive("--max-step", text, Dimension.TIME)),
            Optional.ofNullable(part),
            ifGiven(
                ambient,
                text ->
                    OptionNumbers.between("--ambient", text.replaceFirst("°?C$", ""), -200, 225)),
            coldStart);
    List<Double> hours =
        hoursPerYear.stream()
            .map(
                text ->
                    OptionNumbers.between(
                        "--hours-per-year",
                        text.replaceFirst("\\s*h$", ""),
                        1e-6,
                        Profile.LONGEST_YEAR_H))
            .toList();
    return new MissionSource(
        profiles,
        hours,
        reading,
        model,
        once ? Rainflow.Counting.ONCE : Rainflow.Counting.REPEATED,
        use,
        test);
  }

  MissionStudy.Questions questions() {
    return new MissionStudy.Questions(
        LifeCommand.parsePercents(percents),
        ifGiven(
            years,
            text ->
                OptionNumbers.between(
                    "--years", text.replaceFirst("y(ears?)?$", ""), 1e-6, MAX_YEARS)),
        OptionNumbers.whole("--devices", devices, 1, MAX_DEVICES),
        LifeCommand.parseConfidence(confidence));
  }

  private static OptionalDouble ifGiven(@Nullable String text, ToDoubleFunction<String> parser) {
    return Stream.ofNullable(text).mapToDouble(parser).findFirst();
  }
}
