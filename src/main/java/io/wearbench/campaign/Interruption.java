package io.wearbench.campaign;

import io.wearbench.data.records.EventCause;
import java.util.Optional;

/** Ends whatever the control thread is waiting for, so that it can act on a request. */
public final class Interruption extends RuntimeException {
  private final Request request;

  Interruption(Request request) {
    super(request.toString(), null, false, false);
    this.request = request;
  }

  /** Pauses the run because it needs a person. The message says what that person must do. */
  static Interruption pause(EventCause cause, String message) {
    return new Interruption(new Request(Request.Kind.PAUSE, message, Optional.empty(), cause));
  }

  Request request() {
    return request;
  }
}
