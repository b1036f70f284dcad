package io.wearbench.base;

import java.util.List;

/** Where work sends what a person should read while the work continues. Any thread may call it. */
public interface Messages {
  void inform(String line);

  void warn(String message);

  /** Says that the bench may not be safe, and why. */
  default void askToCheckBench(List<String> doubts) {
    inform("wearbench: CHECK THE BENCH BY HAND. " + String.join("; ", doubts) + ".");
  }
}
