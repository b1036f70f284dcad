package io.wearbench.physics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** One pass of the gate voltage in one direction, in the order of measurement. */
public record GateSweep(List<GateSweep.Point> points) {
  /** A step back by less than this fraction of the range is jitter in a measured gate voltage. */
  private static final double JITTER = 0.02;

  private static final int SHORTEST_PASS = 4;

  /** One reading. The current is signed. */
  public record Point(double gateV, double drainA) {
    public double magnitudeA() {
      return Math.abs(drainA);
    }
  }

  public GateSweep {
    points = List.copyOf(points);
  }

  /** The passes of a single, double or repeated sweep. Points that are not finite are left out. */
  public static List<GateSweep> split(double[] gateV, double[] drainA) {
    if (gateV.length != drainA.length) {
      throw new IllegalArgumentException("there must be one current for each voltage");
    }
    List<Point> points =
        IntStream.range(0, gateV.length)
            .filter(i -> Double.isFinite(gateV[i]) && Double.isFinite(drainA[i]))
            .mapToObj(i -> new Point(gateV[i], drainA[i]))
            .toList();
    DoubleSummaryStatistics range = points.stream().mapToDouble(Point::gateV).summaryStatistics();
    double rangeV = range.getMax() - range.getMin();
    if (!(rangeV > 0)) {
      return List.of();
    }
    List<GateSweep> passes = new ArrayList<>();
    for (int start = 0; start < points.size() - 1; ) {
      int end = turningPoint(points, start, JITTER * rangeV);
      passes.add(new GateSweep(points.subList(start, end + 1)));
      // The jump back to the start of the next sweep is not a pass, because it has no readings.
      boolean jumps =
          end + 1 < points.size()
              && stepV(points, end) > rangeV / 2
              && stepV(points, end) > 1.5 * stepV(points, end - 1);
      // A double sweep may measure its turning point twice, once for each pass.
      boolean repeats = end + 1 < points.size() && stepV(points, end) == 0;
      start = jumps || repeats ? end + 1 : end;
    }
    boolean unordered =
        passes.size() > 2 && points.size() + passes.size() < SHORTEST_PASS * passes.size();
    return unordered ? List.of(new GateSweep(new GateSweep(points).rising())) : passes;
  }

  public double fromV() {
    return points.get(0).gateV();
  }

  public double toV() {
    return points.get(points.size() - 1).gateV();
  }

  List<Point> rising() {
    return points.stream().sorted(Comparator.comparingDouble(Point::gateV)).toList();
  }

  private static double stepV(List<Point> points, int from) {
    return Math.abs(points.get(from + 1).gateV() - points.get(from).gateV());
  }

  private static int turningPoint(List<Point> points, int start, double jitterV) {
    double direction = 0;
    int farthest = start;
    for (int i = start + 1; i < points.size(); i++) {
      double gainV = points.get(i).gateV() - points.get(farthest).gateV();
      if (direction == 0 && Math.abs(gainV) > jitterV) {
        direction = Math.signum(gainV);
      }
      if (direction * gainV > 0) {
        farthest = i;
      } else if (direction * gainV < -jitterV) {
        return farthest;
      }
    }
    return points.size() - 1;
  }
}
