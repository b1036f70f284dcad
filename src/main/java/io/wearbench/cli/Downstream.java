package io.wearbench.cli;

import io.wearbench.forecast.LiveForecasts;
import io.wearbench.forecast.Recipe;
import io.wearbench.records.Entry;
import io.wearbench.records.ForecastMade;
import io.wearbench.records.RunSummary;
import io.wearbench.report.Progress;
import io.wearbench.store.Follower;
import io.wearbench.store.HistoryFile;
import io.wearbench.store.Indexer;
import io.wearbench.store.JournalReader;
import io.wearbench.store.JournalWriter;
import io.wearbench.store.Position;
import io.wearbench.store.RunFolder;
import io.wearbench.store.RunHistory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything that follows the journal: forecasts, H2 and the terminal, each on its own thread. */
final class Downstream {
  private final JournalWriter forecastJournal;
  private final JournalReader reader;
  private final Follower forecasts;
  private final Follower indexer;
  private final Follower terminal;
  private @Nullable LiveForecasts live;
  private List<ForecastMade> unstored = List.of();

  Downstream(
      RunFolder folder,
      RunHistory history,
      JournalWriter journal,
      JournalWriter forecastJournal,
      Progress progress)
      throws IOException {
    this.forecastJournal = forecastJournal;

    reader = new JournalReader(folder.journal(), Position.START);
    forecasts =
        new Follower("forecasts", last -> forecast(folder, history, journal.end().offset()));
    indexer = new Follower("h2", new Indexer(folder, journal::end, forecastJournal::end));
    terminal = new Follower("terminal", progress::show);
  }

  /** Waits until all have caught up. Returns what could not be done. */
  List<String> finish() throws IOException {
    List<String> warnings = new ArrayList<>();
    try (forecastJournal;
        reader) {
      forecasts
          .finish()
          .ifPresent(
              cause ->
                  warnings.add(
                      "some forecasts are not stored (" + cause + "); 'resume' makes them"));
    }
    indexer
        .finish()
        .ifPresent(
            cause ->
                warnings.add(
                    "H2 is behind the journal ("
                        + cause
                        + "); 'export' does not need it, and 'resume' brings it up to date"));
    terminal.finish().ifPresent(warnings::add);
    return warnings;
  }

  private void forecast(RunFolder folder, RunHistory history, long limit) throws IOException {
    RunSummary summary = history.summary();
    // Here and not at the start, so that a damaged history costs forecasts and no cycle.
    if (live == null) {
      Optional<Recipe> recipe = Recipe.of(summary.start(), HistoryFile.read(folder));
      if (recipe.isEmpty()) {
        return;
      }
      live = new LiveForecasts(summary.start(), recipe.get(), history.forecastAges());
    }
    while (true) {
      if (!unstored.isEmpty()) {
        unstored.forEach(summary::accept);
        forecastJournal.append(unstored);
        unstored = List.of();
      }
      Optional<List<Entry>> entries = reader.next(limit);
      if (entries.isEmpty()) {
        return;
      }
      unstored = live.accept(entries.get());
    }
  }
}
