package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Value;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.NewDeviceCheck;
import io.wearbench.data.records.Signal;
import java.util.List;

/** Checks a stop criterion against a group's cycling, its plate and its hard limits. */
final class CriterionCheck {
  /** After this time the heat of a pulse has reached the case. */
  private static final double THROUGH_CASE_S = 1;

  private CriterionCheck() {}

  static void check(Group group, Criterion criterion, Value key) {
    Signal signal = (Signal) criterion.metric();
    Cycling cycling = Cycling.of(group);
    if (signal == Signal.GATE_LEAKAGE && cycling.timing() != Cycling.Timing.BOARD) {
      key.fault(
          "only the board measures the gate current",
          "Remove the line, or stop on 'i_gss' of a read-out");
    }
    NewDeviceCheck.check(criterion, key, wanted -> minWhenNew(wanted, cycling, group.part()));
    if (criterion.kind() != Criterion.Kind.ABSOLUTE) {
      if (cycling.plate().changes()
          && List.of(Signal.V_ON, Signal.R_DS_ON, Signal.DELTA_TJ, Signal.TJ_MAX)
              .contains(signal)) {
        key.fault(
            "this follows the changing plate, which would look like wear",
            "Give a level without a sign, or stop on 'rth' or on a read-out");
      }
      return;
    }
    double hardLimit =
        switch (signal) {
          case TJ_MAX -> group.limits().junctionC();
          case V_ON -> group.limits().deviceVoltageV();
          default -> Double.POSITIVE_INFINITY;
        };
    if (criterion.amount() >= hardLimit) {
      key.fault(
          "the bench would trip at its hard limit of " + signal.format(hardLimit) + " first",
          "Stop below that limit");
    }
  }

  private static double minWhenNew(Signal signal, Cycling cycling, Campaign.Part part) {
    double kPerW = cycling.onS() >= THROUGH_CASE_S ? part.rthJcKPerW() : Double.NaN;
    return switch (signal) {
      case V_ON -> cycling.maxCurrentA() * part.rDsOnOhm();
      case TJ_MAX -> cycling.hottestC();
      case RTH -> kPerW;
      case DELTA_TJ -> cycling.minCurrentA() * cycling.minCurrentA() * part.rDsOnOhm() * kPerW;
      default -> Double.NaN;
    };
  }
}
