package io.wearbench.app.run;

import io.wearbench.app.stored.StoredRun;
import io.wearbench.data.store.Follower;
import io.wearbench.data.store.Indexer;
import io.wearbench.data.store.JournalWriter;
import io.wearbench.data.store.RunFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The threads that follow the journal: forecasts, H2, the terminal and the checkpoint. */
final class JournalFollowers {
  private final Follower forecasts;
  private final Follower indexer;
  private final Follower terminal;
  private final Follower checkpoint;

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
    checkpoint = new Follower("checkpoint", last -> stored.renewCheckpoint(journal.end()));
  }

  /** Waits until all threads have caught up. Returns a warning for each that has failed. */
  List<String> finish() {
    List<String> warnings = new ArrayList<>();
    finish(forecasts, "some forecasts are not stored (%s); 'resume' makes them", warnings);
    finish(
        indexer,
        "H2 is behind the journal (%s); 'export' does not need it, and 'resume' brings it up to"
            + " date",
        warnings);
    finish(terminal, "%s", warnings);
    finish(checkpoint, "the next 'resume' will be slow (%s)", warnings);
    return warnings;
  }

  /** {@code template} has %s where the cause of a failure belongs. */
  private static void finish(Follower follower, String template, List<String> warnings) {
    follower.finish().ifPresent(cause -> warnings.add(template.replace("%s", cause)));
  }
}
