package io.wearbench.data.series;

import io.wearbench.data.journal.Position;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The data that the charts keep about one device, apart from its readings. */
final class DeviceHistory {
  private static final int MAX_FORECASTS = 256;
  private static final int MAX_READOUTS = 64;

  final ThinnedList<ForecastMade> forecasts = new ThinnedList<>(MAX_FORECASTS);
  final Map<Signal, List<Point>> imported = new EnumMap<>(Signal.class);

  /** The first baseline, or the latest unmarked cycle until there is a baseline. */
  final Map<Signal, Double> atStart = new EnumMap<>(Signal.class);

  final Set<String> tjMethods = new LinkedHashSet<>();

  private final Map<String, Double> baselines = new HashMap<>();
  private final Map<Curve.Kind, ThinnedList<Position>> curves = new EnumMap<>(Curve.Kind.class);
  private final Map<Curve.Kind, Position> lastCurves = new EnumMap<>(Curve.Kind.class);

  private boolean runInEnded;

  /** The number of amendments so far, or until the device left the test. */
  int amendments;

  void cycle(CycleDone done, Sample sample) {
    tjMethods.add(done.tjMethod());
    if (!runInEnded) {
      BiConsumer<Signal, Double> keep =
          done.mark() == CycleDone.Mark.NONE ? atStart::put : atStart::putIfAbsent;
      Signal.PER_CYCLE.forEach(
          signal -> sample.get(signal).ifPresent(value -> keep.accept(signal, value)));
    }
  }

  void baseline(BaselineFixed fixed) {
    fixed.values().forEach((signal, value) -> baselines.put(signal.column(), value));
    if (!runInEnded && fixed.values().containsKey(Signal.V_ON)) {
      atStart.putAll(fixed.values());
      runInEnded = true;
    }
  }

  /** The first valid reading of a program's signal is its baseline. */
  void measured(Measured measured) {
    if (measured.value() != null && !measured.doubted()) {
      baselines.putIfAbsent(measured.signal(), measured.value());
    }
  }

  /** One frame holds a whole family of curves, and is stored only once. */
  void curve(Curve.Kind kind, Position frame) {
    if (!frame.equals(lastCurves.put(kind, frame))) {
      curves.computeIfAbsent(kind, unused -> new ThinnedList<>(MAX_READOUTS)).add(frame);
    }
  }

  void addImported(Signal signal, Point point) {
    imported.computeIfAbsent(signal, unused -> new ArrayList<>()).add(point);
  }

  Set<Curve.Kind> curveKinds() {
    return curves.keySet();
  }

  List<Position> curves(Curve.Kind kind, int readouts) {
    ThinnedList<Position> frames = curves.get(kind);
    return frames == null ? List.of() : frames.items(readouts);
  }

  /** The nearest stop limit on each side. */
  List<Double> limits(Metric metric, ChartSettings settings) {
    Double baseline = baselines.get(SeriesKey.signalName(metric));
    List<Double> limits = new ArrayList<>();
    settings.stopLimit(metric, baseline, false).ifPresent(limits::add);
    settings.stopLimit(metric, baseline, true).ifPresent(limits::add);
    return limits;
  }
}
