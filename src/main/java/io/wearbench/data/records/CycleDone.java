package io.wearbench.data.records;

import java.util.List;

/**
 * One finished cycle of a string.
 *
 * @param cycle counts from 1, without gaps
 * @param stressTimeS the heating and cooling time of all recorded cycles so far
 * @param tjMethod how T_j was found
 */
public record CycleDone(
    long epochMs,
    String group,
    long cycle,
    double stressTimeS,
    String tjMethod,
    String strategy,
    Mark mark,
    List<Sample> samples)
    implements Entry {
  /** The one strategy that AQG 324 allows. */
  public static final String CONSTANT_CURRENT = "constant-current";

  /** The device's own age at the end of this cycle. */
  public Age ageOf(Sample sample) {
    return new Age(cycle, stressTimeS).since(sample.joinedAt());
  }

  /** Why a cycle is not typical. */
  public enum Mark {
    NONE(""),
    /** The bench is still warming up after a hold, a pause or a restart. */
    AFTER_HOLD("after-hold"),
    /** The current differed from its set value, so the cycle says nothing about wear. */
    OFF_CURRENT("off-current"),
    /** A regulation or a search has not yet brought the string to its target. */
    APPROACH("approach"),
    /** A phase that should end at a temperature ended at its time-out. */
    TIMED_OUT("timed-out");

    private final String label;

    Mark(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }
}
