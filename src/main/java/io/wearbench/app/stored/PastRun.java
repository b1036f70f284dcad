package io.wearbench.app.stored;

import io.wearbench.analysis.forecast.PathTracker;
import io.wearbench.data.database.LostRecords;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalReader;
import io.wearbench.data.journal.JournalScan;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.data.series.TraceReader;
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
    LostRecords.fromProgressFile(folder, scan.end()).map(LostRecords::warning).ifPresent(warnings);
  }

  /** Creates the run's chart series. They are empty until they read the journal. */
  public TraceReader traces() {
    return new TraceReader(
        folder,
        new ChartIndex(
            start,
            CampaignFiles.stored(folder).setup().campaign(),
            amended -> CampaignFiles.amended(folder, amended).setup().campaign()));
  }

  /** The paths of the devices that have readings of the indicator. */
  public List<DevicePath> devices(Signal indicator, Consumer<String> warnings) throws IOException {
    return paths(List.of(indicator), warnings);
  }

  /** Every path of these indicators that has readings, in the order of the indicators. */
  public List<DevicePath> paths(List<Signal> indicators, Consumer<String> warnings)
      throws IOException {
    List<PathTracker> trackers =
        indicators.stream().map(indicator -> new PathTracker(start, indicator)).toList();
    scan(entries -> trackers.forEach(tracker -> tracker.follow(entries)), warnings);
    return trackers.stream()
        .flatMap(tracker -> tracker.paths().stream())
        .filter(path -> !path.times().isEmpty())
        .toList();
  }

  /** The table that the run's simulated devices followed, if any. */
  public Optional<String> replayedTable() throws IOException {
    Path file = folder.config().resolve(CampaignFiles.REPLAY);
    return Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty();
  }
}
