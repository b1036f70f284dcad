package io.wearbench.analysis.study;

import io.wearbench.analysis.model.life.Life;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects the lives of a run's devices from the run's entries. */
public final class RunLives {
  private static final List<Signal> MEASURED =
      List.of(
          Signal.DELTA_TJ,
          Signal.TJ_MIN,
          Signal.TJ_MAX,
          Signal.POWER,
          Signal.T_ON,
          Signal.T_OFF,
          Signal.I_LOAD);

  /**
   * One device of the run.
   *
   * @param life empty if the device has not been stressed, or is excluded
   * @param settings the initial settings, and the factors of the device's group
   * @param stress the settings, and the values that were measured at the first baseline
   * @param amended whether the settings were changed during the run
   */
  public record Device(
      String name,
      String group,
      Optional<Life> life,
      String mechanism,
      Map<String, Double> settings,
      Map<String, Double> stress,
      boolean amended,
      RunSummary.Device summary) {}

  private static final class DeviceState {
    final Map<Signal, Double> measured = new EnumMap<>(Signal.class);

    @Nullable DeviceJoined joined;
    boolean hasBaseline;
    boolean amended;
    boolean ended;
  }

  private final RunSummary summary;
  private final boolean inSeconds;
  private final Map<String, DeviceState> devices = new HashMap<>();

  public RunLives(RunStarted run, boolean inSeconds) {
    this.summary = new RunSummary(run);
    this.inSeconds = inSeconds;
  }

  public void follow(List<Entry> entries) {
    for (Entry entry : entries) {
      summary.accept(entry);
      if (entry instanceof DeviceJoined joined) {
        DeviceState device = state(joined.device());
        device.amended |=
            device.joined != null && !device.joined.factors().equals(joined.factors());
        device.joined = Objects.requireNonNullElse(device.joined, joined);
      } else if (entry instanceof CycleDone done && done.mark() == CycleDone.Mark.NONE) {
        // A device that fails before its baseline uses its first good cycle instead.
        for (Sample sample : done.samples()) {
          DeviceState device = state(sample.device());
          if (!device.hasBaseline) {
            for (Signal signal : MEASURED) {
              sample.get(signal).ifPresent(value -> device.measured.putIfAbsent(signal, value));
            }
          }
        }
      } else if (entry instanceof BaselineFixed fixed
          && !state(fixed.device()).hasBaseline
          && MEASURED.stream().anyMatch(fixed.values()::containsKey)) {
        state(fixed.device()).measured.putAll(fixed.values());
        state(fixed.device()).hasBaseline = true;
      } else if (entry instanceof Amended amended) {
        amended.runInAgain().stream()
            .map(this::state)
            .forEach(device -> device.amended |= device.joined != null && !device.ended);
      } else if (entry instanceof DeviceEnded end) {
        state(end.device()).ended = true;
      }
    }
  }

  public boolean hasEnded() {
    return summary.snapshot().devices().stream().allMatch(device -> device.end() != null);
  }

  public List<Device> devices() {
    return summary.snapshot().devices().stream().map(this::device).toList();
  }

  private Device device(RunSummary.Device now) {
    DeviceState state = state(now.name());
    DeviceJoined joined = state.joined;
    DeviceEnded end = now.end();
    Map<String, Double> settings = joined == null ? Map.of() : joined.factors();
    Map<String, Double> stress = new TreeMap<>(settings);
    MEASURED.stream()
        .filter(state.measured::containsKey)
        .forEach(signal -> stress.put(signal.column(), state.measured.get(signal)));
    // Under regulation the current is not a setting.
    Optional.ofNullable(state.measured.get(Signal.I_LOAD))
        .ifPresent(amps -> stress.putIfAbsent("current_a", amps));
    return new Device(
        now.name(),
        joined == null ? "" : joined.group(),
        life(now),
        end == null ? "" : end.mechanism(),
        settings,
        stress,
        state.amended,
        now);
  }

  /** A failure that a read-out finds is known only to lie between two read-outs. */
  private Optional<Life> life(RunSummary.Device device) {
    double age = time(device.age());
    if (age == 0 || device.isExcluded()) {
      return Optional.empty();
    }
    if (device.hasFailed()) {
      return Optional.of(new Life(time(device.failedAfter()), age, 1));
    }
    double seen =
        Optional.ofNullable(summary.start().indicator())
            .filter(Signal.PARAMETERS::contains)
            .flatMap(device::lastPassed)
            .map(this::time)
            .orElse(age);
    return seen > 0 ? Optional.of(Life.survivor(seen)) : Optional.empty();
  }

  private double time(Age age) {
    return inSeconds ? age.timeS() : (double) age.cycle();
  }

  private DeviceState state(String name) {
    return devices.computeIfAbsent(name, unused -> new DeviceState());
  }
}
