package io.wearbench.app.run;

import io.wearbench.app.stored.StoredRun;
import io.wearbench.data.store.Follower;
import io.wearbench.data.store.Indexer;
import io.wearbench.data.store.JournalWriter;
import io.wearbench.data.store.RunFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Everything that follows the journal: forecasts, H2, the terminal and the shortcut for {@code
 * resume}, each on its own thread.
 */
final class JournalFollowers {

  private final Follower forecasts;
  private final Follower indexer;
  private final Follower terminal;
  private final Follower shortcut;

  JournalFollowers(
      StoredRun stored,
      JournalWriter journal,
      JournalWriter forecastJournal,
      RunListener.Watcher watcher,
      Consumer<String> repairs) {
    RunFolder folder = stored.folder();
    forecasts =
        new Follower(
            "forecasts",
            new ForecastWriter(folder, stored.history(), journal::end, forecastJournal));
    indexer = new Follower("h2", new Indexer(folder, journal::end, forecastJournal::end, repairs));
    terminal = new Follower("terminal", watcher::refresh);
    shortcut = new Follower("shortcut", last -> stored.renewShortcut(journal.end()));
  }

  /** Waits until all have caught up. Returns what could not be done. */
  List<String> finish() {
    List<String> warnings = new ArrayList<>();

    forecasts
        .finish()
        .ifPresent(
            cause ->
                warnings.add("some forecasts are not stored (" + cause + "); 'resume' makes them"));
    indexer
        .finish()
        .ifPresent(
            cause ->
                warnings.add(
                    "H2 is behind the journal ("
                        + cause
                        + "); 'export' does not need it, and 'resume' brings it up to date"));
    terminal.finish().ifPresent(warnings::add);
    shortcut
        .finish()
        .ifPresent(cause -> warnings.add("the next 'resume' will be slow (" + cause + ")"));
    return warnings;
  }
}
