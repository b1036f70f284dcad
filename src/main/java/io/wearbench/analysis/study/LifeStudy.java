package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.LifeData;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.model.life.RatioTest;
import io.wearbench.analysis.model.life.Uncertainty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The main fit to some lives, and the fits that it is compared with. With stresses, the main fit is
 * their law. Without stresses, it has a scale for each group and one common shape.
 */
public final class LifeStudy {
  /**
   * A condition at which life is estimated.
   *
   * @param row the row of the main fit's design
   * @param group empty for the condition of use
   */
  @SuppressWarnings("ArrayRecordComponent") // Conditions are compared by identity.
  public record Condition(
      String name, Map<String, Double> stress, double[] row, Optional<LifeGroup> group) {}

  /** A distribution in a ranking. The fit is empty if the likelihood has no maximum. */
  public record Candidate(Distribution distribution, Optional<LifeFit> fit) {}

  private final List<DeviceLife> devices;
  private final Stresses stresses;
  private final List<LifeGroup> groups;

  /** The groups that have a scale of their own. */
  private final List<LifeGroup> scaled;

  private final LifeFit fit;
  private final Optional<LifeFit> common;
  private final Uncertainty uncertainty;
  private final List<Candidate> ranking;
  private final double confidence;

  /** Every device must have every stress. {@code source} is named in error messages. */
  public LifeStudy(
      Object source,
      List<DeviceLife> devices,
      Stresses stresses,
      Family family,
      double confidence) {
    this.devices = devices;
    this.stresses = stresses;
    this.confidence = confidence;
    List<Life> lives = LifeGroup.lives(devices);
    FitRefusals refusals = new FitRefusals(source, lives, family, confidence);
    refusals.requireFailures(Design.SINGLE);
    groups = LifeGroup.of(source, devices, stresses, family);
    scaled = groups.stream().filter(LifeGroup::hasScale).toList();
    if (scaled.isEmpty()) {
      throw refusals.noMaximum(LifeData.of(lives), new Stresses(List.of()));
    }
    LifeData byGroup = LifeData.ofGroups(scaled.stream().map(LifeGroup::lives).toList());
    List<double[]> covariateRows = covariateRows();
    stresses.require(
        source,
        covariateRows,
        "--stress",
        ". Or take its coefficient from the literature, with --assume");
    List<Double> offsets =
        stresses.assumed().isEmpty()
            ? List.of()
            : devices.stream().map(device -> stresses.offset(device.stress())).toList();
    LifeData data =
        hasLaw()
            ? new LifeData(lives, covariateRows, Design.Linear.over(covariateRows), offsets)
            : byGroup;
    refusals.requireFailures(data.design());
    fit = LifeFit.of(data, family).orElseThrow(() -> refusals.noMaximum(data, stresses));
    common =
        scaled.size() < 2
            ? Optional.empty()
            : hasLaw() ? LifeFit.of(byGroup, family) : Optional.of(fit);
    uncertainty = fit.uncertainty();
    ranking = rank(data);
  }

  /** Fits every distribution, and sorts by AICc with the best first. */
  public static List<Candidate> rank(LifeData data) {
    return Stream.of(Distribution.values())
        .parallel()
        .map(distribution -> new Candidate(distribution, LifeFit.of(data, Family.of(distribution))))
        .sorted(
            Comparator.comparingDouble(
                candidate -> candidate.fit.map(LifeFit::aicc).orElse(Double.NaN)))
        .toList();
  }

  public List<DeviceLife> devices() {
    return devices;
  }

  public List<Life> lives() {
    return LifeGroup.lives(devices);
  }

  public Stresses stresses() {
    return stresses;
  }

  public boolean hasLaw() {
    return !stresses.terms().isEmpty();
  }

  public List<LifeGroup> groups() {
    return groups;
  }

  public LifeFit fit() {
    return fit;
  }

  public Distribution distribution() {
    return fit.family().distribution();
  }

  public List<Candidate> ranking() {
    return ranking;
  }

  public double confidence() {
    return confidence;
  }

  public double longestTime() {
    return lives().stream().mapToDouble(Life::time).max().orElseThrow();
  }

  List<double[]> covariateRows() {
    return devices.stream().map(device -> stresses.covariates(device.stress())).toList();
  }

  Uncertainty uncertainty() {
    return uncertainty;
  }

  boolean hasIntervals() {
    return uncertainty.isKnown();
  }

  public Interval interval(ToDoubleFunction<LifeModel> quantity) {
    return uncertainty.of(quantity, confidence);
  }

  public Interval interval(Condition condition, ToDoubleFunction<LifeCurve> quantity) {
    return interval(model -> quantity.applyAsDouble(model.curve(condition.row)));
  }

  public LifeCurve curve(Condition condition) {
    return fit.model().curve(condition.row);
  }

  /** How many times longer the median life is at {@code milder}. */
  public Interval acceleration(Condition condition, Condition milder) {
    return interval(
        model -> model.curve(milder.row).quantile(0.5) / model.curve(condition.row).quantile(0.5));
  }

  public Condition at(String name, Map<String, Double> stress) {
    return new Condition(name, stress, row(stress), Optional.empty());
  }

  /** Each group that the main fit has a life for, at its mean stress. */
  public List<Condition> tested() {
    List<Condition> conditions = new ArrayList<>();
    for (LifeGroup group : hasLaw() ? groups : scaled) {
      double[] row = hasLaw() ? row(group.stress()) : groupRow(group);
      conditions.add(new Condition(group.name(), group.stress(), row, Optional.of(group)));
    }
    return conditions;
  }

  /** The design row for each coefficient. Without a law, groups are relative to the first. */
  public Map<String, double[]> coefficients() {
    Map<String, double[]> rows = new LinkedHashMap<>();
    if (fit.data().design() instanceof Design.Linear law) {
      rows.put("intercept", law.coefficient(0));
      stresses.fitted().forEach(term -> rows.put(term.name(), law.coefficient(rows.size())));
    } else {
      double[] first = groupRow(scaled.get(0));
      rows.put("intercept", first);
      for (LifeGroup group : scaled.subList(1, scaled.size())) {
        rows.put("group=" + group.name(), MathArrays.ebeSubtract(groupRow(group), first));
      }
    }
    return rows;
  }

  /** The fit with a scale for each group and one shape. */
  public Optional<LifeFit> commonShape() {
    return common;
  }

  public Optional<LifeCurve> underCommonShape(LifeGroup group) {
    return common
        .filter(unused -> group.hasScale())
        .map(found -> found.model().curve(groupRow(group)));
  }

  public Optional<RatioTest> shapeTest() {
    return RatioTest.ofCommonShape(
        groups.stream().flatMap(group -> group.separate().stream()).toList());
  }

  /** Tests the law against free scales, which is valid only if each group has one stress. */
  public Optional<RatioTest> lawTest() {
    boolean nested = hasLaw() && groups.stream().allMatch(this::hasOneStress);
    return common.filter(unused -> nested).flatMap(free -> RatioTest.ofLaw(fit, free));
  }

  /** An unweighted least-squares fit to the groups' locations under a common shape. */
  public Optional<Regression> twoStep() {
    List<double[]> covariateRows =
        scaled.stream().map(group -> stresses.covariates(group.stress())).toList();
    if (common.isEmpty() || !hasLaw() || !stresses.inseparable(covariateRows).isEmpty()) {
      return Optional.empty();
    }
    LifeModel model = common.get().model();
    double[] locations =
        scaled.stream()
            .mapToDouble(group -> model.location(groupRow(group)) - stresses.offset(group.stress()))
            .toArray();
    return Optional.of(Regression.of(covariateRows, locations));
  }

  public double[] row(Map<String, Double> stress) {
    return LifeModel.withOffset(
        fit.data().design().row(stresses.covariates(stress)), stresses.offset(stress));
  }

  private double[] groupRow(LifeGroup group) {
    int index = scaled.stream().map(LifeGroup::name).toList().indexOf(group.name());
    return new Design.Groups(scaled.size()).row(new double[] {index});
  }

  private boolean hasOneStress(LifeGroup group) {
    return Grouping.by(group.devices(), device -> stresses.describe(device.stress())).size() == 1;
  }
}
