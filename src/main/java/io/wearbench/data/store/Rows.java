package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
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

/** The rows of H2's tables that each entry gives, with their values in the order of the columns. */
final class Rows {
  private final BiConsumer<Table, List<@Nullable Object>> sink;
  private final OffsetDateTime time;

  private Rows(Entry entry, BiConsumer<Table, List<@Nullable Object>> sink) {
    this.sink = sink;
    this.time = Instant.ofEpochMilli(entry.epochMs()).atOffset(ZoneOffset.UTC);
  }

  static void of(Entry entry, BiConsumer<Table, List<@Nullable Object>> sink) {
    new Rows(entry, sink).add(entry);
  }

  /** Adds the entry's rows of one table to {@code rows}. */
  static void of(Entry entry, Table wanted, List<List<@Nullable Object>> rows) {
    of(
        entry,
        (table, row) -> {
          if (table == wanted) {
            rows.add(row);
          }
        });
  }

  private void add(Entry entry) {
    if (entry instanceof CycleDone cycle) {
      cycle.samples().forEach(sample -> addSample(cycle, sample));
    } else if (entry instanceof RunStarted run) {
      add(
          Table.RUN,
          run.campaign(),
          run.partNumber(),
          run.productVersion(),
          run.simulated() ? 1L : 0L,
          run.seed(),
          time);
      addNames(0, run.devices());
    } else if (entry instanceof Amended amended) {
      add(Table.AMENDMENTS, time, String.join("; ", amended.changes()), amended.campaign());
      addNames(amended.devicesBefore(), amended.added());
    } else if (entry instanceof DeviceJoined j) {
      add(
          Table.DEVICE_JOINS,
          j.device(),
          j.group(),
          (long) j.position(),
          j.afterCycle(),
          j.afterS());
      j.factors()
          .forEach((factor, level) -> add(Table.FACTORS, j.device(), j.group(), factor, level));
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
      b.values()
          .forEach(
              (signal, value) ->
                  add(
                      Table.BASELINES,
                      b.device(),
                      b.cycle(),
                      signal.column(),
                      value,
                      b.limits().get(signal)));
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
          f.unit());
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
    row.addAll(
        List.of(
            age.timeS(),
            cycle.tjMethod(),
            cycle.mark().label(),
            cycle.strategy(),
            cycle.strategy().equals(CycleDone.CONSTANT_CURRENT) ? 0L : 1L));
    sink.accept(Table.CYCLES, row);
  }

  private void addReadout(Readout readout) {
    List<@Nullable Object> row =
        new ArrayList<>(List.of(readout.device(), readout.cycle(), readout.stressTimeS(), time));
    Signal.PER_READOUT.forEach(signal -> row.add(readout.get(signal)));
    row.addAll(List.of(Words.key(readout.source()), readout.note(), ""));
    sink.accept(Table.READOUTS, row);
  }

  private void addImported(String origin, Imported.Row given) {
    Long takenMs = given.takenEpochMs();
    List<@Nullable Object> row =
        new ArrayList<>(List.of(given.device(), given.cycle(), given.stressTimeS()));
    row.add(takenMs == null ? null : Instant.ofEpochMilli(takenMs).atOffset(ZoneOffset.UTC));
    Signal.PER_READOUT.forEach(signal -> row.add(given.values().get(signal)));
    row.addAll(List.of(Imported.SOURCE, given.note(), "line " + given.line() + " of " + origin));
    sink.accept(Table.READOUTS, row);
  }

  private void addNames(int before, List<String> devices) {
    for (int i = 0; i < devices.size(); i++) {
      add(Table.DEVICE_NAMES, before + i + 1L, devices.get(i));
    }
  }

  private void add(Table table, @Nullable Object... values) {
    sink.accept(table, Arrays.asList(values));
  }
}
