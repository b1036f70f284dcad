package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.rig.Rig;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Keeps the last few readings of everything that is watched, to be stored with a trip. */
public final class FlightRecorder {
  private static final int MAX_READINGS = 10;

  private final Clock clock;
  private final LatestReadings latestReadings;
  private final Map<String, Deque<LatestReadings.TimedValue>> sources = new LinkedHashMap<>();

  public FlightRecorder(Clock clock, LatestReadings latestReadings) {
    this.latestReadings = latestReadings;
    this.clock = clock;
  }

  public void record(String source, Dimension dimension, Reading reading) {
    Deque<LatestReadings.TimedValue> points =
        sources.computeIfAbsent(source, name -> new ArrayDeque<>());
    if (points.size() == MAX_READINGS) {
      points.remove();
    }
    points.add(new LatestReadings.TimedValue(clock.nanos(), reading.orNaN(), dimension));
    latestReadings.put(source, points.getLast());
  }

  /** {@code owner} is the board or the Pi. A trip names its interlock, so no history is kept. */
  void record(String owner, Rig.Interlock interlock, boolean open) {
    latestReadings.put(owner, new LatestReadings.Contact(interlock.name(), clock.nanos(), open));
  }

  /** One line for each source, with times counted back from {@code atNanos}. */
  public List<String> lines(long atNanos) {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, Deque<LatestReadings.TimedValue>> source : sources.entrySet()) {
      StringJoiner line = new StringJoiner(", ", source.getKey() + ": ", "");
      for (LatestReadings.TimedValue point : source.getValue()) {
        double timeS = Clock.toSeconds(point.nanos() - atNanos);
        String value =
            Double.isNaN(point.value()) ? "no reading" : point.dimension().format(point.value());
        line.add(String.format(Locale.ROOT, "%.1f s %s", timeS, value));
      }
      lines.add(line.toString());
    }
    return lines;
  }
}
