package io.wearbench.campaign;

import io.wearbench.base.Words;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.campaign.settings.Campaign;
import java.util.Optional;

/** Limits how often a run tries again: within one hold, and from one hold to the next. */
final class RetryPolicy {
  /** The run heats the devices again after each hold, so few holds in a row are allowed. */
  private static final int MAX_HOLDS_IN_A_ROW = 5;

  private static final int CLEAN_STEPS_TO_RESET = 3;
  private static final double MAX_UNCOUNTED_WAIT_S = 5;

  private final Campaign.Recovery plan;
  private int failedAttempts = -1;
  private int holdsInARow;
  private double waitS;

  RetryPolicy(Campaign.Recovery plan) {
    this.plan = plan;
  }

  boolean onHold() {
    return waitS > 0;
  }

  /** How long to wait before the next attempt. */
  double waitS() {
    return waitS;
  }

  /** Counts a fault. Returns the reason to trip if no more attempts are allowed. */
  Optional<String> countFault(BenchFault fault, long cleanSteps) {
    boolean newHold = !onHold();
    waitS = Math.min(plan.longestWaitS(), Math.max(1, 2 * waitS));
    if (fault.response() == BenchFault.Response.WAIT) {
      waitS = Math.min(waitS, MAX_UNCOUNTED_WAIT_S);
      return Optional.empty();
    }
    if (newHold) {
      holdsInARow = cleanSteps >= CLEAN_STEPS_TO_RESET ? 0 : holdsInARow;
      if (++holdsInARow > MAX_HOLDS_IN_A_ROW) {
        return Optional.of(
            "the run was held "
                + MAX_HOLDS_IN_A_ROW
                + " times with almost no good cycle in between");
      }
      // A fault that shows only under load also needs a growing wait, to have time to clear.
      waitS = Math.min(plan.longestWaitS(), Math.pow(4, holdsInARow - 1.0));
    }
    return ++failedAttempts >= plan.attempts()
        ? Optional.of(Words.count(plan.attempts(), "attempt") + " to continue failed")
        : Optional.empty();
  }

  /** Notes that the bench is running again. */
  void recovered() {
    failedAttempts = -1;
    waitS = 0;
  }

  /** Clears all counts, after an operator has dealt with the bench. */
  void reset() {
    recovered();
    holdsInARow = 0;
  }
}
