package io.wearbench.analysis.model.mission;

/**
 * A profile as the counter walks through it. If it repeats, a position past its last row is a row
 * of a later pass.
 */
record ProfileLoop(Profile profile, boolean repeats) {
  /** Ripple or noise within this share of a swing does not end the swing's peak or valley. */
  private static final double RIPPLE_SHARE = 0.1;

  int row(int position) {
    return position < profile.rows() ? position : position % profile.rows();
  }

  double tjC(int position) {
    return profile.tjC().applyAsDouble(row(position));
  }

  /**
   * How long a rise or a fall between two turning points takes. It starts when the temperature last
   * leaves the level of the first, and ends when it leaves that of the second, as a test's heating
   * ends when its load does. The turning points themselves would not do, because noise decides
   * which of many like rows is the lowest or the highest.
   *
   * @param swingK that of the cycle
   */
  double durationS(int from, int to, double swingK) {
    double rippleK = RIPPLE_SHARE * swingK;
    double direction = Math.signum(tjC(to) - tjC(from));
    int start = to;
    while (start > from
        && (Math.abs(tjC(start) - tjC(from)) > rippleK || moves(start, direction))) {
      start--;
    }
    int last = repeats ? to + profile.rows() - 1 : profile.rows() - 1;
    int end = to;
    for (int next = to + 1; next <= last && Math.abs(tjC(next) - tjC(to)) <= rippleK; next++) {
      end = moves(next, -direction) ? end : next;
    }
    return timeS(end) - timeS(start);
  }

  /** Whether the step to this position goes in a direction, which is 1 for up and −1 for down. */
  private boolean moves(int position, double direction) {
    return direction * (tjC(position) - tjC(position - 1)) > Rainflow.FLAT_K;
  }

  private double timeS(int position) {
    return profile.timeS().applyAsDouble(row(position))
        + Math.floorDiv(position, profile.rows()) * profile.durationS();
  }
}
