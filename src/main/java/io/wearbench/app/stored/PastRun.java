package io.wearbench.app.stored;

import io.wearbench.analysis.forecast.Fleet;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.data.series.Traces;
import io.wearbench.data.store.JournalReader;
import io.wearbench.data.store.JournalScan;
import io.wearbench.data.store.LostRecords;
import io.wearbench.data.store.Position;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a run's folder for forecasts, charts and studies, and changes nothing in it. */
public record PastRun(RunFolder folder, RunStarted start) {
  public static boolean isRun(Path path) {
    return Files.isRegularFile(path.resolve("run.json"));
  }

  public static PastRun open(Path path) throws IOException {
    RunFolder folder = RunFolder.open(path);
    return new PastRun(folder, start(folder.journal()));
  }

  /** A journal's first entry. */
  public static RunStarted start(Path journal) throws IOException {
    try (JournalReader reader = new JournalReader(journal, Position.START)) {
      if (reader.next(Files.size(journal)).map(entries -> entries.get(0)).orElse(null)
          instanceof RunStarted start) {
        return start;
      }
    }
    throw new IOException(journal + " is damaged at its start");
  }

  public String name() {
    return folder.name();
  }

  public void scan(JournalScan.Visitor visitor, Consumer<String> warnings) throws IOException {
    JournalScan scan = JournalScan.of(folder.journal(), visitor);
    scan.damage().forEach(warnings);
    LostRecords.noted(folder, scan.end()).map(LostRecords::warning).ifPresent(warnings);
  }

  /** Creates the run's chart series. They are empty until they read the journal. */
  public Traces traces() {
    return new Traces(
        folder,
        new ChartIndex(
            start,
            CampaignFiles.stored(folder).setup().campaign(),
            amended -> CampaignFiles.amended(folder, amended).setup().campaign()));
  }

  /** The paths of the devices that have readings of the indicator. */
  public List<DevicePath> devices(Signal indicator, Consumer<String> warnings) throws IOException {
    Fleet fleet = new Fleet(start, indicator);
    scan(fleet::follow, warnings);
    return fleet.paths().stream().filter(path -> !path.times().isEmpty()).toList();
  }

  /** The table that the run's simulated devices followed, if any. */
  public Optional<String> replayed() throws IOException {
    Path file = folder.config().resolve(CampaignFiles.REPLAY);
    return Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty();
  }
}
