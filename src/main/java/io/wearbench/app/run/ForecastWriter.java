package io.wearbench.app.run;

import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.analysis.forecast.Recipe;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.store.Checkpoint;
import io.wearbench.data.store.CheckpointFile;
import io.wearbench.data.store.Follower;
import io.wearbench.data.store.HistoryFile;
import io.wearbench.data.store.JournalReader;
import io.wearbench.data.store.JournalWriter;
import io.wearbench.data.store.Position;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunHistory;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows the journal, and stores the forecasts that fall due. */
final class ForecastWriter implements Follower.Task {
  private final RunFolder folder;
  private final RunHistory history;
  private final Supplier<Position> journalEnd;
  private final JournalWriter forecastJournal;
  private final CheckpointFile checkpoints;
  private @Nullable Place place;
  private List<ForecastMade> unstored = List.of();

  /** The forecasts' state, and how far into the journal they have read. */
  private static final class Place {
    final LiveForecasts live;
    Position position;

    Place(LiveForecasts live, Position position) {
      this.live = live;
      this.position = position;
    }
  }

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
    // Here and not at the start, so that a damaged history costs forecasts and no cycle.
    if (place == null) {
      Optional<Recipe> recipe = Recipe.of(history.summary().start(), HistoryFile.read(folder));
      if (recipe.isEmpty()) {
        return;
      }
      place = begin(recipe.get());
    }
    long limit = journalEnd.get().offset();
    if (place.position.offset() < limit || !unstored.isEmpty()) {
      // It is opened each time, since the file may have been written again under the same name.
      try (JournalReader reader = new JournalReader(folder.journal(), place.position)) {
        follow(place, reader, limit);
      }
    }
  }

  private void follow(Place place, JournalReader reader, long limit) throws IOException {
    while (true) {
      if (!unstored.isEmpty()) {
        unstored.forEach(history.summary()::accept);
        forecastJournal.append(unstored);
        unstored = List.of();
      }
      if (checkpoints.isDue(reader.position())) {
        List<Object> state = place.live.state();
        checkpoints.save(
            new Checkpoint(reader.position(), forecastJournal.end()),
            out -> {
              for (Object part : state) {
                Checkpoint.put(out, part);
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
      place.position = reader.position();
      unstored = place.live.accept(entries.get());
    }
  }

  private Place begin(Recipe recipe) {
    Optional<Place> restored =
        checkpoints.load(
            (at, in) -> {
              LiveForecasts live = blank(recipe);
              for (Object part : live.state()) {
                Checkpoint.fill(in, part);
              }
              return new Place(live, at.journal());
            });
    return restored.isPresent() ? restored.get() : new Place(blank(recipe), Position.START);
  }

  private LiveForecasts blank(Recipe recipe) {
    return new LiveForecasts(history.summary().start(), recipe, history.forecastAges());
  }
}
