package io.wearbench.campaign.cycling;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;

/** Describes one group's cycling in words, and warns of settings that look like mistakes. */
record CyclingPlan(Cycling cycling, Group group, Rig rig) {
  /** The R_DS(on) of a SiC MOSFET near its rated temperature, divided by its value at 25 °C. */
  private static final double HOT_OVER_COLD = 1.7;

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    String times =
        cycling
            .between()
            .map(
                ends ->
                    " until a case is at "
                        + Dimension.TEMPERATURE.format(ends.hotC())
                        + " (at most "
                        + Words.duration(cycling.onS())
                        + "), off until all are at "
                        + Dimension.TEMPERATURE.format(ends.coldC())
                        + " (at most "
                        + Words.duration(cycling.offS())
                        + ")")
            .orElse(
                " for "
                    + Words.duration(cycling.onS())
                    + ", off for "
                    + Words.duration(cycling.offS()));
    lines.add(
        amps(cycling.currentA())
            + times
            + ", up to "
            + volts(cycling.voltageLimitV())
            + "; gate at "
            + volts(cycling.gateOnV())
            + "; plate at "
            + cycling.plate().describe());
    cycling
        .regulation()
        .ifPresent(
            by ->
                lines.add(
                    "Holds "
                        + by.signal().label()
                        + " at "
                        + by.signal().format(by.target())
                        + " by "
                        + (by.byGate() ? "each gate's voltage" : "the current")
                        + ", from "
                        + by.bounds().format(by.min())
                        + " to "
                        + by.bounds().format(by.max())));
    cycling
        .preset()
        .ifPresent(
            preset ->
                lines.add("AQG 324-style " + (preset == Cycling.Preset.PCSEC ? "PCsec" : "PCmin")));
    if (!cycling.strategy().equals(CycleDone.CONSTANT_CURRENT)) {
      lines.add("This strategy is outside AQG 324, and its cycles are marked so");
    }
    lines.add(
        "A cold device takes "
            + volts(cycling.currentA() * group.part().rDsOnOhm())
            + " and "
            + Dimension.POWER.format(coldPowerW())
            + ", for up to "
            + Dimension.TEMPERATURE_DIFFERENCE.format(coldRiseK())
            + " from junction to case; a hot one more");
    lines.add(
        cycling
            .sensing()
            .map(
                sensing ->
                    "Board-timed; T_j from the body diode at "
                        + amps(sensing.currentA())
                        + " and "
                        + volts(sensing.gateOffV())
                        + ", read "
                        + Words.duration(sensing.firstS())
                        + " to "
                        + Words.duration(sensing.lastS())
                        + " after turn-off")
            .orElse(
                "Host-timed; T_j from "
                    + (isFromAmbient() ? "the ambient, the heat sink" : "each case's sensor")
                    + " and the part's Foster network"));
    return lines;
  }

  List<String> warnings(Campaign.Stop stop) {
    List<String> warnings = new ArrayList<>();
    Campaign.Part part = group.part();
    if (cycling.between().isEmpty()
        && cycling.hottestC() + HOT_OVER_COLD * coldRiseK() > group.limits().junctionC()) {
      warnings.add("The first pulses may pass the junction's limit. Begin with a lower current.");
    }
    if (cycling.gateOnV() < 2 * part.vThV()) {
      warnings.add(
          "With 'gate_on' below twice V_th, the devices will take far more than their data-sheet"
              + " voltage.");
    }
    cycling
        .sensing()
        .ifPresent(
            sensing -> {
              if (sensing.currentA() > cycling.currentA() / 10) {
                warnings.add(
                    "A 'sense_current' above a tenth of the load current heats the devices while"
                        + " they should cool.");
              }
              if (sensing.gateOffV() > -part.vThV()) {
                warnings.add(
                    "With 'gate_off' above -V_th, a SiC channel shares the sense current, and T_j"
                        + " drifts with V_th.");
              }
            });
    cycling
        .regulation()
        .ifPresent(
            by -> {
              if (!by.byGate() && group.devices().size() > 1) {
                warnings.add(
                    "One current holds the mean "
                        + by.signal().label()
                        + " of the string, and not each device's.");
              }
              if (stop.criteria().stream()
                  .map(Criterion::metric)
                  .anyMatch(
                      metric ->
                          metric.equals(by.signal())
                              || metric.equals(Signal.V_ON)
                              || (by.byGate() && metric.equals(Signal.R_DS_ON)))) {
                warnings.add(
                    "Regulation hides wear from a stop criterion. 'rth' and the read-outs still"
                        + " show it.");
              }
            });
    if (isFromAmbient()) {
      warnings.add(
          "No sensor is on a device, so T_j follows from a model alone, which shows no change in"
              + " R_th.");
    }
    return warnings;
  }

  private boolean isFromAmbient() {
    return cycling.sensing().isEmpty() && rig.fixture().caseSensors().isEmpty();
  }

  private double coldPowerW() {
    return Math.pow(cycling.currentA(), 2) * group.part().rDsOnOhm();
  }

  private double coldRiseK() {
    return coldPowerW() * group.part().rthJcKPerW();
  }

  private static String amps(double value) {
    return Dimension.CURRENT.format(value);
  }

  private static String volts(double value) {
    return Dimension.VOLTAGE.format(value);
  }
}
