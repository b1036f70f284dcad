package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.data.records.Age;

/**
 * When read-outs are due, in a device's own cycles or stress time. The first is at age zero.
 *
 * @param perDecade the number of logarithmic steps in a decade, or 0 for even steps of {@code
 *     first}
 */
public record Schedule(boolean inCycles, double first, int perDecade) {
  /** Allows for rounding in an age that has just met a point. */
  private static final double SLACK = 1e-6;

  /** The first point later than {@code age}. */
  public double after(Age age) {
    double now = of(age) + SLACK;
    if (perDecade == 0) {
      return (Math.floor(now / first) + 1) * first;
    }
    for (int step = now < first ? 0 : (int) (perDecade * Math.log10(now / first)); ; step++) {
      double point = first * Math.pow(10, (double) step / perDecade);
      point = inCycles ? Math.rint(point) : point;
      if (point > now) {
        return point;
      }
    }
  }

  /** Whether a point lies after {@code last} and no later than {@code now}. */
  public boolean isDue(Age last, Age now) {
    return after(last) <= of(now) + SLACK;
  }

  /** How many points after the start an age has passed. */
  public long countUpTo(Age age) {
    return perDecade == 0
        ? (long) ((of(age) + SLACK) / first)
        : (long) Math.max(0, 1 + perDecade * Math.log10((of(age) + SLACK) / first));
  }

  public String describe() {
    String step = inCycles ? Words.count((long) first, "cycle") : Words.duration(first);
    return perDecade == 0 ? "every " + step : "from " + step + " on, " + perDecade + " to a decade";
  }

  private double of(Age age) {
    return inCycles ? (double) age.cycle() : age.timeS();
  }
}
