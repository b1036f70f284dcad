package io.wearbench.app.run;

import io.wearbench.data.records.Entry;
import java.util.List;

/** The front end of a {@link RunSession}, such as a terminal. */
public interface RunListener {
  /** Follows one controller, and is closed when that controller ends. */
  interface Watcher extends AutoCloseable {
    /** Called with each batch of entries as it is recorded. It must never block. */
    default void recorded(List<Entry> entries) {}

    /** Called about ten times a second, on a thread that the run does not wait for. */
    default void refresh(boolean last) {}

    @Override
    default void close() {}
  }

  /** Called before a controller touches the bench: at the start, and after each amendment. */
  Watcher attach(RunHandle run);

  /** Called as soon as the run has ended, before the session waits for its last alerts. */
  default void ended(RunOutcome outcome) {}
}
