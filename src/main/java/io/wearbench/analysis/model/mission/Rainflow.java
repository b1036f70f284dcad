package io.wearbench.analysis.model.mission;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Counts the cycles of a profile by the rainflow method of ASTM E1049, section 5.4. It keeps only
 * the turning points whose cycles are still open.
 */
public final class Rainflow {
  /** How the end of a profile is treated. */
  public enum Counting {
    /** The count starts and ends at the highest peak, so that every cycle closes. */
    REPEATED,
    /** The count runs from the first row to the last, and each open swing is half a cycle. */
    ONCE
  }

  /** A smaller change is the rounding error of a computed temperature. */
  static final double FLAT_K = 1e-6;

  private static final int BLOCK_ROWS = 512;

  private final ProfileLoop loop;
  private final Consumer<ThermalCycle> sink;

  private final int[] foundPositions = new int[BLOCK_ROWS];
  private final double[] foundC = new double[BLOCK_ROWS];
  private double latestC;

  /** 1 if the latest change was a fall, and 0 if it was a rise. */
  private int falling;

  // The open turning points.
  private int[] positions = new int[64];
  private double[] celsius = new double[64];
  private int open;

  /** The turning point before the first open one, once the start has been counted. */
  private int dropped = ThermalCycle.NONE;

  private Rainflow(Profile profile, Counting counting, Consumer<ThermalCycle> sink) {
    this.loop = new ProfileLoop(profile, counting == Counting.REPEATED);
    this.sink = sink;
  }

  public static void count(Profile profile, Counting counting, Consumer<ThermalCycle> sink) {
    Rainflow counter = new Rainflow(profile, counting, sink);
    if (counting == Counting.ONCE) {
      counter.scan(0, profile.rows() - 1);
    } else {
      int peak = highestPeak(profile);
      counter.scan(peak, peak + profile.rows());
    }
  }

  private static int highestPeak(Profile profile) {
    int peak = 0;
    for (int row = 1; row < profile.rows(); row++) {
      peak = profile.tjC().applyAsDouble(row) > profile.tjC().applyAsDouble(peak) ? row : peak;
    }
    return peak;
  }

  private void scan(int first, int last) {
    latestC = loop.tjC(first);
    int next = first + 1;
    while (next <= last && Math.abs(loop.tjC(next) - latestC) <= FLAT_K) {
      next++;
    }
    // The start counts as a turning point, so it is reached from the other direction.
    falling = loop.tjC(Math.min(next, last)) > latestC ? 1 : 0;
    for (int from = next; from <= last; from += BLOCK_ROWS) {
      int found = findTurns(from, Math.min(last, from + BLOCK_ROWS - 1));
      for (int i = 0; i < found; i++) {
        turn(foundPositions[i], foundC[i]);
      }
    }
    turn(last, latestC);
    for (int i = 0; i + 1 < open; i++) {
      sink.accept(new ThermalCycle(loop, positions[i], positions[i + 1], wayBack(i), 0.5));
    }
  }

  /**
   * Returns how many turning points a block of rows shows. A flat peak or valley turns at its last
   * row.
   *
   * <p>Every row is written as if it were a turning point, and only the count says whether it
   * stays. A branch would be slower, because no processor can guess where a noisy profile turns.
   */
  private int findTurns(int from, int to) {

    int found = 0;
    for (int position = from; position <= to; position++) {
      double nextC = loop.tjC(position);
      double changeK = nextC - latestC;
      if (Math.abs(changeK) > FLAT_K) {
        int signBit = (int) (Double.doubleToRawLongBits(changeK) >>> 63);
        foundPositions[found] = position - 1;
        foundC[found] = latestC;
        found += signBit ^ falling;
        falling = signBit;
        latestC = nextC;
      }
    }
    return found;
  }

  private void turn(int position, double turnC) {
    if (open == positions.length) {
      positions = Arrays.copyOf(positions, 2 * open);
      celsius = Arrays.copyOf(celsius, 2 * open);
    }
    positions[open] = position;
    celsius[open++] = turnC;
    while (open >= 3
        && Math.abs(turnC - celsius[open - 2]) >= Math.abs(celsius[open - 2] - celsius[open - 3])) {
      boolean holdsStart = open == 3 && !loop.repeats();
      sink.accept(
          new ThermalCycle(
              loop, positions[open - 3], positions[open - 2], position, holdsStart ? 0.5 : 1));
      if (holdsStart) {
        dropped = positions[0];
        positions[0] = positions[1];
        celsius[0] = celsius[1];
      }
      open -= holdsStart ? 1 : 2;
      positions[open - 1] = position;
      celsius[open - 1] = turnC;
    }
  }

  /** For a swing that stays open, a neighbour of at least half its size stands for the way back. */
  private int wayBack(int from) {
    double halfK = Math.abs(celsius[from + 1] - celsius[from]) / 2;
    if (from + 2 < open && Math.abs(celsius[from + 2] - celsius[from + 1]) >= halfK) {
      return positions[from + 2];
    }
    int before = from > 0 ? positions[from - 1] : dropped;
    return before != ThermalCycle.NONE && Math.abs(loop.tjC(before) - celsius[from]) >= halfK
        ? before
        : ThermalCycle.NONE;
  }
}
