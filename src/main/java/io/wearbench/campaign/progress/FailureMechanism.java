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
import java.util.stream.Stream;

/** The likely cause of a failure, and the readings that point to it. */
record FailureMechanism(String name, String evidence) {
  static final FailureMechanism NONE = new FailureMechanism("", "");

  // AQG 324 ends life at either of these rises, so they weigh the same.
  private static final double RESISTANCE_LIFE = 0.05;
  private static final double RTH_LIFE = 0.2;

  /** Below this share of its limit, a rise explains no failure. */
  private static final double LEAST_SHARE = 0.2;

  /** The same where the die attach cannot be seen, and may have done more. */
  private static final double LEAST_SHARE_UNSENSED = 0.5;

  /** R_DS(on) of a SiC MOSFET grows at most about as this power of its absolute temperature. */
  private static final double HEATING_EXPONENT = 2;

  private static final Set<String> GATE_REASONS =
      Set.of(Signal.GATE_LEAKAGE.key(), Signal.I_GSS.key(), Signal.V_TH.key());

  /**
   * {@code latest} holds the last steady cycles' readings and the last read-out's. {@code sensed}:
   * T_j is measured, and not computed from a sound device's R_th.
   */
  static FailureMechanism of(
      DeviceEnded end,
      Map<Signal, Double> baseline,
      Map<Signal, Double> latest,
      ResistanceSteps steps,
      boolean sensed) {
    ToDoubleFunction<Signal> rise =
        signal ->
            latest.getOrDefault(signal, Double.NaN) / baseline.getOrDefault(signal, Double.NaN) - 1;
    double warmer =
        (latest.getOrDefault(Signal.TJ_MAX, Double.NaN) + 273.15)
            / (baseline.getOrDefault(Signal.TJ_MAX, Double.NaN) + 273.15);
    double beyondHeat =
        (1 + rise.applyAsDouble(Signal.R_DS_ON)) / Math.pow(warmer, HEATING_EXPONENT) - 1;
    List<String> evidence = new ArrayList<>(List.of(end.detail()));
    Stream.of(Signal.R_DS_COLD, Signal.R_DS_ON, Signal.RTH, Signal.RTH_STEADY)
        .filter(signal -> Double.isFinite(rise.applyAsDouble(signal)))
        .forEach(
            signal -> evidence.add(signal.label() + " " + percent(rise.applyAsDouble(signal))));
    if (steps.rthRise() > rise.applyAsDouble(Signal.RTH) + 0.001) {
      evidence.add("R_th " + percent(steps.rthRise()) + " from its lowest");
    }
    if (steps.count() > 0) {
      evidence.add(
          Words.count(steps.count(), "step")
              + " in R_DS(on) with R_th unchanged, "
              + percent(steps.sum())
              + " in all");
    }
    if (steps.restarts() > 0) {
      evidence.add(Words.count(steps.restarts(), "step") + " at a restart, not counted as wear");
    }
    if (!sensed) {
      evidence.add("T_j is computed, so the die attach cannot be seen");
    }
    double wires =
        largest(rise.applyAsDouble(Signal.R_DS_COLD), steps.sum(), sensed ? beyondHeat : 0)
            / RESISTANCE_LIFE;
    double attach =
        largest(
                steps.rthRise(),
                rise.applyAsDouble(Signal.RTH),
                rise.applyAsDouble(Signal.RTH_STEADY))
            / RTH_LIFE;
    String name =
        GATE_REASONS.contains(end.reason())
            ? "gate"
            : end.reason().equals("open")
                ? "bond-wire"
                : Math.max(wires, attach) < (sensed ? LEAST_SHARE : LEAST_SHARE_UNSENSED)
                    ? "unknown"
                    : wires > attach ? "bond-wire" : "die-attach";
    return new FailureMechanism(name, String.join("; ", evidence));
  }

  private static double largest(double... rises) {
    return Arrays.stream(rises).filter(Double::isFinite).reduce(0, Math::max);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%+.1f %%", 100 * share);
  }
}
