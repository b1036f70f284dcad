package io.wearbench.campaign.progress;

import io.wearbench.base.Words;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The likely cause of a failure, and the readings that point to it. */
record FailureMechanism(String name, String evidence) {
  static final FailureMechanism NONE = new FailureMechanism("", "");

  // AQG 324 ends life at either of these rises, so the two have equal weight.
  private static final double END_OF_LIFE_RESISTANCE_RISE = 0.05;
  private static final double END_OF_LIFE_RTH_RISE = 0.2;

  /** A rise below this fraction of its limit does not explain a failure. */
  private static final double MIN_FRACTION = 0.2;

  /** The fraction is higher if T_j is computed, because the die attach may be worn unseen. */
  private static final double MIN_FRACTION_COMPUTED_TJ = 0.5;

  /** R_DS(on) of a SiC MOSFET grows at most about as this power of its absolute temperature. */
  private static final double HEATING_EXPONENT = 2;

  private static final Set<String> GATE_REASONS =
      Set.of(Signal.GATE_LEAKAGE.key(), Signal.I_GSS.key(), Signal.V_TH.key());

  /**
   * Finds the mechanism of a failure.
   *
   * @param latest the readings of the last steady cycles and of the last read-out
   * @param tjMeasured false if T_j is computed from the R_th of a healthy device
   */
  static FailureMechanism of(
      DeviceEnded end,
      Map<Signal, Double> baseline,
      Map<Signal, Double> latest,
      ResistanceSteps steps,
      boolean tjMeasured) {
    ToDoubleFunction<Signal> rise =
        signal ->
            latest.getOrDefault(signal, Double.NaN) / baseline.getOrDefault(signal, Double.NaN) - 1;
    double temperatureRatio =
        (latest.getOrDefault(Signal.TJ_MAX, Double.NaN) + 273.15)
            / (baseline.getOrDefault(Signal.TJ_MAX, Double.NaN) + 273.15);
    double riseWithoutHeating =
        (1 + rise.applyAsDouble(Signal.R_DS_ON)) / Math.pow(temperatureRatio, HEATING_EXPONENT) - 1;
    List<String> evidence = new ArrayList<>(List.of(end.detail()));
    for (Signal signal : List.of(Signal.R_DS_COLD, Signal.R_DS_ON, Signal.RTH, Signal.RTH_STEADY)) {
      if (Double.isFinite(rise.applyAsDouble(signal))) {
        evidence.add(signal.label() + " " + percent(rise.applyAsDouble(signal)));
      }
    }
    if (steps.rthRise() > rise.applyAsDouble(Signal.RTH) + 0.001) {
      evidence.add("R_th " + percent(steps.rthRise()) + " from its lowest");
    }
    if (steps.count() > 0) {
      evidence.add(
          "%s in R_DS(on) with R_th unchanged, %s in all"
              .formatted(Words.count(steps.count(), "step"), percent(steps.sum())));
    }
    if (steps.restarts() > 0) {
      evidence.add(Words.count(steps.restarts(), "step") + " at a restart, not counted as wear");
    }
    if (!tjMeasured) {
      evidence.add("T_j is computed, so the die attach cannot be seen");
    }
    double wires =
        largest(
                rise.applyAsDouble(Signal.R_DS_COLD),
                steps.sum(),
                tjMeasured ? riseWithoutHeating : 0)
            / END_OF_LIFE_RESISTANCE_RISE;
    double attach =
        largest(
                steps.rthRise(),
                rise.applyAsDouble(Signal.RTH),
                rise.applyAsDouble(Signal.RTH_STEADY))
            / END_OF_LIFE_RTH_RISE;
    String name = wires > attach ? "bond-wire" : "die-attach";
    if (GATE_REASONS.contains(end.reason())) {
      name = "gate";
    } else if (end.reason().equals("open")) {
      name = "bond-wire";
    } else if (Math.max(wires, attach) < (tjMeasured ? MIN_FRACTION : MIN_FRACTION_COMPUTED_TJ)) {
      name = "unknown";
    }
    return new FailureMechanism(name, String.join("; ", evidence));
  }

  private static double largest(double... rises) {
    return Arrays.stream(rises).filter(Double::isFinite).reduce(0, Math::max);
  }

  private static String percent(double fraction) {
    return String.format(Locale.ROOT, "%+.1f %%", 100 * fraction);
  }
}
