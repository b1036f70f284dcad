package io.wearbench.campaign.settings;

import io.wearbench.base.input.Value;
import io.wearbench.data.records.Signal;
import java.util.function.ToDoubleFunction;

/** Refuses a stop level that a new device already meets, which is usually a missing sign. */
public final class NewDeviceCheck {
  /** No junction has a lower voltage at a current that is worth measuring. */
  private static final double MIN_DIODE_V = 0.3;

  private NewDeviceCheck() {}

  /**
   * {@code minWhenNew} gives a signal's lowest value in a new device, or NaN if that is unknown.
   */
  public static void check(Criterion criterion, Value key, ToDoubleFunction<Signal> minWhenNew) {
    if (criterion.kind() == Criterion.Kind.ABSOLUTE
        && criterion.metric() instanceof Signal signal) {
      double fresh = minWhenNew.applyAsDouble(signal);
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

  static double minWhenNew(Signal signal, Campaign.Part part) {
    return switch (signal) {
      case V_TH -> part.vThV();
      case R_DS_ON, R_DS_COLD -> part.rDsOnOhm();
      case V_DIODE -> MIN_DIODE_V;
      case RTH_STEADY -> part.rthJcKPerW();
      default -> Double.NaN;
    };
  }
}
