package io.wearbench.app.mission;

import io.wearbench.analysis.model.mission.CycleDamage;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.Rainflow;
import io.wearbench.analysis.model.mission.ThermalCycle;
import io.wearbench.analysis.model.mission.YearOfDamage;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.data.database.Field;
import io.wearbench.data.database.Rowset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every cycle of one pass through each profile. The cycles are counted again, to save memory. */
record CycleTable(MissionStudy study, Rainflow.Counting counting) {
  private static final List<CycleStress> STRESSES =
      List.of(
          CycleStress.DELTA_TJ_K,
          CycleStress.TJ_MIN_C,
          CycleStress.TJ_MEAN_C,
          CycleStress.TJ_MAX_C,
          CycleStress.T_ON_S,
          CycleStress.T_OFF_S);

  Rowset rowset() {
    List<Field> fields =
        new ArrayList<>(
            List.of(new Field("profile", Field.Type.TEXT), number("peak_time_s"), number("count")));
    STRESSES.forEach(stress -> fields.add(number(stress.column())));
    fields.add(number("damage"));
    return new Rowset("cycles", fields, this::write);
  }

  private void write(Rowset.Sink sink) {
    for (YearOfDamage.Pass pass : study.damage().passes()) {
      Profile profile = pass.profile();
      CycleDamage damage = new CycleDamage(study.model().law(), profile);
      Rainflow.count(
          profile, counting, cycle -> sink.uncheckedRow(row(profile, cycle, damage.of(cycle))));
    }
  }

  private static List<@Nullable Object> row(Profile profile, ThermalCycle cycle, double damage) {
    List<@Nullable Object> row =
        new ArrayList<>(
            List.of(profile.name(), profile.timeS().applyAsDouble(cycle.peakRow()), cycle.count()));
    STRESSES.forEach(stress -> row.add(stress.of(cycle)));
    row.add(damage);
    return row;
  }

  private static Field number(String name) {
    return new Field(name, Field.Type.NUMBER);
  }
}
