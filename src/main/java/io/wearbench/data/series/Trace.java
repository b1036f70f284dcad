package io.wearbench.data.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A line for a chart that stands for {@code readings} readings. Every point is a real reading. */
public record Trace(List<Point> points, long readings) {
  /** Keeps the first and last readings, and the extremes of at most {@code columns} intervals. */
  static Trace of(List<Bucket> buckets, int columns) {
    if (buckets.isEmpty()) {
      return new Trace(List.of(), 0);
    }
    List<Point> points = new ArrayList<>(List.of(buckets.get(0).first()));
    Consumer<Point> add =
        point -> {
          if (!point.equals(points.get(points.size() - 1))) {
            points.add(point);
          }
        };
    for (Bucket bucket : Bucket.merged(buckets, (buckets.size() + columns - 1) / columns)) {
      boolean rises = bucket.low().at().frame().offset() <= bucket.high().at().frame().offset();
      add.accept(rises ? bucket.low() : bucket.high());
      add.accept(rises ? bucket.high() : bucket.low());
    }
    add.accept(buckets.get(buckets.size() - 1).last());
    return new Trace(points, buckets.stream().mapToLong(Bucket::count).sum());
  }
}
