package io.wearbench.bench.probe;

import io.wearbench.bench.link.Checksum;
import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;

/** Compares a board's reply with a line of a conformance transcript. */
final class Expectation {
  private static final String CHECKSUM_PREFIX = "sealed ";
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

  private Expectation() {}

  /** Stores in {@code variables} the value of each name that appears for the first time. */
  static boolean matches(String pattern, String reply, Map<String, String> variables) {
    if (pattern.startsWith(CHECKSUM_PREFIX)) {
      return Checksum.verify(reply)
          .filter(body -> matches(pattern.substring(CHECKSUM_PREFIX.length()), body, variables))
          .isPresent();
    }
    String[] wanted = pattern.split(",", -1);
    String[] got = reply.split(",", -1);
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].equals("...")) {
        return true;
      }
      if (i == got.length || !fieldMatches(wanted[i], got[i].strip(), variables)) {
        return false;
      }
    }
    return wanted.length == got.length;
  }

  /** Numbers are compared exactly, because a double cannot hold a count of 64 bits. */
  static boolean sameValue(String a, String b) {
    return (NUMBER.matcher(a).matches() && NUMBER.matcher(b).matches())
        ? compare(a, b) == 0
        : a.equalsIgnoreCase(b);
  }

  private static boolean fieldMatches(String wanted, String got, Map<String, String> variables) {
    if (wanted.startsWith("{")) {
      // The value will be sent back in a command, so it must be a plain number.
      return NUMBER.matcher(got).matches()
          && sameValue(
              variables.computeIfAbsent(wanted.substring(1, wanted.length() - 1), name -> got),
              got);
    }
    int dots = wanted.indexOf("..");
    if (dots >= 0) {
      String high = wanted.substring(dots + 2);
      return NUMBER.matcher(got).matches()
          && compare(got, wanted.substring(0, dots)) >= 0
          && (high.isEmpty() || compare(got, high) <= 0);
    }
    return wanted.equals("*") ? !got.isEmpty() : sameValue(wanted, got);
  }

  private static int compare(String a, String b) {
    return new BigDecimal(a).compareTo(new BigDecimal(b));
  }
}
