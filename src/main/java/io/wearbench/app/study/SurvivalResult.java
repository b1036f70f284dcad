package io.wearbench.app.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.SurvivalBound;
import io.wearbench.analysis.study.DeviceLife;
import io.wearbench.analysis.study.LifeGroup;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LotComparison;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.base.Messages;
import io.wearbench.report.charts.AxisLabel;
import java.util.List;
import java.util.Optional;

/**
 * The lower bounds of life that a test without failures gives for each of its groups. Only the
 * lower end of each interval is known.
 *
 * @param confidence that of a two-sided interval, as for a fit
 */
public record SurvivalResult(
    Family family,
    long devices,
    double confidence,
    List<LifeResult.Estimate> estimates,
    AxisLabel time,
    List<LotComparison> comparisons)
    implements LifeAnswer {
  static SurvivalResult of(
      LifeSource source, LifeSource.Lives lives, LifeResult.Settings settings, Messages messages) {
    Stresses none = new Stresses(List.of());
    List<LifeGroup> groups = LifeGroup.of(source.name(), lives.devices(), none, settings.family());
    List<Life> all = lives.devices().stream().map(DeviceLife::life).toList();
    messages.warn(
        "nothing has failed, so these lower bounds rest on the given shape, which the data cannot"
            + " check");
    if (settings.missionTimes().stream()
        .anyMatch(time -> all.stream().allMatch(life -> life.time() < time))) {
      messages.warn("a --mission is longer than the test; a slower mechanism would not have shown");
    }
    return new SurvivalResult(
        settings.family(),
        Life.devices(all),
        settings.confidence(),
        groups.stream().map(group -> estimate(group, settings)).toList(),
        lives.time(),
        LifeResult.compare(source, lives, none, settings, messages));
  }

  public double shape() {
    return shape(family);
  }

  public double oneSidedConfidence() {
    return oneSided(confidence);
  }

  private static LifeResult.Estimate estimate(LifeGroup group, LifeResult.Settings settings) {
    LifeCurve shortest =
        SurvivalBound.shortestLife(
            group.lives(), shape(settings.family()), oneSided(settings.confidence()));
    return new LifeResult.Estimate(
        new LifeStudy.Condition(group.name(), group.stress(), new double[0], Optional.of(group)),
        atLeast(shortest.scale()),
        LifeResult.tabulate(
            settings.percents(), percent -> atLeast(shortest.quantile(percent / 100))),
        atLeast(shortest.mean()),
        LifeResult.tabulate(settings.missionTimes(), time -> atLeast(shortest.reliability(time))),
        LifeResult.tabulate(settings.missionTimes(), time -> atLeast(0)),
        atLeast(Double.NaN));
  }

  private static double shape(Family family) {
    return 1 / family.knownSigma().orElseThrow();
  }

  private static double oneSided(double twoSided) {
    return (1 + twoSided) / 2;
  }

  private static Interval atLeast(double lower) {
    return new Interval(Double.NaN, lower, Double.NaN);
  }
}
