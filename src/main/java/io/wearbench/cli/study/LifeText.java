package io.wearbench.cli.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.study.LifeGroup;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.app.study.Figures;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What {@code life} prints for a person. Many tests are summed up in a table, unless {@code
 * inFull}.
 */
record LifeText(LifeResult result, boolean inFull) {
  private static final int MOST_IN_FULL = 3;

  List<String> lines() {
    LifeStudy study = result.study();
    List<String> lines = new ArrayList<>();
    lines.add(
        "A "
            + study.distribution().label()
            + " fit to "
            + Words.count(Life.devices(study.lives()), "device")
            + ", of which "
            + Life.failures(study.lives())
            + " failed; log-likelihood "
            + Words.figures(study.fit().logLikelihood(), 7));
    lines.addAll(parameters());
    List<LifeResult.Estimate> estimates = result.estimates();
    boolean hasUse = estimates.get(0).condition().group().isEmpty();
    int full = hasUse ? 1 : inFull || estimates.size() <= MOST_IN_FULL ? estimates.size() : 0;
    for (LifeResult.Estimate estimate : estimates.subList(0, full)) {
      lines.add("");
      lines.addAll(estimate(estimate));
    }
    if (full < estimates.size()) {
      lines.addAll(List.of("", "The tests, by that fit" + unit()));
      lines.addAll(tests(estimates.subList(full, estimates.size())));
    }
    if (study.groups().size() > 1) {
      lines.add("");
      lines.addAll(groups());
    }
    lines.add("");
    lines.add("Distributions, the best first; smaller is better");
    lines.addAll(ranking());
    return lines;
  }

  private List<String> parameters() {
    LifeStudy study = result.study();
    Optional<Regression> twoStep = study.twoStep();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "", "estimate", interval(), "standard error", twoStep.isPresent() ? "two-step" : ""));
    result
        .parameters()
        .forEach(
            (name, value) ->
                rows.add(
                    List.of(name, Words.figures(value.value(), 6), Figures.range(value), "", "")));
    Map<String, Interval> coefficients = result.coefficients();
    List<String> names = List.copyOf(coefficients.keySet());
    study
        .coefficients()
        .forEach(
            (name, row) -> {
              Interval value = Objects.requireNonNull(coefficients.get(name));
              rows.add(
                  List.of(
                      name + unit(name),
                      Words.figures(value.value(), 6),
                      Figures.range(value),
                      Words.figures(study.fit().standardError(row), 3),
                      twoStep
                          .map(
                              line ->
                                  Words.figures(line.coefficients().get(names.indexOf(name)), 6))
                          .orElse("")));
            });
    return AlignedTable.of(rows);
  }

  private String unit(String coefficient) {
    return result.study().stresses().terms().stream()
        .filter(
            term ->
                term.name().equals(coefficient) && result.study().distribution().isLogarithmic())
        .map(
            term ->
                switch (term.law()) {
                  case POWER -> " (exponent)";
                  case ARRHENIUS -> " (eV)";
                  case LINEAR -> "";
                })
        .findFirst()
        .orElse("");
  }

  private List<String> estimate(LifeResult.Estimate estimate) {
    String name = estimate.condition().name();
    String stress = result.study().stresses().describe(estimate.condition().stress());
    Map<String, Interval> answers = new LinkedHashMap<>();
    estimate.lives().forEach((percent, life) -> answers.put("B" + Words.figures(percent, 6), life));
    answers.put("MTTF", estimate.mean());
    answers.put(
        result.study().distribution().isLogarithmic() ? "scale" : "location", estimate.scale());
    Set<String> times = Set.copyOf(answers.keySet());
    estimate
        .reliability()
        .forEach((time, value) -> answers.put("reliability at " + Words.figures(time, 12), value));
    estimate
        .hazard()
        .forEach((time, value) -> answers.put("hazard at " + Words.figures(time, 12), value));
    if (!name.equals(result.reference())) {
      answers.put("acceleration over " + result.reference(), estimate.acceleration());
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Life"
            + unit()
            + (name.equals(stress) || name.equals("all")
                ? ""
                : estimate.condition().group().isEmpty() ? " in use" : " of " + name)
            + (stress.isEmpty() ? "" : " at " + stress)
            + ", with its "
            + interval());
    lines.addAll(
        Figures.intervals(answers, answer -> times.contains(answer) ? result.timeUnit() : ""));
    return lines;
  }

  private List<String> tests(List<LifeResult.Estimate> tested) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "",
            "B10",
            interval(),
            "MTTF",
            interval(),
            "acceleration over " + result.reference(),
            interval()));
    for (LifeResult.Estimate each : tested) {
      Interval b10 = result.study().interval(each.condition(), curve -> curve.quantile(0.1));
      rows.add(
          List.of(
              each.condition().name(),
              Figures.rounded(b10.value()),
              Figures.range(b10),
              Figures.rounded(each.mean().value()),
              Figures.range(each.mean()),
              Figures.rounded(each.acceleration().value()),
              Figures.range(each.acceleration())));
    }
    return AlignedTable.of(rows);
  }

  private List<String> groups() {
    LifeStudy study = result.study();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "group",
            "failed",
            result.scatter(),
            interval(),
            "scale",
            "B10",
            interval(),
            "scale at one " + result.scatter()));
    for (LifeGroup group : study.groups()) {
      Interval unknown = new Interval(Double.NaN, Double.NaN, Double.NaN);
      Interval scatter = group.separate().map(result::scatter).orElse(unknown);
      Interval b10 = group.separate().map(result::b10).orElse(unknown);
      rows.add(
          List.of(
              group.name(),
              group.failures() + " of " + Life.devices(group.lives()),
              Words.figures(scatter.value(), 4),
              Figures.range(scatter),
              Words.figures(
                  group
                      .separate()
                      .map(fit -> fit.model().curve(Design.SINGLE.level()).scale())
                      .orElse(Double.NaN),
                  4),
              Figures.rounded(b10.value()),
              Figures.range(b10),
              Words.figures(
                  study.underCommonShape(group).map(LifeCurve::scale).orElse(Double.NaN), 4)));
    }
    List<String> lines = new ArrayList<>(List.of("Each group by itself"));
    lines.addAll(AlignedTable.of(rows));
    study
        .commonShape()
        .ifPresent(
            common ->
                lines.add(
                    "  One "
                        + result.scatter()
                        + " for all: "
                        + Words.figures(result.scatter(common.model()), 6)
                        + "; log-likelihood "
                        + Words.figures(common.logLikelihood(), 7)));
    study
        .shapeTest()
        .ifPresent(
            test ->
                lines.add(
                    "  One "
                        + result.scatter()
                        + " against separate ones: "
                        + LifeWarnings.describe(test)));
    study
        .lawTest()
        .ifPresent(
            test -> lines.add("  The law against free scales: " + LifeWarnings.describe(test)));
    return lines;
  }

  private List<String> ranking() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "AICc", "Anderson-Darling", "log-likelihood", ""));
    for (LifeStudy.Candidate candidate : result.study().ranking()) {
      Optional<LifeFit> fit = candidate.fit();
      Function<Function<LifeFit, Double>, String> cell =
          score ->
              fit.map(score)
                  .filter(Double::isFinite)
                  .map(value -> String.format(Locale.ROOT, "%.2f", value))
                  .orElse("-");
      rows.add(
          List.of(
              candidate.distribution().label(),
              cell.apply(LifeFit::aicc),
              cell.apply(LifeFit::andersonDarling),
              cell.apply(LifeFit::logLikelihood),
              fit.map(found -> found.isOnBound() ? "threshold on a bound" : "")
                  .orElse("these data allow no fit")));
    }
    return AlignedTable.of(rows);
  }

  private String interval() {
    return Words.figures(100 * result.study().confidence(), 4) + " % interval";
  }

  private String unit() {
    return result.timeUnit().isEmpty() ? "" : " (" + Words.printable(result.timeUnit()) + ")";
  }
}
