package io.wearbench.data.series;

import io.wearbench.data.records.Age;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.Position;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** One signal of one device. A program's signals go by their names, the others by their columns. */
public record Key(String device, String signal) {
  /** What is charted of every cycle. */
  static final List<Signal> OF_CYCLES =
      List.of(
          Signal.V_ON, Signal.R_DS_ON, Signal.DELTA_TJ, Signal.TJ_MAX, Signal.RTH, Signal.T_REF);

  /** Hands over the readings that an entry holds. */
  static void readings(Entry entry, Position frame, BiConsumer<Key, Point> sink) {
    if (entry instanceof CycleDone done) {
      for (Sample sample : done.samples()) {
        Age age = done.ageOf(sample);
        Moment at = new Moment(age.cycle(), age.timeS(), done.epochMs(), frame);
        for (Signal signal : OF_CYCLES) {
          sink.accept(
              new Key(sample.device(), signal.column()),
              new Point(at, sample.get(signal).orElse(Double.NaN)));
        }
      }
    } else if (entry instanceof Readout readout) {
      Moment at = new Moment(readout.cycle(), readout.stressTimeS(), readout.epochMs(), frame);
      readout
          .values()
          .forEach(
              (signal, value) -> {
                if (Signal.PARAMETERS.contains(signal)) {
                  sink.accept(new Key(readout.device(), signal.column()), new Point(at, value));
                }
              });
    } else if (entry instanceof Measured measured) {
      sink.accept(
          new Key(measured.device(), measured.signal()),
          new Point(
              new Moment(measured.cycle(), measured.stressTimeS(), measured.epochMs(), frame),
              Objects.requireNonNullElse(measured.value(), Double.NaN)));
    }
  }

  public static String of(Metric metric) {
    return metric instanceof Signal signal ? signal.column() : metric.key();
  }
}
