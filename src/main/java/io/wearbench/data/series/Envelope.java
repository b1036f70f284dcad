package io.wearbench.data.series;

import java.util.ArrayList;
import java.util.List;

/** One signal of one device. When the buckets are too many they merge in pairs, keeping spikes. */
final class Envelope {
  static final int MAX_BUCKETS = 2048;

  private final int capacity;

  private List<Bucket> buckets = new ArrayList<>();
  private long readingsPerBucket = 1;
  private boolean hasValue;

  /** {@code capacity} must be even. */
  Envelope(int capacity) {
    this.capacity = capacity;
  }

  /** Restores an envelope from its stored buckets. */
  Envelope(int capacity, List<Bucket> stored) {
    this(capacity);
    buckets.addAll(stored);
    readingsPerBucket = stored.get(0).count();
    hasValue = stored.stream().anyMatch(bucket -> !Double.isNaN(bucket.low().value()));
  }

  void add(Point point) {
    hasValue |= !Double.isNaN(point.value());
    int last = buckets.size() - 1;
    if (last >= 0 && buckets.get(last).count() < readingsPerBucket) {
      buckets.set(last, buckets.get(last).plus(Bucket.of(point)));
      return;
    }
    if (buckets.size() == capacity) {
      buckets = Bucket.merged(buckets, 2);
      readingsPerBucket *= 2;
    }
    buckets.add(Bucket.of(point));
  }

  /** False for a signal that this bench does not measure. */
  boolean hasValue() {
    return hasValue;
  }

  List<Bucket> within(Span span) {
    return buckets.stream()
        .filter(bucket -> span.overlaps(bucket.first().at(), bucket.last().at()))
        .toList();
  }
}
