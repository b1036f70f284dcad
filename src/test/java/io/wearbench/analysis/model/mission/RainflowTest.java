package io.wearbench.analysis.model.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.analysis.model.Statistics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RainflowTest {
  /** The example of ASTM E1049, figure 6, with the counts of its table. */
  @Test
  void theStandardsExampleCountedOnce() {
    assertThat(countsBySwing(count(Rainflow.Counting.ONCE, -2, 1, -3, 5, -1, 3, -4, 4, -2)))
        .isEqualTo(Map.of(3.0, 0.5, 4.0, 1.5, 6.0, 0.5, 8.0, 1.0, 9.0, 0.5));
  }

  /** The standard's figure 7 counts the same history as one that repeats. */
  @Test
  void theStandardsExampleRepeated() {
    assertThat(countsBySwing(count(Rainflow.Counting.REPEATED, -2, 1, -3, 5, -1, 3, -4, 4, -2)))
        .isEqualTo(Map.of(3.0, 1.0, 4.0, 1.0, 7.0, 1.0, 9.0, 1.0));
  }

  /** A few levels give many flat stretches and equal peaks, and many levels give deep nesting. */
  @Property(tries = 2000, seed = "1")
  void itCountsAsAPlainCounterDoes(
      @ForAll @Size(min = 2, max = 80) List<@IntRange(max = 9999) Integer> values,
      @ForAll @IntRange(min = 1, max = 4) int digits,
      @ForAll Rainflow.Counting counting) {
    double[] tjC =
        values.stream()
            .mapToDouble(value -> value % Math.pow(10, digits) % (digits == 1 ? 4 : 1e9))
            .toArray();
    Map<List<Double>, Double> counted = new HashMap<>();
    count(counting, tjC)
        .forEach(
            cycle ->
                counted.merge(List.of(cycle.minC(), cycle.maxC()), cycle.count(), Double::sum));
    assertThat(counted).isEqualTo(countPlainly(tjC, counting));
  }

  @Property(tries = 30, seed = "3")
  void soItDoesInALongProfile(@ForAll long seed, @ForAll Rainflow.Counting counting) {
    itCountsAsAPlainCounterDoes(
        new Random(seed).ints(1500, 0, 10_000).boxed().toList(), 2, counting);
  }

  @Property(tries = 300, seed = "2")
  void aRepeatedProfileMayBeginAnywhere(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int rows) {
    Random random = new Random(seed);
    double[] tjC = random.doubles(rows, 20, 150).toArray();
    int shift = random.nextInt(rows);
    Function<double[], List<List<Double>>> described =
        values ->
            count(Rainflow.Counting.REPEATED, values).stream()
                .map(
                    cycle ->
                        List.of(cycle.minC(), cycle.maxC(), cycle.heatingS(), cycle.coolingS()))
                .toList();
    assertThat(described.apply(Statistics.tabulate(rows, i -> tjC[(i + shift) % rows])))
        .isEqualTo(described.apply(tjC));
  }

  /** The load is on for 3 s and off for 5 s, whether the junction follows slowly or at once. */
  @ParameterizedTest
  @EnumSource
  void theHeatingTimeOfPulsesIsTheirOnTime(Rainflow.Counting counting) {
    for (double[] period :
        List.of(
            new double[] {30, 80, 100, 110, 60, 45, 38, 33},
            new double[] {30, 110, 110, 110, 30, 30, 30, 30})) {
      assertThat(count(counting, Statistics.tabulate(32, i -> period[i % 8])))
          .isNotEmpty()
          .allSatisfy(cycle -> assertThat(cycle.heatingS()).isEqualTo(3));
    }
    assertThat(count(Rainflow.Counting.REPEATED, 110, 110, 30, 30, 30, 30, 30, 110))
        .extracting(ThermalCycle::heatingS, ThermalCycle::coolingS)
        .containsExactly(Tuple.tuple(3.0, 5.0));
  }

  /**
   * Pulses of 200 s have rests of 400 s. Noise can end a peak or a valley only a few rows early.
   */
  @Property(tries = 50, seed = "4")
  void noiseHardlyChangesTheHeatingTime(@ForAll long seed, @ForAll Rainflow.Counting counting) {
    Random random = new Random(seed);
    double[] tjC =
        Statistics.tabulate(
            3000, i -> (i % 600 < 400 ? 40 : 120) + Math.rint(5 * random.nextGaussian()) / 10);
    assertThat(count(counting, tjC))
        .filteredOn(cycle -> cycle.swingK() > 70)
        .hasSizeGreaterThan(4)
        .allSatisfy(cycle -> assertThat(cycle.heatingS()).isCloseTo(200, within(8.0)));
  }

  @Test
  void aLongRingingKeepsEveryCycleOpenUntilItsEnd() {
    double[] tjC = Statistics.tabulate(1000, i -> (i % 2 == 0 ? 1 : -1) * (1000.0 - i));
    assertThat(count(Rainflow.Counting.ONCE, tjC))
        .hasSize(999)
        .allMatch(cycle -> cycle.count() == 0.5);
  }

  private static List<ThermalCycle> count(Rainflow.Counting counting, double... tjC) {
    List<ThermalCycle> cycles = new ArrayList<>();
    Rainflow.count(
        Profile.of("", tjC.length, i -> i, i -> tjC[i], 1, Map.of()), counting, cycles::add);
    return cycles;
  }

  private static Map<Double, Double> countsBySwing(List<ThermalCycle> cycles) {
    return cycles.stream()
        .collect(Collectors.toMap(ThermalCycle::swingK, ThermalCycle::count, Double::sum));
  }

  /**
   * Another method with the same result: it takes out any swing that lies within its two
   * neighbours, and then searches again from the start. What is left is the residue. In a profile
   * that repeats, the residue's cycles are those that it closes when it follows itself.
   */
  private static Map<List<Double>, Double> countPlainly(double[] tjC, Rainflow.Counting counting) {
    Map<List<Double>, Double> counts = new HashMap<>();
    List<Double> residue = withoutInnerCycles(DoubleStream.of(tjC).boxed().toList(), counts);
    if (counting == Rainflow.Counting.REPEATED) {
      withoutInnerCycles(Stream.concat(residue.stream(), residue.stream()).toList(), counts);
    } else {
      for (int i = 1; i < residue.size(); i++) {
        counts.merge(ends(residue, i - 1, i), 0.5, Double::sum);
      }
    }
    return counts;
  }

  private static List<Double> withoutInnerCycles(
      List<Double> values, Map<List<Double>, Double> counts) {
    List<Double> turns = new ArrayList<>();
    for (double value : values) {
      int last = turns.size() - 1;
      if (last >= 1 && (turns.get(last) - turns.get(last - 1)) * (value - turns.get(last)) >= 0) {
        turns.set(last, value);
      } else if (last < 0 || value != turns.get(last)) {
        turns.add(value);
      }
    }
    int at = 1;
    while (at + 2 < turns.size()) {
      double swing = Math.abs(turns.get(at + 1) - turns.get(at));
      if (swing <= Math.abs(turns.get(at) - turns.get(at - 1))
          && swing <= Math.abs(turns.get(at + 2) - turns.get(at + 1))) {
        counts.merge(ends(turns, at, at + 1), 1.0, Double::sum);
        turns.subList(at, at + 2).clear();
        at = 0;
      }
      at++;
    }
    return turns;
  }

  private static List<Double> ends(List<Double> turns, int one, int other) {
    return Stream.of(turns.get(one), turns.get(other)).sorted().toList();
  }
}
