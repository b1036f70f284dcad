package io.wearbench.analysis.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds the sudden steps in a path: a bond wire that lifts, a restart, or a changed setting. */
public final class StepDetector {
  private static final int NEIGHBOURS = 3;
  private static final double NOISE_FACTOR = 5;
  private static final double DRIFT_FACTOR = 3;

  /** If steps make up this fraction of a rise, the remaining drift is negligible. */
  private static final double STEP_FRACTION = 0.8;

  private final Series path;

  /** The size of the step just before each point. Most entries are zero. */
  private final double[] jumps;

  public StepDetector(Series readings) {
    path = withoutOutliers(readings);
    int n = path.size();
    jumps = new double[n];
    if (n < 2 * NEIGHBOURS) {
      return;
    }
    double[] slopes =
        Statistics.tabulate(n - 1, i -> change(i + 1) / (path.time(i + 1) - path.time(i)));
    double[] drifts = new double[n - 1];
    double[] excess = new double[n - 1];
    for (int i = 0; i < n - 1; i++) {
      double[] nearby =
          Arrays.copyOfRange(
              slopes, Math.max(0, i - NEIGHBOURS), Math.min(n - 1, i + NEIGHBOURS + 1));
      drifts[i] = Statistics.median(nearby) * (path.time(i + 1) - path.time(i));
      excess[i] = change(i + 1) - drifts[i];
    }
    // A change by one count of a coarse meter is not a step.
    double resolution =
        IntStream.range(1, n)
            .mapToDouble(i -> Math.abs(readings.value(i) - readings.value(i - 1)))
            .filter(d -> d > 0)
            .min()
            .orElse(0);
    double noise = readings.noise();
    for (int i = 2; i < n; i++) {
      double noiseFloor =
          NOISE_FACTOR * noise * Math.sqrt(1 / path.count(i) + 1 / path.count(i - 1));
      double driftFloor = DRIFT_FACTOR * Math.abs(drifts[i - 1]);
      double minStep = Math.max(noiseFloor, Math.max(driftFloor, 1.5 * resolution));
      jumps[i] = Math.abs(excess[i - 1]) > minStep ? excess[i - 1] : 0;
    }
  }

  /** Whether steps explain nearly all of the rise to the highest level. */
  public boolean explainWholeRise() {
    return rise() > 0 && StatUtils.sum(jumps, 0, peakIndex() + 1) > STEP_FRACTION * rise();
  }

  /**
   * Whether the path is a staircase of similar steps that begins early, as when a setting changes.
   * Steps that are caused by wear come late and differ in size.
   */
  public boolean looksLikeSettingChanges() {
    int peak = peakIndex();
    double largest = StatUtils.max(jumps, 0, peak + 1);
    int[] large = IntStream.rangeClosed(0, peak).filter(i -> jumps[i] > largest / 3).toArray();
    return explainWholeRise()
        && large.length >= 3
        && path.time(large[0]) < path.lastTime() / 2
        && IntStream.of(large).mapToDouble(i -> jumps[i]).sum() > STEP_FRACTION * rise();
  }

  /** The rise counts from the second point, because the median filter skips the first. */
  private double rise() {
    return path.value(peakIndex()) - path.value(Math.min(1, path.size() - 1));
  }

  /** Applies a running median of three, which leaves steps and drift unchanged. */
  private static Series withoutOutliers(Series readings) {
    double[] raw = readings.values();
    double[] values = raw.clone();
    for (int i = 1; i < raw.length - 1; i++) {
      values[i] =
          Math.max(
              Math.min(raw[i - 1], raw[i]), Math.min(Math.max(raw[i - 1], raw[i]), raw[i + 1]));
    }
    return readings.withValues(values);
  }

  private int peakIndex() {
    int peak = 0;
    for (int i = 1; i < path.size(); i++) {
      peak = path.value(i) >= path.value(peak) ? i : peak;
    }
    return peak;
  }

  private double change(int index) {
    return path.value(index) - path.value(index - 1);
  }
}
