package io.wearbench.app.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.UncertaintySummary;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.analysis.study.SavedLaw;
import io.wearbench.base.Json;
import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a saved law as YAML, with comments for the person who reads it. */
record ModelFileWriter(SavedLaw saved) {
  /** The estimates get enough figures that no result depends on their rounding. */
  private static final int FIGURES = 9;

  /** Nearly collinear stresses need more figures in their covariance. */
  private static final int COVARIANCE_FIGURES = 12;

  private static final int SHORT_FIGURES = 3;
  private static final int FAILED_PERCENT = 10;

  String text() {
    StressLaw law = saved.law();
    LifeCurve reference = law.reference();
    Distribution distribution = reference.distribution();
    List<String> lines = new ArrayList<>();
    lines.add("# A life model for 'wearbench mission'.");
    lines.add("source: " + quoted(saved.source()));
    if (!saved.parts().isEmpty()) {
      lines.add("part: " + list(saved.parts().stream().map(ModelFileWriter::quoted)));
    }
    lines.add("simulated: " + saved.simulated());
    lines.add("");
    lines.add("distribution: " + (distribution.hasShape() ? "weibull" : "lognormal"));
    lines.add(
        distribution.scatterName()
            + ": "
            + Words.figures(distribution.convertScatter(reference.sigma()), FIGURES));
    lines.add(
        "# This share of the devices has failed after this life, if each stress has its value"
            + " 'at'.");
    lines.add("failed: " + FAILED_PERCENT + " %");
    lines.add("life: " + life(reference.quantile(FAILED_PERCENT / 100.0)));
    lines.add("unit: " + name(saved.unit()));
    lines.add("");
    lines.add(
        "# A power law multiplies the life by (stress / at)^coefficient. An Arrhenius coefficient"
            + " is in eV.");
    lines.add("stresses:");
    List<Interval> coefficients = law.coefficients(0.95);
    for (int j = 0; j < coefficients.size(); j++) {
      lines.add("  " + term(law.terms().get(j), coefficients.get(j)));
    }
    lines.add("");
    lines.add("# The lowest and the highest value in the tests.");
    lines.add("tested:");
    law.tested()
        .forEach(
            (stress, range) ->
                lines.add(
                    "  "
                        + name(stress)
                        + ": "
                        + list(
                            Stream.of(
                                amount(stress, range.lowest()), amount(stress, range.highest())))));
    if (!saved.warnings().isEmpty()) {
      lines.addAll(List.of("", "warnings:"));
      saved.warnings().forEach(warning -> lines.add("  - " + quoted(warning)));
    }
    law.summary().ifPresent(summary -> lines.addAll(uncertainty(summary)));
    return String.join("\n", lines) + "\n";
  }

  private static String term(StressLaw.Term term, Interval range) {
    String interval =
        term.assumed() || Double.isNaN(range.lower())
            ? ""
            : "  # 95 % interval: "
                + Words.figures(range.lower(), SHORT_FIGURES)
                + " to "
                + Words.figures(range.upper(), SHORT_FIGURES);
    return "%s: {law: %s, coefficient: %s, at: %s%s}%s"
        .formatted(
            name(term.name()),
            Words.key(term.stress().law()),
            Words.figures(term.coefficient(), FIGURES),
            amount(term.name(), term.at()),
            term.assumed() ? ", assumed: true" : "",
            interval);
  }

  private List<String> uncertainty(UncertaintySummary summary) {
    StressLaw law = saved.law();
    List<String> names = ModelFileKeys.pivots(law.terms(), law.reference().distribution(), true);
    List<String> lines =
        new ArrayList<>(
            List.of(
                "",
                "# The fit's errors, from which the intervals come. Do not edit them.",
                "uncertainty:"));
    lines.add(
        "  of: " + list(names.stream().limit(summary.means().size()).map(ModelFileWriter::name)));
    lines.add("  mean: " + numbers(summary.means(), FIGURES));
    lines.add("  covariance:");
    summary.covariance().forEach(row -> lines.add("    - " + numbers(row, COVARIANCE_FIGURES)));
    lines.add("  skewness: " + numbers(summary.skewness(), SHORT_FIGURES));
    return lines;
  }

  /** The last zeros stay, because the point in 123.456 could also mark thousands. */
  private static String life(double cycles) {
    return String.format(Locale.ROOT, "%." + FIGURES + "g", cycles);
  }

  private static String amount(String stress, double value) {
    return Words.figures(value, FIGURES)
        + ModelFileKeys.dimension(stress).map(dimension -> " " + dimension.unit()).orElse("");
  }

  private static String numbers(List<Double> values, int figures) {
    return list(values.stream().map(value -> Words.figures(value, figures)));
  }

  private static String list(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "[", "]"));
  }

  private static String name(String text) {
    return text.matches("\\w+") ? text : quoted(text);
  }

  /** A string of JSON is also one of YAML. */
  private static String quoted(String text) {
    return Json.text(Words.printable(text));
  }
}
