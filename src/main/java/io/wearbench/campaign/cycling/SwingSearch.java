package io.wearbench.campaign.cycling;

import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Steps the current up until the string has its mean swing. It continues from the last recorded
 * cycle, so a resumed run does not begin again.
 */
final class SwingSearch {
  static final double TOLERANCE_K = 0.5;

  /** The search keeps every junction this far below its lowest limit. */
  static final double MARGIN_K = 3;

  /** The swing grows as the second to about the sixth power of the current. */
  private static final double SWING_EXPONENT = 0.2;

  /** A step is safe for the hottest device even if its rise grows as the tenth power. */
  private static final double PEAK_EXPONENT = 0.1;

  /** The rise grows at least as the square of the current, so this step back is enough at once. */
  private static final double RETREAT_EXPONENT = 0.5;

  private static final double MAX_STEP = 0.1;

  /** The current rises only after this many readings, so that one wrong reading cannot raise it. */
  private static final int READINGS_TO_RISE = 2;

  // A current is fixed once it has given the swing for this many readings and this much time, in
  // which the peak has not risen.
  private static final int STEADY_READINGS = 5;
  private static final double STEADY_S = 120;

  // No change from a baseline is judged during the search, so it must end even if nothing settles.
  private static final int MAX_READINGS = 300;
  private static final double MAX_S = 2 * 3600;

  private static final MathContext SET_DIGITS = new MathContext(5, RoundingMode.DOWN);

  /** The end of the search. {@code shortfall} is empty if the swing was reached. */
  record Result(double currentA, double swingK, String shortfall) {}

  private final Cycling cycling;
  private final Cycling.Search search;
  private final double ceilingC;
  private DoubleSummaryStatistics swingsK = new DoubleSummaryStatistics();
  private double firstPeakC;

  /** The highest T_j since the current was last lowered. */
  private double hottestC = Double.NEGATIVE_INFINITY;

  private double nextA = Double.NaN;
  private long readings;

  SwingSearch(Group group, Campaign.Stop stop) {
    this.cycling = Cycling.of(group);
    this.search = cycling.search().orElseThrow();
    double stopC = stop.nearest(Signal.TJ_MAX, null, true).orElse(Double.POSITIVE_INFINITY);
    this.ceilingC = Math.min(group.limits().junctionC(), stopC) - MARGIN_K;
  }

  /** The current for the next cycle. {@code last} holds the samples of the last recorded cycle. */
  double currentA(List<Sample> last) {
    return Double.isNaN(nextA)
        ? values(last, Signal.I_SET).findFirst().orElse(cycling.currentA())
        : nextA;
  }

  /** Takes each device's latest sample at the present current. Empty while the search goes on. */
  Optional<Result> accept(List<Sample> samples) {
    double swingK = values(samples, Signal.DELTA_TJ).average().orElse(Double.NaN);
    if (Double.isNaN(swingK)) {
      return Optional.empty();
    }
    double setA = values(samples, Signal.I_SET).findFirst().orElseThrow();
    double peakC = values(samples, Signal.TJ_MAX).max().orElseThrow();
    if (swingsK.getCount() == 0 || peakC > firstPeakC + 2 * TOLERANCE_K) {
      swingsK = new DoubleSummaryStatistics();
      firstPeakC = peakC;
    }
    swingsK.accept(swingK);
    hottestC = Math.max(hottestC, peakC);
    readings++;
    if (peakC > ceilingC + TOLERANCE_K) {
      step(setA, Math.pow(roomFor(peakC), RETREAT_EXPONENT));
      return Optional.empty();
    }
    return hasLasted(readings, MAX_READINGS, MAX_S)
        ? Optional.of(result(setA, swingK, "the temperatures do not settle"))
        : approach(setA, swingsK.getAverage());
  }

  private Optional<Result> approach(double setA, double meanK) {
    double forSwing = Math.pow(search.swingK() / Math.max(meanK, TOLERANCE_K), SWING_EXPONENT);
    boolean tooLow = meanK < search.swingK() - TOLERANCE_K;
    String obstacle = tooLow ? obstacle(setA) : "";
    if (meanK > search.swingK() + TOLERANCE_K) {
      step(setA, Math.max(1 - MAX_STEP, forSwing));
    } else if (tooLow && obstacle.isEmpty()) {
      if (swingsK.getCount() >= READINGS_TO_RISE) {
        step(
            setA,
            Math.min(1 + MAX_STEP, Math.min(forSwing, Math.pow(roomFor(hottestC), PEAK_EXPONENT))));
      }
    } else if (hasLasted(swingsK.getCount(), STEADY_READINGS, STEADY_S)) {
      return Optional.of(result(setA, meanK, obstacle));
    }
    return Optional.empty();
  }

  private Result result(double setA, double swingK, String obstacle) {
    String missed =
        "the mean ΔT_j is %s at %s, and %s was asked for: "
            .formatted(
                Signal.DELTA_TJ.format(swingK),
                Signal.I_SET.format(setA),
                Signal.DELTA_TJ.format(search.swingK()));
    return new Result(setA, swingK, obstacle.isEmpty() ? "" : missed + obstacle);
  }

  private String obstacle(double setA) {
    if (hottestC > ceilingC - 2 * TOLERANCE_K) {
      return "the hottest device has reached "
          + Signal.TJ_MAX.format(hottestC)
          + ", too near the limit of T_j";
    }
    return setA >= search.maxA() ? "that is the highest current of the search" : "";
  }

  /** The rise above the plate that the limit of T_j allows, divided by the rise of this peak. */
  private double roomFor(double peakC) {
    double plateC = cycling.hottestC();
    return Math.max(TOLERANCE_K, ceilingC - plateC) / Math.max(TOLERANCE_K, peakC - plateC);
  }

  private boolean hasLasted(long count, int minCount, double minS) {
    return count >= minCount && (double) count * cycling.periodS() >= minS;
  }

  private void step(double setA, double factor) {
    nextA =
        Math.min(search.maxA(), BigDecimal.valueOf(setA * factor).round(SET_DIGITS).doubleValue());
    swingsK = new DoubleSummaryStatistics();
    hottestC = factor < 1 ? Double.NEGATIVE_INFINITY : hottestC;
  }

  /** A missing reading is NaN, so that no mean or maximum is taken over only some devices. */
  private static DoubleStream values(List<Sample> samples, Signal signal) {
    return samples.stream().mapToDouble(sample -> sample.get(signal).orElse(Double.NaN));
  }
}
