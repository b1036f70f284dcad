package io.wearbench.campaign.progress;

import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Finds steps in one device's resistance. Steps across a restart are counted separately. */
final class ResistanceSteps {
  /** A step is judged on this many cycles before and after it, so one outlier is not a step. */
  private static final int HALF_WINDOW = 3;

  /** The resistance rises by about this fraction when one of ten bond wires lifts off. */
  private static final double MIN_STEP = 0.004;

  private static final double MIN_STEP_TO_SCATTER = 4;

  // A bench varies by less than these fractions from one start to the next.
  private static final double MIN_RESTART_STEP = 0.01;
  private static final double MIN_RESTART_RTH_STEP = 0.03;

  /** The plate warms up again for some cycles after a read-out. */
  private static final int CYCLES_AFTER_REST = 5;

  /** The readings before and after a restart at which they rose. */
  record Restart(Map<Signal, Double> before, Map<Signal, Double> after) {}

  private final List<Sample> window = new ArrayList<>();
  private List<Sample> lastSteady = List.of();
  private boolean restarted;
  private int cyclesToSkip;
  private int count;
  private double sum;
  private int restarts;
  private double lowestRthKPerW = Double.POSITIVE_INFINITY;

  /** The typical readings of the last steady cycles. */
  Map<Signal, Double> recent() {
    return Baseline.trimmedMeans(lastSteady);
  }

  /** Whether the run has restarted, and the step across that restart is not known yet. */
  boolean isJudgingRestart() {
    return restarted;
  }

  int count() {
    return count;
  }

  /** The sum of the steps under steady cycling, as a fraction of the resistance. */
  double sum() {
    return sum;
  }

  /**
   * The relative rise of R_th, or NaN without steady cycles. It counts from the lowest R_th,
   * because thermal paste settles at first and would hide part of the rise.
   */
  double rthRise() {
    return lastSteady.isEmpty() ? Double.NaN : median(Signal.RTH, lastSteady) / lowestRthKPerW - 1;
  }

  int restarts() {
    return restarts;
  }

  void rest() {
    window.clear();
    cyclesToSkip = restarted ? 0 : CYCLES_AFTER_REST;
  }

  void restart() {
    window.clear();
    cyclesToSkip = 0;
    restarted = !lastSteady.isEmpty();
  }

  /** Discards the readings, because later readings cannot be compared with them. */
  void reset() {
    window.clear();
    lastSteady = List.of();
    restarted = false;
    lowestRthKPerW = Double.POSITIVE_INFINITY;
  }

  /** Adds an unmarked cycle. {@code comparable} means that only wear changes the resistance. */
  Optional<Restart> accept(Sample sample, boolean comparable) {
    if (sample.get(Signal.RTH).isEmpty() || cyclesToSkip-- > 0) {
      return Optional.empty();
    }
    cyclesToSkip = 0;
    window.add(sample);
    if (window.size() < HALF_WINDOW) {
      return Optional.empty();
    }
    List<Sample> before = lastSteady;
    lastSteady = List.copyOf(window.subList(window.size() - HALF_WINDOW, window.size()));
    if (restarted && !before.isEmpty()) {
      lowestRthKPerW *= 1 + rise(Signal.RTH, before);
    }
    lowestRthKPerW =
        comparable ? Math.min(lowestRthKPerW, median(Signal.RTH, lastSteady)) : lowestRthKPerW;
    if (restarted) {
      restarted = false;
      boolean stepped =
          comparable
              && (rise(Signal.R_DS_ON, before) > MIN_RESTART_STEP
                  || rise(Signal.RTH, before) > MIN_RESTART_RTH_STEP);
      restarts += stepped ? 1 : 0;
      return stepped
          ? Optional.of(new Restart(Baseline.trimmedMeans(before), recent()))
          : Optional.empty();
    }
    if (window.size() == 2 * HALF_WINDOW) {
      window
          .subList(0, comparable && isWireStep(window.subList(0, HALF_WINDOW)) ? HALF_WINDOW : 1)
          .clear();
    }
    return Optional.empty();
  }

  /** A worn die attach also raises the resistance, through heat, but then R_th rises too. */
  private boolean isWireStep(List<Sample> before) {
    double step = rise(Signal.R_DS_ON, before);
    if (step < MIN_STEP
        || step < MIN_STEP_TO_SCATTER * Math.min(span(before), span(lastSteady))
        || rise(Signal.RTH, before) > step / 2) {
      return false;
    }
    count++;
    sum += step;
    return true;
  }

  private double rise(Signal signal, List<Sample> before) {
    return median(signal, lastSteady) / median(signal, before) - 1;
  }

  private static double median(Signal signal, List<Sample> samples) {
    return new Median()
        .evaluate(samples.stream().mapToDouble(sample -> value(sample, signal)).toArray());
  }

  private static double span(List<Sample> samples) {
    DoubleSummaryStatistics ohms =
        samples.stream().mapToDouble(sample -> value(sample, Signal.R_DS_ON)).summaryStatistics();
    return ohms.getMax() / ohms.getMin() - 1;
  }

  private static double value(Sample sample, Signal signal) {
    return sample.get(signal).orElse(Double.NaN);
  }
}
