package io.wearbench.app.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.study.LifeLaw;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.LotComparer;
import io.wearbench.analysis.study.LotComparison;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.base.Messages;
import io.wearbench.report.charts.AxisLabel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A life distribution that is fitted to the lives of devices, with its estimates at each condition.
 *
 * @param use the condition of the application, if the user gave one
 * @param reference the condition that acceleration factors refer to: the use, or the mildest test
 */
public record LifeResult(
    LifeStudy study,
    Optional<LifeStudy.Condition> use,
    List<Estimate> estimates,
    String reference,
    AxisLabel time,
    List<LotComparison> comparisons)
    implements LifeAnswer {
  /**
   * What to fit, and which estimates to give.
   *
   * @param stresses the terms that are added to those of the named law
   * @param use the stresses of the application, each as {@code COLUMN=X}
   * @param assume the coefficients that are not fitted, in the same form
   * @param testedAt the stresses of the tests that the data lack, in the same form
   * @param save the model file to write
   */
  public record Settings(
      Family family,
      double confidence,
      Optional<LifeLaw> law,
      List<StressTerm> stresses,
      List<String> assume,
      List<String> testedAt,
      List<String> use,
      List<Double> percents,
      List<Double> missionTimes,
      Optional<Path> save) {}

  /** The estimates at one condition. B lives are keyed by percent, and the other maps by time. */
  public record Estimate(
      LifeStudy.Condition condition,
      Interval scale,
      Map<Double, Interval> bLives,
      Interval mean,
      Map<Double, Interval> reliability,
      Map<Double, Interval> hazard,
      Interval acceleration) {}

  static LifeResult of(
      LifeSource source,
      LifeSource.Lives lives,
      Stresses stresses,
      Settings settings,
      Messages messages) {
    List<LotComparison> comparisons = compare(source, lives, stresses, settings, messages);
    Optional<Map<String, Double>> useValues =
        StressInput.parseUse(
            settings.use(), stresses.terms(), LifeLaw::completed, "--stress or --law");
    LifeStudy study =
        new LifeStudy(
            source.name(), lives.devices(), stresses, settings.family(), settings.confidence());
    Optional<LifeStudy.Condition> use = useValues.map(values -> study.at("use", values));
    LifeWarnings.of(study, use, settings.missionTimes()).forEach(messages::warn);
    List<LifeStudy.Condition> tested = study.tested();
    Comparator<LifeStudy.Condition> byLife =
        Comparator.comparingDouble(condition -> study.curve(condition).location());
    LifeStudy.Condition reference = use.orElseGet(() -> Collections.max(tested, byLife));
    List<Estimate> estimates =
        Stream.concat(use.stream(), tested.stream())
            .map(condition -> estimate(study, condition, reference, settings))
            .toList();
    return new LifeResult(study, use, estimates, reference.name(), lives.time(), comparisons);
  }

  static List<LotComparison> compare(
      LifeSource source,
      LifeSource.Lives lives,
      Stresses stresses,
      Settings settings,
      Messages messages) {
    String column = source.compareColumn();
    return column == null
        ? List.of()
        : new LotComparer(column, stresses, settings.family(), settings.confidence())
            .compare(lives.devices(), messages::warn);
  }

  private static Estimate estimate(
      LifeStudy study, LifeStudy.Condition at, LifeStudy.Condition reference, Settings settings) {
    List<Double> times = settings.missionTimes();
    return new Estimate(
        at,
        study.interval(at, LifeCurve::scale),
        tabulate(settings.percents(), x -> study.interval(at, curve -> curve.quantile(x / 100))),
        study.interval(at, LifeCurve::mean),
        tabulate(times, time -> study.interval(at, curve -> curve.reliability(time))),
        tabulate(times, time -> study.interval(at, curve -> curve.hazard(time))),
        study.acceleration(at, reference));
  }

  /** The name of the parameter that describes the scatter of the lives. */
  public String scatterName() {
    return study.distribution().scatterName();
  }

  public double scatter(LifeModel model) {
    return study.distribution().convertScatter(model.sigma());
  }

  /** The scatter parameter, and the threshold if the distribution has one. */
  public Map<String, Interval> parameters() {
    Map<String, Interval> all = new LinkedHashMap<>();
    all.put(scatterName(), study.interval(this::scatter));
    if (study.distribution().hasThreshold()) {
      all.put("threshold", study.interval(LifeModel::threshold));
    }
    return all;
  }

  public Map<String, Interval> coefficients() {
    Map<String, Interval> all = new LinkedHashMap<>();
    study
        .coefficients()
        .forEach((name, row) -> all.put(name, study.interval(model -> model.location(row))));
    return all;
  }

  /** The scatter parameter of a fit to one group alone. */
  public Interval scatter(LifeFit separate) {
    return separate.uncertainty().of(this::scatter, study.confidence());
  }

  public double scale(LifeFit separate) {
    return separate.model().curve(Design.SINGLE.unitWeights()).scale();
  }

  public Interval b10(LifeFit separate) {
    return separate
        .uncertainty()
        .of(model -> model.curve(Design.SINGLE.unitWeights()).quantile(0.1), study.confidence());
  }

  static Map<Double, Interval> tabulate(List<Double> keys, Function<Double, Interval> answer) {
    Map<Double, Interval> all = new LinkedHashMap<>();
    keys.forEach(key -> all.put(key, answer.apply(key)));
    return all;
  }
}
