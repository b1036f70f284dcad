package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.physics.FosterNetwork;
import io.wearbench.physics.ResistanceCurve;
import io.wearbench.physics.SelfHeating;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Predicts how a group's load pulses heat a new device, from the part's data sheet. Typical values
 * stand in for what the campaign file does not give.
 */
public record HeatingModel(Campaign.Part part, LoadPulse pulse) {
  /** A TO-247 on an insulating pad has about this multiple of R_th,jc from case to plate. */
  private static final double MOUNTING_OVER_RTH_JC = 1.8;

  /** The forward voltage of a SiC body diode at a small current. */
  private static final double DIODE_V = 2.8;

  // These are the usual time constants of a small package and its mounting. Each R is a share.
  private static final List<FosterNetwork.Stage> PACKAGE_SHARES =
      List.of(
          new FosterNetwork.Stage(0.15, 0.5e-3),
          new FosterNetwork.Stage(0.45, 0.01),
          new FosterNetwork.Stage(0.4, 0.06));
  private static final List<FosterNetwork.Stage> MOUNTING_SHARES =
      List.of(new FosterNetwork.Stage(0.6, 0.35), new FosterNetwork.Stage(0.4, 1.2));

  private static final int BISECTIONS = 30;

  /** The cycle that repeats at this current, if the supply's voltage sets no limit. */
  public SelfHeating.Cycle settled(double currentA, double plateC) {
    return device()
        .settled(pulseOf(currentA, Double.POSITIVE_INFINITY, plateC, Double.POSITIVE_INFINITY));
  }

  /** The lowest current whose settled cycle is {@code enough}, or that destroys the device. */
  public double currentFor(double plateC, Predicate<SelfHeating.Cycle> enough) {
    double lowA = 0;
    // A device without self-heating would be destroyed within one pulse by this current.
    double highA =
        Math.sqrt(
            2
                * SelfHeating.DESTROYED_C
                / part.rDsOnOhm()
                / FosterNetwork.impedanceKPerW(device().junctionToCase(), pulse.onS()));
    for (int i = 0; i < BISECTIONS; i++) {
      double middleA = (lowA + highA) / 2;
      SelfHeating.Cycle cycle = settled(middleA, plateC);
      if (enough.test(cycle) || cycle.maxC() >= SelfHeating.DESTROYED_C) {
        highA = middleA;
      } else {
        lowA = middleA;
      }
    }
    return highA;
  }

  public SelfHeating.Pulse pulseOf(double currentA, double maxV, double plateC, double hotCaseC) {
    double restW = pulse.sensing().map(sensing -> sensing.currentA() * DIODE_V).orElse(0.0);
    return new SelfHeating.Pulse(
        currentA, maxV, pulse.onS(), pulse.offS(), restW, plateC, hotCaseC);
  }

  public SelfHeating device() {
    return new SelfHeating(
        part.rDsOnOhm(),
        part.rDsOnCurve().orElse(ResistanceCurve.TYPICAL),
        part.foster().isEmpty() ? scaled(PACKAGE_SHARES, part.rthJcKPerW()) : part.foster(),
        part.heatSink().map(List::of).orElseGet(() -> typicalMounting(mountingKPerW())));
  }

  /** One sentence for each value that is assumed, with the key that would give it. */
  public List<String> assumptions() {
    List<String> lines = new ArrayList<>();
    if (part.rDsOnCurve().isEmpty()) {
      lines.add(
          "Assumed: R_DS(on) rises to %s at 175 °C. Give the data sheet's values as 'r_ds_on_curve' under 'part'"
              .formatted(
                  Dimension.RESISTANCE.format(
                      part.rDsOnOhm() * ResistanceCurve.TYPICAL.factorAt(175))));
    }
    if (part.heatSink().isEmpty() && part.caseToPlateKPerW().isEmpty()) {
      lines.add(
          "Assumed: %s from case to plate. Give your mounting's value as 'rth_case_to_plate' under 'part'"
              .formatted(Dimension.THERMAL_RESISTANCE.format(mountingKPerW())));
    }
    double slowestS = MOUNTING_SHARES.get(MOUNTING_SHARES.size() - 1).tauS();
    if (part.heatSink().isEmpty() && pulse.onS() < slowestS) {
      lines.add(
          "Assumed: the case warms up with time constants of up to %s, which matters in so short a pulse. A measured 'heat_sink' under 'part' replaces that"
              .formatted(Words.duration(slowestS)));
    }
    return lines;
  }

  /** The stages of a mounting of which only the thermal resistance is known. */
  static List<FosterNetwork.Stage> typicalMounting(double kPerW) {
    return scaled(MOUNTING_SHARES, kPerW);
  }

  private double mountingKPerW() {
    return part.caseToPlateKPerW().orElse(MOUNTING_OVER_RTH_JC * part.rthJcKPerW());
  }

  private static List<FosterNetwork.Stage> scaled(List<FosterNetwork.Stage> shares, double kPerW) {
    return shares.stream()
        .map(share -> new FosterNetwork.Stage(share.rKPerW() * kPerW, share.tauS()))
        .toList();
  }
}
