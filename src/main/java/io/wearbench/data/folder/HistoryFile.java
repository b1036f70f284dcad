package io.wearbench.data.folder;

import io.wearbench.data.journal.StoredJson;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.RunStarted;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A run's copy of the earlier devices that its forecasts learn from. It never changes. */
public final class HistoryFile {
  /** The file's name in the folder {@code config}. */
  public static final String NAME = "history.json";

  private record Content(List<DevicePath> devices) {}

  private HistoryFile() {}

  public static String text(List<DevicePath> devices) throws IOException {
    return StoredJson.MAPPER.writeValueAsString(new Content(devices));
  }

  /** Empty if the run has no earlier devices. A path that names no indicator has the run's. */
  public static List<DevicePath> read(RunFolder folder, RunStarted run) throws IOException {
    Path file = folder.config().resolve(NAME);
    try {
      return Files.exists(file)
          ? StoredJson.MAPPER.readValue(file.toFile(), Content.class).devices().stream()
              .map(path -> path.indicator() == null ? path.withIndicator(run.indicator()) : path)
              .toList()
          : List.of();
    } catch (IOException | RuntimeException e) {
      String advice = "Restore it from a backup, or remove it to forecast without earlier runs";
      throw new IOException(file + " is damaged. " + advice, e);
    }
  }
}
