package io.wearbench.data.folder;

import io.wearbench.base.Words;

/** A run's folder cannot be used as it is. The message says what to do. */
public final class StoreException extends RuntimeException {
  public StoreException(String message) {
    super(message);
  }

  public StoreException(String message, Throwable cause) {
    super(message + ": " + Words.cause(cause), cause);
  }
}
