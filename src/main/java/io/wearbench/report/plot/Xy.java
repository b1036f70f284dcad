package io.wearbench.report.plot;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A point, in the units of its axes or in pixels. */
public record Xy(double x, double y) {
  public static List<Xy> along(double[] xs, DoubleUnaryOperator height) {
    return DoubleStream.of(xs).mapToObj(x -> new Xy(x, height.applyAsDouble(x))).toList();
  }

  public static List<Xy> of(double[] xs, double[] ys) {
    return IntStream.range(0, xs.length).mapToObj(i -> new Xy(xs[i], ys[i])).toList();
  }
}
