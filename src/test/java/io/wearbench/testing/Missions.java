package io.wearbench.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes the files of a mission into a folder, and runs the commands on them. */
public record Missions(Path folder) {
  /** At 100 K the scale is 10,000 cycles, and the shape is 2. */
  public static final String CURVE =
      """
      source: A test
      shape: 2
      failed: 63.2120558829 %
      life: 10000
      stresses:
        delta_tj_k: {law: power, coefficient: -4, at: 100 K}
      """;

  /** One swing of 50 K in an hour, which by {@link #CURVE} does a damage of 1 / 160,000. */
  public static final String HOURLY = "time_s,tj_c\n0,40\n1800,90\n";

  public Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Invocation mission(String profile, String model, Object... options) {
    return run(
        List.of(
            "mission",
            write("profile.csv", profile),
            "--model",
            write("model.yaml", model),
            "--json"),
        options);
  }

  /** Fits a shipped table, and saves the model as {@link #saved}. */
  public Invocation life(String table, Object... options) {
    return run(
        List.of(
            "life",
            "rig-configs/lives/" + table + "-life.csv",
            "--time-column",
            "cycles",
            "--save",
            folder.resolve("saved.yaml"),
            "--json"),
        options);
  }

  public String saved() throws IOException {
    return Files.readString(folder.resolve("saved.yaml"));
  }

  public static void assertNear(JsonNode json, String pointer, double expected, double percent) {
    assertThat(json.at(pointer).asDouble(Double.NaN))
        .as(pointer)
        .isCloseTo(expected, withinPercentage(percent));
  }

  private static Invocation run(List<Object> words, Object... options) {
    return Invocation.of(Stream.concat(words.stream(), Stream.of(options)).toArray());
  }
}
