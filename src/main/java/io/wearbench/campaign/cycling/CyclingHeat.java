package io.wearbench.campaign.cycling;

import io.wearbench.base.Words;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.HeatingModel;
import io.wearbench.campaign.settings.PredictedHeating;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import io.wearbench.physics.SelfHeating;
import java.util.ArrayList;
import java.util.List;

/**
 * Predicts the hottest cycle of a new device, and warns if the hard limits leave no room for it.
 */
final class CyclingHeat {
  /** Wear can nearly double a device's rise above the plate before a usual criterion ends it. */
  private static final double WORN_OVER_NEW = 2;

  /** The advised stop criterion lies this far below the hard limit of T_j. */
  private static final double STOP_MARGIN_K = 5;

  /** The advised stop criterion is this share of the hard limit of V_on. */
  private static final double STOP_SHARE = 0.9;

  private final Cycling cycling;
  private final Group group;
  private final HeatingModel model;
  private final double currentA;
  private final SelfHeating.Cycle hottest;

  CyclingHeat(Cycling cycling, Group group) {
    this.cycling = cycling;
    this.group = group;
    this.model = new HeatingModel(group.part(), cycling.loadPulse().orElseThrow());
    this.currentA = lastingCurrentA();
    SelfHeating.Cycle first = model.device().first(pulse(cycling.currentA(), voltageShareV()));
    SelfHeating.Cycle lasting = lasting(voltageShareV());
    this.hottest = first.maxC() > lasting.maxC() ? first : lasting;
  }

  PredictedHeating prediction() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "%sA new device reaches T_j,max %s and ΔT_j %s, with %s and %s at the end of a pulse"
            .formatted(
                group.prefix(),
                celsius(hottest.maxC()),
                Signal.DELTA_TJ.format(Math.rint(hottest.swingK())),
                Words.figures(hottest.voltageV(), 3) + " V",
                Words.figures(hottest.powerW(), 3) + " W"));
    if (cycling.search().isPresent()) {
      lines.add(
          "%sThe search should end near %s A"
              .formatted(group.prefix(), Words.figures(currentA, 3)));
    }
    lines.addAll(model.assumptions());
    return new PredictedHeating(hottest.maxC(), lines);
  }

  List<String> warnings(Campaign.Stop stop) {
    List<String> warnings = new ArrayList<>();
    double limitC = group.limits().junctionC();
    SelfHeating.Cycle unlimited = lasting(Double.POSITIVE_INFINITY);
    if (unlimited.maxC() >= SelfHeating.DESTROYED_C) {
      warnings.add(
          "%sThe devices may go into thermal runaway: at %s, their resistance and their temperature raise each other until the supply's voltage limit stops that."
              .formatted(group.prefix(), Signal.I_LOAD.format(currentA)));
    } else if (unlimited.voltageV() > voltageShareV()) {
      warnings.add(
          "%sThe hot string needs about %s V, which is more than the 'voltage_limit'."
              .formatted(
                  group.prefix(), Words.figures(unlimited.voltageV() * group.devices().size(), 3)));
    }
    if (hottest.maxC() > limitC) {
      warnings.add(
          "%sThe devices may overheat: T_j,max is predicted to reach %s, above its hard limit of %s. 'plan stress' gives the current and the plate for a swing."
              .formatted(group.prefix(), celsius(hottest.maxC()), Signal.TJ_MAX.format(limitC)));
    } else {
      adviseStopCriteria(stop, warnings);
    }
    cycling
        .search()
        .filter(search -> hottest.swingK() < search.swingK() - SwingSearch.TOLERANCE_K)
        .ifPresent(
            search ->
                warnings.add(
                    "%sA swing of %s may need more than the search's highest current of %s."
                        .formatted(
                            group.prefix(),
                            Signal.DELTA_TJ.format(search.swingK()),
                            Signal.I_LOAD.format(search.maxA()))));
    return warnings;
  }

  /**
   * A worn device that reaches a hard limit trips the whole bench, and is not counted as failed.
   */
  private void adviseStopCriteria(Campaign.Stop stop, List<String> warnings) {
    List<Metric> judged = stop.criteria().stream().map(Criterion::metric).toList();
    Campaign.Limits limits = group.limits();
    double wornC = cycling.hottestC() + WORN_OVER_NEW * (hottest.maxC() - cycling.hottestC());
    if (wornC > limits.junctionC() && !judged.contains(Signal.TJ_MAX)) {
      warnings.add(advice(Signal.TJ_MAX, limits.junctionC(), limits.junctionC() - STOP_MARGIN_K));
    }
    if (WORN_OVER_NEW * hottest.voltageV() > limits.deviceVoltageV()
        && !judged.contains(Signal.V_ON)
        && !judged.contains(Signal.R_DS_ON)) {
      warnings.add(
          advice(Signal.V_ON, limits.deviceVoltageV(), STOP_SHARE * limits.deviceVoltageV()));
    }
  }

  private String advice(Signal signal, double limit, double level) {
    return "%sA worn device's %s may reach the hard limit of %s, which trips the bench and does not count as a failure. Add a stop criterion below that limit, such as '%s: %s' under 'stop'."
        .formatted(
            group.prefix(),
            signal.label(),
            signal.format(limit),
            signal.key(),
            signal.format(level));
  }

  /** A regulated gate is treated as the current that gives the same heat. */
  private double lastingCurrentA() {
    double plateC = cycling.hottestC();
    if (cycling.search().isPresent()) {
      double swingK = cycling.search().get().swingK();
      return Math.min(
          cycling.maxCurrentA(), model.currentFor(plateC, cycle -> cycle.swingK() >= swingK));
    }
    if (cycling.regulation().isEmpty()) {
      return cycling.currentA();
    }
    Cycling.Regulation by = cycling.regulation().get();
    double neededA = model.currentFor(plateC, cycle -> value(by.signal(), cycle) >= by.target());
    return by.byGate()
        ? Math.max(neededA, cycling.currentA())
        : Math.max(by.min(), Math.min(by.max(), neededA));
  }

  private static double value(Signal regulated, SelfHeating.Cycle cycle) {
    return switch (regulated) {
      case POWER -> cycle.powerW();
      case DELTA_TC -> cycle.caseSwingK();
      default -> cycle.swingK();
    };
  }

  /** Between two temperatures, every cycle begins cold. */
  private SelfHeating.Cycle lasting(double maxV) {
    SelfHeating.Pulse pulse = pulse(currentA, maxV);
    return cycling.between().isPresent()
        ? model.device().first(pulse)
        : model.device().settled(pulse);
  }

  private SelfHeating.Pulse pulse(double setA, double maxV) {
    double hotCaseC = cycling.between().map(Cycling.Between::hotC).orElse(Double.POSITIVE_INFINITY);
    return model.pulseOf(setA, maxV, cycling.hottestC(), hotCaseC);
  }

  private double voltageShareV() {
    return cycling.voltageLimitV() / Math.max(1, group.devices().size());
  }

  private static String celsius(double value) {
    return (value >= SelfHeating.DESTROYED_C ? "more than " : "")
        + Signal.TJ_MAX.format(Math.rint(value));
  }
}
