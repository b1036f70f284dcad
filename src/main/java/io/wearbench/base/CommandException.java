package io.wearbench.base;

/** A command cannot do its work, for a reason that is not in its input. */
public final class CommandException extends RuntimeException {
  public CommandException(String message) {
    super(message);
  }
}
