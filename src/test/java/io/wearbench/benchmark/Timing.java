package io.wearbench.benchmark;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Measures work in seconds of real time. */
public final class Timing {
  public interface Work {
    void run() throws Exception;
  }

  static final int BATCHES = 9;

  private static final double WARM_UP_S = 3;
  private static final double BATCH_S = 0.1;

  private Timing() {}

  public static double seconds(Work work) {
    long startNanos = System.nanoTime();
    try {
      work.run();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** The seconds of a call after a warm-up, as the median of several batches. */
  static double warmCall(DoubleSupplier work) {
    batch(work, WARM_UP_S);
    return median(Stream.generate(() -> batch(work)).limit(BATCHES).toList());
  }

  static double batch(DoubleSupplier work) {
    return batch(work, BATCH_S);
  }

  /** The mean seconds of a call. The result is used, so that the compiler cannot drop the call. */
  private static double batch(DoubleSupplier work, double minS) {
    long start = System.nanoTime();
    int calls = 0;
    double elapsedS;
    do {
      if (Double.isNaN(work.getAsDouble())) {
        throw new IllegalStateException("the timed work gave no answer");
      }
      calls++;
      elapsedS = (System.nanoTime() - start) / 1e9;
    } while (elapsedS < minS);
    return elapsedS / calls;
  }

  public static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
