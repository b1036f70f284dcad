package io.wearbench.data.series;

import java.util.ArrayList;
import java.util.List;

/**
 * One signal of one device. When its buckets are too many they merge in pairs, so no spike is ever
 * lost.
 */
final class Envelope {
  static final int MOST_BUCKETS = 2048;

  private final int most;

  private List<Bucket> buckets = new ArrayList<>();
  private long readingsEach = 1;
  private boolean hasValue;

  /** {@code most} is even. */
  Envelope(int most) {
    this.most = most;
  }

  /** As it was when it had these. */
  Envelope(int most, List<Bucket> stored) {
    this(most);
    buckets.addAll(stored);
    readingsEach = stored.get(0).count();
    hasValue = stored.stream().anyMatch(bucket -> !Double.isNaN(bucket.low().value()));
  }

  void add(Point point) {
    hasValue |= !Double.isNaN(point.value());
    int last = buckets.size() - 1;
    if (last >= 0 && buckets.get(last).count() < readingsEach) {
      buckets.set(last, buckets.get(last).plus(Bucket.of(point)));
      return;
    }
    if (buckets.size() == most) {
      buckets = Bucket.merged(buckets, 2);
      readingsEach *= 2;
    }
    buckets.add(Bucket.of(point));
  }

  /** False for a signal that this bench does not measure. */
  boolean hasValue() {
    return hasValue;
  }

  List<Bucket> within(Span span) {
    return buckets.stream()
        .filter(bucket -> span.touches(bucket.first().at(), bucket.last().at()))
        .toList();
  }
}
