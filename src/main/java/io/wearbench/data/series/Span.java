package io.wearbench.data.series;

/** A stretch along one axis, with both its ends. */
public record Span(Along along, double from, double to) {
  public static final Span ALL =
      new Span(Along.CYCLE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** What a chart can run along. */
  public enum Along {
    CYCLE,
    STRESS_TIME_S,
    EPOCH_MS;

    public double of(Moment moment) {
      return of(moment.cycle(), moment.stressTimeS(), moment.epochMs());
    }

    public double of(long cycle, double stressTimeS, long epochMs) {
      return switch (this) {
        case CYCLE -> (double) cycle;
        case STRESS_TIME_S -> stressTimeS;
        case EPOCH_MS -> (double) epochMs;
      };
    }
  }

  boolean holds(Moment moment) {
    return touches(moment, moment);
  }

  /** The two may come in either order, since the wall clock can be set back. */
  boolean touches(Moment one, Moment other) {
    return Math.max(along.of(one), along.of(other)) >= from
        && Math.min(along.of(one), along.of(other)) <= to;
  }
}
