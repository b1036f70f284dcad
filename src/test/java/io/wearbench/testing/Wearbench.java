package io.wearbench.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs the launcher as a user does, in a scratch folder, and ends whatever a test leaves running.
 */
public final class Wearbench implements BeforeEachCallback, AfterEachCallback {
  /** Short jobs finish sooner without the optimising compiler. */
  public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private static final Path LAUNCHER = Path.of("wearbench").toAbsolutePath();
  private static final int TIMEOUT_S = 180;

  /** One process, with its two outputs. */
  public record Job(Process process, Path outFile, Path errFile) {
    public int exit() {
      await("the process to end; it said:\n", this::err, () -> !process.isAlive());
      return process.exitValue();
    }

    public Job expect(int status) {
      assertThat(exit()).as(this::err).isEqualTo(status);
      assertThat(err()).doesNotContain("\tat ", "\033");
      return this;
    }

    public String out() {
      return text(outFile);
    }

    public String err() {
      return text(errFile);
    }

    public JsonNode json() {
      return parse(expect(0).out());
    }

    /** Waits until its standard error holds {@code words} this many times. */
    public Job awaitErr(String words, int times) {
      await(
          "'" + words + "' in:\n",
          this::err,
          () -> {
            boolean alive = process.isAlive();
            boolean said = err().split(Pattern.quote(words), -1).length > times;
            assertThat(said || alive).as(this::err).isTrue();
            return said;
          });
      return this;
    }

    public void signal(String name) {
      try {
        assertThat(
                new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())
                    .start()
                    .onExit()
                    .join()
                    .exitValue())
            .isZero();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final List<Job> jobs = new ArrayList<>();
  private Path folder;

  private String javaOptions = QUICK_START;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    folder = Files.createTempDirectory("wearbench-test");
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    for (Job job : jobs) {
      job.process().destroyForcibly().onExit().join();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  public void javaOptions(String options) {
    javaOptions = options;
  }

  /** Starts {@code ./wearbench} with these arguments. */
  public Job start(Object... arguments) {
    // A shell makes background processes ignore Ctrl-C, and their children inherit that.
    return program(
        Stream.concat(Stream.of("env", "--default-signal=INT", LAUNCHER), Stream.of(arguments))
            .toArray());
  }

  public Job program(Object... words) {
    Path out = path("job" + jobs.size() + ".out");
    Path err = path("job" + jobs.size() + ".err");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // The JVM would print these variables on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().put("JAVA_OPTS", archive() + javaOptions);
    try {
      jobs.add(new Job(builder.start(), out, err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jobs.get(jobs.size() - 1);
  }

  /** Starts the simulator in the folder {@code sim}, and waits until it is ready. */
  public Job sim(Path campaign, Object... options) {
    Job sim =
        start(
            Stream.concat(Stream.of("sim", campaign, "--dir", "sim"), Stream.of(options))
                .toArray());
    await("the simulator; it said:\n", sim::err, () -> Files.exists(path("sim/rig.yaml")));
    return sim;
  }

  public void fault(String fault) {
    try {
      Files.writeString(path("sim/faults.txt"), fault + "\n", StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The lines of the simulator's truth for one kind of event. */
  public List<JsonNode> truth(String event) {
    return events("sim/truth.jsonl", event);
  }

  public List<JsonNode> events(String file, String event) {
    String text = text(path(file));
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .filter(line -> line.contains("\"event\":\"" + event + "\""))
        .map(Wearbench::parse)
        .toList();
  }

  /** Exports a run, and returns each table's rows by its name. */
  public Function<String, List<Map<String, String>>> export(String run) {
    Invocation.of("export", path(run), "--table", "all", "--out", path(run + ".csv")).expect(0);
    return table -> Csv.rows(path(run + "-" + table + ".csv"));
  }

  public static void await(String what, BooleanSupplier condition) {
    await(what, () -> "", condition);
  }

  private static void await(String what, Supplier<String> detail, BooleanSupplier condition) {
    SystemClock clock = new SystemClock();
    while (!condition.getAsBoolean()) {
      assertThat(Clock.toSeconds(clock.nanos()))
          .as(() -> "waiting for " + what + detail.get())
          .isLessThan(TIMEOUT_S);
      SystemClock.pause(0.02);
    }
  }

  public static JsonNode parse(String json) {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The options for the class archive of scripts/test. Empty if the jar is newer than the archive.
   */
  private static String archive() {
    Path file = LAUNCHER.resolveSibling("target/classes.jsa");
    return file.toString().contains(" ")
            || file.toFile().lastModified()
                < file.resolveSibling("wearbench.jar").toFile().lastModified()
        ? ""
        : "-XX:SharedArchiveFile=" + file + " -Xlog:disable ";
  }
}
