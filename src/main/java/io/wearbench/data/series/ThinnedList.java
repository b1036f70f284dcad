package io.wearbench.data.series;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps evenly spaced items of a list of any length, including its first and last items. */
final class ThinnedList<T> {
  private final int capacity;
  private List<T> kept = new ArrayList<>();
  private long stride = 1;
  private long count;
  private @Nullable T last;

  /** {@code capacity} must be even. */
  @JsonCreator
  ThinnedList(@JsonProperty("capacity") int capacity) {
    this.capacity = capacity;
  }

  void add(T item) {
    last = item;
    if (count++ % stride != 0) {
      return;
    }
    if (kept.size() == capacity) {
      kept =
          new ArrayList<>(IntStream.range(0, capacity / 2).mapToObj(i -> kept.get(2 * i)).toList());
      stride *= 2;
    }
    kept.add(item);
  }

  List<T> items() {
    return Stream.concat(kept.stream(), Stream.ofNullable((count - 1) % stride == 0 ? null : last))
        .toList();
  }

  /** {@code wanted} must be at least 2. */
  List<T> items(int wanted) {
    List<T> all = items();
    return all.size() <= wanted
        ? all
        : IntStream.range(0, wanted)
            .mapToObj(i -> all.get(Math.round((float) i * (all.size() - 1) / (wanted - 1))))
            .toList();
  }
}
