package io.wearbench.data.series;

import io.wearbench.base.Words;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.Entry;
import io.wearbench.data.store.Checkpoint;
import io.wearbench.data.store.CheckpointFile;
import io.wearbench.data.store.JournalScan;
import io.wearbench.data.store.LostRecords;
import io.wearbench.data.store.Position;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;

/**
 * Fills a {@link ChartIndex} from a run's journals, and goes back to them for what it has not kept.
 */
public final class Traces {
  /** With fewer buckets than this in view, a chart would look coarse. */
  private static final int FEW_BUCKETS = 80;

  /**
   * A checkpoint takes a few megabytes, so it is made only when it saves more reading than that.
   */
  private static final long SAVE_AT_THE_END_BYTES = 2 << 20;

  private final RunFolder folder;
  private final CheckpointFile checkpoints;
  private volatile ChartIndex index;
  private final Set<String> damage = new CopyOnWriteArraySet<>();
  private volatile Optional<String> lost = Optional.empty();
  private boolean followed;
  private final Bookmark entries = new Bookmark();
  private final Bookmark forecasts = new Bookmark();

  private static final class Bookmark {
    Position next = Position.START;

    /** Keeps a frame from being taken twice after a read that failed half-way. */
    long takenOffset;
  }

  public Traces(RunFolder folder, ChartIndex index) {
    this.folder = folder;
    this.checkpoints = CheckpointFile.ofCharts(folder);
    this.index = index;
  }

  public ChartIndex index() {
    return index;
  }

  /** What could not be read. */
  public List<String> damage() {
    return Stream.concat(damage.stream(), lost.stream()).toList();
  }

  /**
   * Before the first {@link #catchUp}: goes on from the run's checkpoint, if it has one that fits.
   */
  public void restore() {
    checkpoints
        .load((at, in) -> Map.entry(at, index.read(in)))
        .ifPresent(
            found -> {
              index = found.getValue();
              entries.next = found.getKey().journal();
              forecasts.next = found.getKey().forecasts();
            });
  }

  /**
   * After a {@link #catchUp}, on its thread: makes a checkpoint, if that is worth it and the folder
   * allows.
   */
  public void save(boolean last) {
    if (damage.isEmpty()
        && (last
            ? checkpoints.isBehind(entries.next, SAVE_AT_THE_END_BYTES)
            : checkpoints.isDue(entries.next))) {
      checkpoints.save(new Checkpoint(entries.next, forecasts.next), index::write);
    }
  }

  /** Reads what is new in the journals. For one thread. */
  public void catchUp() throws IOException {
    follow(folder.journal(), entries);
    if (!followed || lost.isPresent()) {
      lost = LostRecords.noted(folder, entries.next).map(LostRecords::warning);
    }
    followed = true;
    try {
      if (Files.exists(folder.forecastJournal())) {
        follow(folder.forecastJournal(), forecasts);
      }
    } catch (IOException e) {
      // One that is being made has no header yet.
      if (Files.size(folder.forecastJournal()) >= Position.START.offset()) {
        damage.add("the forecasts cannot be read: " + Words.cause(e));
      }
    }
  }

  /** Each line over a span, down to single readings if it is short. */
  public Map<Key, Trace> zoom(List<Key> keys, Span span, int columns) throws IOException {
    Map<Key, Trace> traces = new HashMap<>();
    Map<Key, Envelope> finer = new HashMap<>();
    NavigableMap<Position, Long> stretches =
        new TreeMap<>(Comparator.comparingLong(Position::offset));
    for (Key key : keys) {
      List<Bucket> buckets = index.buckets(key, span);
      if (buckets.size() >= FEW_BUCKETS
          || buckets.stream().allMatch(bucket -> bucket.count() == 1)) {
        traces.put(key, Trace.of(buckets, columns));
      } else {
        finer.put(key, new Envelope(Math.min(Envelope.MOST_BUCKETS, 4 * columns)));
        buckets.forEach(
            bucket ->
                stretches.merge(
                    bucket.first().at().frame(), bucket.last().at().frame().offset(), Math::max));
      }
    }
    Position done = Position.START;
    for (Map.Entry<Position, Long> stretch : stretches.entrySet()) {
      if (stretch.getValue() >= done.offset()) {
        done =
            scan(
                stretch.getKey().offset() > done.offset() ? stretch.getKey() : done,
                stretch.getValue(),
                (frame, entries) ->
                    entries.forEach(
                        entry ->
                            Key.readings(
                                entry,
                                frame,
                                (key, point) -> {
                                  Envelope envelope = finer.get(key);
                                  if (envelope != null && span.holds(point.at())) {
                                    envelope.add(point);
                                  }
                                })));
      }
    }
    finer.forEach((key, envelope) -> traces.put(key, Trace.of(envelope.within(Span.ALL), columns)));
    return traces;
  }

  /** The curves of up to so many read-outs, from the first to the latest. */
  public List<Curve> curves(String device, Curve.Kind kind, int readouts) throws IOException {
    List<Curve> curves = new ArrayList<>();
    for (Position frame : index.curves(device, kind, readouts)) {
      scan(
          frame,
          frame.offset(),
          (at, entries) -> {
            for (Entry entry : entries) {
              if (entry instanceof Curve curve
                  && curve.kind() == kind
                  && curve.device().equals(device)) {
                curves.add(curve);
              }
            }
          });
    }
    return curves;
  }

  private void follow(Path journal, Bookmark mark) throws IOException {
    if (Files.size(journal) == mark.next.offset()) {
      return;
    }
    JournalScan scan =
        JournalScan.between(
            journal,
            mark.next,
            Long.MAX_VALUE,
            (frame, found) -> {
              if (frame.offset() > mark.takenOffset) {
                mark.takenOffset = frame.offset();
                index.accept(frame, found);
              }
            });
    damage.addAll(scan.damage());
    mark.next = scan.end();
  }

  private Position scan(Position from, long lastOffset, JournalScan.FrameVisitor visitor)
      throws IOException {
    return JournalScan.between(folder.journal(), from, lastOffset, visitor).end();
  }
}
