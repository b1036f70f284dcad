package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.wiener.GoodnessOfFit;
import io.wearbench.analysis.model.wiener.WienerFit;
import io.wearbench.analysis.study.Scaling;
import io.wearbench.analysis.study.WienerLifetime;
import io.wearbench.analysis.study.WienerStudy;
import io.wearbench.app.study.WienerSource;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.OptionWords;
import io.wearbench.report.Rounding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The text and the JSON that {@code fit wiener} prints. */
record WienerOutput(WienerSource.Result result, Scaling scaling, String timeUnit) {
  JsonObject json() {
    WienerStudy study = result.study();

    Map<String, Interval> parameters = parameters();
    Map<String, Interval> betas = study.betas(scaling);
    GoodnessOfFit goodness = study.goodness();
    JsonObject factors = new JsonObject();
    for (int j = 0; j < study.factors().terms().size(); j++) {
      StressTerm term = study.factors().terms().get(j);
      factors.put(
          term.name(),
          new JsonObject()
              .put("law", OptionWords.label(term.law()))
              .put("offset", study.offset(j, scaling))
              .put("divisor", study.divisor(j, scaling)));
    }
    return JsonObject.of(parameters, Interval::value)
        .put("beta", JsonObject.of(betas, Interval::value))
        .put("log_likelihood", study.fit().logLikelihood())
        .put("rmse", goodness.rmse())
        .put("r_squared", goodness.rSquared())
        .put("units", study.devices().size())
        .put("direction", OptionWords.label(study.direction()))
        .put("time_unit", timeUnit.isEmpty() ? null : timeUnit)
        .put(
            "scaling",
            new JsonObject().put("method", OptionWords.label(scaling)).put("factors", factors))
        .put(
            "intervals",
            JsonObject.of(parameters, each -> each).put("beta", JsonObject.of(betas, each -> each)))
        .put(
            "bootstrap",
            new JsonObject()
                .put("resamples", study.bootstrap().fits().size())
                .put("lost", study.bootstrap().discarded())
                .put("share", study.settings().fraction()))
        .put("ranking", study.ranking().stream().map(WienerOutput::json).toList())
        .put("threshold", result.threshold().orElse(Double.NaN))
        .put("lifetimes", result.lifetimes().stream().map(WienerOutput::json).toList());
  }

  List<String> lines() {
    WienerStudy study = result.study();

    List<String> lines = new ArrayList<>();
    String devices = Words.count(study.devices().size(), "unit");
    String indicator = "a " + OptionWords.label(study.direction()) + " indicator";
    String time = timeUnit.isEmpty() ? "" : ", time in " + Words.printable(timeUnit);
    lines.add("A Wiener process from " + devices + " with " + indicator + time);
    ResultTable table = new ResultTable();
    table.row("", "estimate", "95 % interval", "");
    Map<String, Interval> betas = study.betas(scaling);
    parameters().forEach((name, value) -> addParameter(table, name, value, ""));
    betas.forEach((name, beta) -> addParameter(table, "beta " + name, beta, formula(name)));
    lines.addAll(table.lines());
    GoodnessOfFit goodness = study.goodness();
    String logLikelihood = figures(study.fit().logLikelihood(), 6);
    String rmse = figures(goodness.rmse(), 3);
    String rSquared = Rounding.rounded(goodness.rSquared());
    lines.add("  Log-likelihood " + logLikelihood + ", RMSE " + rmse + ", R² " + rSquared);
    if (study.factors().terms().size() > 1) {
      ResultTable shares = new ResultTable();
      for (WienerStudy.Rank rank : study.ranking()) {
        shares.row(rank.factor(), rank.fraction().map(share -> Math.rint(1000 * share) / 10));
      }
      lines.add("");
      lines.add("The factors' shares of the drift's differences, in %, by Shapley value");
      lines.addAll(shares.lines());
    }
    if (!result.lifetimes().isEmpty()) {
      lines.add("");
      lines.add(
          "The time to reach the limit%s, which is %s for a unit with the mean start"
              .formatted(
                  Figures.inBrackets(timeUnit), figures(result.threshold().orElseThrow(), 4)));
      lines.addAll(lifetimeTable());
    }
    return lines;
  }

  private List<String> lifetimeTable() {
    ResultTable table = new ResultTable();
    table.row("", "B10", "95 % interval", "median", "95 % interval", "");
    for (WienerLifetime lifetime : result.lifetimes()) {
      Interval median = lifetime.quantile(0.5);
      String duration = Figures.duration(median.value(), timeUnit);
      table.row(lifetime.condition().name(), lifetime.quantile(0.1), median, duration);
    }
    return table.lines();
  }

  private static void addParameter(ResultTable table, String name, Interval value, String remark) {
    table.row(name, figures(value.value(), 6), Rounding.range(value), remark);
  }

  private Map<String, Interval> parameters() {
    WienerStudy study = result.study();
    Map<String, Interval> all = new LinkedHashMap<>();
    all.put("gamma", study.interval(WienerFit::gamma));
    all.put("sigma", study.interval(WienerFit::sigma));
    all.put("start_mean", study.interval(fit -> study.direction().sign() * fit.startMean()));
    all.put("start_sd", study.interval(WienerFit::startSpread));
    return all;
  }

  /** Shows how a factor is scaled. Empty for the intercept. */
  private String formula(String factor) {
    WienerStudy study = result.study();
    int j = study.factors().names().indexOf(factor);
    if (j < 0) {
      return "";
    }
    String x =
        switch (study.factors().terms().get(j).law()) {
          case POWER -> "ln x";
          case ARRHENIUS -> "1/kT";
          case LINEAR -> "x";
        };
    double offset = study.offset(j, scaling);
    String shift = (offset < 0 ? " + " : " − ") + figures(Math.abs(offset), 6);
    return "z = (" + x + shift + ") / " + figures(study.divisor(j, scaling), 6);
  }

  private static JsonObject json(WienerStudy.Rank rank) {
    return new JsonObject().put("factor", rank.factor()).put("share", rank.fraction());
  }

  private static JsonObject json(WienerLifetime lifetime) {
    List<JsonObject> curve = new ArrayList<>();
    for (WienerLifetime.Point point : lifetime.curve()) {
      curve.add(
          new JsonObject().put("time", point.time()).putAll(JsonObject.of(point.reliability())));
    }
    return new JsonObject()
        .put("condition", lifetime.condition().name())
        .put("factors", lifetime.condition().factors())
        .put("units", lifetime.condition().devices().size())
        .put("median", lifetime.bestQuantile(0.5))
        .put("lower", lifetime.bestQuantile(0.025))
        .put("upper", lifetime.bestQuantile(0.975))
        .put("b10", lifetime.quantile(0.1))
        .put("b50", lifetime.quantile(0.5))
        .put("reliability", curve);
  }
}
