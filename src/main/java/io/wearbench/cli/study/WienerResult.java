package io.wearbench.cli.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.wiener.Goodness;
import io.wearbench.analysis.model.wiener.WienerFit;
import io.wearbench.analysis.study.Scaling;
import io.wearbench.analysis.study.WienerLifetime;
import io.wearbench.analysis.study.WienerStudy;
import io.wearbench.app.study.Figures;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.OptionWords;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What {@code fit wiener} prints.
 *
 * @param threshold for a unit with the mean start
 * @param timeUnit empty if the table does not say
 */
record WienerResult(
    WienerStudy study,
    Scaling scaling,
    List<WienerLifetime> lifetimes,
    OptionalDouble threshold,
    String timeUnit) {
  JsonObject json() {
    Map<String, Interval> parameters = parameters();
    Map<String, Interval> betas = study.betas(scaling);
    Goodness goodness = study.goodness();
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
        .put("units", study.units().size())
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
                .put("lost", study.bootstrap().lost())
                .put("share", study.settings().share()))
        .put(
            "ranking",
            study.ranking().stream()
                .map(
                    rank ->
                        new JsonObject().put("factor", rank.factor()).put("share", rank.share()))
                .toList())
        .put("threshold", threshold.orElse(Double.NaN))
        .put("lifetimes", lifetimes.stream().map(WienerResult::json).toList());
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "A Wiener process from "
            + Words.count(study.units().size(), "unit")
            + " with a "
            + OptionWords.label(study.direction())
            + " indicator"
            + (timeUnit.isEmpty() ? "" : ", time in " + Words.printable(timeUnit)));
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("", "estimate", "95 % interval", "")));
    parameters()
        .forEach(
            (name, value) ->
                rows.add(List.of(name, Words.figures(value.value(), 6), Figures.range(value), "")));
    study
        .betas(scaling)
        .forEach(
            (name, value) ->
                rows.add(
                    List.of(
                        "beta " + name,
                        Words.figures(value.value(), 6),
                        Figures.range(value),
                        formula(name))));
    lines.addAll(AlignedTable.of(rows));
    Goodness goodness = study.goodness();
    lines.add(
        "  Log-likelihood "
            + Words.figures(study.fit().logLikelihood(), 6)
            + ", RMSE "
            + Words.figures(goodness.rmse(), 3)
            + ", R² "
            + Figures.rounded(goodness.rSquared()));
    if (study.factors().terms().size() > 1) {
      Map<String, Interval> shares = new LinkedHashMap<>();
      study
          .ranking()
          .forEach(
              rank ->
                  shares.put(
                      rank.factor(), rank.share().map(share -> Math.rint(1000 * share) / 10)));
      lines.addAll(
          List.of("", "The factors' shares of the drift's differences, in %, by Shapley value"));
      lines.addAll(Figures.intervals(shares, factor -> "%"));
    }
    if (!lifetimes.isEmpty()) {
      List<List<String>> lives =
          new ArrayList<>(
              List.of(List.of("", "B10", "95 % interval", "median", "95 % interval", "")));
      for (WienerLifetime lifetime : lifetimes) {
        Interval early = lifetime.quantile(0.1);
        Interval median = lifetime.quantile(0.5);
        lives.add(
            List.of(
                lifetime.condition().name(),
                Figures.rounded(early.value()),
                Figures.range(early),
                Figures.rounded(median.value()),
                Figures.range(median),
                Figures.duration(median.value(), timeUnit)));
      }
      lines.addAll(
          List.of(
              "",
              "The time to reach the limit"
                  + (timeUnit.isEmpty() ? "" : " (" + Words.printable(timeUnit) + ")")
                  + ", which is "
                  + Words.figures(threshold.orElseThrow(), 4)
                  + " for a unit with the mean start"));
      lines.addAll(AlignedTable.of(lives));
    }
    return lines;
  }

  private Map<String, Interval> parameters() {
    Map<String, Interval> all = new LinkedHashMap<>();
    all.put("gamma", study.interval(WienerFit::gamma));
    all.put("sigma", study.interval(WienerFit::sigma));
    all.put("start_mean", study.interval(fit -> study.direction().sign() * fit.startMean()));
    all.put("start_sd", study.interval(WienerFit::startSpread));
    return all;
  }

  private String formula(String factor) {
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
    return "z = ("
        + x
        + (offset < 0 ? " + " : " − ")
        + Words.figures(Math.abs(offset), 6)
        + ") / "
        + Words.figures(study.divisor(j, scaling), 6);
  }

  private static JsonObject json(WienerLifetime lifetime) {
    return new JsonObject()
        .put("condition", lifetime.condition().name())
        .put("factors", lifetime.condition().factors())
        .put("units", lifetime.condition().units().size())
        .put("median", lifetime.bestQuantile(0.5))
        .put("lower", lifetime.bestQuantile(0.025))
        .put("upper", lifetime.bestQuantile(0.975))
        .put("b10", lifetime.quantile(0.1))
        .put("b50", lifetime.quantile(0.5))
        .put(
            "reliability",
            lifetime.curve().stream()
                .map(
                    point ->
                        new JsonObject()
                            .put("time", point.time())
                            .putAll(JsonObject.of(point.reliability())))
                .toList());
  }
}
