package io.wearbench.data.series;

import io.wearbench.data.folder.Checkpoint;
import io.wearbench.data.journal.Position;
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
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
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

/** The data for a run's charts, in memory that does not grow with the run. Thread-safe. */
public final class ChartIndex {
  private static final int MAX_IDENTITIES = 200;

  /** The buckets of one signal for all devices. This keeps the charts within about 30 MB. */
  private static final int TOTAL_BUCKETS = 16_384;

  private static final int MIN_BUCKETS = 256;

  private final int bucketsPerEnvelope;
  private final Function<Amended, ChartSettings> reader;
  private final State state = new State();
  private final RunSummary summary;
  private final Map<SeriesKey, Envelope> envelopes = new HashMap<>();
  private final Map<String, Metric> programMetrics = new LinkedHashMap<>();
  private final List<ChartSettings> settings = new ArrayList<>();
  private long version;

  /** What a checkpoint holds, besides the summary and the envelopes. */
  private static final class State {
    final RecentEvents log = new RecentEvents();
    final Map<String, DeviceHistory> devices = new HashMap<>();
    final Map<String, String> identities = new LinkedHashMap<>();
    final List<Amended> amendments = new ArrayList<>();
  }

  /** {@code first} is the run's original settings, and {@code reader} reads each amendment's. */
  public ChartIndex(
      RunStarted start, ChartSettings first, Function<Amended, ChartSettings> reader) {
    this.summary = new RunSummary(start);
    this.reader = reader;
    int share = Integer.highestOneBit(TOTAL_BUCKETS / Math.max(1, start.devices().size()));
    bucketsPerEnvelope = Math.max(MIN_BUCKETS, Math.min(Envelope.MAX_BUCKETS, share));
    applySettings(first);
  }

  synchronized void accept(Position frame, List<Entry> entries) {
    for (Entry entry : entries) {
      summary.accept(entry);
      if (entry instanceof Readout late && summary.hasEnded(late.device())) {
        addLate(
            late.device(),
            late.values(),
            new Moment(late.cycle(), late.stressTimeS(), late.epochMs(), frame));
        continue;
      }
      SeriesKey.forEachReading(entry, frame, this::addPoint);
      if (entry instanceof CycleDone done) {
        done.samples().forEach(sample -> device(sample.device()).cycle(done, sample));
      } else if (entry instanceof RunEvent event) {
        state.log.add(event, summary);
        if (event.hasCause(EventCause.Type.IDENTITY) && state.identities.size() < MAX_IDENTITIES) {
          state.identities.put(event.message(), event.cause().names().get(0));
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
        state.amendments.add(amended);
        applySettings(reader.apply(amended));
      } else if (entry instanceof Imported imported) {
        imported.rows().forEach(row -> addImported(row, imported, frame));
      }
    }
    version++;
  }

  synchronized void write(DataOutputStream out) throws IOException {
    Checkpoint.writeJson(out, summary);
    Checkpoint.writeJson(out, state);
    EnvelopeCodec.write(envelopes, out);
  }

  /** Reads what {@link #write} stored into a new index of the same run. */
  ChartIndex read(DataInputStream in) throws IOException {
    ChartIndex stored = new ChartIndex(summary.start(), settings.get(0), reader);
    Checkpoint.readJsonInto(in, stored.summary);
    Checkpoint.readJsonInto(in, stored.state);
    EnvelopeCodec.read(in, bucketsPerEnvelope, stored.envelopes);
    stored.state.amendments.forEach(amended -> stored.applySettings(reader.apply(amended)));
    return stored;
  }

  public RunSummary summary() {
    return summary;
  }

  public RecentEvents recentEvents() {
    return state.log;
  }

  /** A number that changes whenever the index changes. */
  public synchronized long version() {
    return version;
  }

  public synchronized List<Amended> amendments() {
    return List.copyOf(state.amendments);
  }

  /** The events that gave an instrument's identity, each with the name of its instrument. */
  public synchronized Map<String, String> identities() {
    return new LinkedHashMap<>(state.identities);
  }

  /** The metrics that have been measured on any device, in the order in which to show them. */
  public synchronized List<Metric> metrics() {
    Set<String> measured = new HashSet<>();
    for (Map.Entry<SeriesKey, Envelope> series : envelopes.entrySet()) {
      if (series.getValue().hasValue()) {
        measured.add(series.getKey().signal());
      }
    }
    for (DeviceHistory device : state.devices.values()) {
      device.imported.keySet().forEach(signal -> measured.add(signal.column()));
    }
    return Stream.of(programMetrics.values(), SeriesKey.CYCLE_SIGNALS, Signal.PARAMETERS)
        .<Metric>flatMap(Collection::stream)
        .filter(metric -> measured.remove(SeriesKey.signalName(metric)))
        .sorted(Comparator.comparing(metric -> metric == Signal.T_REF))
        .toList();
  }

  /** The trace over a device's whole life. {@link TraceReader#zoom} gives more detail. */
  public Trace trace(SeriesKey key, int columns) {
    return Trace.of(buckets(key, Span.ALL), columns);
  }

  /** The valid readings. They may be thinned, but include the first, the last and the extremes. */
  public List<Point> readings(String device, Metric metric) {
    return trace(new SeriesKey(device, SeriesKey.signalName(metric)), Integer.MAX_VALUE / 2)
        .points()
        .stream()
        .filter(point -> Double.isFinite(point.value()))
        .toList();
  }

  public synchronized List<Double> limits(String name, Metric metric) {
    DeviceHistory device = device(name);
    return device.limits(metric, settings.get(device.amendments));
  }

  /** The read-outs of a device that were imported, or entered after its end. */
  public synchronized List<Point> imported(String device, Metric metric) {
    return metric instanceof Signal signal
        ? List.copyOf(device(device).imported.getOrDefault(signal, List.of()))
        : List.of();
  }

  /** Evenly spaced forecasts of a device, including the first and the latest. */
  public synchronized List<ForecastMade> forecasts(String device) {
    return device(device).forecasts.items();
  }

  /** A device's baseline, or its latest unmarked cycle if the run-in has not ended. */
  public synchronized Map<Signal, Double> initialValues(String device) {
    return new EnumMap<>(device(device).atStart);
  }

  public synchronized List<String> tjMethods(String device) {
    return List.copyOf(device(device).tjMethods);
  }

  public synchronized List<Curve.Kind> curveKinds() {
    return state.devices.values().stream()
        .flatMap(device -> device.curveKinds().stream())
        .distinct()
        .sorted()
        .toList();
  }

  synchronized List<Position> curves(String device, Curve.Kind kind, int readouts) {
    return device(device).curves(kind, readouts);
  }

  synchronized List<Bucket> buckets(SeriesKey key, Span span) {
    Envelope envelope = envelopes.get(key);
    return envelope == null ? List.of() : envelope.within(span);
  }

  private void addPoint(SeriesKey key, Point point) {
    envelopes.computeIfAbsent(key, unused -> new Envelope(bucketsPerEnvelope)).add(point);
  }

  private void applySettings(ChartSettings next) {
    settings.add(next);
    summary.snapshot().devices().stream()
        .filter(device -> device.end() == null)
        .forEach(device -> device(device.name()).amendments = state.amendments.size());
    next.metrics().stream()
        .filter(metric -> !(metric instanceof Signal))
        .forEach(metric -> programMetrics.put(metric.key(), metric));
  }

  private void addImported(Imported.Row row, Imported file, Position frame) {
    long epochMs = Objects.requireNonNullElse(row.takenEpochMs(), file.epochMs());
    addLate(row.device(), row.values(), new Moment(row.cycle(), row.stressTimeS(), epochMs, frame));
  }

  private void addLate(String name, Map<Signal, Double> values, Moment at) {
    for (Signal signal : Signal.PARAMETERS) {
      Double value = values.get(signal);
      if (value != null) {
        device(name).addImported(signal, new Point(at, value));
      }
    }
  }

  private DeviceHistory device(String name) {
    return state.devices.computeIfAbsent(name, unused -> new DeviceHistory());
  }
}
