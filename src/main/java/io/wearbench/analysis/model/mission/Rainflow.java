package io.wearbench.analysis.model.mission;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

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
  private static final double FLAT_K = 1e-6;

  private static final int BLOCK_ROWS = 512;

  private final Profile profile;
  private final Counting counting;
  private final Consumer<ThermalCycle> sink;

  private final int[] foundPositions = new int[BLOCK_ROWS];
  private final double[] foundC = new double[BLOCK_ROWS];
  private double latestC;

  /** 1 if the latest change was a fall, and 0 if it was a rise. */
  private int falling;

  // The open turning points. A position past the last row is a row of the next pass.
  private int[] positions = new int[64];
  private double[] celsius = new double[64];
  private int open;

  /**
   * The time of the turning point before the first open one. NaN until the start has been counted.
   */
  private double droppedS = Double.NaN;

  private Rainflow(Profile profile, Counting counting, Consumer<ThermalCycle> sink) {
    this.profile = profile;
    this.counting = counting;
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

  /** If the highest peak is flat, this is its last row. */
  private static int highestPeak(Profile profile) {
    int peak = 0;
    double peakC = Double.NEGATIVE_INFINITY;
    double nextC = profile.tjC().applyAsDouble(0);
    for (int row = profile.rows() - 1; row >= 0; row--) {
      double hereC = profile.tjC().applyAsDouble(row);
      if (hereC > peakC && hereC > nextC) {
        peak = row;
        peakC = hereC;
      }
      nextC = hereC;
    }
    return peak;
  }

  private void scan(int first, int last) {
    latestC = profile.tjC().applyAsDouble(first);
    int next = first + 1;
    while (next <= last && Math.abs(profile.tjC().applyAsDouble(row(next)) - latestC) <= FLAT_K) {
      next++;
    }
    // The start counts as a turning point, so it is reached from the other direction.
    falling = profile.tjC().applyAsDouble(row(Math.min(next, last))) > latestC ? 1 : 0;
    for (int from = next; from <= last; from += BLOCK_ROWS) {
      int found = findTurns(from, Math.min(last, from + BLOCK_ROWS - 1));
      for (int i = 0; i < found; i++) {
        turn(foundPositions[i], foundC[i]);
      }
    }
    turn(last, latestC);
    for (int i = 0; i + 1 < open; i++) {
      emit(i, 0.5);
    }
  }

  /**
   * Returns how many turning points a block of rows shows. A flat peak or valley turns at its last
   * row, as a test's heating ends when its load does.
   *
   * <p>Every row is written as if it were a turning point, and only the count says whether it
   * stays. A branch would be slower, because no processor can guess where a noisy profile turns.
   */
  private int findTurns(int from, int to) {
    IntToDoubleFunction tjC = profile.tjC();
    int found = 0;
    for (int position = from; position <= to; position++) {
      double nextC = tjC.applyAsDouble(row(position));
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
      boolean holdsStart = open == 3 && counting == Counting.ONCE;
      emit(open - 3, holdsStart ? 0.5 : 1);
      if (holdsStart) {
        droppedS = timeS(0);
        positions[0] = positions[1];
        celsius[0] = celsius[1];
      }
      open -= holdsStart ? 1 : 2;
      positions[open - 1] = position;
      celsius[open - 1] = turnC;
    }
  }

  /**
   * Gives the swing between an open point and the next. Its way back is the swing after it. At the
   * end of the profile there is none, and the swing before it stands in, or else the swing itself.
   */
  private void emit(int from, double count) {
    double startS = timeS(from);
    double turnS = timeS(from + 1);
    double thereS = turnS - startS;
    double backS =
        from + 2 < open
            ? timeS(from + 2) - turnS
            : startS - (from > 0 ? timeS(from - 1) : droppedS);
    backS = Double.isNaN(backS) ? thereS : backS;
    double startC = celsius[from];
    double turnC = celsius[from + 1];
    sink.accept(
        turnC > startC
            ? new ThermalCycle(startC, turnC, count, thereS, backS, row(positions[from + 1]))
            : new ThermalCycle(turnC, startC, count, backS, thereS, row(positions[from])));
  }

  private double timeS(int point) {
    int position = positions[point];
    return profile.timeS().applyAsDouble(row(position))
        + (position < profile.rows() ? 0 : profile.durationS());
  }

  private int row(int position) {
    return position < profile.rows() ? position : position - profile.rows();
  }
}
