package io.wearbench.data.series;

import java.util.ArrayList;
import java.util.List;

/**
 * Neighbouring readings, of which the ends, the lowest and the highest are kept. These two are NaN
 * only if all failed.
 */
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

  static List<Bucket> merged(List<Bucket> buckets, int each) {
    List<Bucket> fewer = new ArrayList<>();
    for (int i = 0; i < buckets.size(); i += each) {
      fewer.add(
          buckets.subList(i, Math.min(i + each, buckets.size())).stream()
              .reduce(Bucket::plus)
              .orElseThrow());
    }
    return fewer;
  }
}
