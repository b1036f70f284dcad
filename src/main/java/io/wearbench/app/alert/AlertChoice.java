package io.wearbench.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Json;
import io.wearbench.base.Messages;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether a run sends alerts, and with which alerts file. A run stores the file's path, but none of
 * its content.
 *
 * @param file null for the file that the run used last, or else the file that the environment names
 * @param send whether to send alerts even for a simulated run
 * @param none whether to send no alerts this time
 */
public record AlertChoice(@Nullable Path file, boolean send, boolean none) {
  private static final String VARIABLE = "WEARBENCH_ALERTS";
  private static final String CHOICE_FILE = "choice.json";

  /** An alerts file that has been read. */
  public record Chosen(Path file, AlertSettings settings) {
    public void storePath(RunFolder folder) throws IOException {
      DurableFiles.write(
          folder.alerts().resolve(CHOICE_FILE),
          Json.text(Map.of("file", file.toAbsolutePath().toString())).getBytes(UTF_8));
    }
  }

  public static Optional<Path> fromEnvironment() {
    return Optional.ofNullable(System.getenv(VARIABLE))
        .filter(name -> !name.isBlank())
        .map(Path::of);
  }

  /** {@code resumed} is empty for a new run. */
  public Optional<Chosen> choose(
      Optional<RunFolder> resumed, boolean simulated, Messages messages) {
    if (none) {
      if (file != null || send) {
        throw new BadInputException(
            "--no-alerts",
            0,
            "other options ask for alerts",
            "Remove either --no-alerts or those options");
      }
      return Optional.empty();
    }
    Optional<Path> stored =
        file == null ? resumed.flatMap(AlertChoice::storedPath) : Optional.empty();
    Optional<Path> path =
        Optional.ofNullable(file).or(() -> stored).or(AlertChoice::fromEnvironment);
    if (path.isEmpty() && send) {
      throw new BadInputException(
          "--send-alerts", 0, "no alerts file is named", "Add --alerts FILE");
    }
    if (simulated && !send && stored.isEmpty()) {
      if (file != null) {
        AlertFile.read(file, System.getenv());
        messages.warn("a simulated run sends no alerts unless --send-alerts is given");
      }
      return Optional.empty();
    }
    try {
      return path.map(found -> new Chosen(found, AlertFile.read(found, System.getenv())));
    } catch (BadInputException e) {
      if (file == null) {
        messages.inform(
            "The run's alerts file is "
                + path.orElseThrow()
                + ". Fix it, or give --alerts or --no-alerts.");
      }
      throw e;
    }
  }

  private static Optional<Path> storedPath(RunFolder folder) {
    Path choice = folder.alerts().resolve(CHOICE_FILE);
    try {
      return Files.exists(choice)
          ? Optional.of(Path.of(Json.MAPPER.readTree(choice.toFile()).required("file").asText()))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          choice,
          0,
          "the path of the run's alerts file cannot be read from this file",
          "Give --alerts or --no-alerts");
    }
  }
}
