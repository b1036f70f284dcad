package io.wearbench.analysis.study;

import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Collects the temperatures of a run's unmarked cycles. A long run is thinned to fixed memory. */
public final class RunTemperatures {
  private static final int MAX_PER_DEVICE = 4096;

  private static final class ThinnedReadings {
    List<Coupling.Reading> readings = new ArrayList<>();
    long seen;
    long stride = 1;
  }

  private final Map<String, ThinnedReadings> devices = new LinkedHashMap<>();
  private final Set<Map<String, Double>> loads = new HashSet<>();

  public void follow(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry instanceof DeviceJoined joined) {
        Map<String, Double> load = new TreeMap<>(joined.factors());
        load.remove("temperature_c");
        loads.add(load);
      } else if (entry instanceof CycleDone done && done.mark() == CycleDone.Mark.NONE) {
        done.samples().forEach(this::add);
      }
    }
  }

  public List<Coupling.Reading> readings() {
    return devices.values().stream().flatMap(kept -> kept.readings.stream()).toList();
  }

  /** The devices' settings, without the temperature. */
  public Set<Map<String, Double>> loads() {
    return loads;
  }

  private void add(Sample sample) {
    Coupling.Reading reading =
        new Coupling.Reading(
            sample.get(Signal.T_REF).orElse(Double.NaN),
            sample.get(Signal.TJ_MAX).orElse(Double.NaN),
            sample.get(Signal.TJ_MIN).orElse(Double.NaN));
    ThinnedReadings kept =
        devices.computeIfAbsent(sample.device(), unused -> new ThinnedReadings());
    if (Double.isNaN(reading.ambientC() + reading.peakC() + reading.troughC())
        || kept.seen++ % kept.stride != 0) {
      return;
    }
    kept.readings.add(reading);
    if (kept.readings.size() == MAX_PER_DEVICE) {
      List<Coupling.Reading> all = kept.readings;
      kept.readings =
          new ArrayList<>(
              IntStream.range(0, MAX_PER_DEVICE / 2).mapToObj(i -> all.get(2 * i)).toList());
      kept.stride *= 2;
    }
  }
}
