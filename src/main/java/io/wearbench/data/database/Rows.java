package io.wearbench.data.database;

import io.wearbench.base.Words;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.DeviceLabelled;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.data.records.StressLogged;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Converts an entry to table rows. The values follow the order of the columns in {@link Table}. */
final class Rows {
  private final BiConsumer<Table, List<@Nullable Object>> sink;
  private final OffsetDateTime time;

  private Rows(Entry entry, BiConsumer<Table, List<@Nullable Object>> sink) {
    this.sink = sink;
    this.time = utc(entry.epochMs());
  }

  static void forEach(Entry entry, BiConsumer<Table, List<@Nullable Object>> sink) {
    new Rows(entry, sink).add(entry);
  }

  /** Returns the rows that the entry adds to one table. */
  static List<List<@Nullable Object>> of(Entry entry, Table wanted) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    forEach(
        entry,
        (table, row) -> {
          if (table == wanted) {
            rows.add(row);
          }
        });
    return rows;
  }

  private void add(Entry entry) {
    if (entry instanceof CycleDone cycle) {
      cycle.samples().forEach(sample -> addSample(cycle, sample));
    } else if (entry instanceof RunStarted run) {
      long simulated = run.simulated() ? 1 : 0;
      add(
          Table.RUN,
          run.campaign(),
          run.partNumber(),
          run.productVersion(),
          simulated,
          run.seed(),
          time);
      addNames(0, run.devices());
    } else if (entry instanceof Amended amended) {
      add(Table.AMENDMENTS, time, String.join("; ", amended.changes()), amended.campaign());
      addNames(amended.devicesBefore(), amended.added());
    } else if (entry instanceof DeviceJoined j) {
      long position = j.position();
      add(Table.DEVICE_JOINS, j.device(), j.group(), position, j.afterCycle(), j.afterS());
      j.factors().forEach((name, level) -> add(Table.FACTORS, j.device(), j.group(), name, level));
    } else if (entry instanceof DeviceLabelled l) {
      add(
          Table.DEVICE_LABELS,
          l.device(),
          l.labels().lot(),
          l.labels().serial(),
          l.labels().module());
    } else if (entry instanceof Readout readout) {
      addReadout(readout);
    } else if (entry instanceof Imported imported) {
      imported.rows().forEach(row -> addImported(imported.origin(), row));
    } else if (entry instanceof Curve c) {
      for (int i = 0; i < c.x().size(); i++) {
        add(
            Table.CURVES,
            c.device(),
            c.cycle(),
            c.stressTimeS(),
            time,
            Words.key(c.kind()),
            c.biasV(),
            i + 1L,
            c.x().get(i),
            c.kind().xUnit(),
            c.y().get(i),
            c.kind().yUnit());
      }
    } else if (entry instanceof StressLogged s) {
      add(Table.STRESS, s.group(), s.cycle(), s.stressTimeS(), time, s.referenceC());
    } else if (entry instanceof Measured m) {
      add(
          Table.SIGNALS,
          m.device(),
          m.cycle(),
          m.stressTimeS(),
          time,
          m.signal(),
          m.value(),
          m.unit(),
          m.doubted() ? "doubted" : "");
    } else if (entry instanceof BaselineFixed b) {
      for (Signal signal : b.values().keySet()) {
        Double limit = b.limits().get(signal);
        add(Table.BASELINES, b.device(), b.cycle(), signal.column(), b.values().get(signal), limit);
      }
    } else if (entry instanceof DeviceEnded e) {
      add(
          Table.DEVICE_ENDS,
          e.device(),
          e.cycle(),
          e.failed() ? 1L : 0L,
          e.reason(),
          e.detail(),
          e.stressTimeS(),
          e.mechanism(),
          e.evidence());
    } else if (entry instanceof ForecastMade f) {
      add(
          Table.FORECASTS,
          f.device(),
          f.cycle(),
          f.model(),
          f.status(),
          f.median(),
          f.lower(),
          f.upper(),
          time,
          f.basis(),
          f.stressTimeS(),
          f.unit(),
          f.criterion());
    } else if (entry instanceof RunEvent event) {
      add(Table.EVENTS, time, Words.key(event.kind()), event.message());
    }
  }

  private void addSample(CycleDone cycle, Sample sample) {
    Age age = cycle.ageOf(sample);
    List<@Nullable Object> row = new ArrayList<>(2 * Signal.PER_CYCLE.size());
    Collections.addAll(row, sample.device(), age.cycle(), time);
    for (Signal signal : Signal.PER_CYCLE) {
      OptionalDouble value = sample.get(signal);
      row.add(value.isPresent() ? value.getAsDouble() : null);
    }
    long outsideAqg324 = cycle.strategy().equals(CycleDone.CONSTANT_CURRENT) ? 0 : 1;
    Collections.addAll(
        row, age.timeS(), cycle.tjMethod(), cycle.mark().label(), cycle.strategy(), outsideAqg324);
    sink.accept(Table.CYCLES, row);
  }

  private void addReadout(Readout readout) {
    List<@Nullable Object> row =
        new ArrayList<>(List.of(readout.device(), readout.cycle(), readout.stressTimeS(), time));
    Signal.PER_READOUT.forEach(signal -> row.add(readout.get(signal)));
    row.addAll(List.of(Words.key(readout.source()), readout.note(), ""));
    sink.accept(Table.READOUTS, row);
  }

  private void addImported(String origin, Imported.Row imported) {
    Long takenMs = imported.takenEpochMs();
    List<@Nullable Object> row =
        new ArrayList<>(List.of(imported.device(), imported.cycle(), imported.stressTimeS()));
    row.add(takenMs == null ? null : utc(takenMs));
    Signal.PER_READOUT.forEach(signal -> row.add(imported.values().get(signal)));
    row.addAll(
        List.of(Imported.SOURCE, imported.note(), "line " + imported.line() + " of " + origin));
    sink.accept(Table.READOUTS, row);
  }

  private void addNames(int devicesBefore, List<String> devices) {
    for (int i = 0; i < devices.size(); i++) {
      add(Table.DEVICE_NAMES, devicesBefore + i + 1L, devices.get(i));
    }
  }

  private void add(Table table, @Nullable Object... values) {
    sink.accept(table, Arrays.asList(values));
  }

  private static OffsetDateTime utc(long epochMs) {
    return Instant.ofEpochMilli(epochMs).atOffset(ZoneOffset.UTC);
  }
}
