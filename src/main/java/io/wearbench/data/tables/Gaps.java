package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds where rows are missing from a profile. Its steps may be uneven, so a step is a gap only if
 * it is much longer than the steps around it.
 */
final class Gaps {
  private static final double GAP_RATIO = 3;

  /** A gap that is so many times as long as the steps around it is refused. */
  private static final double REFUSED_RATIO = 100;

  /** Gaps that together fill this share of the profile are refused too. */
  private static final double REFUSED_SHARE = 0.2;

  /** A step is compared with so many steps on each side. */
  private static final int AROUND = 20;

  /**
   * A step is not a gap if this many of those are about as long. One would be too few, because two
   * gaps can lie close together.
   */
  private static final int ENOUGH_ALIKE = 3;

  private static final String OPTION = "--max-step";

  private static final String EFFECT =
      ". No cycle in a gap is counted, so the calculated life is too long; if nothing changed"
          + " there, say so with "
          + OPTION;

  private final DataTable table;
  private final IntToDoubleFunction timeS;
  private final int steps;
  private final int enoughAlike;

  Gaps(DataTable table, IntToDoubleFunction timeS) {
    this.table = table;
    this.timeS = timeS;
    this.steps = table.rows().size() - 1;
    this.enoughAlike = Math.min(ENOUGH_ALIKE, (steps + 2) / 4);
  }

  /** Refuses exactly the steps that are longer than the user has allowed. */
  void refuseLongerThan(double maxStepS) {
    for (int step = 0; step < steps; step++) {
      // The difference of two rounded times can be a little longer than the step that was meant.
      if (stepS(step) > 1.000001 * maxStepS) {
        throw refusal(step, describe(step));
      }
    }
  }

  /** Warns of short gaps, and refuses long ones. */
  void check() {
    int count = 0;
    int longest = -1;
    double totalS = 0;
    for (int step = 0; step < steps; step++) {
      if (standsOut(step, GAP_RATIO)) {
        if (standsOut(step, REFUSED_RATIO)) {
          throw refusal(step, describe(step));
        }
        count++;
        totalS += stepS(step);
        longest = longest < 0 || stepS(step) > stepS(longest) ? step : longest;
      }
    }
    warnOfBursts();
    if (count == 0) {
      return;
    }
    double share = share(totalS);
    String message =
        describe(longest)
            + ". In all, %s %% of the profile is in %s"
                .formatted(Words.figures(100 * share, 2), Words.count(count, "gap"));
    if (share > REFUSED_SHARE) {
      throw refusal(longest, message);
    }
    table.warn(line(longest), message + EFFECT);
  }

  /** A logger that records in short bursts leaves so many gaps that none of them stands out. */
  private void warnOfBursts() {
    IntPredicate followsBurst = step -> stepS(step) > REFUSED_RATIO * stepS(step - 1);
    double share =
        share(IntStream.range(1, steps).filter(followsBurst).mapToDouble(this::stepS).sum());
    if (share > REFUSED_SHARE) {
      int first = IntStream.range(1, steps).filter(followsBurst).findFirst().orElseThrow();
      table.warn(
          line(first),
          describe(first)
              + ". Such gaps fill "
              + Words.figures(100 * share, 2)
              + " % of the profile"
              + EFFECT);
    }
  }

  private double share(double seconds) {
    return seconds / (timeS.applyAsDouble(steps) - timeS.applyAsDouble(0));
  }

  private boolean standsOut(int step, double ratio) {
    double likeS = stepS(step) / ratio;
    int alike = 0;
    for (int other = Math.max(0, step - AROUND);
        other <= Math.min(steps - 1, step + AROUND) && alike < enoughAlike;
        other++) {
      alike += other != step && stepS(other) >= likeS ? 1 : 0;
    }
    return alike < enoughAlike;
  }

  private String describe(int step) {
    return "there is a gap of " + Words.duration(stepS(step)) + " before this row";
  }

  private BadInputException refusal(int step, String message) {
    String remedy =
        "Add the missing rows, or split the profile there. If nothing changed in that time, give %s %ss"
            .formatted(OPTION, Words.figures(Math.ceil(stepS(step)), 12));
    return table.source().error(line(step), message, remedy);
  }

  private int line(int step) {
    return table.rows().get(step + 1).line();
  }

  private double stepS(int step) {
    return timeS.applyAsDouble(step + 1) - timeS.applyAsDouble(step);
  }
}
