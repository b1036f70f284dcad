package io.wearbench.cli.study;

import io.wearbench.analysis.model.mission.YearOfDamage;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.JsonObject;
import io.wearbench.report.MissionTables;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The text and the JSON of a life in the field. */
public record MissionOutput(MissionStudy study) {
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("Model: " + study.model().source()));
    for (MissionTables.Titled table : new MissionTables(study).all()) {
      lines.addAll(List.of("", table.title()));
      lines.addAll(AlignedTable.of(table.rows()));
    }
    lines.addAll(List.of("", "No interval covers these assumptions:"));
    study.assumptions().forEach(line -> lines.add("  " + line));
    return lines;
  }

  public JsonObject json() {
    YearOfDamage damage = study.damage();
    List<YearOfDamage.Pass> passes = damage.passes();
    List<JsonObject> lives = study.lives().stream().map(MissionOutput::lives).toList();
    OptionalDouble years = study.questions().years();
    return new JsonObject()
        .put("duration_s", ofPassOrYear(pass -> pass.profile().durationS()))
        .put("cycles", ofPassOrYear(YearOfDamage.Pass::cycles))
        .put("largest_swing_k", damage.largestSwingK())
        .put("damage", ofPassOrYear(YearOfDamage.Pass::damage))
        .put("damage_per_year", damage.total())
        .put("outside_tested_share", damage.outsideTestedShare())
        .put("outside_tested", damage.untested().stream().map(MissionOutput::untested).toList())
        .put("confidence", study.questions().confidence())
        .put("age_years", years.orElse(Double.NaN))
        .putAll(lives.get(0))
        .put(
            "system",
            lives.size() == 1
                ? null
                : new JsonObject().put("devices", study.questions().devices()).putAll(lives.get(1)))
        .put("test_stress", JsonObject.of(study.test(), value -> value))
        .put("test_cycles_per_year", study.testCycles(1))
        .put("test_cycles", years.isEmpty() ? null : study.testCycles(years.getAsDouble()))
        .put("profiles", passes.stream().map(this::pass).toList())
        .put("model_source", study.model().source())
        .put("simulated", study.model().simulated())
        .put("assumptions", study.assumptions());
  }

  /** The quantity for one pass of a single profile, or for one year of several profiles. */
  private double ofPassOrYear(ToDoubleFunction<YearOfDamage.Pass> quantity) {
    List<YearOfDamage.Pass> passes = study.damage().passes();
    return passes.size() == 1
        ? quantity.applyAsDouble(passes.get(0))
        : passes.stream()
            .mapToDouble(pass -> quantity.applyAsDouble(pass) * pass.profile().passesPerYear())
            .sum();
  }

  private static JsonObject lives(MissionStudy.Lives lives) {
    return new JsonObject()
        .put("b_lives_years", LifeJson.toList("percent", lives.bLivesYears()))
        .put("reliability", lives.reliability());
  }

  private static JsonObject untested(YearOfDamage.Untested stress) {
    return new JsonObject()
        .put("stress", stress.stress())
        .put("in_law", stress.inLaw())
        .putAll(JsonObject.of(stress.range()))
        .put("below_share", stress.belowShare())
        .put("above_share", stress.aboveShare());
  }

  private JsonObject pass(YearOfDamage.Pass pass) {
    return new JsonObject()
        .put("file", pass.profile().name())
        .put("hours_per_year", pass.profile().hoursPerYear())
        .put("duration_s", pass.profile().durationS())
        .put("cycles", pass.cycles())
        .put("largest_swing_k", pass.largestSwingK())
        .put("tj_min_c", pass.minC())
        .put("tj_max_c", pass.maxC())
        .put("damage", pass.damage())
        .put("damage_share", pass.damagePerYear() / study.damage().total());
  }
}
