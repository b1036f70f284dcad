package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.base.Words;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.charts.LifeCharts;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * The report's section with the Weibull fit to the devices' lives.
 *
 * @param study empty if the lives allow no fit, in which case the warnings say why
 */
public record LifeSection(Optional<LifeStudy> study, AxisLabel time, List<String> warnings) {
  private static final List<Integer> PERCENTS = List.of(5, 10, 50);

  DomContent html() {
    if (study.isEmpty()) {
      return each(
          p(
              "These lives allow no fit."
                  + (time.unit().equals("s") ? " Times in this section are in seconds." : "")),
          Html.warnings(warnings));
    }
    LifeStudy fit = study.get();
    List<List<String>> rows = Html.newTable("Group", "Quantity", "Estimate", "95 % interval");
    rows.add(
        row(
            "",
            "shape β",
            fit.interval(model -> 1 / model.sigma()),
            value -> Words.figures(value, 3)));
    for (LifeStudy.Condition condition : fit.tested()) {
      String group = fit.groups().size() == 1 ? "" : condition.name();
      rows.add(row(group, "scale η", fit.interval(condition, LifeCurve::scale), this::life));
      for (int percent : PERCENTS) {
        Interval life = fit.interval(condition, curve -> curve.quantile(percent / 100.0));
        rows.add(row(group, "B" + percent + ", by which " + percent + " % fail", life, this::life));
      }
    }
    return each(
        p(
            "A two-parameter Weibull distribution, fitted by maximum likelihood and not by rank"
                + " regression, to "
                + Words.count(Life.devices(fit.lives()), "device")
                + ", of which "
                + Life.failures(fit.lives())
                + " failed."
                + (Life.failures(fit.lives()) < Life.devices(fit.lives())
                    ? " The others count as survivors."
                    : "")
                + (fit.groups().size() == 1 ? "" : " The groups share one shape.")
                + " No law of stress is fitted, so the figures are valid only at the tested"
                + " conditions. The plotting positions are Benard's median ranks with Johnson's"
                + " adjustment, or Turnbull's estimate where failures lie between read-outs."),
        Html.warnings(warnings),
        Html.grid(rows),
        Html.charts(new LifeCharts(fit, Optional.empty(), time).all().stream().limit(2).toList()));
  }

  private String life(double value) {
    return time.unit().equals("s")
        ? Words.figures(value / 3600, 3) + " h"
        : Words.figures(value, 3) + " " + time.unit();
  }

  private static List<String> row(
      String group, String name, Interval interval, DoubleFunction<String> shown) {
    return List.of(
        group,
        name,
        shown.apply(interval.value()),
        Double.isNaN(interval.lower())
            ? "unknown"
            : shown.apply(interval.lower()) + " to " + shown.apply(interval.upper()));
  }
}
