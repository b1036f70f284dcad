package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A list of stress terms. A device's covariates are its stresses, each transformed by its law.
 *
 * @param assumed the coefficients that are not fitted, by name; their terms give no covariate
 */
public record Stresses(List<StressTerm> terms, Map<String, Double> assumed) {
  /** If other terms explain this fraction of a term's variance, its error more than doubles. */
  private static final double MAX_COLLINEARITY = 0.8;

  /** An extrapolation is this many times further from the tests' centre than any test. */
  private static final double FAR = 2;

  public Stresses(List<StressTerm> terms) {
    this(terms, Map.of());
  }

  public List<StressTerm> fitted() {
    return terms.stream().filter(term -> !assumed.containsKey(term.name())).toList();
  }

  /** The part of ln(life) that the assumed coefficients give. */
  double offset(Map<String, Double> values) {
    return terms.stream()
        .filter(term -> assumed.containsKey(term.name()))
        .mapToDouble(
            term ->
                assumed.getOrDefault(term.name(), 0.0)
                    * term.apply(values.getOrDefault(term.name(), Double.NaN)))
        .sum();
  }

  public List<String> names() {
    return terms.stream().map(StressTerm::name).toList();
  }

  public double[] covariates(Map<String, Double> values) {
    return fitted().stream()
        .mapToDouble(term -> term.apply(values.getOrDefault(term.name(), Double.NaN)))
        .toArray();
  }

  /** Formats the values in the form that a command-line option accepts. */
  public String describe(Map<String, Double> values) {
    return names().stream()
        .map(name -> name + "=" + Words.figures(values.getOrDefault(name, Double.NaN), 4))
        .collect(Collectors.joining(","));
  }

  /** The terms that have the same value for every device. */
  public List<String> constant(List<double[]> covariateRows) {
    return namesWhere(j -> !Regression.varies(Regression.column(covariateRows, j)));
  }

  /** The terms that are fully determined by the other terms. */
  public List<String> inseparable(List<double[]> covariateRows) {
    return namesWhere(j -> Regression.collinearity(covariateRows, j) == 1);
  }

  /** Refuses terms whose effect these data cannot show. */
  void require(Object source, List<double[]> covariateRows, String option, String otherRemedy) {
    if (!constant(covariateRows).isEmpty()) {
      throw new BadInputException(
          source,
          0,
          "the data have a single level of "
              + Words.quoteAll(constant(covariateRows))
              + ", so they cannot show its effect, nor what happens at another level",
          "Leave out that "
              + option
              + " for a fit at this level, or add a test at another"
              + otherRemedy);
    }
    if (!inseparable(covariateRows).isEmpty()) {
      throw new BadInputException(
          source,
          0,
          Words.quoteAll(inseparable(covariateRows))
              + " move together, so their effects cannot be told apart",
          "Leave one out, and the others will carry its effect; or add a test that changes it"
              + " alone");
    }
  }

  Optional<String> collinearityWarning(List<double[]> covariateRows) {
    List<String> names =
        namesWhere(j -> Regression.collinearity(covariateRows, j) >= MAX_COLLINEARITY);
    if (names.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Words.quoteAll(names)
            + " move together in these tests, so their effects can hardly be told apart; trust the"
            + " fit only where they keep that relation");
  }

  /** Warns of an untested combination, even if each term is within its own range. */
  Optional<String> extrapolationWarning(List<double[]> covariateRows, Map<String, Double> use) {
    if (fitted().isEmpty()) {
      return Optional.empty();
    }
    Design design = Design.Linear.over(covariateRows);
    RealMatrix rows =
        new Array2DRowRealMatrix(covariateRows.stream().map(design::row).toArray(double[][]::new));
    DecompositionSolver solver =
        new SingularValueDecomposition(rows.transpose().multiply(rows)).getSolver();
    ToDoubleFunction<double[]> distance =
        covariates -> {
          RealVector row = new ArrayRealVector(design.row(covariates));
          return Math.sqrt(
              Math.max(0, row.dotProduct(solver.solve(row)) - 1.0 / covariateRows.size()));
        };
    double ratio =
        distance.applyAsDouble(covariates(use))
            / covariateRows.stream().mapToDouble(distance).max().orElseThrow();
    return ratio < FAR
        ? Optional.empty()
        : Optional.of(
            describe(use)
                + " is an extrapolation far beyond the tests: "
                + Words.figures(ratio, 2)
                + " times as far from their centre as any of them. The intervals assume that the"
                + " law holds there, and the data cannot show that");
  }

  private List<String> namesWhere(IntPredicate test) {
    List<StressTerm> fitted = fitted();
    return IntStream.range(0, fitted.size())
        .filter(test)
        .mapToObj(j -> fitted.get(j).name())
        .toList();
  }
}
