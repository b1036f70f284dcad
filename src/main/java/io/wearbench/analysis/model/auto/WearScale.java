package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Scales levels to run from 0 at a device's start to 1 at the threshold. */
record WearScale(ToDoubleFunction<Series> start, double threshold) {
  /** A first reading later than this fraction of the last time may already include wear. */
  private static final double EARLY = 0.05;

  /** A scale that needs no other device. */
  static WearScale alone(History history) {
    boolean isRun = history.background().isRun();
    return new WearScale(path -> isRun ? 0 : path.value(0), history.threshold());
  }

  /** A scale on which the devices of a history can be compared. */
  static WearScale shared(History history) {
    double threshold = history.threshold();
    DoubleStream starts = history.devices().stream().mapToDouble(device -> device.path().value(0));
    double usual = Statistics.median(starts.filter(start -> start < threshold).toArray());
    return history.background().isRun() || Double.isNaN(usual)
        ? alone(history)
        : new WearScale(path -> start(path, usual, threshold), threshold);
  }

  /** The device's own first reading, if that differs from the usual start by more than noise. */
  private static double start(Series path, double usual, double threshold) {
    double first = path.value(0);
    boolean isEarly = path.time(0) <= EARLY * path.lastTime() && path.count(0) == 1;
    boolean isOwn = isEarly && Math.abs(first - usual) > 3 * path.noise() && first < threshold;
    return isOwn ? first : usual;
  }

  ObservedDevice normalise(ObservedDevice device) {
    return device.mapPaths(
        path -> {
          double from = start.applyAsDouble(path);
          return path.map(level -> (level - from) / (threshold - from));
        });
  }

  /** Converts a band on this scale back to the levels of the path. */
  Prediction.Band levels(Series path, Prediction.Band band) {
    double from = start.applyAsDouble(path);
    return time -> {
      Prediction.Range fractions = band.at(time);
      return new Prediction.Range(
          from + fractions.low() * (threshold - from),
          from + fractions.high() * (threshold - from));
    };
  }
}
