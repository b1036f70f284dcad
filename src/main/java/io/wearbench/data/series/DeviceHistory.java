package io.wearbench.data.series;

import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.Position;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** What is kept of one device besides its readings. */
final class DeviceHistory {
  private static final int MOST_FORECASTS = 256;
  private static final int MOST_READOUTS = 64;

  final Sparse<ForecastMade> forecasts = new Sparse<>(MOST_FORECASTS);
  final Map<Signal, List<Point>> imported = new EnumMap<>(Signal.class);

  /** The first baseline, or until there is one the latest good cycle. */
  final Map<Signal, Double> atStart = new EnumMap<>(Signal.class);

  final Set<String> tjMethods = new LinkedHashSet<>();

  private final Map<String, Double> baselines = new HashMap<>();
  private final Map<Curve.Kind, Sparse<Position>> curves = new EnumMap<>(Curve.Kind.class);
  private final Map<Curve.Kind, Position> lastCurves = new EnumMap<>(Curve.Kind.class);
  private boolean runIn;

  /** How many amendments there had been by now, or by its end. */
  int amendments;

  void cycle(CycleDone done, Sample sample) {
    tjMethods.add(done.tjMethod());
    if (!runIn && (atStart.isEmpty() || done.mark() == CycleDone.Mark.NONE)) {
      Signal.PER_CYCLE.forEach(
          signal -> sample.get(signal).ifPresent(value -> atStart.put(signal, value)));
    }
  }

  void baseline(BaselineFixed fixed) {
    fixed.values().forEach((signal, value) -> baselines.put(signal.column(), value));
    if (!runIn && fixed.values().containsKey(Signal.V_ON)) {
      atStart.putAll(fixed.values());
      runIn = true;
    }
  }

  /** A program's first sound reading is its baseline. */
  void measured(Measured measured) {
    if (measured.value() != null && !measured.doubted()) {
      baselines.putIfAbsent(measured.signal(), measured.value());
    }
  }

  /** A family of curves lies in one frame. */
  void curve(Curve.Kind kind, Position frame) {
    if (!frame.equals(lastCurves.put(kind, frame))) {
      curves.computeIfAbsent(kind, unused -> new Sparse<>(MOST_READOUTS)).add(frame);
    }
  }

  Set<Curve.Kind> curveKinds() {
    return curves.keySet();
  }

  List<Position> curves(Curve.Kind kind, int readouts) {
    Sparse<Position> frames = curves.get(kind);
    return frames == null ? List.of() : frames.items(readouts);
  }

  /** The nearest on each side. */
  List<Double> limits(Metric metric, ChartSettings settings) {
    Double baseline = baselines.get(Key.of(metric));
    return DoubleStream.concat(
            settings.stopLimit(metric, baseline, false).stream(),
            settings.stopLimit(metric, baseline, true).stream())
        .boxed()
        .toList();
  }
}
