package io.wearbench.campaign.cycling;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;

/** Describes one group's cycling in words, and warns of settings that look like mistakes. */
record CyclingPlan(Cycling cycling, Group group, Rig rig) {
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s %s, up to %s; gate at %s; plate at %s"
            .formatted(
                cycling
                    .search()
                    .map(search -> "A ΔT_j of " + Signal.DELTA_TJ.format(search.swingK()) + ": on")
                    .orElse(amps(cycling.currentA())),
                describeTimes(),
                volts(cycling.voltageLimitV()),
                volts(cycling.gateOnV()),
                cycling.plate().describe()));
    cycling.regulation().ifPresent(regulation -> lines.add(describeRegulation(regulation)));
    if (cycling.search().isPresent()) {
      lines.add(
          "The current steps up from %s to at most %s, and is then fixed before the baseline"
              .formatted(amps(cycling.currentA()), amps(cycling.maxCurrentA())));
    }
    if (cycling.preset().isPresent()) {
      lines.add(
          "AQG 324-style " + (cycling.preset().get() == Cycling.Preset.PCSEC ? "PCsec" : "PCmin"));
    }
    if (!cycling.strategy().equals(CycleDone.CONSTANT_CURRENT)) {
      lines.add("This strategy is outside AQG 324, and its cycles are marked so");
    }
    lines.add(describeTiming());
    if (cycling.timing() == Cycling.Timing.GENERATOR) {
      lines.add(describeTurns());
    }
    return lines;
  }

  List<String> limits() {
    Campaign.Limits limits = group.limits();
    String trips =
        "%sTrips above %s, %s on a device, or T_j of %s"
            .formatted(
                group.prefix(),
                amps(limits.currentA()),
                volts(limits.deviceVoltageV()),
                Dimension.TEMPERATURE.format(limits.junctionC()));
    if (cycling.timing() != Cycling.Timing.GENERATOR) {
      return List.of(trips);
    }
    PulsePlan plan = new PulsePlan(group, rig);
    int unread = plan.cyclesPerRound() - 1;
    String what = plan.scans(cycling.onS()) ? "T_j" : "T_j and V_on";
    return List.of(
        trips,
        "Each pulse ends by itself; the string's current and voltage are checked in every pulse",
        unread == 0
            ? "Every device is read in every cycle"
            : "A device's %s can go unread for %s in a row (%s), and for one more each time that a reading is repeated"
                .formatted(
                    what,
                    Words.count(unread, "cycle"),
                    Words.duration(unread * cycling.periodS())));
  }

  private String describeTurns() {
    PulsePlan plan = new PulsePlan(group, rig);
    if (plan.cyclesPerRound() == 1) {
      return "Each device has its own digitiser";
    }
    String turns =
        "The devices take turns on " + Words.count(plan.meters().size(), "digitiser") + "; ";
    return plan.scans(cycling.onS())
        ? turns + "the others' V_on is scanned in each pulse, and corrected to the pulse's end"
        : turns
            + "a scan of the others' V_on would need pulses of "
            + Words.duration(plan.shortestScannedS());
  }

  private String describeTimes() {
    String on = Words.duration(cycling.onS());
    String off = Words.duration(cycling.offS());
    if (cycling.between().isEmpty()) {
      return "for " + on + ", off for " + off;
    }
    String hot = Dimension.TEMPERATURE.format(cycling.between().get().hotC());
    String cold = Dimension.TEMPERATURE.format(cycling.between().get().coldC());
    return "until a case is at %s (at most %s), off until all are at %s (at most %s)"
        .formatted(hot, on, cold, off);
  }

  private static String describeRegulation(Cycling.Regulation regulation) {
    return "Holds %s at %s by %s, from %s to %s"
        .formatted(
            regulation.signal().label(),
            regulation.signal().format(regulation.target()),
            regulation.byGate() ? "each gate's voltage" : "the current",
            regulation.bounds().format(regulation.min()),
            regulation.bounds().format(regulation.max()));
  }

  private String describeTiming() {
    if (cycling.sensing().isEmpty()) {
      String source = isFromAmbient() ? "the ambient, the heat sink" : "each case's sensor";
      return "Host-timed; T_j from " + source + " and the part's Foster network";
    }
    Board.Sensing sensing = cycling.sensing().get();
    return "%s-timed; T_j from the body diode at %s and %s, read %s to %s after turn-off"
        .formatted(
            cycling.timing() == Cycling.Timing.BOARD ? "Board" : "Generator",
            amps(sensing.currentA()),
            volts(sensing.gateOffV()),
            Words.duration(sensing.firstS()),
            Words.duration(sensing.lastS()));
  }

  List<String> warnings(Campaign.Stop stop) {
    List<String> warnings = new ArrayList<>(new CyclingHeat(cycling, group).warnings(stop));
    Campaign.Part part = group.part();
    if (cycling.gateOnV() < 2 * part.vThV()) {
      warnings.add(
          "With 'gate_on' below twice V_th, the devices will take far more than their data-sheet"
              + " voltage.");
    }
    if (cycling.sensing().isPresent()) {
      Board.Sensing sensing = cycling.sensing().get();
      if (sensing.currentA()
          > (cycling.search().isPresent() ? cycling.maxCurrentA() : cycling.currentA()) / 10) {
        warnings.add(
            "A 'sense_current' above a tenth of the load current heats the devices while they"
                + " should cool.");
      }
      if (sensing.gateOffV() > -part.vThV()) {
        warnings.add(
            "With 'gate_off' above -V_th, a SiC channel shares the sense current, and T_j drifts"
                + " with V_th.");
      }
    }
    if (cycling.regulation().isPresent()) {
      Cycling.Regulation regulation = cycling.regulation().get();
      if (!regulation.byGate() && group.devices().size() > 1) {
        warnings.add(
            "One current holds the mean %s of the string, and not each device's."
                .formatted(regulation.signal().label()));
      }
      List<Metric> judged = stop.criteria().stream().map(Criterion::metric).toList();
      if (judged.contains(regulation.signal())
          || judged.contains(Signal.V_ON)
          || (regulation.byGate() && judged.contains(Signal.R_DS_ON))) {
        warnings.add(
            "Regulation hides wear from a stop criterion. 'rth' and the read-outs still show it.");
      }
    }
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

  private static String amps(double value) {
    return Dimension.CURRENT.format(value);
  }

  private static String volts(double value) {
    return Dimension.VOLTAGE.format(value);
  }
}
