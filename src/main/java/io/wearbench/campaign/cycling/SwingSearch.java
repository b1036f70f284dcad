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

  private static final double MAX_STEP = 0.1;

  // A current is fixed once it has given a steady swing and peak for this many readings and this
  // much time, in which the plate under the devices also warms up.
  private static final int STEADY_READINGS = 5;
  private static final double STEADY_S = 120;

  /** Readings that scatter too much would otherwise keep the search from ending. */
  private static final int MAX_STEPS = 200;

  private static final MathContext SET_DIGITS = new MathContext(5, RoundingMode.DOWN);

  /** The end of the search. {@code obstacle} is empty if the swing was reached. */
  record Result(double currentA, double swingK, String obstacle) {}

  private final Cycling cycling;
  private final Cycling.Search search;
  private final double ceilingC;
  private DoubleSummaryStatistics swingsK = new DoubleSummaryStatistics();
  private double firstPeakC;
  private double nextA = Double.NaN;
  private int steps;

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
    if (swingsK.getCount() == 0 || Math.abs(peakC - firstPeakC) > 2 * TOLERANCE_K) {
      swingsK = new DoubleSummaryStatistics();
      firstPeakC = peakC;
    }
    swingsK.accept(swingK);
    double meanK = swingsK.getAverage();
    boolean tooHot = peakC > ceilingC + TOLERANCE_K;
    boolean tooLow = meanK < search.swingK() - TOLERANCE_K;
    boolean tooHigh = meanK > search.swingK() + TOLERANCE_K;
    String obstacle = tooLow ? obstacle(setA, peakC) : "";
    if (tooHot || tooHigh || (tooLow && obstacle.isEmpty())) {
      return step(setA, meanK, peakC);
    }
    boolean steady =
        swingsK.getCount() >= STEADY_READINGS
            && (double) swingsK.getCount() * cycling.periodS() >= STEADY_S;
    return steady ? Optional.of(new Result(setA, meanK, obstacle)) : Optional.empty();
  }

  private String obstacle(double setA, double peakC) {
    if (peakC > ceilingC - 2 * TOLERANCE_K) {
      return "the hottest device is at "
          + Signal.TJ_MAX.format(peakC)
          + ", too near the limit of T_j";
    }
    return setA >= search.maxA() ? "that is the highest current of the search" : "";
  }

  private Optional<Result> step(double setA, double swingK, double peakC) {
    if (++steps > MAX_STEPS) {
      return Optional.of(new Result(setA, swingK, "the swing does not settle"));
    }
    double plateC = cycling.hottestC();
    double forSwing = Math.pow(search.swingK() / Math.max(swingK, TOLERANCE_K), SWING_EXPONENT);
    double forPeak =
        Math.pow(Math.max(0, ceilingC - plateC) / Math.max(peakC - plateC, swingK), PEAK_EXPONENT);
    double factor = Math.max(1 - MAX_STEP, Math.min(1 + MAX_STEP, Math.min(forSwing, forPeak)));
    nextA =
        Math.min(search.maxA(), BigDecimal.valueOf(setA * factor).round(SET_DIGITS).doubleValue());
    swingsK = new DoubleSummaryStatistics();
    return Optional.empty();
  }

  /** A missing reading is NaN, so that no mean or maximum is taken over only some devices. */
  private static DoubleStream values(List<Sample> samples, Signal signal) {
    return samples.stream().mapToDouble(sample -> sample.get(signal).orElse(Double.NaN));
  }
}
