package io.wearbench.data.series;

import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.Checkpoint;
import io.wearbench.data.store.Position;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A run folded from its entries, in memory that does not grow with its length. Any thread may ask.
 */
public final class ChartIndex {
  private static final int MOST_IDENTITIES = 200;

  /** For one signal of all devices, which keeps a controller's charts within about 25 MB. */
  private static final int BUCKETS_IN_ALL = 16_384;

  private static final int FEWEST_BUCKETS = 256;

  private final int bucketsEach;

  private final Function<Amended, ChartSettings> reader;

  private final Folded folded = new Folded();
  private final RunSummary summary;

  private final Map<Key, Envelope> envelopes = new HashMap<>();

  private final Map<String, Metric> named = new LinkedHashMap<>();
  private final List<ChartSettings> settings = new ArrayList<>();
  private long version;

  /** What a checkpoint holds, besides the summary and the envelopes. */
  private static final class Folded {
    final RecentEvents log = new RecentEvents();
    final Map<String, DeviceHistory> devices = new HashMap<>();
    final Map<String, String> identities = new LinkedHashMap<>();
    final List<Amended> amendments = new ArrayList<>();
  }

  /** {@code first} is what the run began with, and {@code reader} reads what follows it. */
  public ChartIndex(
      RunStarted start, ChartSettings first, Function<Amended, ChartSettings> reader) {
    this.summary = new RunSummary(start);
    this.reader = reader;
    bucketsEach =
        Math.max(
            FEWEST_BUCKETS,
            Math.min(
                Envelope.MOST_BUCKETS,
                Integer.highestOneBit(BUCKETS_IN_ALL / Math.max(1, start.devices().size()))));
    adopt(first);
  }

  synchronized void accept(Position frame, List<Entry> entries) {
    for (Entry entry : entries) {
      summary.accept(entry);
      Key.readings(
          entry,
          frame,
          (key, point) ->
              envelopes.computeIfAbsent(key, unused -> new Envelope(bucketsEach)).add(point));
      if (entry instanceof CycleDone done) {
        done.samples().forEach(sample -> device(sample.device()).cycle(done, sample));
      } else if (entry instanceof RunEvent event) {
        folded.log.add(event, summary);
        if (event.hasCause(EventCause.Type.IDENTITY)
            && folded.identities.size() < MOST_IDENTITIES) {
          folded.identities.put(event.message(), event.cause().names().get(0));
        }
      } else if (entry instanceof ForecastMade forecast) {
        device(forecast.device()).forecasts.add(forecast);
      } else if (entry instanceof BaselineFixed fixed) {
        device(fixed.device()).baseline(fixed);
      } else if (entry instanceof Measured measured) {
        device(measured.device()).measured(measured);
      } else if (entry instanceof Curve curve) {
        device(curve.device()).curve(curve.kind(), frame);
      } else if (entry instanceof Amended amended) {
        folded.amendments.add(amended);
        adopt(reader.apply(amended));
      } else if (entry instanceof Imported imported) {
        imported.rows().forEach(row -> take(row, imported, frame));
      }
    }
    version++;
  }

  synchronized void write(DataOutputStream out) throws IOException {
    Checkpoint.put(out, summary);
    Checkpoint.put(out, folded);
    EnvelopeCodec.write(envelopes, out);
  }

  /** Another of the same run, as {@link #write} stored it. */
  ChartIndex read(DataInputStream in) throws IOException {
    ChartIndex stored = new ChartIndex(summary.start(), settings.get(0), reader);
    Checkpoint.fill(in, stored.summary);
    Checkpoint.fill(in, stored.folded);
    EnvelopeCodec.read(in, bucketsEach, stored.envelopes);
    stored.folded.amendments.forEach(amended -> stored.adopt(reader.apply(amended)));
    return stored;
  }

  public RunSummary summary() {
    return summary;
  }

  public RecentEvents log() {
    return folded.log;
  }

  /** Changes whenever anything else does. */
  public synchronized long version() {
    return version;
  }

  public synchronized List<Amended> amendments() {
    return List.copyOf(folded.amendments);
  }

  /** The events that gave an instrument's identity, each with the name of its instrument. */
  public synchronized Map<String, String> identities() {
    return new LinkedHashMap<>(folded.identities);
  }

  /** What has been measured on any device, in the order to show it. */
  public synchronized List<Metric> metrics() {
    Set<String> measured = new HashSet<>();
    envelopes.forEach(
        (key, envelope) -> {
          if (envelope.hasValue()) {
            measured.add(key.signal());
          }
        });
    folded
        .devices
        .values()
        .forEach(
            device -> device.imported.keySet().forEach(signal -> measured.add(signal.column())));
    return Stream.<Collection<? extends Metric>>of(named.values(), Key.OF_CYCLES, Signal.PARAMETERS)
        .<Metric>flatMap(Collection::stream)
        .filter(metric -> measured.remove(Key.of(metric)))
        .sorted(Comparator.comparing(metric -> metric == Signal.T_REF))
        .toList();
  }

  /** All of a device's life. {@link Traces} can zoom. */
  public Trace trace(Key key, int columns) {
    return Trace.of(buckets(key, Span.ALL), columns);
  }

  public synchronized List<Double> limits(String name, Metric metric) {
    DeviceHistory device = device(name);
    return device.limits(metric, settings.get(device.amendments));
  }

  /** Read-outs that were taken elsewhere. */
  public synchronized List<Point> imported(String device, Metric metric) {
    return metric instanceof Signal signal
        ? List.copyOf(device(device).imported.getOrDefault(signal, List.of()))
        : List.of();
  }

  /** Evenly thinned, with the first and the latest. */
  public synchronized List<ForecastMade> forecasts(String device) {
    return device(device).forecasts.items();
  }

  /** What its cycles measured at the end of the run-in, or as near to that as it got. */
  public synchronized Map<Signal, Double> atStart(String device) {
    return new EnumMap<>(device(device).atStart);
  }

  public synchronized List<String> tjMethods(String device) {
    return List.copyOf(device(device).tjMethods);
  }

  public synchronized List<Curve.Kind> curveKinds() {
    return folded.devices.values().stream()
        .flatMap(device -> device.curveKinds().stream())
        .distinct()
        .sorted()
        .toList();
  }

  synchronized List<Position> curves(String device, Curve.Kind kind, int readouts) {
    return device(device).curves(kind, readouts);
  }

  synchronized List<Bucket> buckets(Key key, Span span) {
    Envelope envelope = envelopes.get(key);
    return envelope == null ? List.of() : envelope.within(span);
  }

  private void adopt(ChartSettings next) {
    settings.add(next);
    summary.snapshot().devices().stream()
        .filter(device -> device.end() == null)
        .forEach(device -> device(device.name()).amendments = folded.amendments.size());
    next.metrics().stream()
        .filter(metric -> !(metric instanceof Signal))
        .forEach(metric -> named.put(metric.key(), metric));
  }

  private void take(Imported.Row row, Imported file, Position frame) {
    Moment at =
        new Moment(
            row.cycle(),
            row.stressTimeS(),
            Objects.requireNonNullElse(row.takenEpochMs(), file.epochMs()),
            frame);
    row.values()
        .forEach(
            (signal, value) -> {
              if (Signal.PARAMETERS.contains(signal)) {
                device(row.device())
                    .imported
                    .computeIfAbsent(signal, unused -> new ArrayList<>())
                    .add(new Point(at, value));
              }
            });
  }

  private DeviceHistory device(String name) {
    return folded.devices.computeIfAbsent(name, unused -> new DeviceHistory());
  }
}
