package io.wearbench.report;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.YearOfDamage;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.report.charts.AxisLabel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of a life in the field, for the terminal and for the report alike. */
public record MissionTables(MissionStudy study) {
  /** A table whose first row has the headings. */
  public record Titled(String title, List<List<String>> rows) {}

  public List<Titled> all() {
    List<Titled> tables = new ArrayList<>();
    study.lives().forEach(lives -> tables.add(lives(lives)));
    tables.add(test());
    tables.add(profiles());
    if (!study.damage().untested().isEmpty()) {
      tables.add(untested());
    }
    return tables;
  }

  private Titled lives(MissionStudy.Lives lives) {
    List<List<String>> rows = estimates();
    lives
        .bLivesYears()
        .forEach(
            (percent, years) ->
                rows.add(named("B" + Words.figures(percent, 6) + " in years", years)));
    lives
        .reliability()
        .ifPresent(
            chance ->
                rows.add(
                    named(
                        "Reliability at " + MissionStudy.inYears(study.comparedYears()), chance)));
    return new Titled("Life of " + lives.subject(), rows);
  }

  private Titled test() {
    Map<String, Double> test = study.test();
    List<List<String>> rows = estimates();
    rows.add(
        named(
            "Cycles that equal " + MissionStudy.inYears(study.comparedYears()),
            study.testCycles(study.comparedYears())));
    return new Titled(
        "For comparison, a test at " + AxisLabel.describe(List.copyOf(test.keySet()), test), rows);
  }

  private Titled profiles() {
    List<List<String>> rows =
        Html.newTable(
            "Profile",
            "Hours per year",
            "One pass",
            "Cycles per pass",
            "Largest swing",
            "T_j at most",
            "Damage per pass",
            "Share of the damage");
    for (YearOfDamage.Pass pass : study.damage().passes()) {
      Profile profile = pass.profile();
      rows.add(
          List.of(
              Words.printable(String.valueOf(Path.of(profile.name()).getFileName())),
              Words.figures(profile.hoursPerYear(), 5),
              Words.duration(profile.durationS()),
              Words.figures(pass.cycles(), 9),
              Dimension.TEMPERATURE_DIFFERENCE.format(pass.largestSwingK()),
              Dimension.TEMPERATURE.format(pass.maxC()),
              Words.figures(pass.damage(), 3),
              MissionStudy.percent(pass.damagePerYear() / study.damage().total())));
    }
    return new Titled("The profiles", rows);
  }

  private Titled untested() {
    List<List<String>> rows =
        Html.newTable("Stress", "Tested", "From below", "From above", "In the law");
    for (YearOfDamage.Untested stress : study.damage().untested()) {
      AxisLabel label = AxisLabel.of(stress.stress(), "");
      String range =
          Stream.of(stress.range().lowest(), stress.range().highest())
              .map(end -> Words.figures(end, 4))
              .distinct()
              .collect(Collectors.joining(" to "));
      rows.add(
          List.of(
              label.name(),
              (range + " " + label.unit()).strip(),
              MissionStudy.percent(stress.belowShare()),
              MissionStudy.percent(stress.aboveShare()),
              stress.inLaw() ? "yes" : "no"));
    }
    return new Titled("Damage from outside the tested ranges", rows);
  }

  private List<List<String>> estimates() {
    return Html.newTable(
        "", "Estimate", Words.figures(100 * study.questions().confidence(), 4) + " % interval");
  }

  private static List<String> named(String name, Interval estimate) {
    return List.of(name, Rounding.rounded(estimate.value()), Rounding.range(estimate));
  }
}
