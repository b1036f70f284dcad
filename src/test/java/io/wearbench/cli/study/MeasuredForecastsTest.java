package io.wearbench.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.analysis.model.Grouping;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SharedData;
import io.wearbench.testing.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scores the default model on measured devices. */
class MeasuredForecastsTest {
  @TempDir Path folder;

  /** Finds a table of measured paths. The IGBT table gets a column with each switch's module. */
  private Path sharedTable(String name) throws IOException {
    Path file = SharedData.file("degradation/" + name + ".csv");
    return name.startsWith("igbt")
        ? Files.write(
            folder.resolve("igbt.csv"),
            Files.readAllLines(file).stream()
                .map(
                    line ->
                        (line.startsWith("unit") ? "module" : line.substring(0, 2)) + "," + line)
                .toList())
        : file;
  }

  private static JsonNode backtestAuto(Path table, double threshold, String options) {
    return Invocation.of(
            Stream.concat(
                    Stream.of("backtest", table, "--threshold", threshold, "--json"),
                    Stream.of(options.split(" ")))
                .toArray())
        .json()
        .get("models")
        .get("auto");
  }

  /** The reference scores come from an independent implementation of the plain method. */
  @ParameterizedTest
  @CsvSource({
    "igbt-power-cycling, 3, --group-column=module --stress=delta_tj_c:power, 0.80, 0.75",
    "nasa-mosfet, 0.05, --seed=1, 0.29, 7.82",
    "virkler, 30, --seed=1, 0.97, 0.13",
    "gaas-laser, 6, --seed=1, 0.84, 0.73"
  })
  void withHistoryAutoMatchesTheReferenceMethod(
      String name, double threshold, String options, double accuracy, double width)
      throws IOException {
    JsonNode scores = backtestAuto(sharedTable(name), threshold, options);
    assertThat(scores.get("accuracy").asDouble()).isGreaterThan(accuracy - 0.03);
    assertThat(scores.get("coverage").asDouble()).isGreaterThanOrEqualTo(0.85);
    assertThat(scores.get("width").asDouble()).isBetween(0.01, 1.5 * width);
  }

  /** The columns after the threshold are the targets for accuracy and early accuracy. */
  @ParameterizedTest
  @CsvSource({
    "igbt-power-cycling, 3, 0.45, 0.5",
    "sic-power-cycling, 5, 0.5, 0.5",
    "nasa-mosfet, 0.05, 0, 0",
    "gaas-laser, 6, 0.7, 0"
  })
  void withoutHistoryItMeetsItsTargets(String name, double threshold, double accuracy, double early)
      throws IOException {
    JsonNode scores = backtestAuto(sharedTable(name), threshold, "--no-neighbours");
    assertThat(scores.get("coverage").asDouble()).isGreaterThanOrEqualTo(0.85);
    assertThat(scores.get("accuracy").asDouble()).isGreaterThan(accuracy);
    assertThat(scores.get("early_accuracy").asDouble()).isGreaterThan(early);
    assertThat(scores.get("forecasts").findValuesAsText("status")).doesNotContain("ok");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--seed=1",
        "--stress=current_a:power",
        "--stress=current_a:power --stress=v_on_0_v:power"
      })
  void onSiliconCarbideItsIntervalsHoldEvenWithHalfOfTheDevicesAsHistory(String options)
      throws IOException {
    Path table = sharedTable("sic-power-cycling");
    assertThat(backtestAuto(table, 5, options).get("coverage").asDouble())
        .isGreaterThanOrEqualTo(0.85);

    List<String> lines = Files.readAllLines(table);
    List<List<String>> devices =
        new ArrayList<>(
            Grouping.by(lines.subList(1, lines.size()), line -> line.split(",", -1)[0]).values());
    Random random = new Random(1);
    DoubleStream.Builder coverages = DoubleStream.builder();
    for (int split = 0; split < Study.seeds(6, 40); split++) {
      Collections.shuffle(devices, random);
      Path history = write("history.csv", lines.get(0), devices.subList(0, 5));
      Path others = write("others.csv", lines.get(0), devices.subList(5, 10));
      coverages.add(
          backtestAuto(others, 5, options + " --no-neighbours --history=" + history)
              .get("coverage")
              .asDouble());
    }
    assertThat(coverages.build().average().orElseThrow()).isGreaterThanOrEqualTo(0.85);
  }

  private Path write(String name, String header, List<List<String>> devices) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(Stream.of(header), devices.stream().flatMap(List::stream)).toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {4.2, 4.8, 5.2, 6, 10})
  void aStaircaseGetsNoConfidentForecast(double threshold) throws IOException {
    Path table = sharedTable("nasa-igbt-staircase");
    assertThat(RulCommandTest.forecasts(table, "--threshold", threshold).findValuesAsText("status"))
        .isSubsetOf("no-trend", "failed");
    JsonNode early =
        RulCommandTest.forecasts(
            table, "--threshold", threshold, "--at", "10,15,20,25,30,35,40,50,60,70,80,90");
    assertThat(early.findValuesAsText("status")).doesNotContain("ok");
    assertThat(early)
        .filteredOn(result -> result.get("status").asText().equals("no-history"))
        .allMatch(result -> result.get("upper").asDouble() > 20 * result.get("lower").asDouble());
  }
}
