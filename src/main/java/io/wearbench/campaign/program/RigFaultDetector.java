package io.wearbench.campaign.program;

import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the readings of a program that point to a fault in the rig, and not in the devices. */
final class RigFaultDetector {
  /** A fraction of a setting or baseline. Wear takes a few percent, a loose cable nearly all. */
  private static final double COLLAPSED_FRACTION = 0.1;

  /** A relative change that exceeds the error of a load's voltmeter and the drop in its cables. */
  private static final double MOVED_FRACTION = 0.1;

  /** A case lags behind a chamber that warms up, but not by this much. */
  private static final double MAX_LAG_K = 25;

  /**
   * The result of judging one {@code measure} step.
   *
   * @param causes why the run must hold; empty if it continues
   * @param missing the readings that come from a faulty lead, and not from the device
   * @param notForBaseline the true readings that must not become a baseline
   */
  record Verdict(
      List<String> causes,
      Set<ProgramReadings.Key> missing,
      Set<ProgramReadings.Key> notForBaseline) {
    private void hold(String cause) {
      causes.add(cause);
    }

    private void blameLead(ProgramReadings.Key key, String cause) {
      hold(label(key) + " " + cause);
      missing.add(key);
    }
  }

  /**
   * The state of the bench during the measurement.
   *
   * @param powered false while the program has the devices' supply off
   * @param loadA the current that the load is set to, or 0
   * @param frozen the devices whose voltage does not change in its last digit
   */
  record Conditions(
      boolean powered, double loadA, double referenceC, List<Campaign.Device> frozen) {}

  private final Group group;
  private final RunProgress progress;

  /** Whether the load's voltage has been seen to be the sum of several devices' outputs. */
  private boolean inSeries;

  RigFaultDetector(Group group, RunProgress progress) {
    this.group = group;
    this.progress = progress;
  }

  Verdict check(List<Program.NamedSignal> wanted, ProgramReadings readings, Conditions conditions) {
    Verdict verdict = new Verdict(new ArrayList<>(), new HashSet<>(), new HashSet<>());
    double halfV = Program.of(group).nominalV() / 2;
    inSeries |=
        Math.abs(readings.unexplainedV()) < halfV
            && group.devices().stream()
                    .filter(device -> Math.abs(readings.voltageV(device)) > halfV)
                    .count()
                > 1;
    if (conditions.loadA() > 0
        && Math.abs(readings.loadA()) < COLLAPSED_FRACTION * conditions.loadA()) {
      verdict.hold(
          "the load draws "
              + Dimension.CURRENT.format(readings.loadA())
              + ", not "
              + Dimension.CURRENT.format(conditions.loadA())
              + "; check the cables and the supply's current, or retire a device that is dead");
    }
    for (Program.NamedSignal signal : wanted) {
      for (Campaign.Device device : progress.active(group)) {
        judge(new ProgramReadings.Key(signal, device), readings, conditions, verdict);
      }
    }
    return verdict;
  }

  private void judge(
      ProgramReadings.Key key, ProgramReadings readings, Conditions conditions, Verdict verdict) {
    Program.NamedSignal signal = key.signal();
    double value = readings.value(signal, key.device());
    if (value < signal.min()) {
      verdict.hold(
          "%s is %s, below its minimum of %s"
              .formatted(label(key), signal.format(value), signal.format(signal.min())));
    } else if (Double.isNaN(value)
        && Double.isFinite(signal.min())
        && (conditions.loadA() > 0 || signal.source() != Program.Source.EFFICIENCY)) {
      verdict.hold(label(key) + " has a minimum, and cannot be read");
    } else if (signal.source() == Program.Source.VOLTAGE) {
      if (Double.isNaN(value)) {
        verdict.blameLead(key, "cannot be read; check its sense leads");
      } else if (conditions.powered() && conditions.frozen().contains(key.device())) {
        verdict.blameLead(key, "is frozen at " + signal.format(value));
      } else if (conditions.powered()) {
        judgeVoltage(key, readings, verdict);
      }
    } else if (signal.source() == Program.Source.CASE_TEMPERATURE
        && hasStopCriterion(signal)
        && value < conditions.referenceC() - MAX_LAG_K) {
      verdict.blameLead(
          key,
          "reads %s in surroundings at %s; check that its sensor is on the case"
              .formatted(signal.format(value), signal.format(conditions.referenceC())));
    }
  }

  /** A device that really changes moves the load's voltage with its own. A loose lead does not. */
  private void judgeVoltage(ProgramReadings.Key key, ProgramReadings readings, Verdict verdict) {
    Program.NamedSignal signal = key.signal();
    double value = readings.value(signal, key.device());
    double baselineV = Math.abs(progress.baseline(key.device(), signal));
    boolean first = Double.isNaN(baselineV);
    double outputV = Program.of(group).nominalV();
    // A 'min' already checks a first reading. A baseline near zero means that no output is
    // expected.
    if (first
        ? Double.isFinite(signal.min())
        : baselineV < COLLAPSED_FRACTION * COLLAPSED_FRACTION * outputV) {
      return;
    }
    double usualV = first ? outputV : baselineV;
    double lostV = usualV - Math.abs(value);
    boolean collapsed = Math.abs(value) < COLLAPSED_FRACTION * usualV;
    // Near 1 if the load still has the voltage that this reading has lost, and near 0 if not.
    double keptFraction = readings.unexplainedV() / lostV;
    String reads = "reads " + signal.format(value);
    if (Math.abs(lostV) > MOVED_FRACTION * usualV
        && keptFraction > 0.5
        && (inSeries || collapsed)) {
      verdict.blameLead(
          key,
          "%s, which the load's %s does not confirm; check its sense leads"
              .formatted(reads, signal.format(readings.loadV())));
    } else if (collapsed
        && progress.active(group).size() > 1
        && Math.abs(readings.loadV()) + Math.abs(readings.unexplainedV())
            < COLLAPSED_FRACTION * usualV) {
      String all =
          signal.label() + " of every device has collapsed; check the supply and the cables";
      if (!verdict.causes().contains(all)) {
        verdict.hold(all);
      }
    } else if (collapsed && !(inSeries && keptFraction <= 0.5)) {
      verdict.blameLead(
          key,
          "%s, and no other reading shows why; check its sense leads, or retire it if it is dead"
              .formatted(reads));
    } else if (collapsed
        && first
        && hasStopCriterion(signal)
        && !progress.wouldEnd(key.device(), signal, value)) {
      verdict.notForBaseline().add(key);
      if (Program.of(group).signals().stream()
          .noneMatch(
              other ->
                  other.source() == Program.Source.VOLTAGE
                      && progress.wouldEnd(key.device(), other, value))) {
        verdict.hold(
            label(key) + " " + reads + " at its first reading: the device is dead; retire it");
      }
    }
  }

  private boolean hasStopCriterion(Program.NamedSignal signal) {
    return progress.campaign().stop().criteria().stream()
        .anyMatch(criterion -> criterion.metric().key().equals(signal.key()));
  }

  private static String label(ProgramReadings.Key key) {
    return key.signal().label() + " of " + key.device().name();
  }
}
