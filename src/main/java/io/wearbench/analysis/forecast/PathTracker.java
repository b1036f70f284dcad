package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.PathBuffer;
import io.wearbench.analysis.model.Series;
import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tracks one indicator of each device of a run, from the run's entries, in fixed memory. */
public final class PathTracker {
  private static final Set<String> SUDDEN_ENDS = Set.of("open", "short", Signal.GATE_LEAKAGE.key());

  /** A device that is to be forecast now. */
  record Due(String device, long epochMs) {}

  private static final class Device {
    final PathBuffer path = new PathBuffer();
    final Map<String, Double> stress = new TreeMap<>();
    String group = "";
    Age age = Age.ZERO;
    @Nullable Age readAge;
    double dueAt;
    double baseline = Double.NaN;
    double limit = Double.NaN;
    double limitScale = 1;
    boolean awaitsBaseline;
    @Nullable DeviceEnded end;
  }

  private final transient RunStarted run;
  private final transient Signal indicator;
  private final Map<String, Device> devices = new LinkedHashMap<>();

  /** The factor by which amendments have scaled the distance from baseline to limit. */
  private double limitScale = 1;

  private long readings;
  private long revision;

  public PathTracker(RunStarted run, Signal indicator) {
    this.run = run;
    this.indicator = indicator;
    run.devices().forEach(this::device);
  }

  /** The paths of the devices that have a baseline and are not excluded. */
  public List<DevicePath> paths() {
    return devices.keySet().stream().flatMap(name -> path(name).stream()).toList();
  }

  public void follow(List<Entry> entries) {
    accept(entries);
  }

  /** Takes entries that were recorded together, and returns the forecasts that are due. */
  List<Due> accept(List<Entry> entries) {
    Map<String, Due> due = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry instanceof CycleDone done && !isReadOut()) {
        for (Sample sample : done.samples()) {
          // A marked cycle runs cooler than the rest, and its dip would suggest a longer life.
          boolean marked = done.mark() != CycleDone.Mark.NONE;
          OptionalDouble value = marked ? OptionalDouble.empty() : sample.get(indicator);
          Device device = read(sample.device(), done.ageOf(sample), value);
          if (sample.get(indicator).isPresent()) {
            device.readAge = device.age;
          }
          if (device.age.cycle() % run.forecastEveryCycles() == 0) {
            due.put(sample.device(), new Due(sample.device(), done.epochMs()));
          }
        }
      } else if (entry instanceof Readout readout
          && isReadOut()
          && readout.values().containsKey(indicator)
          && device(readout.device()).end == null) {
        OptionalDouble value = OptionalDouble.of(readout.values().getOrDefault(indicator, 0.0));
        read(readout.device(), new Age(readout.cycle(), readout.stressTimeS()), value);
        due.put(readout.device(), new Due(readout.device(), readout.epochMs()));
      } else if (entry instanceof BaselineFixed fixed) {
        setBaseline(device(fixed.device()), fixed);
      } else if (entry instanceof DeviceJoined joined) {
        device(joined.device()).group = joined.group();
        joined.factors().forEach(device(joined.device()).stress::putIfAbsent);
      } else if (entry instanceof Amended amended) {
        amended.runInAgain().forEach(name -> device(name).awaitsBaseline = !isReadOut());
      } else if (entry instanceof DeviceEnded end) {
        device(end.device()).end = end;
        due.remove(end.device());
        revision++;
      }
    }
    List<Due> fresh =
        due.values().stream()
            .filter(each -> time(each.device) > device(each.device).dueAt)
            .toList();
    fresh.forEach(each -> device(each.device).dueAt = time(each.device));
    return fresh;
  }

  /** The age of each device for which these entries hold a reading or an end. */
  Map<String, Age> nextAges(List<Entry> entries) {
    Map<String, Age> ages = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry instanceof CycleDone done) {
        done.samples().forEach(sample -> ages.put(sample.device(), done.ageOf(sample)));
      } else if (entry instanceof Readout readout && device(readout.device()).end == null) {
        ages.put(readout.device(), new Age(readout.cycle(), readout.stressTimeS()));
      } else if (entry instanceof DeviceEnded end) {
        ages.put(end.device(), new Age(end.cycle(), end.stressTimeS()));
      }
    }
    return ages;
  }

  Set<String> names() {
    return devices.keySet();
  }

  /** The device's age at its last cycle or read-out. */
  Age age(String name) {
    return device(name).age;
  }

  /** The device's age when its indicator was last read, or its {@link #age} if it never was. */
  Age readAge(String name) {
    return Objects.requireNonNullElse(device(name).readAge, age(name));
  }

  double time(String name) {
    return time(age(name));
  }

  double time(Age age) {
    return run.agesInSeconds() ? age.timeS() : (double) age.cycle();
  }

  Optional<DeviceEnded> end(String name) {
    return Optional.ofNullable(device(name).end);
  }

  Signal indicator() {
    return indicator;
  }

  /** Whether the indicator has a stop limit for this device. */
  boolean hasLimit(String name) {
    return !Double.isNaN(device(name).limit);
  }

  /** False before the first baseline, and during a repeated run-in. */
  boolean hasBaseline(String name) {
    return !Double.isNaN(device(name).baseline) && !device(name).awaitsBaseline;
  }

  double limitScale() {
    return limitScale;
  }

  long readings() {
    return readings;
  }

  /** Counts the events after which the model must learn again: ends, baselines and limits. */
  long revision() {
    return revision;
  }

  Optional<DevicePath> path(String name) {
    Device device = device(name);
    if (Double.isNaN(device.baseline) || (device.end != null && device.end.excluded())) {
      return Optional.empty();
    }
    Series series = device.path.series();
    DeviceEnded end = device.end;
    double limit = Double.isNaN(device.limit) ? device.baseline : device.limit;
    return Optional.of(
        new DevicePath(
            "",
            name,
            device.group,
            indicator,
            ScaledPaths.boxed(series.times()),
            ScaledPaths.boxed(series.values()),
            ScaledPaths.boxed(series.counts()),
            device.baseline,
            limit,
            end == null
                ? limit
                : device.baseline + (limit - device.baseline) * limitScale / device.limitScale,
            end == null ? null : time(new Age(end.cycle(), end.stressTimeS())),
            fate(end),
            new TreeMap<>(device.stress)));
  }

  private boolean isReadOut() {
    return Signal.PARAMETERS.contains(indicator);
  }

  private DevicePath.Fate fate(@Nullable DeviceEnded end) {
    if (end == null || !end.failed()) {
      return DevicePath.Fate.NOT_FAILED;
    }
    if (end.reason().equals(indicator.key())) {
      return DevicePath.Fate.AT_LIMIT;
    }
    boolean sudden = SUDDEN_ENDS.contains(end.reason());
    return sudden ? DevicePath.Fate.SUDDEN : DevicePath.Fate.WORN_OTHERWISE;
  }

  private Device device(String name) {
    return devices.computeIfAbsent(name, unused -> new Device());
  }

  private Device read(String name, Age age, OptionalDouble value) {
    Device device = device(name);
    device.age = age;
    if (value.isPresent() && !device.awaitsBaseline) {
      device.path.add(time(age), value.getAsDouble());
      readings++;
    }
    return device;
  }

  /** Sets a baseline. The path so far is rescaled, so that it shows the same wear. */
  private void setBaseline(Device device, BaselineFixed fixed) {
    for (Signal signal : RunStresses.MEASURED) {
      Optional.ofNullable(fixed.values().get(signal))
          .ifPresent(value -> device.stress.put(signal.column(), value));
    }
    RunStresses.CANDIDATES.forEach(
        (signal, term) ->
            Optional.ofNullable(fixed.values().get(signal))
                .ifPresent(value -> device.stress.put(term.name(), value)));
    double before = device.baseline;
    double baseline = fixed.values().getOrDefault(indicator, Double.NaN);
    double limit = fixed.limits().getOrDefault(indicator, Double.NaN);
    if (Double.isNaN(baseline)) {
      return;
    }
    if (baseline == before) {
      double change = (limit - baseline) / (device.limit - baseline);
      limitScale =
          Double.isFinite(change) && change > 0 && change != 1
              ? device.limitScale * change
              : limitScale;
    } else if (!Double.isNaN(before)) {
      // After a restart the latest readings are at the new level already.
      boolean additive = indicator.dimension() == Dimension.TEMPERATURE || before == 0;
      device.path.transform(
          value -> additive ? value + baseline - before : value * baseline / before,
          device.awaitsBaseline);
    }
    device.limitScale = limitScale;
    device.baseline = baseline;
    device.limit = limit;
    device.awaitsBaseline = false;
    revision++;
  }
}
