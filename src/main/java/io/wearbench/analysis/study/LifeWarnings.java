package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.model.life.RatioTest;
import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Collects the warnings that a reader must see before a study's numbers go into a report. */
public final class LifeWarnings {
  /** Below this many failures for each parameter, the distribution's form cannot be checked. */
  private static final int FAILURES_PER_PARAMETER = 2;

  private static final int FEW_FAILURES = 5;

  /** By Burnham and Anderson's rule, a model this far behind in AICc has no support. */
  private static final double NO_SUPPORT = 10;

  /** A time above this multiple of the longest test time is a far extrapolation. */
  private static final int FAR = 5;

  private static final String FAR_IN_WORDS = "more than " + FAR + " times the longest time on test";

  /** If all temperatures in a column are above this value, they are probably in kelvin. */
  private static final double KELVIN_FROM = 273;

  private final LifeStudy study;
  private final List<String> warnings = new ArrayList<>();

  private final boolean namesOptions;

  private LifeWarnings(LifeStudy study, boolean namesOptions) {
    this.study = study;
    this.namesOptions = namesOptions;
  }

  /** The warnings for a reader who has no command line. */
  public static List<String> forReport(LifeStudy study) {
    return new LifeWarnings(study, false).collect(Optional.empty(), List.of());
  }

  public static List<String> of(
      LifeStudy study, Optional<LifeStudy.Condition> use, List<Double> missions) {
    return new LifeWarnings(study, true).collect(use, missions);
  }

  private List<String> collect(Optional<LifeStudy.Condition> use, List<Double> missions) {
    checkSample();
    checkDistribution();
    checkLaw();
    checkExtrapolation(use, missions);
    return warnings;
  }

  private void checkSample() {
    long failures = Life.failures(study.lives());
    if (failures < Math.max(FEW_FAILURES, FAILURES_PER_PARAMETER * study.fit().parameters())) {
      warnings.add(
          "too few failures: "
              + failures
              + " for "
              + Words.count(study.fit().parameters(), "parameter")
              + ". Use the intervals and not the estimates; the choice of distribution cannot be"
              + " checked");
    }
    Map<String, Long> mechanisms = new TreeMap<>();
    for (DeviceLife device : study.devices()) {
      if (device.hasMechanism()) {
        mechanisms.merge(
            device.mechanism().toLowerCase(Locale.ROOT), device.life().count(), Long::sum);
      }
    }
    if (mechanisms.size() > 1) {
      List<String> counts = new ArrayList<>();
      mechanisms.forEach((name, count) -> counts.add(name + " (" + count + ")"));
      warnings.add(
          "mixed failure mechanisms are pooled: "
              + Words.quoteAll(counts).replace("'", "")
              + ". Each has its own distribution and law"
              + (namesOptions ? "; fit one at a time with --mechanism" : ""));
    }
    List<String> unfailed =
        study.groups().stream().filter(group -> !group.hasScale()).map(LifeGroup::name).toList();
    if (!study.hasLaw() && !unfailed.isEmpty()) {
      warnings.add(
          "in "
              + Words.quoteAll(unfailed)
              + " no device has failed, or all had failed by the first inspection, so no life can"
              + " be estimated there"
              + (namesOptions ? " without a --stress" : ""));
    }
  }

  private void checkDistribution() {
    LifeFit fit = study.fit();
    Optional<RatioTest> shapeTest = study.shapeTest().filter(RatioTest::rejects);
    if (shapeTest.isPresent()) {
      warnings.add(
          "a common shape is rejected ("
              + describe(shapeTest.get())
              + "): the groups scatter differently, which points to different mechanisms. The fit"
              + " assumes one shape, so compare its early lives with each group's own");
    }
    Interval sigma = study.interval(LifeModel::sigma);
    if (fit.family().knownSigma().isEmpty() && sigma.value() == sigma.lower()) {
      warnings.add(
          "with so many parameters for these failures, the best fit shows too little scatter and"
              + " its early lives are too long; use the intervals");
    }
    if (fit.isOnBound()) {
      warnings.add(
          fit.model().threshold() == 0
              ? "the threshold lies on its bound of zero, so the distribution without one fits as"
                  + " well"
              : "the threshold lies on its bound, the first failure; a larger sample would have an"
                  + " earlier one");
    }
    for (LifeStudy.Candidate candidate : study.ranking()) {
      double aicc =
          candidate.fit().filter(other -> !other.isOnBound()).map(LifeFit::aicc).orElse(Double.NaN);
      if (Double.isFinite(fit.aicc()) && aicc < fit.aicc() - NO_SUPPORT) {
        String gain = Words.figures(fit.aicc() - aicc, 3);
        warnings.add(
            candidate.distribution().label() + " fits much better, by " + gain + " in AICc");
        break;
      }
    }
    Predicate<LifeStudy.Condition> reachesBelowZero =
        condition -> study.interval(condition, curve -> curve.quantile(0.01)).lower() < 0;
    if (!study.distribution().isLogarithmic()
        && study.tested().stream().anyMatch(reachesBelowZero)) {
      warnings.add(
          "this distribution gives weight to lives below zero, so its early lives mean nothing; use"
              + " weibull or lognormal for those");
    }
    if (!study.hasIntervals()) {
      warnings.add(
          "the likelihood is too irregular to integrate, so there are no intervals; use fewer"
              + " stresses or groups");
    }
  }

  private void checkLaw() {
    Map<String, double[]> rows = study.coefficients();
    for (StressTerm term : study.stresses().fitted()) {
      double[] row = Objects.requireNonNull(rows.get(term.name()));
      Interval effect = study.interval(model -> model.location(row));
      String name = Words.quote(term.name());
      if (term.law() == StressTerm.Law.ARRHENIUS && effect.value() < 0) {
        warnings.add(
            "the activation energy of "
                + name
                + " is negative"
                + (study.distribution().isLogarithmic()
                    ? " (" + Words.figures(effect.value(), 3) + " eV)"
                    : "")
                + ", as if heat lengthened life. It stands in for something else that differs"
                + " between the tests; do not extrapolate in temperature");
      }
      if (effect.contains(0)) {
        warnings.add(
            "the interval for the effect of "
                + name
                + " includes zero, so these data do not show that life depends on it");
      }
    }
    for (StressTerm term : study.stresses().terms()) {
      // A saved model does not keep this warning, because each mission gives it anew.
      if (namesOptions) {
        ofUnusualSign(term, study.stresses().assumed().getOrDefault(term.name(), 0.0))
            .ifPresent(warnings::add);
      }
      if (study.devices().stream().allMatch(device -> isOnOtherScale(term, device.stress()))) {
        warnings.add(describeScale(term));
      }
    }
    study.stresses().collinearityWarning(study.covariateRows()).ifPresent(warnings::add);
    Optional<RatioTest> lawTest = study.lawTest().filter(RatioTest::rejects);
    if (lawTest.isPresent()) {
      warnings.add(
          "the law misses the groups' own lives ("
              + describe(lawTest.get())
              + "): something besides its stresses differs between them, and the intervals do not"
              + " allow for that");
    }
  }

  /** A warning if a coefficient from the literature has the opposite sign to the published ones. */
  static Optional<String> ofUnusualSign(StressTerm term, double coefficient) {
    boolean isUnusual =
        term.law() == StressTerm.Law.ARRHENIUS
            ? coefficient < 0
            : coefficient > 0 && term.name().matches("t_on_s|current_a|tj_.*");
    return Optional.of(
            "the coefficient says that a higher "
                + Words.quote(term.name())
                + " lengthens life, but it usually shortens it; check the sign")
        .filter(unused -> isUnusual);
  }

  private void checkUseScale(LifeStudy.Condition use) {
    for (StressTerm term : study.stresses().terms()) {
      if (isOnOtherScale(term, use.stress())) {
        warnings.add("in --use, " + describeScale(term));
      }
    }
  }

  private static boolean isOnOtherScale(StressTerm term, Map<String, Double> stress) {
    boolean looksLikeKelvin = stress.getOrDefault(term.name(), 0.0) > KELVIN_FROM;
    return term.law() == StressTerm.Law.ARRHENIUS && looksLikeKelvin != term.isInKelvin();
  }

  private static String describeScale(StressTerm term) {
    String scales = term.isInKelvin() ? "kelvin, but looks like °C" : "°C, but looks like kelvin";
    return Words.quote(term.name()) + " is taken to be in " + scales;
  }

  private void checkExtrapolation(Optional<LifeStudy.Condition> use, List<Double> missions) {
    use.ifPresent(this::checkUseScale);
    Optional<String> outside =
        use.flatMap(
            condition ->
                study.stresses().extrapolationWarning(study.covariateRows(), condition.stress()));
    outside.ifPresent(warnings::add);
    double longest = study.longestTime();
    Map<String, Double> medians = new LinkedHashMap<>();
    Stream.concat(use.filter(unused -> outside.isEmpty()).stream(), study.tested().stream())
        .forEach(condition -> medians.put(condition.name(), study.curve(condition).quantile(0.5)));
    medianExtrapolation(medians, longest).ifPresent(warnings::add);
    if (missions.stream().anyMatch(time -> time > FAR * longest)) {
      warnings.add(
          "a --mission is "
              + FAR_IN_WORDS
              + ", which is an extrapolation; a slower mechanism would not have shown");
    }
  }

  /** {@code medians} holds the median life for each condition's name. */
  public static Optional<String> medianExtrapolation(Map<String, Double> medians, double longest) {
    List<String> names =
        medians.entrySet().stream()
            .filter(each -> each.getValue() > FAR * longest)
            .map(Map.Entry::getKey)
            .toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    String fact = "the median life of " + Words.quoteAll(names) + " is " + FAR_IN_WORDS;
    return Optional.of(fact + ", an extrapolation that relies on the model alone");
  }

  public static String describe(RatioTest test) {
    return "likelihood ratio "
        + Words.figures(test.statistic(), 4)
        + " on "
        + Words.count(test.degreesOfFreedom(), "degree")
        + " of freedom, p = "
        + Words.figures(test.smallSamplePValue(), 2);
  }
}
