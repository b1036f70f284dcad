package io.wearbench.data.records;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a {@link RunSummary} knows of one device. A checkpoint stores its fields. */
final class DeviceState {
  final Map<String, Measured> signals = new TreeMap<>();
  @Nullable DeviceJoined joined;
  @Nullable BaselineFixed baseline;
  @Nullable ForecastMade forecast;
  @Nullable DeviceEnded end;

  Age approach = Age.ZERO;
  DeviceLabels labels = DeviceLabels.NONE;

  private final Map<Signal, Double> readings = new EnumMap<>(Signal.class);
  private final Map<Signal, Age> lastRead = new EnumMap<>(Signal.class);
  private final Map<Signal, Age> readBefore = new EnumMap<>(Signal.class);
  private final Set<Signal> readWhenNew = new HashSet<>();
  private @Nullable Age trippedAt;
  private boolean restarted;
  private @Nullable Sample latest;
  private @Nullable DeviceEnded firstEnd;
  private LastReadings lastReadings = LastReadings.NONE;

  private boolean takesTurns;

  void accept(CycleDone done, Sample sample, boolean inTurns) {
    latest = sample;
    takesTurns |= inTurns;
    if (takesTurns) {
      lastReadings = lastReadings.with(new LastReadings.Taken(sample, done.ageOf(sample).cycle()));
    }
    if (done.mark() == CycleDone.Mark.APPROACH
        && (baseline == null || !baseline.values().containsKey(Signal.V_ON))) {
      approach = done.ageOf(sample);
    }
  }

  /** A read-out after the device's end changes nothing that the test has found. */
  void accept(Readout readout) {
    if (end != null) {
      return;
    }
    // A failed reading must not show the value of the previous read-out.
    if (readout.source() == Readout.Source.PLANNED) {
      readings.clear();
    }
    readings.putAll(readout.values());
    Age age = new Age(readout.cycle(), readout.stressTimeS());
    if (age.equals(Age.ZERO)) {
      readWhenNew.addAll(readout.values().keySet());
    }
    for (Signal signal : readout.values().keySet()) {
      Age before = lastRead.put(signal, age);
      if (before != null && !before.equals(age)) {
        readBefore.put(signal, before);
      }
    }
  }

  void accept(DeviceEnded ended) {
    end = ended;
    firstEnd = firstEnd == null ? ended : firstEnd;
  }

  void trip(Map<String, Age> groups) {
    trippedAt = age(groups);
    restarted = false;
  }

  void restart() {
    restarted |= end == null;
  }

  /** {@code groups} holds the age of each group. */
  Age age(Map<String, Age> groups) {
    if (end != null) {
      return end.age();
    }
    return joined == null
        ? Age.ZERO
        : groups
            .getOrDefault(joined.group(), Age.ZERO)
            .since(new Age(joined.afterCycle(), joined.afterS()));
  }

  RunSummary.Device snapshot(String name, Map<String, Age> groups, Map<String, Pace> paces) {
    return new RunSummary.Device(
        name,
        age(groups),
        latest,
        takesTurns ? lastReadings : null,
        new EnumMap<>(readings),
        new TreeMap<>(signals),
        baseline,
        end == null ? forecast : null,
        end,
        joined == null ? Pace.UNKNOWN : paces.getOrDefault(joined.group(), Pace.UNKNOWN),
        joined == null ? "" : joined.group(),
        labels,
        new Milestones(
            approach,
            trippedAt,
            restarted,
            new HashSet<>(readWhenNew),
            new EnumMap<>(lastRead),
            new EnumMap<>(readBefore),
            firstEnd));
  }
}
