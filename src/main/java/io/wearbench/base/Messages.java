package io.wearbench.base;

import java.util.List;
import java.util.function.Consumer;

/** Receives the messages that a person should read while work continues. Any thread may call it. */
public interface Messages {
  void inform(String line);

  void warn(String message);

  /** Gives each warning, and also keeps it in the list. */
  default Consumer<String> keepingWarnings(List<String> kept) {
    return message -> {
      kept.add(message);
      warn(message);
    };
  }

  /** Says that the bench may not be safe, and why. */
  default void askToCheckBench(List<String> reasons) {
    inform("wearbench: CHECK THE BENCH BY HAND. " + String.join("; ", reasons) + ".");
  }
}
