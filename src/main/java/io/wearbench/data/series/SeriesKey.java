package io.wearbench.data.series;

import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** One signal of one device. {@code signal} is a column's name, or a program's signal name. */
public record SeriesKey(String device, String signal) {
  /** The signals of a cycle that have charts. */
  static final List<Signal> CYCLE_SIGNALS =
      List.of(
          Signal.V_ON,
          Signal.R_DS_ON,
          Signal.DELTA_TJ,
          Signal.TJ_MAX,
          Signal.RTH,
          Signal.GATE_LEAKAGE,
          Signal.T_REF);

  private static final List<Signal> READOUT_SIGNALS =
      Stream.concat(Signal.PARAMETERS.stream(), Stream.of(Signal.GATE_LEAKAGE)).toList();

  /** Passes each reading in an entry to {@code sink}. */
  static void forEachReading(Entry entry, Position frame, BiConsumer<SeriesKey, Point> sink) {
    if (entry instanceof CycleDone done) {
      for (Sample sample : done.samples()) {
        Age age = done.ageOf(sample);
        Moment at = new Moment(age.cycle(), age.timeS(), done.epochMs(), frame);
        for (Signal signal : CYCLE_SIGNALS) {
          // A failed reading breaks the line. A reading that waited for its turn does not.
          // Only a board reads the gate current, so a missing one is no failed reading.
          if (signal == Signal.GATE_LEAKAGE
              ? sample.get(signal).isPresent()
              : sample.wasTried(signal)) {
            double value = sample.get(signal).orElse(Double.NaN);
            sink.accept(new SeriesKey(sample.device(), signal.column()), new Point(at, value));
          }
        }
      }
    } else if (entry instanceof Readout readout) {
      Moment at = new Moment(readout.cycle(), readout.stressTimeS(), readout.epochMs(), frame);
      for (Signal signal : READOUT_SIGNALS) {
        Double value = readout.get(signal);
        if (value != null) {
          sink.accept(new SeriesKey(readout.device(), signal.column()), new Point(at, value));
        }
      }
    } else if (entry instanceof Measured measured) {
      Moment at = new Moment(measured.cycle(), measured.stressTimeS(), measured.epochMs(), frame);
      double value = Objects.requireNonNullElse(measured.value(), Double.NaN);
      sink.accept(new SeriesKey(measured.device(), measured.signal()), new Point(at, value));
    }
  }

  public static String signalName(Metric metric) {
    return metric instanceof Signal signal ? signal.column() : metric.key();
  }
}
