package io.wearbench.campaign.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.records.Age;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScheduleTest {
  @Property(tries = 200, seed = "1")
  void pointsRiseAndEachIsDueExactlyWhenItIsReached(
      @ForAll boolean inCycles,
      @ForAll @IntRange(min = 1, max = 100_000) int first,
      @ForAll @IntRange(max = 20) int perDecade) {
    Schedule schedule = new Schedule(inCycles, first, perDecade);
    Age last = Age.ZERO;
    for (int i = 0; i < 4 * Math.max(1, perDecade); i++) {
      double point = schedule.after(last);
      Age reached = Age.ZERO.plus((long) point, point);
      assertThat(point).isGreaterThan(inCycles ? (double) last.cycle() : last.timeS());
      assertThat(schedule.isDue(last, reached)).isTrue();
      assertThat(schedule.isDue(last, reached.plus(-1, -0.001))).isFalse();
      assertThat(schedule.isDue(reached, reached)).isFalse();
      last = reached;
    }
  }
}
