package io.wearbench.data.records;

/** How fast a group has aged in wall-clock time, with read-outs but without interruptions. */
public record Pace(long wallMs, Age aged) {
  static final Pace UNKNOWN = new Pace(0, Age.ZERO);

  Pace plus(long moreMs, Age more) {
    return new Pace(wallMs + moreMs, aged.plus(more.cycle(), more.timeS()));
  }

  /** The wall-clock time that the group needs to age by {@code amount}, or NaN if unknown. */
  public double msFor(double amount, String unit) {
    double done = unit.equals(ForecastMade.SECONDS) ? aged.timeS() : (double) aged.cycle();
    return done > 0 ? amount * (double) wallMs / done : Double.NaN;
  }
}
