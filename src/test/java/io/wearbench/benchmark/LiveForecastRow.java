package io.wearbench.benchmark;

import io.wearbench.analysis.forecast.ForecastSettings;
import io.wearbench.analysis.forecast.LiveForecasts;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Compares the cost of live forecasts in an old and in a young run, for six devices with four
 * criteria.
 */
final class LiveForecastRow {
  private LiveForecastRow() {}

  /** The runs are timed in turn. Timing adds cycles to a run, so each turn has a new young run. */
  static Row measure() {
    DoubleSupplier old = liveUpdate(500_000);
    double[] oldS = new double[Timing.BATCHES];
    double[] youngS = new double[Timing.BATCHES];
    for (int turn = 0; turn < Timing.BATCHES; turn++) {
      youngS[turn] = Timing.batch(liveUpdate(5_000));
      oldS[turn] = Timing.batch(old);
    }
    return new Row(
        "Live forecasts of 6 devices after 500,000 cycles",
        "The same after 5,000",
        Statistics.median(oldS),
        Statistics.median(youngS),
        0.8);
  }

  /** Ages a run by this many cycles. Each call of the result adds 100 cycles and a forecast. */
  private static DoubleSupplier liveUpdate(int cycles) {
    List<String> names = List.of("D1", "D2", "D3", "D4", "D5", "D6");
    List<Signal> signals = List.of(Signal.V_ON, Signal.RTH, Signal.DELTA_TJ, Signal.TJ_MAX);
    RunStarted start =
        new RunStarted(
            0,
            "0",
            "c",
            "p",
            names,
            true,
            1,
            Signal.V_ON,
            true,
            null,
            "auto",
            100,
            "cycles",
            PlannedEnd.NONE);
    Map<String, Double> done =
        names.stream().collect(Collectors.toMap(name -> name, name -> (double) cycles));
    LiveForecasts live =
        new LiveForecasts(start, ForecastSettings.of(start, List.of()).orElseThrow(), done);
    Function<Double, Map<Signal, Double>> all =
        level -> signals.stream().collect(Collectors.toMap(signal -> signal, signal -> level));
    names.forEach(
        name ->
            live.accept(List.of(new BaselineFixed(0, name, 0, all.apply(1.0), all.apply(2.0)))));
    Random random = new Random(1);
    long[] cycle = {0};
    DoubleSupplier nextCycle =
        () -> {
          cycle[0]++;
          List<Sample> samples = new ArrayList<>();
          for (String name : names) {
            Sample.Builder sample = Sample.of(name);
            signals.forEach(
                signal ->
                    sample.put(
                        signal,
                        1 + 0.4 * cycle[0] / (cycle[0] + cycles) + 0.005 * random.nextGaussian()));
            samples.add(sample.build());
          }
          return live.accept(
                  List.of(new CycleDone(0, "", cycle[0], 0, "", "", CycleDone.Mark.NONE, samples)))
              .size();
        };
    DoubleSupplier update = () -> DoubleStream.generate(nextCycle).limit(100).sum();
    // The first forecasts come after these cycles, because the run counts them as done.
    double forecasts = 0;
    while (cycle[0] <= cycles) {
      forecasts += update.getAsDouble();
    }
    if (forecasts != names.size()) {
      throw new IllegalStateException("an update gave " + forecasts + " forecasts for " + names);
    }
    return update;
  }
}
