package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import io.wearbench.analysis.model.StressTerm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the {@link LifeRegression} that gives a device its prior, and the terms of that fit. */
final class LifePriors {
  /** With this many failures, a condition's own lives say more than any law. */
  private static final int ENOUGH_FAILURES = 2;

  /** The offsets then have this deviation in ln(life), which leaves them almost free. */
  private static final double FREE_OFFSET = 1;

  /** Even conditions with the same stresses differ by about this much in ln(life). */
  private static final double MIN_OFFSET = 0.1;

  /** A candidate term is used if its coefficient has its sign with this confidence. */
  private static final double CANDIDATE_CONFIDENCE = 0.99;

  private static final int MIN_CANDIDATE_DOF = 3;

  /** A regression, and the candidate term that it includes. */
  record Fit(LifeRegression regression, Optional<StressTerm> candidate) {}

  private final History history;
  private final List<ObservedDevice> stressed;
  private final ConditionGroups conditions;
  private final Function<ObservedDevice, DoubleUnaryOperator> evidence;
  private final int[] failures;
  private final Map<Double, Fit> byOffset = new HashMap<>();

  /**
   * The history needs a failed device.
   *
   * @param stressed the history's devices, and any other whose stress a forecast will have
   * @param evidence gives a survivor's log-likelihood for each life
   */
  LifePriors(
      History history,
      List<ObservedDevice> stressed,
      ConditionGroups conditions,
      Function<ObservedDevice, DoubleUnaryOperator> evidence) {
    this.history = history;
    this.stressed = stressed;
    this.conditions = conditions;
    this.evidence = evidence;
    failures = new int[conditions.count()];
    history.devices().stream()
        .filter(ObservedDevice::hasFailed)
        .forEach(device -> failures[conditions.of(device)]++);
  }

  Fit fitFor(ObservedDevice device) {
    boolean isTested = failures[conditions.of(device)] >= ENOUGH_FAILURES;
    return byOffset.computeIfAbsent(isTested ? FREE_OFFSET : MIN_OFFSET, this::fit);
  }

  /** Adds the candidate term whose effect is clearest, if any is clear. */
  private Fit fit(double minOffset) {
    Fit best = new Fit(regress(history.stresses(), minOffset), Optional.empty());
    double clearest = 0;
    for (StressTerm term : history.background().candidates()) {
      if (best.regression.dof() > MIN_CANDIDATE_DOF
          && stressed.stream().allMatch(device -> term.of(device).isPresent())) {
        LifeRegression trial =
            regress(
                Stream.concat(Stream.of(term), history.stresses().stream()).toList(), minOffset);
        double needed = Statistics.studentQuantile(CANDIDATE_CONFIDENCE, Math.max(1, trial.dof()));
        if (trial.significance(0) > Math.max(clearest, needed)) {
          clearest = trial.significance(0);
          best = new Fit(trial, Optional.of(term));
        }
      }
    }
    return best;
  }

  private LifeRegression regress(List<StressTerm> terms, double minOffset) {
    return new LifeRegression(
        history.devices(), new StressSpace(terms, stressed), conditions, minOffset, evidence);
  }
}
