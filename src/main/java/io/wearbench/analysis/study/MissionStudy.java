package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.mission.Mission;
import io.wearbench.analysis.model.mission.YearOfDamage;
import io.wearbench.base.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The life in the field that a model gives for some profiles, with all that a reader must know.
 *
 * @param test the stresses of the test that is compared with the mission, in the law's order
 * @param assumptions whole sentences on what no interval covers
 * @param warnings those of the profiles' files, of the model and of the result
 */
public record MissionStudy(
    SavedLaw model,
    Mission mission,
    Questions questions,
    Map<String, Double> test,
    List<String> assumptions,
    List<String> warnings) {

  /**
   * What the user wants to know.
   *
   * @param years the age that the application must reach
   * @param devices how many like devices a system has
   */
  public record Questions(
      List<Double> percents, OptionalDouble years, int devices, double confidence) {}

  /**
   * The lives of one device or of a system.
   *
   * @param bLivesYears by percent
   * @param reliability at the stated age
   */
  public record Lives(
      int devices, Map<Double, Interval> bLivesYears, Optional<Interval> reliability) {
    public String subject() {
      return devices == 1 ? "one device" : "a system of " + devices + " devices";
    }
  }

  public MissionStudy withWarning(String first) {
    return new MissionStudy(
        model,
        mission,
        questions,
        test,
        assumptions,
        Stream.concat(Stream.of(first), warnings.stream()).toList());
  }

  public YearOfDamage damage() {
    return mission.damage();
  }

  /** The lives of one device, and then those of the system if it has several. */
  public List<Lives> lives() {
    return sizes().stream().map(this::livesOf).toList();
  }

  /** The numbers of devices that results are given for. */
  public List<Integer> sizes() {
    return Stream.of(1, questions.devices).distinct().toList();
  }

  /** The cycles of the test that do the damage of so many years. */
  public Interval testCycles(double years) {
    return mission.testCycles(years, test.values().stream().mapToDouble(value -> value).toArray());
  }

  /** The stated age, or one year if none is stated. */
  public double comparedYears() {
    return questions.years.orElse(1);
  }

  public static String inYears(double years) {
    return Words.figures(years, 6) + (years == 1 ? " year" : " years");
  }

  /** Formats a share as a percentage. Rounding never gives 0 % or 100 %. */
  public static String percent(double share) {
    if (Double.isNaN(share)) {
      return "-";
    }
    boolean isTiny = share > 0 && share < 0.001;
    boolean isNearlyAll = share > 0.999 && share < 1 - 1e-9;
    return (isTiny
            ? "under 0.1"
            : isNearlyAll ? "over 99.9" : Words.figures(Math.round(1000 * share) / 10.0, 3))
        + " %";
  }

  private Lives livesOf(int devices) {
    Map<Double, Interval> years = new LinkedHashMap<>();
    questions.percents.forEach(
        percent -> years.put(percent, mission.years(percent / 100, devices)));
    return new Lives(
        devices,
        years,
        questions.years.stream().mapToObj(age -> mission.reliability(age, devices)).findFirst());
  }
}
