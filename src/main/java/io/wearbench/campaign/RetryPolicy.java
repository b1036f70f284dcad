package io.wearbench.campaign;

import io.wearbench.base.Words;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.campaign.settings.Campaign;
import java.util.Optional;

/** Bounds how often a run tries again: within one hold, and from hold to hold. */
final class RetryPolicy {
  /** Each of these heats the devices again, so few are allowed. */
  private static final int MAX_RELAPSES = 5;

  private static final int CLEAN_STEPS_TO_FORGIVE = 3;
  private static final double LONGEST_PATIENT_WAIT_S = 5;

  private final Campaign.Recovery plan;
  private int failedAttempts = -1;
  private int relapses;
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

  /** Counts a fault. Present, with the reason, if there are to be no more attempts. */
  Optional<String> exhausted(BenchFault fault, long cleanSteps) {
    boolean newHold = !onHold();
    waitS = Math.min(plan.longestWaitS(), Math.max(1, 2 * waitS));
    if (fault.response() == BenchFault.Response.WAIT) {
      waitS = Math.min(waitS, LONGEST_PATIENT_WAIT_S);
      return Optional.empty();
    }
    if (newHold) {
      relapses = cleanSteps >= CLEAN_STEPS_TO_FORGIVE ? 0 : relapses;
      if (++relapses > MAX_RELAPSES) {
        return Optional.of(
            "the run was held " + MAX_RELAPSES + " times with hardly a good cycle between");
      }
      // A fault that shows only under load gets time to pass, as one that shows at once does.
      waitS = Math.min(plan.longestWaitS(), Math.pow(4, relapses - 1.0));
    }
    return ++failedAttempts >= plan.attempts()
        ? Optional.of(Words.count(plan.attempts(), "attempt") + " to go on failed")
        : Optional.empty();
  }

  /** The bench is running again. */
  void recovered() {
    failedAttempts = -1;
    waitS = 0;
  }

  /** A person has seen to the bench. */
  void forgive() {
    recovered();
    relapses = 0;
  }
}
