package io.wearbench.cli.terminal;

/** A command cannot do its work, for a reason that is not in its input. */
public final class Failure extends RuntimeException {
  public Failure(String message) {
    super(message);
  }
}
