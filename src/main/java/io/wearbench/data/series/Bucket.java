package io.wearbench.data.series;

import java.util.ArrayList;
import java.util.List;

/** Consecutive readings. The lowest and the highest are NaN only if all readings failed. */
record Bucket(Point first, Point last, Point low, Point high, long count) {
  static Bucket of(Point point) {
    return new Bucket(point, point, point, point, 1);
  }

  Bucket plus(Bucket later) {
    boolean empty = Double.isNaN(low.value());
    return new Bucket(
        first,
        later.last,
        empty || later.low.value() < low.value() ? later.low : low,
        empty || later.high.value() > high.value() ? later.high : high,
        count + later.count);
  }

  static List<Bucket> merged(List<Bucket> buckets, int groupSize) {
    List<Bucket> merged = new ArrayList<>();
    for (int i = 0; i < buckets.size(); i += groupSize) {
      List<Bucket> group = buckets.subList(i, Math.min(i + groupSize, buckets.size()));
      merged.add(group.stream().reduce(Bucket::plus).orElseThrow());
    }
    return merged;
  }
}
