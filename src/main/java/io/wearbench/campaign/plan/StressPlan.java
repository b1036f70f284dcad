package io.wearbench.campaign.plan;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.cycling.Cycling;
import io.wearbench.campaign.gate.GateStress;
import io.wearbench.campaign.program.Program;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One group's stress in words: what is done, what limits it, and what looks like a slip. */
record StressPlan(Group group, Setup setup) {
  /** R_DS(on) of a SiC MOSFET near its rated temperature, over that at 25 °C. */
  private static final double HOT_OVER_COLD = 1.7;

  List<String> lines() {
    String devices =
        group.devices().isEmpty()
            ? "One device for each unit of the replayed table"
            : group.devices().stream()
                .map(
                    device ->
                        device.name()
                            + (device.joinsAfter() > 0
                                ? " (after cycle " + device.joinsAfter() + ")"
                                : ""))
                .collect(Collectors.joining(", "));
    List<String> lines =
        new ArrayList<>(
            List.of(
                (group.name().isEmpty() ? "" : "Group " + group.name() + ". ")
                    + devices
                    + ": "
                    + group.part().number()
                    + (group.stress() instanceof Cycling ? ", in series" : "")));
    if (group.stress() instanceof Cycling cycling) {
      cycling(cycling, lines);
    } else if (group.stress() instanceof GateStress stress) {
      lines.add(
          stress
                  .switching()
                  .map(
                      by ->
                          "Gates switched between "
                              + volts(stress.onV())
                              + " and "
                              + volts(stress.offV())
                              + " at "
                              + Dimension.FREQUENCY.format(by.frequencyHz())
                              + ", "
                              + Dimension.PERCENTAGE.format(100 * by.duty())
                              + " on")
                  .orElse("Gates held at " + volts(stress.onV() + stress.offV()))
              + "; plate at "
              + stress.plate().describe());
    } else {
      lines.add(
          "Each pass begins with everything off, and the plate set to "
              + group.stress().plate().describe());
      steps(group.program().steps(), "  ", lines);
    }
    return lines;
  }

  List<String> limits() {
    Campaign.Limits limits = group.limits();
    if (group.stress() instanceof Cycling) {
      return List.of(
          group.prefix()
              + "Trips above "
              + amps(limits.currentA())
              + ", "
              + volts(limits.deviceVoltageV())
              + " on a device, or T_j of "
              + Dimension.TEMPERATURE.format(limits.junctionC()));
    }
    List<String> lines = new ArrayList<>();
    if (group.stress() instanceof Program program) {
      if (Double.isFinite(limits.currentA())) {
        lines.add("Trips above " + amps(limits.currentA()) + " from the supply");
      }
      program.signals().stream()
          .filter(signal -> Double.isFinite(signal.max()))
          .forEach(
              signal ->
                  lines.add(
                      "Trips if " + signal.label() + " passes " + signal.format(signal.max())));
      program.signals().stream()
          .filter(signal -> Double.isFinite(signal.min()))
          .forEach(
              signal ->
                  lines.add(
                      "Holds if "
                          + signal.label()
                          + " is measured below "
                          + signal.format(signal.min())));
    }
    return lines;
  }

  /** Allowed, but more often a slip than a choice. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (group.string().reference().isEmpty()) {
      warnings.add("The rig has no 'reference_temperature', so a warm plate would pass for wear.");
    }
    if (!(group.stress() instanceof Cycling cycling)) {
      return warnings;
    }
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
              if (setup.campaign().stop().criteria().stream()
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
    if (isFromAmbient(cycling)) {
      warnings.add(
          "No sensor is on a device, so T_j follows from a model alone, which shows no change in"
              + " R_th.");
    }
    return warnings;
  }

  private boolean isFromAmbient(Cycling cycling) {
    return cycling.sensing().isEmpty() && setup.rig().fixture().caseSensors().isEmpty();
  }

  private void cycling(Cycling cycling, List<String> lines) {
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
                    + (isFromAmbient(cycling) ? "the ambient, the heat sink" : "each case's sensor")
                    + " and the part's Foster network"));
  }

  private static void steps(List<Program.Step> steps, String indent, List<String> lines) {
    for (Program.Step step : steps) {
      lines.add(indent + step(step));
      if (step instanceof Program.Repeat repeat) {
        steps(repeat.steps(), indent + "  ", lines);
      }
    }
  }

  private static String step(Program.Step step) {
    if (step instanceof Program.SetPlate set) {
      return "plate to " + Dimension.TEMPERATURE.format(set.celsius());
    }
    if (step instanceof Program.SetSupply set) {
      return set.voltageV() == 0
          ? "supply off"
          : "supply on at " + volts(set.voltageV()) + ", up to " + amps(set.currentA());
    }
    if (step instanceof Program.SetLoad set) {
      return set.currentA() == 0 ? "load off" : "load on at " + amps(set.currentA());
    }
    if (step instanceof Program.Wait wait) {
      return "wait " + Words.duration(wait.seconds());
    }
    if (step instanceof Program.WaitUntil until) {
      return "wait until "
          + until.signal().label()
          + (until.above() ? " is above " : " is below ")
          + until.signal().format(until.level())
          + ", at most "
          + Words.duration(until.timeoutS());
    }
    if (step instanceof Program.Measure measure) {
      return "measure "
          + measure.signals().stream().map(Program.Named::label).collect(Collectors.joining(", "));
    }
    return Words.count(((Program.Repeat) step).times(), "time") + ":";
  }

  private double coldPowerW() {
    return Math.pow(group.cycling().currentA(), 2) * group.part().rDsOnOhm();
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
