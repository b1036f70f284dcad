package io.wearbench.data.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SharedData;
import io.wearbench.testing.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are the shared files' cells, split at commas and parsed by the JDK. */
@Tag(Study.SLOW)
class ResavedTablesTest {
  @TempDir Path folder;

  private static List<List<String>> cells(String name) throws IOException {
    return Files.readAllLines(SharedData.file(name + ".csv")).stream()
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  private TableFile saved(Saving way, List<List<String>> table) throws IOException {
    return Tables.file(way.save(table, folder.resolve("table")));
  }

  private static List<List<String>> headed(
      List<List<String>> table, UnaryOperator<String> heading) {
    return Stream.concat(
            Stream.of(table.get(0).stream().map(heading).toList()), table.stream().skip(1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "carbon-film-resistor",
        "gaas-laser",
        "igbt-power-cycling",
        "nasa-36-block-means",
        "nasa-igbt-staircase",
        "nasa-mosfet",
        "virkler"
      })
  void degradationLongOrWideGivesTheCleanFilesPaths(String name) throws IOException {
    List<List<String>> table = cells("degradation/" + name);
    Map<String, Map<Double, String>> texts = new LinkedHashMap<>();
    table.stream()
        .skip(1)
        .forEach(
            row ->
                texts
                    .computeIfAbsent(row.get(0), unit -> new TreeMap<>())
                    .put(Double.parseDouble(row.get(1)), row.get(2)));
    List<String> expected = new ArrayList<>();
    texts.forEach(
        (unit, path) ->
            path.forEach(
                (time, value) ->
                    expected.add(unit + " " + time + " " + Double.parseDouble(value))));
    List<List<String>> wide =
        new ArrayList<>(
            List.of(Stream.concat(Stream.of("time"), texts.keySet().stream()).toList()));
    table.stream()
        .skip(1)
        .map(row -> row.get(1))
        .distinct()
        .forEach(
            time ->
                wide.add(
                    Stream.concat(
                            Stream.of(time),
                            texts.values().stream()
                                .map(path -> path.getOrDefault(Double.parseDouble(time), "")))
                        .toList()));
    for (Saving way : Saving.all(name.length())) {
      for (List<List<String>> layout :
          List.of(
              way.gaps()
                  ? table
                  : headed(
                      table,
                      cell ->
                          cell.equals("time")
                              ? "Time (h)"
                              : cell.equals("value") ? "Value [%]" : cell),
              wide)) {
        List<String> read = new ArrayList<>();
        Tables.paths(saved(way, layout))
            .units()
            .forEach(
                unit ->
                    unit.values()
                        .forEach(
                            (time, value) -> read.add(unit.name() + " " + time + " " + value)));
        assertThat(read).as(way + " " + layout.get(0)).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"device-a", "glass-capacitor", "ic-device-interval", "sot227b-life", "to247-life"})
  void livesGiveTheCleanFilesFit(String name) throws IOException {
    List<List<String>> table = cells("life/" + name);
    int failed = table.get(0).indexOf("failed");
    String time = table.get(0).contains("time") ? "time" : "cycles";
    String stress = time.equals("time") ? "celsius:arrhenius" : "delta_tj_k:power";
    List<String> expected =
        table.stream()
            .skip(1)
            .map(
                row ->
                    Double.parseDouble(row.get(table.get(0).indexOf(time)))
                        + " "
                        + row.get(failed).equals("1"))
            .toList();
    List<Saving> ways = Saving.all(name.length());
    for (Saving way : ways) {
      List<String> words =
          List.of(List.of("no", "yes"), List.of("FALSE", "TRUE"), List.of("Censored", "Failed"))
              .get(ways.indexOf(way) % 3);
      List<List<String>> worded =
          new ArrayList<>(headed(table, cell -> cell.equals("celsius") ? "celsius (°C)" : cell));
      for (int i = 1; i < worded.size(); i++) {
        worded.set(i, new ArrayList<>(worded.get(i)));
        worded.get(i).set(failed, words.get(Integer.parseInt(table.get(i).get(failed))));
      }
      LifeTable lives =
          LifeTable.read(
              saved(way, worded).read(List.of(time, "failed")),
              new LifeTable.Layout(
                  time,
                  "failed",
                  Optional.empty(),
                  Optional.empty(),
                  Optional.empty(),
                  Optional.empty(),
                  List.of(),
                  List.of()));
      assertThat(lives.lives())
          .as(way.toString())
          .extracting(row -> row.lower() + " " + Double.isFinite(row.upper()))
          .isEqualTo(expected);
    }
    Function<Path, JsonNode> fit =
        file ->
            Invocation.of("life", file, "--time-column", time, "--stress", stress, "--json")
                .json()
                .get("coefficients");
    assertThat(fit.apply(folder.resolve("table")))
        .isNotEmpty()
        .isEqualTo(fit.apply(SharedData.file("life/" + name + ".csv")));
  }
}
