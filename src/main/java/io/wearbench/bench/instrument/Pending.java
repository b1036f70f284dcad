package io.wearbench.bench.instrument;

import java.util.Optional;
import java.util.function.Function;

/** A reading that is under way. Asking after it never blocks. */
public interface Pending<T> {
  /**
   * The result, once it has come.
   *
   * @throws InstrumentException if it failed or is overdue
   */
  Optional<T> poll();

  /** When it is worth asking again. */
  long nextLookNanos();

  default <U> Pending<U> map(Function<T, U> convert) {
    Pending<T> source = this;
    return new Pending<>() {
      @Override
      public Optional<U> poll() {
        return source.poll().map(convert);
      }

      @Override
      public long nextLookNanos() {
        return source.nextLookNanos();
      }
    };
  }
}
