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
import io.wearbench.base.Words;
import io.wearbench.report.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The text that {@code life} prints. Many tests share one table, unless {@code inFull} is set. */
record LifeText(LifeResult result, boolean inFull) {
  private static final int MAX_TESTS_IN_FULL = 3;

  List<String> lines() {
    LifeStudy study = result.study();
    List<String> lines = new ArrayList<>();
    String devices = Words.count(Life.devices(study.lives()), "device");
    String fit = "A " + study.distribution().label() + " fit to " + devices;
    String failures = ", of which " + Life.failures(study.lives()) + " failed";
    lines.add(fit + failures + "; log-likelihood " + figures(study.fit().logLikelihood(), 7));
    lines.addAll(parameters());
    List<LifeResult.Estimate> estimates = result.estimates();
    boolean hasUse = estimates.get(0).condition().group().isEmpty();
    String unit = Figures.inBrackets(result.time().unit());
    int shownInFull =
        hasUse ? 1 : inFull || estimates.size() <= MAX_TESTS_IN_FULL ? estimates.size() : 0;
    for (LifeResult.Estimate estimate : estimates.subList(0, shownInFull)) {
      lines.add("");
      lines.add("Life" + unit + describe(estimate.condition()) + ", with its " + interval());
      lines.addAll(estimate(estimate));
    }
    if (shownInFull < estimates.size()) {
      lines.addAll(List.of("", "The tests, by that fit" + unit));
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
    ResultTable table = new ResultTable();
    table.row("", "estimate", interval(), "standard error", twoStep.isPresent() ? "two-step" : "");
    for (Map.Entry<String, Interval> parameter : result.parameters().entrySet()) {
      Interval value = parameter.getValue();
      table.row(parameter.getKey(), figures(value.value(), 6), Rounding.range(value), "", "");
    }
    Map<String, Interval> coefficients = result.coefficients();
    List<String> names = List.copyOf(coefficients.keySet());
    for (Map.Entry<String, double[]> coefficient : study.coefficients().entrySet()) {
      String name = coefficient.getKey();
      Interval value = Objects.requireNonNull(coefficients.get(name));
      table.row(
          name + coefficientUnit(name),
          figures(value.value(), 6),
          Rounding.range(value),
          figures(study.fit().standardError(coefficient.getValue()), 3),
          twoStep.map(line -> figures(line.coefficients().get(names.indexOf(name)), 6)).orElse(""));
    }
    study
        .stresses()
        .assumed()
        .forEach(
            (name, value) ->
                table.row(name + coefficientUnit(name), figures(value, 6), "assumed", "", ""));
    return table.lines();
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
    String unit = result.time().unit();
    ResultTable table = new ResultTable();
    BiConsumer<String, Interval> addLife =
        (key, life) -> table.row(key, life, Figures.duration(life.value(), unit));
    estimate.bLives().forEach((percent, life) -> addLife.accept("B" + figures(percent, 6), life));
    addLife.accept("MTTF", estimate.mean());
    boolean logarithmic = result.study().distribution().isLogarithmic();
    addLife.accept(logarithmic ? "scale" : "location", estimate.scale());
    estimate.reliability().forEach((t, r) -> table.row("reliability at " + figures(t, 12), r, ""));
    estimate.hazard().forEach((t, rate) -> table.row("hazard at " + figures(t, 12), rate, ""));
    if (!name.equals(result.reference())) {
      table.row("acceleration over " + result.reference(), estimate.acceleration(), "");
    }
    return table.lines();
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
    ResultTable table = new ResultTable();
    String acceleration = "acceleration over " + result.reference();
    table.row("", "B10", interval(), "MTTF", interval(), acceleration, interval());
    for (LifeResult.Estimate test : tested) {
      Interval b10 = result.study().interval(test.condition(), curve -> curve.quantile(0.1));
      table.row(test.condition().name(), b10, test.mean(), test.acceleration());
    }
    return table.lines();
  }

  private List<String> groups() {
    LifeStudy study = result.study();
    String name = result.scatterName();
    ResultTable table = new ResultTable();
    table.row(
        "group", "failed", name, interval(), "scale", "B10", interval(), "scale at one " + name);
    for (LifeGroup group : study.groups()) {
      Interval unknown = new Interval(Double.NaN, Double.NaN, Double.NaN);
      Interval scatter = group.separate().map(result::scatter).orElse(unknown);
      Interval b10 = group.separate().map(result::b10).orElse(unknown);
      table.row(
          group.name(),
          group.failures() + " of " + Life.devices(group.lives()),
          figures(scatter.value(), 4),
          Rounding.range(scatter),
          figures(group.separate().map(result::scale).orElse(Double.NaN), 4),
          b10,
          figures(study.underCommonShape(group).map(LifeCurve::scale).orElse(Double.NaN), 4));
    }
    List<String> lines = new ArrayList<>(List.of("Each group by itself"));
    lines.addAll(table.lines());
    if (study.commonShape().isPresent()) {
      LifeFit common = study.commonShape().get();
      String value = figures(result.scatter(common.model()), 6);
      String logLikelihood = figures(common.logLikelihood(), 7);
      lines.add("  One " + name + " for all: " + value + "; log-likelihood " + logLikelihood);
    }
    Optional<String> shapeTest = study.shapeTest().map(LifeWarnings::describe);
    shapeTest.ifPresent(test -> lines.add("  One " + name + " against separate ones: " + test));
    Optional<String> lawTest = study.lawTest().map(LifeWarnings::describe);
    lawTest.ifPresent(test -> lines.add("  The law against free scales: " + test));
    return lines;
  }

  private List<String> ranking() {
    ResultTable table = new ResultTable();
    table.row("", "AICc", "Anderson-Darling", "log-likelihood", "");
    for (LifeStudy.Candidate candidate : result.study().ranking()) {
      Optional<LifeFit> fit = candidate.fit();
      table.row(
          candidate.distribution().label(),
          score(fit.map(LifeFit::aicc)),
          score(fit.map(LifeFit::andersonDarling)),
          score(fit.map(LifeFit::logLikelihood)),
          fit.map(found -> found.isOnBound() ? "threshold on a bound" : "")
              .orElse("these data allow no fit"));
    }
    return table.lines();
  }

  private static String score(Optional<Double> value) {
    return value.filter(Double::isFinite).map(Figures::score).orElse("-");
  }

  /** The heading of a column of intervals. */
  private String interval() {
    return figures(100 * result.study().confidence(), 4) + " % interval";
  }
}
