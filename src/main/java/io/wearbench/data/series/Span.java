package io.wearbench.data.series;

/** A range on one axis, including both ends. */
public record Span(Along along, double from, double to) {
  public static final Span ALL =
      new Span(Along.CYCLE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The horizontal axis of a chart. */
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

  boolean contains(Moment moment) {
    return overlaps(moment, moment);
  }

  /** The two moments may come in either order, because the wall clock can be set back. */
  boolean overlaps(Moment one, Moment other) {
    return Math.max(along.of(one), along.of(other)) >= from
        && Math.min(along.of(one), along.of(other)) <= to;
  }
}
