package io.wearbench.web;

import io.wearbench.app.run.RunView;

/** An HTTP status, with words for the person. */
final class HttpError extends RuntimeException {
  private final int status;

  HttpError(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  /** For what is drawn from the traces, which would else show only a part of the run. */
  static void unlessIndexed(RunView run) {
    if (!run.isIndexed()) {
      throw new HttpError(503, "The journal is still being read.");
    }
  }

  int status() {
    return status;
  }
}
