package io.wearbench.data.records;

/** How much stress a group or a device has had. Under gate stress a cycle is one switching. */
public record Age(long cycle, double timeS) {
  public static final Age ZERO = new Age(0, 0);

  /** The time is rounded to a microsecond, so that rounding errors do not accumulate. */
  public Age plus(long cycles, double seconds) {
    return new Age(cycle + cycles, Math.rint((timeS + seconds) * 1e6) / 1e6);
  }

  public Age since(Age earlier) {
    return plus(-earlier.cycle, -earlier.timeS);
  }
}
