package io.wearbench.testing;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.Forecaster;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Builds synthetic degradation paths, and tables of them. */
public final class SyntheticPaths {
  private SyntheticPaths() {}

  /** Returns a path with values at the times 1 to {@code size}. */
  public static Series of(int size, DoubleUnaryOperator value) {
    double[] times = IntStream.rangeClosed(1, size).asDoubleStream().toArray();
    return new Series(times, DoubleStream.of(times).map(value).toArray());
  }

  /** Returns a device with a synthetic path and a threshold of 1. */
  public static ObservedDevice device(String name, int size, DoubleUnaryOperator value) {
    return ObservedDevice.of(name, of(size, value), 1, Map.of());
  }

  public static Forecast forecast(
      Forecaster model, ObservedDevice device, List<ObservedDevice> history) {
    return model.learn(new History(history, 1, List.of())).predict(device).life();
  }

  public static Path table(Path file, List<Series> paths) {
    StringBuilder text = new StringBuilder("unit,time,value\n");
    for (int device = 0; device < paths.size(); device++) {
      Series path = paths.get(device);
      for (int i = 0; i < path.size(); i++) {
        text.append("u" + device + "," + path.time(i) + "," + path.value(i) + "\n");
      }
    }
    return write(file, text.toString());
  }

  public static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
