package io.wearbench.campaign.cycling;

import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds each cycle's current or gate voltages. It uses only the last recorded cycle, so that a
 * resumed run continues with the same settings.
 */
record Regulator(Cycling cycling, Cycling.Regulation regulation, double thresholdV) {
  /**
   * With self-heating, power and swing grow as the second to fourth power of the current. This
   * exponent therefore never overshoots.
   */
  private static final double CURRENT_EXPONENT = 0.25;

  /** Power and swing fall at most as the first power of the gate's overdrive. */
  private static final double OVERDRIVE_EXPONENT = 0.7;

  private static final double MAX_CURRENT_STEP = 0.05;
  private static final double MAX_OVERDRIVE_STEP = 0.1;
  private static final double TARGET_TOLERANCE = 0.01;
  private static final MathContext SET_DIGITS = new MathContext(5);

  /** {@code steady} is false after a marked cycle. The settings then stay as they were. */
  CycleSettings next(List<Sample> last, boolean steady) {
    if (!regulation.byGate()) {
      double setA =
          last.stream()
              .flatMapToDouble(sample -> sample.get(Signal.I_SET).stream())
              .findFirst()
              .orElse(cycling.currentA());
      double factor =
          steady ? step(1 / ratioToTarget(last), CURRENT_EXPONENT, MAX_CURRENT_STEP) : 1;
      return new CycleSettings(
          bounded(setA * factor), Map.of(), cycling.onS(), cycling.offS(), false);
    }
    Map<String, Double> gatesV = new HashMap<>();
    for (Sample sample : last) {
      double factor =
          steady ? step(ratioToTarget(List.of(sample)), OVERDRIVE_EXPONENT, MAX_OVERDRIVE_STEP) : 1;
      double overdriveV = sample.get(Signal.V_GATE).orElse(cycling.gateOnV()) - thresholdV;
      gatesV.put(sample.device(), bounded(thresholdV + factor * overdriveV));
    }
    return new CycleSettings(cycling.currentA(), gatesV, cycling.onS(), cycling.offS(), false);
  }

  /**
   * The devices that miss the target. If {@code stuck} is true, these are the devices whose setting
   * is at a bound. Otherwise they are the others.
   */
  List<String> offTarget(List<Sample> samples, boolean stuck) {
    List<String> names = new ArrayList<>();
    for (Sample sample : samples) {
      double ratio = ratioToTarget(regulation.byGate() ? List.of(sample) : samples);
      double set = sample.get(regulation.byGate() ? Signal.V_GATE : Signal.I_SET).orElseThrow();
      // More current gives more heat, and more gate voltage less.
      boolean atBound =
          (ratio < 1) == regulation.byGate() ? set <= regulation.min() : set >= regulation.max();
      if (Math.abs(ratio - 1) > TARGET_TOLERANCE && atBound == stuck) {
        names.add(sample.device());
      }
    }
    return names;
  }

  /** The devices' mean divided by the target; NaN if any device has no reading. */
  private double ratioToTarget(List<Sample> samples) {
    return samples.stream()
            .mapToDouble(sample -> sample.get(regulation.signal()).orElse(Double.NaN))
            .average()
            .orElse(Double.NaN)
        / regulation.target();
  }

  private static double step(double ratio, double exponent, double maxStep) {
    return ratio > 0 && Double.isFinite(ratio)
        ? Math.max(1 - maxStep, Math.min(1 + maxStep, Math.pow(ratio, exponent)))
        : 1;
  }

  private double bounded(double value) {
    return Math.max(
        regulation.min(),
        Math.min(regulation.max(), BigDecimal.valueOf(value).round(SET_DIGITS).doubleValue()));
  }
}
