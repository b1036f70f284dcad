package io.wearbench.campaign.acceptance;

import io.wearbench.base.Words;
import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.RunSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Whether a requirement is met, judged by what was measured and never by a forecast.
 *
 * @param detail the reason, as whole sentences
 * @param needed how much more stress the devices need, in the unit of the required life
 */
public record Verdict(State state, String detail, double needed) {
  private static final int MAX_LISTED = 3;

  /** The states, in the order in which one condition's state decides that of a whole run. */
  public enum State {
    FAILED("failed"),
    NEEDS_RULING("waits for a ruling"),
    UNDER_WAY("not yet demonstrated"),
    /** More stress on these devices cannot decide the requirement. */
    NOT_DEMONSTRATED("not demonstrated"),
    DEMONSTRATED("demonstrated");

    private final String words;

    State(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    /** The verdict for programs and for the customer: pass, fail or open. */
    public String result() {
      return this == DEMONSTRATED ? "pass" : this == FAILED ? "fail" : "open";
    }

    public boolean endsTheTest() {
      return this != NEEDS_RULING && this != UNDER_WAY;
    }
  }

  /** The verdict of a run, from the bench's own readings. Empty if it states no acceptance. */
  public static Optional<Verdict> of(RunSummary.Snapshot now) {
    return now.acceptance().map(acceptance -> of(now, acceptance));
  }

  private static Verdict of(RunSummary.Snapshot now, Acceptance acceptance) {
    List<Verdict> verdicts = new ArrayList<>();
    for (Acceptance.Condition condition : acceptance.conditions()) {
      TestSample sample =
          TestSample.of(now, condition, device -> TestedDevice.of(device, acceptance));
      Verdict verdict = new Demonstration(acceptance.requirement(), List.of(sample)).verdict();
      String prefix =
          acceptance.conditions().size() == 1
              ? ""
              : "Group " + Words.listed(condition.groups()) + ": ";
      verdicts.add(new Verdict(verdict.state, prefix + verdict.detail, verdict.needed));
    }
    Verdict worst =
        Collections.min(
            verdicts,
            Comparator.comparing(Verdict::state).thenComparing(verdict -> -verdict.needed));
    if (worst.state != State.DEMONSTRATED) {
      return worst;
    }
    String detail = verdicts.size() == 1 ? worst.detail : "Every group has completed its test.";
    return new Verdict(
        worst.state,
        detail
            + (acceptance.hasFinalLimits()
                ? " The final read-outs are judged separately, in the qualification."
                : ""),
        0);
  }

  /** The state and its reason, with what a person can do next. */
  public String describe() {
    return state.words + ". " + detail + (state == State.NEEDS_RULING ? " Use 'outcome'." : "");
  }

  /** Joins findings about devices. Of a long list, only the first and a count are given. */
  static String listed(List<String> findings) {
    return findings.size() > MAX_LISTED
        ? findings.get(0) + " (and " + (findings.size() - 1) + " more like it)"
        : Words.listed(findings);
  }
}
