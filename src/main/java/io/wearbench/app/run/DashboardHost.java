package io.wearbench.app.run;

import io.wearbench.base.Messages;
import java.io.IOException;
import java.util.Optional;

/** Serves a run's dashboard. The web server implements this, so that a session need not know it. */
public interface DashboardHost {
  /** A port that has been taken for one run. */
  interface Port extends AutoCloseable {
    String url();

    /** The address for people on other computers. */
    String publicUrl();

    /** Starts to serve the run, and returns a line that tells a person how to reach it. */
    String serve(RunView run);

    @Override
    void close();
  }

  /**
   * Returns empty if no dashboard is wanted. If a run is {@code resumed}, a port that is in use
   * gives only a warning, because nobody may be present.
   */
  Optional<Port> open(boolean resumed, Messages messages) throws IOException;
}
