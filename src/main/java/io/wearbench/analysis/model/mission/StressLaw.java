package io.wearbench.analysis.model.mission;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.model.life.Uncertainty;
import io.wearbench.analysis.model.life.UncertaintySummary;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A life distribution with the law by which it depends on the stresses. It stands without the data
 * that it may have been fitted to.
 *
 * @param reference the life where each stress has its term's reference value
 * @param tested the range of each stress in the tests, by name, as far as it is known
 * @param summary has a pivot for the reference life, and then for each term that is not assumed
 */
public record StressLaw(
    LifeCurve reference,
    List<Term> terms,
    Map<String, TestedRange> tested,
    Optional<UncertaintySummary> summary) {

  /**
   * One stress of the law.
   *
   * @param at the stress's reference value
   * @param assumed whether the coefficient comes from the literature, and not from the tests
   */
  public record Term(StressTerm stress, double coefficient, double at, boolean assumed) {
    public String name() {
      return stress.name();
    }
  }

  /** The lowest and the highest value of a stress in the tests. */
  public record TestedRange(double lowest, double highest) {
    /** A value this near to an end, as a share of it, differs from it only by rounding. */
    private static final double ROUNDING = 1e-6;

    public static TestedRange over(DoubleStream values) {
      DoubleSummaryStatistics range = values.summaryStatistics();
      return new TestedRange(range.getMin(), range.getMax());
    }

    boolean isTooLow(double value) {
      return value < lowest - ROUNDING * Math.abs(lowest);
    }

    boolean isTooHigh(double value) {
      return value > highest + ROUNDING * Math.abs(highest);
    }
  }

  /** Whether a coefficient has the size of those in published laws, or else is in a wrong unit. */
  public static boolean isPlausible(StressTerm.Law law, double coefficient) {
    double size = Math.abs(coefficient);
    return switch (law) {
      case POWER -> size <= 50;
      case ARRHENIUS -> size == 0 || (size >= 1e-9 && size <= 5);
      case LINEAR -> true;
    };
  }

  /**
   * Summarises a fit.
   *
   * @param atRow the row of the fit's design at the terms' reference values
   */
  public static StressLaw of(
      LifeFit fit,
      Uncertainty uncertainty,
      double[] atRow,
      List<Term> terms,
      Map<String, TestedRange> tested) {
    Design.Linear design = (Design.Linear) fit.data().design();
    List<double[]> rows = new ArrayList<>(List.of(atRow));
    IntStream.range(1, design.width()).mapToObj(design::coefficient).forEach(rows::add);
    return new StressLaw(
        fit.model().curve(atRow),
        terms,
        tested,
        Optional.of(uncertainty)
            .filter(Uncertainty::isKnown)
            .map(known -> UncertaintySummary.of(known, rows, fit.family())));
  }

  public List<StressTerm> stressTerms() {
    return terms.stream().map(Term::stress).toList();
  }

  public List<String> names() {
    return terms.stream().map(Term::name).toList();
  }

  /** Empty if the law has no term in the swing. A mission needs a negative coefficient. */
  public OptionalDouble swingCoefficient() {
    return terms.stream()
        .filter(term -> term.name().equals(CycleStress.DELTA_TJ_K.column()))
        .mapToDouble(Term::coefficient)
        .findFirst();
  }

  /** The reference value of each stress, by name. */
  public Map<String, Double> referenceStresses() {
    Map<String, Double> values = new LinkedHashMap<>();
    terms.forEach(term -> values.put(term.name(), term.at));
    return values;
  }

  /** The coefficient of each term, with its two-sided interval. */
  public List<Interval> coefficients(double confidence) {
    Uncertainty uncertainty = uncertainty();
    return IntStream.rangeClosed(1, terms.size())
        .mapToObj(index -> uncertainty.of(model -> model.weights()[index], confidence))
        .toList();
  }

  /** Its weights are the location of the reference life, and then each term's coefficient. */
  LifeModel model() {
    double[] weights =
        DoubleStream.concat(
                DoubleStream.of(reference.location()),
                terms.stream().mapToDouble(Term::coefficient))
            .toArray();
    return new LifeModel(reference.distribution(), weights, reference.sigma(), 0);
  }

  /** The row of {@link #model} at these stresses, which are in the order of the terms. */
  double[] row(double[] stresses) {
    double[] row = new double[stresses.length + 1];
    row[0] = 1;
    for (int j = 0; j < stresses.length; j++) {
      Term term = terms.get(j);
      row[j + 1] = term.stress.apply(stresses[j]) - term.stress.apply(term.at);
    }
    return row;
  }

  Uncertainty uncertainty() {
    int[] fitted =
        IntStream.rangeClosed(0, terms.size())
            .filter(j -> j == 0 || !terms.get(j - 1).assumed)
            .toArray();
    return summary
        .map(known -> known.around(model(), fitted))
        .orElseGet(() -> Uncertainty.ofDraws(model(), List.of()));
  }
}
