package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run's two journals hold. */
public final class RunHistory {
  private static final String RESTORE =
      ". Restore it from a backup; 'export' still gives all that the journal and H2 hold";

  private final RunFolder folder;
  private final Past past;
  private final JournalScan journal;
  private final Optional<JournalScan> forecasts;

  /** Whether a full disk has left frames in the reserve. They count as if the journal had them. */
  private final boolean reserved;

  /** What the journals held up to a checkpoint. It serves one history, which goes on from there. */
  public static final class Past {
    private final Checkpoint at;
    private final Map<String, Double> forecastAges = new HashMap<>();
    private @Nullable RunSummary summary;

    private Past(Checkpoint at) {
      this.at = at;
    }

    public static Past none() {
      return new Past(new Checkpoint(Position.START, Position.START));
    }

    /** As {@link RunHistory#write} stored it. */
    public static Past read(Checkpoint at, DataInputStream in) throws IOException {
      Past past = new Past(at);
      past.summary = new RunSummary(Checkpoint.get(in, RunStarted.class));
      Checkpoint.fill(in, past.summary);
      Checkpoint.fill(in, past.forecastAges);
      return past;
    }
  }

  /** Reads all, and changes nothing. {@code listener} gets every entry of the main journal. */
  public RunHistory(RunFolder folder, Consumer<Entry> listener) {
    this(folder, Past.none(), listener);
  }

  /** The same for what follows {@code past}. */
  public RunHistory(RunFolder folder, Past past, Consumer<Entry> listener) {
    this.folder = folder;
    this.past = past;
    try {
      journal = scan(folder.journal(), past.at.journal(), listener);
      List<List<Entry>> frames = Reserve.read(folder, journal.end());
      frames.forEach(entries -> fold(entries, listener));
      reserved = !frames.isEmpty();
    } catch (IOException e) {
      throw new StoreException("the journal cannot be read (" + Words.cause(e) + ")" + RESTORE);
    }
    if (past.summary == null) {
      throw new StoreException(
          folder.journal() + " is damaged at its start, and has been left as it is" + RESTORE);
    }
    forecasts = readForecasts();
  }

  public RunSummary summary() {
    return Objects.requireNonNull(past.summary);
  }

  /** Damage in the middle of what was read of the main journal. */
  public List<String> damage() {
    return journal.damage();
  }

  /** That damage, and any records that the journal is known to have lost from its end. */
  public List<String> warnings() {
    return Stream.concat(
            damage().stream(),
            LostRecords.noted(folder, journal.end()).map(LostRecords::warning).stream())
        .toList();
  }

  /** Each device's age at its last stored forecast. */
  public Map<String, Double> forecastAges() {
    return forecasts.isPresent() ? past.forecastAges : Map.of();
  }

  /**
   * How far it has read. Empty if it met damage or frames in the reserve, which a checkpoint would
   * hide.
   */
  public Optional<Checkpoint> end() {
    return forecasts
        .filter(unused -> damage().isEmpty() && !reserved)
        .map(scan -> new Checkpoint(journal.end(), scan.end()));
  }

  public void write(DataOutputStream out) throws IOException {
    Checkpoint.put(out, summary().start());
    Checkpoint.put(out, summary());
    Checkpoint.put(out, past.forecastAges);
  }

  /**
   * Opens the main journal for appending, and tells {@code repairs} what it had to put right. A
   * journal that has lost records is refused, unless the loss is harmless. With {@code acceptLoss}
   * the run is paused instead.
   */
  public JournalWriter appendToJournal(
      boolean syncEach, boolean acceptLoss, Consumer<String> warnings, Consumer<String> repairs)
      throws IOException {
    if (!damage().isEmpty()) {
      throw new StoreException(
          String.join("; ", damage())
              + ". The file has been left as it is, and the run cannot go on from it. 'export'"
              + " still gives all that can be read");
    }
    Optional<LostRecords> lost = LostRecords.find(folder, journal.end());
    lost.ifPresent(records -> warnings.accept(records.warning()));
    // Simulated devices are made again from the journal, so their counts stay true.
    boolean harmful =
        lost.isPresent() && !folder.manifest().virtualClock() && !lost.get().isHarmless();
    if (harmful && !acceptLoss) {
      throw new StoreException(
          "the run cannot go on from a journal that is cut short, and nothing has been changed."
              + " Restore the whole journal, or use 'resume --accept-loss' to go on with counts"
              + " that are too low");
    }
    journal.repair(repairs);
    // The pause and the trip are stored before H2 is moved, so that a crash cannot lose them.
    Position end = harmful ? appendPauseAndTrip(lost.orElseThrow()) : journal.end();
    if (lost.isPresent()) {
      repairs.accept(lost.get().accept());
    }
    return JournalWriter.open(folder.journal(), end, syncEach);
  }

  /** Forecasts can be made again, so a damaged journal of them is set aside and stops nothing. */
  public JournalWriter appendToForecasts(boolean syncEach, Consumer<String> repairs)
      throws IOException {
    Path file = folder.forecastJournal();
    if (forecasts.isPresent()) {
      forecasts.get().repair(repair -> repairs.accept("forecasts: " + repair));
    } else if (Files.exists(file)) {
      Path kept = Files.move(file, DurableFiles.aside(file, "damaged"));
      repairs.accept(
          "the journal of forecasts was damaged and is kept in "
              + kept.getFileName()
              + "; the forecasts are being made again");
    }
    return JournalWriter.open(
        file, forecasts.map(JournalScan::end).orElse(Position.START), syncEach);
  }

  /** Returns the journal's new end. */
  private Position appendPauseAndTrip(LostRecords lost) throws IOException {
    List<RunEvent> events = lost.pauseAndTrip(new SystemClock().epochMs());
    try (JournalWriter writer = JournalWriter.open(folder.journal(), journal.end(), true)) {
      writer.append(events);
      events.forEach(summary()::accept);
      return writer.end();
    }
  }

  private JournalScan scan(Path file, Position from, Consumer<Entry> listener) throws IOException {
    return JournalScan.of(file, from, Long.MAX_VALUE, entries -> fold(entries, listener));
  }

  private void fold(List<Entry> entries, Consumer<Entry> listener) {
    for (Entry entry : entries) {
      if (entry instanceof RunStarted start) {
        past.summary = new RunSummary(start);
      } else if (past.summary != null) {
        past.summary.accept(entry);
      }
      listener.accept(entry);
    }
  }

  private Optional<JournalScan> readForecasts() {
    try {
      // They are few beside the cycles, and damage anywhere has them made again.
      try (JournalReader reader = new JournalReader(folder.forecastJournal(), Position.START)) {
        if (!reader.isSoundUpTo(past.at.forecasts())) {
          return Optional.empty();
        }
      }
      return Optional.of(
              scan(
                  folder.forecastJournal(),
                  past.at.forecasts(),
                  entry -> {
                    if (entry instanceof ForecastMade forecast) {
                      past.forecastAges.put(forecast.device(), forecast.age());
                    }
                  }))
          .filter(scan -> scan.damage().isEmpty());
    } catch (IOException e) {
      // It is missing until the controller has first run, or damaged in its header.
      return Optional.empty();
    }
  }
}
