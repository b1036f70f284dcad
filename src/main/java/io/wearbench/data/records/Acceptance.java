package io.wearbench.data.records;

import java.util.List;

/**
 * What the run must demonstrate. It is recorded before the first stress, and never changes.
 *
 * @param readOut the parameters with a stop criterion, which only a read-out can show to be good
 * @param fromBaseline those of them whose limit counts from the first read-out
 * @param hasFinalLimits whether read-outs after the test must also meet limits
 */
public record Acceptance(
    long epochMs,
    Requirement requirement,
    List<Signal> readOut,
    List<Signal> fromBaseline,
    List<Condition> conditions,
    boolean hasFinalLimits)
    implements Entry {
  /** The groups that share one stress and are judged together, with their first devices. */
  public record Condition(List<String> groups, List<String> devices) {}
}
