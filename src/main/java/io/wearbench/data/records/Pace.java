package io.wearbench.data.records;

/** How fast a group has aged by the wall clock, read-outs included and interruptions left out. */
public record Pace(long wallMs, Age aged) {
  static final Pace UNKNOWN = new Pace(0, Age.ZERO);

  Pace plus(long moreMs, Age more) {
    return new Pace(wallMs + moreMs, aged.plus(more.cycle(), more.timeS()));
  }

  /** NaN while it is unknown. */
  public double msFor(double amount, String unit) {
    double done = unit.equals(ForecastMade.SECONDS) ? aged.timeS() : (double) aged.cycle();
    return done > 0 ? amount * (double) wallMs / done : Double.NaN;
  }
}
