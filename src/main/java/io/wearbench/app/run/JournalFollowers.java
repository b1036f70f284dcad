package io.wearbench.app.run;

import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.BackgroundWorker;
import io.wearbench.data.database.Indexer;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The threads that follow the journal: forecasts, H2, the terminal and the checkpoint. */
final class JournalFollowers {
  private final BackgroundWorker forecasts;
  private final BackgroundWorker indexer;
  private final BackgroundWorker terminal;
  private final BackgroundWorker checkpoint;

  JournalFollowers(
      StoredRun stored,
      JournalWriter journal,
      JournalWriter forecastJournal,
      RunListener.Watcher watcher,
      Consumer<String> repairs) {
    RunFolder folder = stored.folder();
    forecasts =
        new BackgroundWorker(
            "forecasts",
            new ForecastWriter(folder, stored.history(), journal::end, forecastJournal));
    indexer =
        new BackgroundWorker(
            "h2", new Indexer(folder, journal::end, forecastJournal::end, repairs));
    terminal = new BackgroundWorker("terminal", watcher::refresh);
    checkpoint = new BackgroundWorker("checkpoint", last -> stored.renewCheckpoint(journal.end()));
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
  private static void finish(BackgroundWorker follower, String template, List<String> warnings) {
    follower.finish().ifPresent(cause -> warnings.add(template.replace("%s", cause)));
  }
}
