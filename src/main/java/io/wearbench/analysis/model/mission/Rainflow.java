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

  private final Profile profile;
  private final Counting counting;
  private final Consumer<ThermalCycle> sink;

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

  /** A flat peak or valley turns at its last row, as a test's heating ends when the load does. */
  private void scan(int first, int last) {
    IntToDoubleFunction tjC = profile.tjC();
    double latestC = tjC.applyAsDouble(first);
    double direction = 0;
    for (int position = first + 1; position <= last; position++) {
      double nextC = tjC.applyAsDouble(row(position));
      double changeK = nextC - latestC;
      if (Math.abs(changeK) > FLAT_K) {
        if (changeK * direction <= 0) {
          turn(position - 1, latestC);
          direction = changeK;
        }
        latestC = nextC;
      }
    }
    turn(last, latestC);
    for (int i = 0; i + 1 < open; i++) {
      emit(i, 0.5);
    }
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
