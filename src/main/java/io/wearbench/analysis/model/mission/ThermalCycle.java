package io.wearbench.analysis.model.mission;

/** One swing of the junction's temperature, there and back. Its times are found only if wanted. */
public final class ThermalCycle {
  /** In place of a position, for a swing that has no way back. */
  static final int NONE = -1;

  private final ProfileLoop loop;
  private final int start;
  private final int turn;
  private final int other;
  private final double count;

  /**
   * {@code other} ends the way back after the {@code turn}, or begins it before the {@code start}.
   */
  ThermalCycle(ProfileLoop loop, int start, int turn, int other, double count) {
    this.loop = loop;
    this.start = start;
    this.turn = turn;
    this.other = other;
    this.count = count;
  }

  /** 1, or 0.5 for a swing that the profile does not close. */
  public double count() {
    return count;
  }

  public double minC() {
    return Math.min(loop.tjC(start), loop.tjC(turn));
  }

  public double maxC() {
    return Math.max(loop.tjC(start), loop.tjC(turn));
  }

  public double swingK() {
    return Math.abs(riseK());
  }

  /** The profile's row at the cycle's highest point. */
  public int peakRow() {
    return loop.row(riseK() > 0 ? turn : start);
  }

  /** The time from leaving the cycle's valley to leaving the peak that follows it. */
  public double heatingS() {
    return durationS(riseK() > 0);
  }

  /** The time from leaving the cycle's peak to leaving the valley that follows it. */
  public double coolingS() {
    return durationS(riseK() < 0);
  }

  private double riseK() {
    return loop.tjC(turn) - loop.tjC(start);
  }

  /**
   * The profile may give only one of the two times. For example, it does not give the rest before a
   * cold start. The missing time then equals the other.
   */
  private double durationS(boolean there) {
    double wantedS = there ? thereS() : backS();
    if (wantedS > 0) {
      return wantedS;
    }
    return there ? backS() : thereS();
  }

  private double thereS() {
    return loop.durationS(start, turn, swingK());
  }

  private double backS() {
    if (other == NONE) {
      return 0;
    }
    return other > turn
        ? loop.durationS(turn, other, swingK())
        : loop.durationS(other, start, swingK());
  }
}
