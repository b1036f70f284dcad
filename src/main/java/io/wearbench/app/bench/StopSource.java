package io.wearbench.app.bench;

import java.io.Closeable;
import java.util.function.Consumer;

/** Lets a front end stop long work, for example on Ctrl-C. */
public interface StopSource {
  /** Passes the cause of each stop request to {@code stop}, until the result is closed. */
  Closeable listen(Consumer<String> stop);
}
