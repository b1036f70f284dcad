package io.wearbench.base.input;

/** One fault in a user's input. {@code line} counts from 1, and is 0 for the whole file. */
public record Problem(String file, int line, String message, String remedy) {
  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + ": " + message + ". " + remedy + ".";
  }
}
