package io.wearbench.cli.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.LifeModel;
import io.wearbench.analysis.study.LifeStudy;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The answers that {@code life} prints.
 *
 * @param reference what the acceleration factors count from: the use, or else the mildest test
 * @param timeUnit empty if the table does not say
 */
record LifeResult(LifeStudy study, List<Estimate> estimates, String reference, String timeUnit) {
  /** At one condition. The maps are by percent and by time. */
  record Estimate(
      LifeStudy.Condition condition,
      Interval scale,
      Map<Double, Interval> lives,
      Interval mean,
      Map<Double, Interval> reliability,
      Map<Double, Interval> hazard,
      Interval acceleration) {}

  static LifeResult of(
      LifeStudy study,
      Optional<LifeStudy.Condition> use,
      List<Double> percents,
      List<Double> times,
      String timeUnit) {
    List<LifeStudy.Condition> tested = study.tested();
    LifeStudy.Condition reference =
        use.orElseGet(
            () ->
                Collections.max(
                    tested,
                    Comparator.comparingDouble(condition -> study.curve(condition).location())));
    return new LifeResult(
        study,
        Stream.concat(use.stream(), tested.stream())
            .map(
                condition ->
                    new Estimate(
                        condition,
                        study.interval(condition, LifeCurve::scale),
                        each(
                            percents,
                            percent ->
                                study.interval(condition, curve -> curve.quantile(percent / 100))),
                        study.interval(condition, LifeCurve::mean),
                        each(
                            times,
                            time -> study.interval(condition, curve -> curve.reliability(time))),
                        each(times, time -> study.interval(condition, curve -> curve.hazard(time))),
                        study.acceleration(condition, reference)))
            .toList(),
        reference.name(),
        timeUnit);
  }

  /** The name of the parameter of scatter. */
  String scatter() {
    return study.distribution().hasShape() ? "shape" : "sigma";
  }

  double scatter(LifeModel model) {
    return study.distribution().hasShape() ? 1 / model.sigma() : model.sigma();
  }

  /** The scatter, and any threshold. */
  Map<String, Interval> parameters() {
    Map<String, Interval> all = new LinkedHashMap<>();
    all.put(scatter(), study.interval(this::scatter));
    if (study.distribution().hasThreshold()) {
      all.put("threshold", study.interval(LifeModel::threshold));
    }
    return all;
  }

  Map<String, Interval> coefficients() {
    Map<String, Interval> all = new LinkedHashMap<>();
    study
        .coefficients()
        .forEach((name, row) -> all.put(name, study.interval(model -> model.location(row))));
    return all;
  }

  /** The parameter of scatter for one group alone. */
  Interval scatter(LifeFit separate) {
    return separate.uncertainty().of(this::scatter, study.confidence());
  }

  Interval b10(LifeFit separate) {
    return separate
        .uncertainty()
        .of(model -> model.curve(Design.SINGLE.level()).quantile(0.1), study.confidence());
  }

  private static Map<Double, Interval> each(List<Double> keys, Function<Double, Interval> answer) {
    Map<Double, Interval> all = new LinkedHashMap<>();
    keys.forEach(key -> all.put(key, answer.apply(key)));
    return all;
  }
}
