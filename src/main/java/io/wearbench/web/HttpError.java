package io.wearbench.web;

import io.wearbench.app.run.RunView;

/** An HTTP error status, with a message for the user. */
final class HttpError extends RuntimeException {
  private final int status;

  HttpError(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  /** Charts and reports need the whole journal, or they would show only a part of the run. */
  static void throwUnlessIndexed(RunView run) {
    if (!run.isIndexed()) {
      throw new HttpError(503, "The journal is still being read.");
    }
  }

  int status() {
    return status;
  }
}
