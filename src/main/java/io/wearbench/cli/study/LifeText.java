package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.study.LifeGroup;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.app.study.LifeResult;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The text that {@code life} prints. Many tests share one table, unless {@code inFull} is set. */
record LifeText(LifeResult result, boolean inFull) {
  private static final int MAX_TESTS_IN_FULL = 3;

  List<String> lines() {
    LifeStudy study = result.study();
    List<String> lines = new ArrayList<>();
    lines.add(
        "A %s fit to %s, of which %s failed; log-likelihood %s"
            .formatted(
                study.distribution().label(),
                Words.count(Life.devices(study.lives()), "device"),
                Life.failures(study.lives()),
                figures(study.fit().logLikelihood(), 7)));
    lines.addAll(parameters());
    List<LifeResult.Estimate> estimates = result.estimates();
    boolean hasUse = estimates.get(0).condition().group().isEmpty();
    int shownInFull =
        hasUse ? 1 : inFull || estimates.size() <= MAX_TESTS_IN_FULL ? estimates.size() : 0;
    for (LifeResult.Estimate estimate : estimates.subList(0, shownInFull)) {
      lines.add("");
      lines.addAll(estimate(estimate));
    }
    if (shownInFull < estimates.size()) {
      lines.addAll(
          List.of("", "The tests, by that fit" + Figures.inBrackets(result.time().unit())));
      lines.addAll(tests(estimates.subList(shownInFull, estimates.size())));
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
    for (Map.Entry<String, Interval> parameter : result.parameters().entrySet()) {
      Interval value = parameter.getValue();
      rows.add(
          List.of(parameter.getKey(), figures(value.value(), 6), Figures.range(value), "", ""));
    }
    Map<String, Interval> coefficients = result.coefficients();
    List<String> names = List.copyOf(coefficients.keySet());
    for (Map.Entry<String, double[]> coefficient : study.coefficients().entrySet()) {
      String name = coefficient.getKey();
      Interval value = Objects.requireNonNull(coefficients.get(name));
      rows.add(
          List.of(
              name + coefficientUnit(name),
              figures(value.value(), 6),
              Figures.range(value),
              figures(study.fit().standardError(coefficient.getValue()), 3),
              twoStep
                  .map(line -> figures(line.coefficients().get(names.indexOf(name)), 6))
                  .orElse("")));
    }
    return AlignedTable.of(rows);
  }

  private String coefficientUnit(String name) {
    for (StressTerm term : result.study().stresses().terms()) {
      if (term.name().equals(name) && result.study().distribution().isLogarithmic()) {
        return switch (term.law()) {
          case POWER -> " (exponent)";
          case ARRHENIUS -> " (eV)";
          case LINEAR -> "";
        };
      }
    }
    return "";
  }

  private List<String> estimate(LifeResult.Estimate estimate) {
    String name = estimate.condition().name();
    Map<String, Interval> lives = new LinkedHashMap<>();
    estimate.bLives().forEach((percent, life) -> lives.put("B" + figures(percent, 6), life));
    lives.put("MTTF", estimate.mean());
    lives.put(
        result.study().distribution().isLogarithmic() ? "scale" : "location", estimate.scale());
    Map<String, Interval> others = new LinkedHashMap<>();
    estimate
        .reliability()
        .forEach((t, value) -> others.put("reliability at " + figures(t, 12), value));
    estimate.hazard().forEach((t, value) -> others.put("hazard at " + figures(t, 12), value));
    if (!name.equals(result.reference())) {
      others.put("acceleration over " + result.reference(), estimate.acceleration());
    }
    List<List<String>> rows = new ArrayList<>();
    String unit = result.time().unit();
    lives.forEach(
        (key, life) -> rows.add(Figures.row(key, life, Figures.duration(life.value(), unit))));
    others.forEach((key, value) -> rows.add(Figures.row(key, value, "")));
    List<String> lines = new ArrayList<>();
    lines.add(
        "Life"
            + Figures.inBrackets(unit)
            + describe(estimate.condition())
            + ", with its "
            + interval());
    lines.addAll(AlignedTable.of(rows));
    return lines;
  }

  private String describe(LifeStudy.Condition condition) {
    String stress = result.study().stresses().describe(condition.stress());
    String atStress = stress.isEmpty() ? "" : " at " + stress;
    if (condition.name().equals(stress) || condition.name().equals("all")) {
      return atStress;
    }
    return (condition.group().isEmpty() ? " in use" : " of " + condition.name()) + atStress;
  }

  private List<String> tests(List<LifeResult.Estimate> tested) {
    List<List<String>> rows = new ArrayList<>();
    String acceleration = "acceleration over " + result.reference();
    rows.add(List.of("", "B10", interval(), "MTTF", interval(), acceleration, interval()));
    for (LifeResult.Estimate test : tested) {
      Interval b10 = result.study().interval(test.condition(), curve -> curve.quantile(0.1));
      rows.add(
          List.of(
              test.condition().name(),
              Figures.rounded(b10.value()),
              Figures.range(b10),
              Figures.rounded(test.mean().value()),
              Figures.range(test.mean()),
              Figures.rounded(test.acceleration().value()),
              Figures.range(test.acceleration())));
    }
    return AlignedTable.of(rows);
  }

  private List<String> groups() {
    LifeStudy study = result.study();
    String name = result.scatterName();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "group",
            "failed",
            name,
            interval(),
            "scale",
            "B10",
            interval(),
            "scale at one " + name));
    for (LifeGroup group : study.groups()) {
      Interval unknown = new Interval(Double.NaN, Double.NaN, Double.NaN);
      Interval scatter = group.separate().map(result::scatter).orElse(unknown);
      Interval b10 = group.separate().map(result::b10).orElse(unknown);
      rows.add(
          List.of(
              group.name(),
              group.failures() + " of " + Life.devices(group.lives()),
              figures(scatter.value(), 4),
              Figures.range(scatter),
              figures(group.separate().map(result::scale).orElse(Double.NaN), 4),
              Figures.rounded(b10.value()),
              Figures.range(b10),
              figures(study.underCommonShape(group).map(LifeCurve::scale).orElse(Double.NaN), 4)));
    }
    List<String> lines = new ArrayList<>(List.of("Each group by itself"));
    lines.addAll(AlignedTable.of(rows));
    if (study.commonShape().isPresent()) {
      LifeFit common = study.commonShape().get();
      String value = figures(result.scatter(common.model()), 6);
      String logLikelihood = figures(common.logLikelihood(), 7);
      lines.add("  One " + name + " for all: " + value + "; log-likelihood " + logLikelihood);
    }
    study
        .shapeTest()
        .map(LifeWarnings::describe)
        .ifPresent(test -> lines.add("  One " + name + " against separate ones: " + test));
    study
        .lawTest()
        .map(LifeWarnings::describe)
        .ifPresent(test -> lines.add("  The law against free scales: " + test));
    return lines;
  }

  private List<String> ranking() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "AICc", "Anderson-Darling", "log-likelihood", ""));
    for (LifeStudy.Candidate candidate : result.study().ranking()) {
      Optional<LifeFit> fit = candidate.fit();
      rows.add(
          List.of(
              candidate.distribution().label(),
              fit.map(LifeFit::aicc).filter(Double::isFinite).map(Figures::score).orElse("-"),
              fit.map(LifeFit::andersonDarling)
                  .filter(Double::isFinite)
                  .map(Figures::score)
                  .orElse("-"),
              fit.map(LifeFit::logLikelihood)
                  .filter(Double::isFinite)
                  .map(Figures::score)
                  .orElse("-"),
              fit.map(found -> found.isOnBound() ? "threshold on a bound" : "")
                  .orElse("these data allow no fit")));
    }
    return AlignedTable.of(rows);
  }

  /** The heading of a column of intervals. */
  private String interval() {
    return figures(100 * result.study().confidence(), 4) + " % interval";
  }
}
