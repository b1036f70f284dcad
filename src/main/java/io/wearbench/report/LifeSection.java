package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.study.FitRefusals;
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
 * @param study empty if the lives allow no fit, in which case the {@code lives} give only a bound
 */
public record LifeSection(
    Optional<LifeStudy> study, List<Life> lives, AxisLabel time, List<String> warnings) {
  public static final double CONFIDENCE = 0.95;

  private static final List<Integer> PERCENTS = List.of(5, 10, 50);

  DomContent html() {
    if (study.isEmpty()) {
      return each(p(withoutFit()), Html.warnings(warnings));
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

  private String withoutFit() {
    if (lives.isEmpty()) {
      return "No device has been stressed yet.";
    }
    long failures = Life.failures(lives);
    String why =
        failures == 0
            ? "No device has failed, so no distribution of life can be fitted. "
            : "The failures are too few or too alike to fit a distribution of life. ";
    return why
        + FitRefusals.survivalBound(lives, CONFIDENCE, age -> life(age, 15))
        + ". This bound assumes no distribution, so it is weaker than one that assumes a Weibull"
        + " shape.";
  }

  private String life(double value) {
    return life(value, 3);
  }

  private String life(double value, int figures) {
    boolean inSeconds = time.unit().equals("s");
    double shown = inSeconds ? value / 3600 : value;
    if (Double.isFinite(shown) && shown >= 1000 && shown < 1e15) {
      return Words.grouped(Math.round(Double.parseDouble(Words.figures(shown, figures))))
          + (inSeconds ? " h" : " cycles");
    }
    return Words.figures(shown, Math.min(figures, 4)) + (inSeconds ? " h" : " cycles");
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
