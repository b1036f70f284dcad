package io.wearbench.bench.probe;

import io.wearbench.base.Words;

/** The result of one check. {@code remedy} is empty if the check passed. */
public record Finding(String subject, String detail, String remedy) {
  public static Finding good(String subject, String detail) {
    return new Finding(subject, detail, "");
  }

  public boolean isGood() {
    return remedy.isEmpty();
  }

  @Override
  public String toString() {
    String text = subject + ": " + Words.printable(detail);
    return isGood() ? "ok    " + text : "FIX   " + text + ". " + remedy + ".";
  }
}
