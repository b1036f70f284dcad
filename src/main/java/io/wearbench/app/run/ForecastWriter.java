package io.wearbench.app.run;

import io.wearbench.analysis.forecast.ForecastSettings;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.base.BackgroundWorker;
import io.wearbench.data.RunHistory;
import io.wearbench.data.folder.Checkpoint;
import io.wearbench.data.folder.CheckpointFile;
import io.wearbench.data.folder.HistoryFile;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalReader;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunStarted;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows the journal, and stores the forecasts that fall due. */
final class ForecastWriter implements BackgroundWorker.Task {
  private final RunFolder folder;
  private final RunHistory history;
  private final Supplier<Position> journalEnd;
  private final JournalWriter forecastJournal;
  private final CheckpointFile checkpoints;
  private @Nullable Cursor cursor;
  private List<ForecastMade> unstored = List.of();

  /** The state of the forecasts, and how far they have read the journal. */
  private record Cursor(LiveForecasts live, Position position) {}

  ForecastWriter(
      RunFolder folder,
      RunHistory history,
      Supplier<Position> journalEnd,
      JournalWriter forecastJournal) {
    this.folder = folder;
    this.history = history;
    this.journalEnd = journalEnd;
    this.forecastJournal = forecastJournal;
    this.checkpoints = CheckpointFile.ofForecasts(folder);
  }

  @Override
  public void catchUp(boolean last) throws IOException {
    // The history is read on this thread, so that damage to it stops forecasts but no cycles.
    if (cursor == null) {
      RunStarted start = history.summary().start();
      Optional<ForecastSettings> forecastSettings =
          ForecastSettings.of(start, HistoryFile.read(folder, start));
      if (forecastSettings.isEmpty()) {
        return;
      }
      cursor = restoreOrStart(forecastSettings.get());
    }
    long limit = journalEnd.get().offset();
    if (cursor.position().offset() < limit || !unstored.isEmpty()) {
      // The journal is opened each time, since it may have been rewritten under the same name.
      try (JournalReader reader = new JournalReader(folder.journal(), cursor.position())) {
        follow(cursor.live(), reader, limit);
      }
    }
  }

  private void follow(LiveForecasts live, JournalReader reader, long limit) throws IOException {
    while (true) {
      if (!unstored.isEmpty()) {
        unstored.forEach(history.summary()::accept);
        forecastJournal.append(unstored);
        unstored = List.of();
      }
      if (checkpoints.isDue(reader.position())) {
        List<Object> state = live.state();
        checkpoints.save(
            new Checkpoint(reader.position(), forecastJournal.end()),
            out -> {
              for (Object part : state) {
                Checkpoint.writeJson(out, part);
              }
            });
      }
      Optional<List<Entry>> entries = reader.next(limit);
      if (entries.isEmpty()) {
        if (reader.position().offset() < limit) {
          throw new IOException("the journal is damaged at byte " + reader.position().offset());
        }
        return;
      }
      cursor = new Cursor(live, reader.position());
      unstored = live.accept(entries.get());
    }
  }

  private Cursor restoreOrStart(ForecastSettings forecastSettings) {
    Optional<Cursor> restored =
        checkpoints.load(
            (at, in) -> {
              LiveForecasts live = newForecasts(forecastSettings);
              for (Object part : live.state()) {
                Checkpoint.readJsonInto(in, part);
              }
              return new Cursor(live, at.journal());
            });
    return restored.isPresent()
        ? restored.get()
        : new Cursor(newForecasts(forecastSettings), Position.START);
  }

  private LiveForecasts newForecasts(ForecastSettings forecastSettings) {
    return new LiveForecasts(history.summary().start(), forecastSettings, history.forecastAges());
  }
}
