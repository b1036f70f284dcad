package io.wearbench.benchmark;

import java.util.List;

/** Measures work in seconds of real time. */
public final class Timing {
  public interface Work {
    void run() throws Exception;
  }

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

  public static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
