package io.wearbench.cli.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.app.study.LifeResult;
import io.wearbench.app.study.SurvivalResult;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.report.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What {@code life} prints if nothing has failed. */
record SurvivalOutput(SurvivalResult result) {
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "None of %s has failed. With a Weibull shape of %s, these bounds have a one-sided confidence of %s %%."
            .formatted(
                Words.count(result.devices(), "device"),
                Words.figures(result.shape(), 6),
                Words.figures(100 * result.oneSidedConfidence(), 4)));
    String unit = result.time().unit();
    for (LifeResult.Estimate estimate : result.estimates()) {
      ResultTable table = new ResultTable();
      BiConsumer<String, Interval> add =
          (name, life) ->
              table.row(
                  name,
                  "at least",
                  Rounding.roundedDown(life.lower()),
                  Figures.duration(life.lower(), unit));
      estimate
          .bLives()
          .forEach((percent, life) -> add.accept("B" + Words.figures(percent, 6), life));
      add.accept("MTTF", estimate.mean());
      add.accept("scale", estimate.scale());
      estimate
          .reliability()
          .forEach(
              (time, share) ->
                  table.row(
                      "reliability at " + Words.figures(time, 12),
                      "at least",
                      Rounding.roundedDown(share.lower()),
                      ""));
      lines.add("");
      lines.add(
          "Life"
              + Figures.inBrackets(unit)
              + (result.estimates().size() == 1 ? "" : " of " + estimate.condition().name()));
      lines.addAll(table.lines());
    }
    return lines;
  }

  /** It has the keys of a fit, so that one script reads both. */
  JsonObject json() {
    JsonObject json =
        new JsonObject()
            .put("distribution", result.family().distribution().label())
            .put("shape", result.shape())
            .put("scale", null)
            .putAll(LifeJson.quality(Optional.empty()))
            .put("devices", result.devices())
            .put("failures", 0)
            .put("time_unit", result.time().unit().isEmpty() ? null : result.time().unit())
            .put("confidence", result.confidence())
            .put("coefficients", Map.of())
            .put("assumed_coefficients", Map.of())
            .put("standard_errors", Map.of())
            .put(
                "intervals",
                new JsonObject()
                    .put("shape", new Interval(result.shape(), result.shape(), result.shape()))
                    .put("coefficients", Map.of()))
            .put("estimates", result.estimates().stream().map(LifeJson::estimate).toList())
            .put("ranking", List.of())
            .put("groups", List.of());
    Stream.of("acceleration_reference", "common_shape", "shape_test", "law_test", "two_step")
        .forEach(key -> json.put(key, null));
    return json;
  }
}
