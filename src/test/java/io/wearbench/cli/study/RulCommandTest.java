package io.wearbench.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SyntheticPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RulCommandTest {
  @TempDir Path folder;

  static JsonNode forecasts(Path table, Object... options) {
    return Invocation.of(
            Stream.concat(Stream.of("rul", table, "--json"), Stream.of(options)).toArray())
        .json()
        .get("forecasts");
  }

  private static List<Series> pathsWithAKnee() {
    Random random = new Random(1);
    return IntStream.of(60, 70, 85, 110)
        .mapToObj(
            life ->
                SyntheticPaths.of(
                    100,
                    t ->
                        0.3 * t / life
                            + 0.7 * Math.pow(t / life, 6)
                            + 0.004 * random.nextGaussian()))
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void aForecastIgnoresLaterReadingsAndTheDirectionOfWear(ModelKind kind) {
    List<Series> paths = pathsWithAKnee();
    JsonNode whole =
        forecasts(
            SyntheticPaths.table(folder.resolve("whole.csv"), paths),
            "--threshold",
            1,
            "--at",
            65,
            "--model",
            kind.label());
    Path cut =
        SyntheticPaths.table(
            folder.resolve("cut.csv"), paths.stream().map(path -> path.upTo(65)).toList());
    Path falling =
        SyntheticPaths.table(
            folder.resolve("fall.csv"), paths.stream().map(path -> path.map(y -> -y)).toList());
    assertThat(whole.get(0).get("status").asText()).isEqualTo("failed");
    assertThat(whole.get(2).get("median").asDouble()).isPositive();
    assertThat(forecasts(cut, "--threshold", 1, "--model", kind.label())).isEqualTo(whole);
    assertThat(forecasts(falling, "--threshold", -1, "--at", 65, "--model", kind.label()))
        .isEqualTo(whole);
  }

  @Test
  void aTimeBetweenReadingsCountsFromThatTime() {
    JsonNode result =
        forecasts(
            SyntheticPaths.table(folder.resolve("t.csv"), pathsWithAKnee().subList(3, 4)),
            "--threshold",
            1,
            "--at",
            "50.5,50,0.5");
    assertThat(result.findValuesAsText("time")).containsExactly("0.5", "50", "50.5");
    assertThat(result.get(0).get("status").asText()).isEqualTo("too-early");
    assertThat(result.get(2).get("median").asDouble())
        .isEqualTo(result.get(1).get("median").asDouble() - 0.5);
  }

  @Test
  void rowsInAnyOrderTwiceOrWithoutAValueChangeNothing() throws IOException {
    Path clean = SyntheticPaths.table(folder.resolve("clean.csv"), pathsWithAKnee().subList(3, 4));
    List<String> rows = new ArrayList<>(Files.readAllLines(clean).subList(1, 101));
    rows.addAll(List.of(rows.get(5), "u0,50.5,", "u0,70.5,NaN"));
    Collections.shuffle(rows, new Random(1));
    rows.add(0, "Device,Hours (h),Rise");
    Invocation run =
        Invocation.of(
            "rul",
            Files.write(folder.resolve("messy.csv"), rows),
            "--threshold",
            1,
            "--json",
            "--unit-column",
            "device",
            "--time-column",
            "Hours (h)",
            "--value-column",
            "RISE");
    assertThat(run.json().get("forecasts")).isEqualTo(forecasts(clean, "--threshold", 1));
    assertThat(run.err()).contains("2 rows without a value");
  }

  /** The path runs from 10 to 15. */
  @ParameterizedTest
  @CsvSource({"12, failed", "10.1, failed", "8, failed", "2, no-trend", "20, no-history"})
  void aThresholdThatLiesBehindThePathHasBeenPassed(double threshold, String status) {
    Path table =
        SyntheticPaths.table(
            folder.resolve("t.csv"), List.of(SyntheticPaths.of(50, t -> 10 + t / 10)));
    assertThat(forecasts(table, "--threshold", threshold).get(0).get("status").asText())
        .isEqualTo(status);
  }

  @Test
  void anExpectedLifeGivesAForecastBeforeAnyWearShows() {
    Random random = new Random(1);
    Path table =
        SyntheticPaths.table(
            folder.resolve("t.csv"),
            List.of(SyntheticPaths.of(100, t -> 0.002 * random.nextGaussian())));
    assertThat(forecasts(table, "--threshold", 1).at("/0/status").asText()).isEqualTo("no-trend");
    JsonNode guided = forecasts(table, "--threshold", 1, "--expected-life", 5000).get(0);
    assertThat(guided.get("status").asText()).isEqualTo("no-history");
    assertThat(4900.0).isBetween(guided.get("lower").asDouble(), guided.get("upper").asDouble());
    assertThat(
            Invocation.of("rul", table, "--threshold=1", "--expected-life=5000", "--model=ar")
                .err())
        .contains("'ar' ignores --expected-life");
  }

  @Test
  void aDeviceDoesNotLearnItsOwnFutureFromTheHistory() {
    Path table = SyntheticPaths.table(folder.resolve("t.csv"), pathsWithAKnee().subList(0, 1));
    Invocation run =
        Invocation.of("rul", table, "--threshold", 1, "--at", 40, "--history", table, "--json");
    assertThat(run.json().at("/forecasts/0/status").asText()).isEqualTo("no-history");
    assertThat(run.err()).contains("is in DATA too");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,1,0,5;a,1,1,5 | rul --threshold=9                        | t.csv:3: unit 'a' already has another value at time 1
          a,1,0,5;a,2,x,5 | rul --threshold=9                        | t.csv:3: 'x' is not a number
          a,1,0,5         | rul                                      | --threshold: a table does not say
          a,1,0,5         | rul --threshold=NaN                      | 'NaN' is not a number
          a,1,0,5         | rul --threshold=9 --model=gama           | Write 'gamma'
          a,1,0,5         | rul --threshold=9 --expected-life=0      | '0' is not a life
          a,1,0,5         | rul --threshold=9 --at=-1                | none below zero
          a,1,0,5         | rul --threshold=9 --stress=volts         | names no law
          a,1,0,5         | rul --threshold=9 --stress=amps:power    | the header has no column
          a,1,0,0         | rul --threshold=9 --stress=volts:power   | the law power cannot take
          a,1,0,          | rul --threshold=9 --stress=volts:linear  | t.csv:2: unit 'a' has no 'volts'
          a,1,0,5;a,2,1,5 | backtest --threshold=9                   | no unit crosses
          """)
  void badInputNamesItsCause(String rows, String command, String message) {
    Path table =
        SyntheticPaths.write(
            folder.resolve("t.csv"), "unit,time,value,volts\n" + rows.replace(';', '\n'));
    assertThat(
            Invocation.of(Stream.concat(Stream.of(command.split(" ")), Stream.of(table)).toArray())
                .expect(2)
                .err())
        .contains(message);
  }

  @Test
  void aHistoryInTheOppositeDirectionGetsAWarningAndIsIgnored() {
    Path table =
        SyntheticPaths.table(folder.resolve("a.csv"), List.of(SyntheticPaths.of(30, t -> t / 100)));
    Path falling =
        SyntheticPaths.table(
            folder.resolve("h.csv"),
            List.of(
                SyntheticPaths.of(80, t -> 2 - t / 70), SyntheticPaths.of(80, t -> 2 - t / 60)));
    Invocation result =
        Invocation.of(
            "rul", table, "--threshold", 1, "--history", falling, "--at", "30,500", "--json");
    assertThat(result.json().at("/forecasts/0"))
        .isEqualTo(forecasts(table, "--threshold", 1, "--at", 30).get(0));
    assertThat(result.json().at("/forecasts/1/basis").asText())
        .contains("may have worn out since its last reading");
    assertThat(result.err()).contains("the history has 2 units past the threshold");
  }
}
