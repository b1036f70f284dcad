package io.wearbench.data.export;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.Field;
import io.wearbench.data.store.Rowset;
import io.wearbench.data.store.RunTables;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One signal of a run as the {@code unit,time,value} table that the analysis commands read. */
public final class PathExport {
  /** What {@code value} holds. A change is from the first baseline, or else the first reading. */
  public enum Values {
    LEVEL,
    CHANGE,
    PERCENT
  }

  private static final List<Field> FIELDS =
      List.of(
          new Field("unit", Field.Type.TEXT),
          new Field("time", Field.Type.NUMBER),
          new Field("value", Field.Type.NUMBER),
          new Field("simulated", Field.Type.WHOLE));

  private final RunTables tables;
  private final Rowset readings;
  private final String signal;
  private final int valueColumn;
  private final int timeColumn;

  /** {@code typed} names a signal of the cycles, of the read-outs or of a program. */
  public PathExport(RunTables tables, String typed, boolean inSeconds) throws IOException {
    this.tables = tables;
    Rowset signals = tables.table("signals");
    int name = signals.indexOf("signal");
    Set<String> names = new LinkedHashSet<>();
    signals.scan(row -> names.add(String.valueOf(row.get(name))));
    if (names.contains(typed)) {
      this.signal = typed;
      this.readings = signals.where(row -> typed.equals(row.get(name)));
    } else {
      Signal known =
          Stream.of(Signal.values())
              .filter(each -> each.isCalled(typed))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--paths",
                          0,
                          Words.quote(typed) + " is no signal",
                          Words.suggest(
                              typed,
                              Stream.concat(
                                      names.stream(), Signal.INDICATORS.stream().map(Signal::key))
                                  .toList())));
      this.signal = known.column();
      this.readings = tables.table(Signal.PER_CYCLE.contains(known) ? "cycles" : "readouts");
    }
    this.valueColumn = readings.indexOf(names.contains(typed) ? "reading" : signal);
    this.timeColumn = readings.indexOf(inSeconds ? "stress_time_s" : "cycle");
  }

  public String name() {
    return signal;
  }

  /** {@code notes} hears of rows that are left out, once they have been scanned. */
  public Rowset table(Selection selection, Values values, Consumer<String> notes)
      throws IOException {
    Map<Object, Double> baselines = values == Values.LEVEL ? Map.of() : baselines(selection);
    int mark = readings.indexOf("mark");
    int source = readings.indexOf("source");
    return new Rowset(
        "paths",
        FIELDS,
        sink -> {
          long[] leftOut = {0, 0};
          Set<Object> seen = new HashSet<>();
          Set<Boolean> imported = new HashSet<>();
          Rowset sound =
              readings.where(
                  row -> {
                    boolean marked = mark >= 0 && !"".equals(row.get(mark));
                    leftOut[0] += marked ? 1 : 0;
                    return !marked && row.get(valueColumn) != null;
                  });
          selection
              .of(sound)
              .scan(
                  row -> {
                    double time = number(row, timeColumn);
                    // Cycles are many, and no two of them share an age.
                    if (!readings.name().equals("cycles")
                        && !seen.add(Arrays.asList(row.get(0), time))) {
                      leftOut[1]++;
                      return;
                    }
                    imported.add(source >= 0 && Imported.SOURCE.equals(row.get(source)));
                    double level = number(row, valueColumn);
                    double baseline = baselines.getOrDefault(row.get(0), 0.0);
                    double value =
                        values == Values.PERCENT
                            ? 100 * (level - baseline) / Math.abs(baseline)
                            : level - baseline;
                    sink.row(
                        Arrays.asList(
                            row.get(0),
                            time,
                            Double.isFinite(value) ? value : null,
                            row.get(row.size() - 1)));
                  });
          if (leftOut[0] > 0) {
            notes.accept(
                "the paths leave out the run's "
                    + Words.count(leftOut[0], "marked reading")
                    + ", as its forecasts do");
          }
          if (leftOut[1] > 0) {
            notes.accept(
                "the paths leave out "
                    + Words.count(leftOut[1], "reading")
                    + " at an age that already has one");
          }
          if (imported.size() > 1) {
            notes.accept(
                "the paths mix imported read-outs with the run's own; --source takes one kind");
          }
        });
  }

  private Map<Object, Double> baselines(Selection selection) throws IOException {
    Map<Object, Double> baselines = new HashMap<>();
    Rowset fixed = tables.table("baselines");
    // Another instrument has another offset, so its readings are held against its own first.
    if (!selection.source().equals(Optional.of(Imported.SOURCE))) {
      fixed
          .where(row -> signal.equals(row.get(fixed.indexOf("signal"))))
          .scan(row -> baselines.putIfAbsent(row.get(0), number(row, fixed.indexOf("baseline"))));
    }
    Map<Object, double[]> earliest = new HashMap<>();
    new Selection(Set.of(), selection.source(), List.of(), 1)
        .of(readings)
        .where(row -> row.get(valueColumn) != null)
        .scan(
            row ->
                earliest.merge(
                    row.get(0),
                    new double[] {number(row, timeColumn), number(row, valueColumn)},
                    (known, next) -> next[0] < known[0] ? next : known));
    earliest.forEach((device, reading) -> baselines.putIfAbsent(device, reading[1]));
    return baselines;
  }

  private static double number(List<@Nullable Object> row, int column) {
    return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
