package io.wearbench.campaign.settings;

import io.wearbench.base.input.Value;
import io.wearbench.campaign.cycling.Cycling;
import io.wearbench.data.records.Signal;

/** What a sound device shows at least. A stop level below that is a change that lacks its sign. */
record NewDeviceCheck(Group group) {
  /** No junction has less at a current worth measuring. */
  private static final double LEAST_DIODE_V = 0.3;

  /** By then a pulse's heat has reached the case. */
  private static final double THROUGH_CASE_S = 1;

  void check(Criterion criterion, Value key) {
    if (criterion.kind() == Criterion.Kind.ABSOLUTE
        && criterion.metric() instanceof Signal signal) {
      double fresh = least(signal);
      if (criterion.upper()
          ? criterion.amount() <= fresh
          : signal == Signal.V_TH && criterion.amount() >= fresh) {
        key.fault(
            "a new, cold device is already at " + signal.format(fresh),
            criterion.upper()
                ? "Use a higher level, or write a rise with its sign, such as +5 %"
                : "Use a lower level, or write a fall with its sign, such as -5 %");
      }
    }
  }

  private double least(Signal signal) {
    Campaign.Part part = group.part();
    return switch (signal) {
      case V_TH -> part.vThV();
      case R_DS_ON, R_DS_COLD -> part.rDsOnOhm();
      case V_DIODE -> LEAST_DIODE_V;
      case RTH_STEADY -> part.rthJcKPerW();
      default -> group.stress() instanceof Cycling cycling ? least(signal, cycling) : Double.NaN;
    };
  }

  private double least(Signal signal, Cycling cycling) {
    double ohms = group.part().rDsOnOhm();
    double kPerW = cycling.onS() >= THROUGH_CASE_S ? group.part().rthJcKPerW() : Double.NaN;
    return switch (signal) {
      case V_ON -> cycling.mostA() * ohms;
      case TJ_MAX -> cycling.hottestC();
      case RTH -> kPerW;
      case DELTA_TJ -> cycling.leastA() * cycling.leastA() * ohms * kPerW;
      default -> Double.NaN;
    };
  }
}
