package io.wearbench.cli.study;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.LifeData;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.life.RatioTest;
import io.wearbench.analysis.study.LifeGroup;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LotComparison;
import io.wearbench.app.study.LifeResult;
import io.wearbench.base.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The JSON that {@code life} prints. */
record LifeJson(LifeResult result) {
  JsonObject object() {
    LifeStudy study = result.study();
    LifeFit fit = study.fit();
    Map<String, Interval> parameters = result.parameters();
    Map<String, Interval> coefficients = result.coefficients();
    JsonObject intervals = JsonObject.of(parameters, each -> each);
    intervals.put("coefficients", JsonObject.of(coefficients, each -> each));
    List<LifeGroup> groups = study.groups().size() > 1 ? study.groups() : List.of();
    boolean single = result.estimates().size() == 1 && !study.hasLaw();
    return new JsonObject()
        .put("distribution", study.distribution().label())
        .putAll(JsonObject.of(parameters, Interval::value))
        .put("scale", single ? result.estimates().get(0).scale().value() : Double.NaN)
        .putAll(quality(Optional.of(fit)))
        .put("devices", Life.devices(study.lives()))
        .put("failures", Life.failures(study.lives()))
        .put("time_unit", result.time().unit().isEmpty() ? null : result.time().unit())
        .put("confidence", study.confidence())
        .put("coefficients", JsonObject.of(coefficients, Interval::value))
        .put("assumed_coefficients", JsonObject.of(study.stresses().assumed(), each -> each))
        .put("standard_errors", JsonObject.of(study.coefficients(), fit::standardError))
        .put("intervals", intervals)
        .put("estimates", result.estimates().stream().map(LifeJson::estimate).toList())
        .put("acceleration_reference", result.reference())
        .put("ranking", ranking(study.ranking()))
        .put("groups", groups.stream().map(this::group).toList())
        .put("common_shape", study.commonShape().map(this::commonShape))
        .put("shape_test", study.shapeTest().map(LifeJson::test))
        .put("law_test", study.lawTest().map(LifeJson::test))
        .put("two_step", study.twoStep().map(this::twoStep));
  }

  static JsonObject comparison(LotComparison comparison) {
    return new JsonObject()
        .put("group", comparison.group())
        .put("against", comparison.against())
        .put("ratio", comparison.ratio())
        .put("p_value", comparison.test().map(RatioTest::smallSamplePValue))
        .put("statistic", comparison.test().map(RatioTest::statistic))
        .put("chi_squared_p_value", comparison.test().map(RatioTest::pValue))
        .put("conclusion", comparison.conclusion());
  }

  private JsonObject commonShape(LifeFit fit) {
    return new JsonObject()
        .put(result.scatterName(), result.scatter(fit.model()))
        .put("log_likelihood", fit.logLikelihood());
  }

  private JsonObject groupIntervals(LifeFit fit) {
    return new JsonObject()
        .put(result.scatterName(), result.scatter(fit))
        .put("b10", result.b10(fit));
  }

  static JsonObject estimate(LifeResult.Estimate estimate) {
    return new JsonObject()
        .put("condition", estimate.condition().name())
        .put("stress", estimate.condition().stress())
        .put("scale", estimate.scale())
        .put("b_lives", toList("percent", estimate.bLives()))
        .put("mttf", estimate.mean())
        .put("reliability", toList("time", estimate.reliability()))
        .put("hazard", toList("time", estimate.hazard()))
        .put("acceleration_factor", estimate.acceleration());
  }

  private JsonObject group(LifeGroup group) {
    Optional<LifeFit> separate = group.separate();
    return new JsonObject()
        .put("group", group.name())
        .put("devices", Life.devices(group.lives()))
        .put("failures", group.failures())
        .put(result.scatterName(), separate.map(fit -> result.scatter(fit.model())))
        .put("scale", separate.map(result::scale))
        .put("log_likelihood", separate.map(LifeFit::logLikelihood))
        .put("intervals", separate.map(this::groupIntervals))
        .put("common_shape_scale", result.study().underCommonShape(group).map(LifeCurve::scale))
        .put("ranking", ranking(LifeStudy.rank(LifeData.of(group.lives()))));
  }

  private static List<JsonObject> ranking(List<LifeStudy.Candidate> candidates) {
    List<JsonObject> ranking = new ArrayList<>();
    for (LifeStudy.Candidate candidate : candidates) {
      String name = candidate.distribution().label();
      ranking.add(new JsonObject().put("distribution", name).putAll(quality(candidate.fit())));
    }
    return ranking;
  }

  static JsonObject quality(Optional<LifeFit> fit) {
    return new JsonObject()
        .put("log_likelihood", fit.map(LifeFit::logLikelihood))
        .put("aicc", fit.map(LifeFit::aicc))
        .put("anderson_darling", fit.map(LifeFit::andersonDarling));
  }

  private static JsonObject test(RatioTest test) {
    return new JsonObject()
        .put("statistic", test.statistic())
        .put("degrees_of_freedom", test.degreesOfFreedom())
        .put("p_value", test.pValue())
        .put("small_sample_p_value", test.smallSamplePValue())
        .put("rejected", test.rejects());
  }

  private JsonObject twoStep(Regression line) {
    List<String> names = List.copyOf(result.study().coefficients().keySet());
    JsonObject coefficients = new JsonObject();
    for (int i = 0; i < names.size(); i++) {
      coefficients.put(names.get(i), line.coefficients().get(i));
    }
    return new JsonObject().put("coefficients", coefficients).put("r_squared", line.rSquared());
  }

  static List<JsonObject> toList(String key, Map<Double, Interval> values) {
    List<JsonObject> list = new ArrayList<>();
    values.forEach(
        (at, value) -> list.add(new JsonObject().put(key, at).putAll(JsonObject.of(value))));
    return list;
  }
}
