package io.wearbench.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.analysis.model.mission.Profile;
import io.wearbench.analysis.model.mission.Rainflow;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Measures rainflow counting against the Python package, and a year's profile against a tenth of
 * it.
 */
final class MissionRows {
  private static final int COUNTED_ROWS = 2_000_000;
  private static final int YEAR_ROWS = 31_557_600;

  private MissionRows() {}

  static List<Row> measure(Wearbench wearbench) throws Exception {
    wearbench.javaOptions("-Xmx256m");
    return List.of(counting(wearbench), year(wearbench, "tj_c"), year(wearbench, "power_w"));
  }

  /** A load that wanders and has noise, so that about every fourth row closes a cycle. */
  private static DoubleSupplier load() {
    SplittableRandom random = new SplittableRandom(1);
    double[] level = {0};
    return () -> {
      level[0] = 0.98 * level[0] + 2 * random.nextGaussian();
      return Math.rint(100 * (80 + level[0] + random.nextGaussian())) / 100;
    };
  }

  /** Both sides count the same numbers in memory once, and must agree. */
  private static Row counting(Wearbench wearbench) throws IOException {
    double[] tjC = DoubleStream.generate(load()).limit(COUNTED_ROWS).toArray();
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * tjC.length).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(tjC);
    Path file = Files.write(wearbench.path("tj.bin"), bytes.array());
    Path script = Path.of("src/test/resources/benchmark/count_cycles.py").toAbsolutePath();
    String answer =
        wearbench
            .program(System.getenv().getOrDefault("PYTHON", "python3"), script, file)
            .expect(0)
            .out();
    double[] theirs =
        Stream.of(answer.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();

    Profile profile = Profile.of("", tjC.length, i -> i, i -> tjC[i], 1, Map.of());
    double[] sums = new double[2];
    double oursS =
        Timing.warmCall(
            () -> {
              Arrays.fill(sums, 0);
              Rainflow.count(
                  profile,
                  Rainflow.Counting.ONCE,
                  cycle -> {
                    sums[0] += cycle.count();
                    sums[1] += cycle.count() * cycle.swingK();
                  });
              return sums[0];
            });
    assertThat(sums).containsExactly(new double[] {theirs[1], theirs[2]}, within(1e-3));
    return new Row("Rainflow counting of 2 million rows", "Python rainflow", oursS, theirs[0], 20);
  }

  private static Row year(Wearbench wearbench, String column) throws IOException {
    return new Row(
        "A year of " + column + " at one row a second, in 256 MB",
        "A tenth of its rows",
        mission(wearbench, column, YEAR_ROWS),
        mission(wearbench, column, YEAR_ROWS / 10),
        1 / 12.0);
  }

  /** The seconds of the whole command, with a fitted model and a plot. */
  private static double mission(Wearbench wearbench, String column, int rows) throws IOException {
    DoubleSupplier load = load();
    try (Writer out = Files.newBufferedWriter(wearbench.path("year.csv"))) {
      out.write("time_s," + column + ",ambient_c\n");
      for (int i = 0; i < rows; i++) {
        out.write(i + "," + load.getAsDouble() + ",40\n");
      }
    }
    Path examples = Path.of("rig-configs").toAbsolutePath();
    wearbench
        .start(
            "life",
            examples.resolve("lives/sot227b-life.csv"),
            "--time-column",
            "cycles",
            "--law",
            "lesit",
            "--save",
            "model.yaml")
        .expect(0);
    return Timing.seconds(
        () -> {
          Wearbench.Job job =
              wearbench.start(
                  "mission",
                  "year.csv",
                  "--model",
                  "model.yaml",
                  "--part",
                  examples.resolve("missions/part.yaml"),
                  "--plot",
                  "year.svg",
                  "--json");
          job.process().waitFor();
          assertThat(job.json().get("duration_s").asInt()).isEqualTo(rows);
        });
  }
}
