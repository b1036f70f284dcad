package io.wearbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.app.alert.AlertFile;
import io.wearbench.app.alert.AlertSettings;
import io.wearbench.base.Json;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.store.DurableFiles;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Whether a run sends alerts, and by which file. A run remembers the file's path, and nothing of
 * what is in it.
 */
public final class AlertOptions {
  private static final String VARIABLE = "WEARBENCH_ALERTS";
  private static final String KEPT = "choice.json";

  @Option(
      names = "--alerts",
      order = 910,
      paramLabel = "FILE",
      description = "Send alerts as FILE says. Default: the run's last, or $WEARBENCH_ALERTS.")
  @Nullable Path file;

  @Option(
      names = "--send-alerts",
      order = 911,
      description = "Send them even though the run is simulated.")
  boolean send;

  @Option(names = "--no-alerts", order = 912, description = "Send none this time.")
  boolean none;

  /** An alerts file that has been read. */
  public record Chosen(Path file, AlertSettings plan) {
    public void keep(RunFolder folder) throws IOException {
      DurableFiles.write(
          folder.alerts().resolve(KEPT),
          Json.text(Map.of("file", file.toAbsolutePath().toString())).getBytes(UTF_8));
    }
  }

  static Optional<Path> fromEnvironment() {
    return Optional.ofNullable(System.getenv(VARIABLE))
        .filter(name -> !name.isBlank())
        .map(Path::of);
  }

  /** {@code resumed} is empty for a new run. */
  public Optional<Chosen> choose(Optional<RunFolder> resumed, boolean simulated, Console console) {
    if (none) {
      if (file != null || send) {
        throw new BadInputException(
            "--no-alerts", 0, "other options ask for alerts", "Leave out the one or the others");
      }
      return Optional.empty();
    }
    Optional<Path> kept = file == null ? resumed.flatMap(AlertOptions::kept) : Optional.empty();
    Optional<Path> path =
        Optional.ofNullable(file).or(() -> kept).or(AlertOptions::fromEnvironment);
    if (path.isEmpty() && send) {
      throw new BadInputException(
          "--send-alerts", 0, "no alerts file is named", "Add --alerts FILE");
    }
    if (simulated && !send && kept.isEmpty()) {
      if (file != null) {
        AlertFile.read(file, System.getenv());
        console.warn("a simulated run sends no alerts unless --send-alerts is given");
      }
      return Optional.empty();
    }
    try {
      return path.map(found -> new Chosen(found, AlertFile.read(found, System.getenv())));
    } catch (BadInputException e) {
      if (file == null) {
        console
            .err()
            .println(
                "The run is to send alerts by "
                    + path.orElseThrow()
                    + ". Mend that, or give --alerts or --no-alerts.");
      }
      throw e;
    }
  }

  private static Optional<Path> kept(RunFolder folder) {
    Path choice = folder.alerts().resolve(KEPT);
    try {
      return Files.exists(choice)
          ? Optional.of(Path.of(Json.MAPPER.readTree(choice.toFile()).required("file").asText()))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          choice, 0, "this no longer names the run's alerts file", "Give --alerts or --no-alerts");
    }
  }
}
