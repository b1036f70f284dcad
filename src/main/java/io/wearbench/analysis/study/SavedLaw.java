package io.wearbench.analysis.study;

import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.base.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * What a model file holds: a stress law, and where it came from.
 *
 * @param unit the unit of the lives
 * @param parts the numbers of the parts that were tested, as far as they are known
 * @param warnings those of the fit, which hold for every result of the law
 */
public record SavedLaw(
    StressLaw law,
    String unit,
    String source,
    List<String> parts,
    boolean simulated,
    List<String> warnings) {
  public static final String CYCLES = "cycles";

  /** The reference values are rounded to so many figures, as a person would write them. */
  private static final int REFERENCE_FIGURES = 4;

  /**
   * The law of a study. Its reference is the test with the shortest life.
   *
   * @param unitSize the size of the unit of the study's lives, in the unit that is saved
   */
  public static StressLaw lawOf(LifeStudy study, double unitSize) {
    LifeStudy.Condition hardest =
        Collections.min(
            study.tested(), Comparator.comparingDouble(test -> study.curve(test).location()));
    Map<String, Double> reference = new HashMap<>(hardest.stress());
    reference.replaceAll((name, value) -> Double.valueOf(Words.figures(value, REFERENCE_FIGURES)));
    Map<String, Double> coefficients = new HashMap<>(study.stresses().assumed());
    study
        .coefficients()
        .forEach((name, row) -> coefficients.put(name, study.fit().model().location(row)));
    List<StressLaw.Term> terms =
        study.stresses().terms().stream()
            .map(
                term ->
                    new StressLaw.Term(
                        term,
                        coefficients.getOrDefault(term.name(), Double.NaN),
                        reference.getOrDefault(term.name(), Double.NaN),
                        study.stresses().assumed().containsKey(term.name())))
            .toList();
    double[] row = study.row(reference);
    // The row ends with its offset, through which a change of unit scales every life.
    row[row.length - 1] += Math.log(unitSize);
    return StressLaw.of(study.fit(), study.uncertainty(), row, terms, testedRanges(study));
  }

  /**
   * A warning if the law is known to be of another part than one of these. Empty numbers are
   * unknown.
   */
  public Optional<String> otherPartWarning(List<String> numbers) {
    List<String> others =
        numbers.stream()
            .filter(number -> !number.isEmpty() && !parts.isEmpty() && !parts.contains(number))
            .toList();
    return others.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the model is of " + Words.quoteAll(parts) + ", and not of " + Words.quoteAll(others));
  }

  /** The ranges of the law's stresses, and of each other stress of a cycle that the data give. */
  private static Map<String, StressLaw.TestedRange> testedRanges(LifeStudy study) {
    Map<String, StressLaw.TestedRange> ranges = new LinkedHashMap<>();
    for (String name : CycleStress.watchedWith(study.stresses().names())) {
      double[] values =
          study.devices().stream()
              .mapToDouble(device -> device.stress().getOrDefault(name, Double.NaN))
              .filter(Double::isFinite)
              .toArray();
      if (values.length > 0) {
        ranges.put(name, StressLaw.TestedRange.over(DoubleStream.of(values)));
      }
    }
    return ranges;
  }
}
