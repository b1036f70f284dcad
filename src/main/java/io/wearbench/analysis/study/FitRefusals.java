package io.wearbench.analysis.study;

import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeData;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;

/** Explains why some lives allow no fit, and says what the data do show. */
public record FitRefusals(Object source, List<Life> lives, Family family, double confidence) {
  void requireFailures(Design design) {
    long failures = Life.failures(lives);
    int needed = family.parameters(design);
    if (failures >= needed) {
      return;
    }
    String among = " among " + Words.count(Life.devices(lives), "device");
    if (failures == 0) {
      throw refusal(
          "there are no failures"
              + among
              + ", so no distribution of life can be fitted. "
              + survivalBound(),
          "Give a Weibull shape from earlier tests with --shape, and no stress, for a lower bound."
              + " Or test for longer, or at a higher stress");
    }
    String remedy = "Wait for more, or give a Weibull shape from earlier tests with --shape";
    if (design.width() > 1) {
      remedy = "Use fewer stresses or groups, or wait for more failures";
    } else if (family.distribution().hasThreshold()) {
      remedy = "Use a distribution without a threshold, or wait for more failures";
    }
    String count =
        failures == 1 ? "there is only one failure" : "there are only " + failures + " failures";
    String reason = ", too few to estimate the " + needed + " parameters of this fit. ";
    throw refusal(count + among + reason + survivalBound(), remedy);
  }

  BadInputException noMaximum(LifeData data, Stresses stresses) {
    String start = "the fit does not converge, because its likelihood has no maximum: ";
    List<double[]> failed =
        IntStream.range(0, data.lives().size())
            .filter(i -> data.lives().get(i).failed())
            .mapToObj(data.covariateRows()::get)
            .toList();
    List<String> unseen =
        stresses.constant(failed).isEmpty()
            ? stresses.inseparable(failed)
            : stresses.constant(failed);
    if (!unseen.isEmpty()) {
      return refusal(
          start
              + "failures came at too few levels of "
              + Words.quoteAll(unseen)
              + ". The survivors elsewhere show that life is longer there, but not by how much",
          "Fit the levels by themselves with --group-column, or test until another level has a"
              + " failure");
    }
    if (family.distribution().hasThreshold() && LifeFit.of(data, Family.weibull(1)).isPresent()) {
      return refusal(
          start
              + "it only grows as the threshold nears the first failure. These lives show no time"
              + " that is free of failures",
          "Use a distribution without a threshold");
    }
    return refusal(
        start
            + "the failures show no scatter that it can measure, as when all have one time or lie"
            + " between the same two inspections. "
            + survivalBound(),
        "Give a Weibull shape from earlier tests with --shape, or inspect more often");
  }

  private String survivalBound() {
    return survivalBound(lives, confidence, time -> Words.figures(time, 6));
  }

  /** The Clopper-Pearson bound, at the earliest time at which every device's state is known. */
  public static String survivalBound(
      List<Life> lives, double confidence, DoubleFunction<String> format) {
    OptionalDouble firstSurvivor =
        lives.stream().filter(life -> !life.failed()).mapToDouble(Life::time).min();
    OptionalDouble firstSeenWorking =
        lives.stream().mapToDouble(Life::lower).filter(lower -> lower > 0).min();
    double time = firstSurvivor.orElse(firstSeenWorking.orElse(0));
    long failed =
        Life.failures(
            lives.stream().filter(life -> life.lower() < time || life.upper() <= time).toList());
    long lasted = Life.devices(lives) - failed;
    if (time == 0 || lasted == 0) {
      return "The data show only that every device had failed by "
          + format.apply(lives.stream().mapToDouble(Life::time).max().orElseThrow());
    }
    double fraction =
        new BetaDistribution(null, (double) lasted, failed + 1.0)
            .inverseCumulativeProbability(1 - confidence);
    return "The data do show, with "
        + Words.figures(100 * confidence, 4)
        + " % confidence, that at least "
        + Words.figures(Math.floor(1000 * fraction) / 10, 3)
        + " % of such devices outlast "
        + format.apply(time);
  }

  private BadInputException refusal(String message, String remedy) {
    return new BadInputException(source, 0, message, remedy);
  }
}
