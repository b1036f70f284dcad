package io.wearbench.data.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.analysis.model.Statistics;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTableTest {
  private static final ProfileTable.Layout PLAIN =
      new ProfileTable.Layout(
          Optional.empty(),
          OptionalDouble.empty(),
          Map.of(),
          List.of(),
          true,
          OptionalDouble.empty());

  private final List<String> warnings = new ArrayList<>();

  /** In each spelling, a slash between spaces stands for the end of a line. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s,tj_c / 0,40.5 / 90,80 / 120,60",
        "Logger 7 / Time (min);Tj (°C) / 0;40,5 / 1,5;80 / 2;60",
        "time_ms\ttj (K)\tpower_w / 0\t313.65\t / 90000\t353.15\tNaN / 120000\t333.15\t3",
        "minute,Tj_C / 10,40.5 / 11.5,80 / 12,60",
        "timestamp,tj_c / 2026-03-29T01:59:00+01:00,40.5 / 2026-03-29T03:00:30+02:00,80 /"
            + " 2026-03-29T01:01:00Z,60",
        "Date,Time,tj_c / 12/31/2026,11:59:00 PM,40.5 / 01/01/2027,12:00:30 AM,80 /"
            + " 01/01/2027,12:01:00 AM,60",
        "Time (UTC),tj_c / 12.01.2026 23:59,40.5 / 13.01.2026 00:00:30,80 / 13.01.2026 00:01,60",
        "Datum;Uhrzeit;Tj [°C] / 31.12.2026;23:59:00;40,5 / 01.01.2027;00:00:30;80 /"
            + " 01.01.2027;00:01:00;60",
        "time,tj_c / 0:59:00,40.5 / 1:00:30.0,80 / 1:01:00,60"
      })
  void theUsualSpellingsGiveOneProfile(String text) {
    ProfileTable profile = read(text.replace(" / ", "\n"), PLAIN);
    assertThat(
            Statistics.tabulate(
                profile.rows(),
                i -> profile.timeS().applyAsDouble(i) - profile.timeS().applyAsDouble(0)))
        .containsExactly(0, 90, 120);
    assertThat(Statistics.tabulate(3, profile.column("tj_c"))).containsExactly(40.5, 80, 60);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "time_s,tj_c / 0,40 / 1, / 2,50 | p.csv:3: the value of 'tj_c' is missing",
        "time_s,tj_c / 0,40 / 1,9.9E+37 / 2,50 | p.csv:3: the value of 'tj_c' is missing",
        "time_s,tj_c / 0,40 / 1,-999 / 2,50 | p.csv:3: '-999' cannot be a temperature",
        "time_s,tj_c / 0,40 / ,45 / 2,50 | p.csv:3: this row has no time",
        "time_s,tj_c / 0,40 / 2,45 / 1,50 | p.csv:4: the time runs backwards, from '2' to '1'",
        "time_s,tj_c / 0,40 / 1,45 / 1,50 | p.csv:4: the time '1' repeats",
        "date,tj_c / 2026-10-25 02:59,40 / 2026-10-25 02:00,45 | If the clocks were put back",
        "date,tj_c / 03/04/2026 10:00,40 / 03/04/2026 11:00,45 | --date-order",
        "time,tj_c / 0,40 / 1,45 | 'time' does not say in which unit",
        "time_s,speed / 0,40 / 1,45 | none of the columns 'tj_c', 'power_w', 'current_a'",
        "time_s,power_w / 0,40 / 1,45 | no column 'ambient_c'",
        "time_s,tj_c / 0,40 | at least two rows",
        "time_s,tj_c / 0,40 / 1,45 / 2,40 / 3,45 / 30,40 / 31,45 | p.csv:6: there is a gap of 27 s"
            + " before this row"
      })
  void aFaultIsNamedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace(" / ", "\n"), PLAIN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aShortGapWarnsAndALongOneIsRefusedUnlessItIsAllowed() {
    IntFunction<String> withGap =
        gapS -> rows(Statistics.tabulate(5000, i -> i < 100 ? i : i + gapS - 1), new double[5000]);
    read(withGap.apply(30), PLAIN);
    assertThat(warnings).singleElement().asString().contains("p.csv:102: there is a gap of 30 s");
    assertThatThrownBy(() -> read(withGap.apply(200), PLAIN))
        .hasMessageContaining("--max-step 200s");
    ProfileTable.Layout allowed =
        new ProfileTable.Layout(
            Optional.empty(),
            OptionalDouble.empty(),
            Map.of(),
            List.of(),
            true,
            OptionalDouble.of(200));
    assertThat(read(withGap.apply(200), allowed).rows()).isEqualTo(5000);
    assertThatThrownBy(() -> read(withGap.apply(201), allowed))
        .hasMessageContaining("gap of 3 min 21 s");
    assertThat(warnings).hasSize(1);
  }

  @Test
  void unevenStepsAreNoGaps() {
    read(
        rows(Statistics.tabulate(200, i -> i < 150 ? i : 150 + 600.0 * (i - 150)), new double[200]),
        PLAIN);
    read(
        rows(Statistics.tabulate(200, i -> 60.0 * Math.floorDiv(i, 2) + i % 2), new double[200]),
        PLAIN);
    assertThat(warnings).isEmpty();
  }

  @Test
  void gapsBetweenRegularBurstsAreFound() {
    read(
        rows(Statistics.tabulate(200, i -> 600.0 * Math.floorDiv(i, 5) + i % 5), new double[200]),
        PLAIN);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("p.csv:7: there is a gap of 9 min 56 s", "99 %");
  }

  @Test
  void oneShortGapDoesNotHideTheBursts() {
    // The first 100 rows are a second apart, but for one step of 10 s.
    IntToDoubleFunction timeS =
        i -> i < 100 ? i + (i < 50 ? 0 : 9) : 600.0 * Math.floorDiv(i - 95, 5) + i % 5;
    read(rows(Statistics.tabulate(300, timeS), new double[300]), PLAIN);
    assertThat(warnings)
        .anyMatch(warning -> warning.contains("gap of 10 s"))
        .anyMatch(warning -> warning.contains("Such gaps fill 99 %"));
  }

  /** From 65,536 rows on, a column lies in a file. */
  @Property(tries = 8, seed = "1")
  void everyNumberIsReadBack(
      @ForAll long seed, @ForAll @IntRange(min = 65_534, max = 65_538) int rows) {
    Random random = new Random(seed);
    double[] timesS = Statistics.tabulate(rows, i -> i + random.nextDouble() / 2);
    double[] tjC = random.doubles(rows, -40, 200).toArray();
    ProfileTable profile = read(rows(timesS, tjC), PLAIN);
    assertThat(Statistics.tabulate(profile.rows(), profile.timeS())).isEqualTo(timesS);
    assertThat(Statistics.tabulate(profile.rows(), profile.column("tj_c"))).isEqualTo(tjC);
  }

  private static String rows(double[] timesS, double[] tjC) {
    return IntStream.range(0, timesS.length)
        .mapToObj(i -> timesS[i] + "," + tjC[i])
        .collect(Collectors.joining("\n", "time_s,tj_c\n", "\n"));
  }

  private ProfileTable read(String text, ProfileTable.Layout layout) {
    return ProfileTable.read(
        TableFile.of(new TextFile("p.csv", text, false), warnings::add), layout);
  }
}
