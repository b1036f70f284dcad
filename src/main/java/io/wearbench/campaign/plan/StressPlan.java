package io.wearbench.campaign.plan;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.bench.driver.Role;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.HeatingModel;
import io.wearbench.campaign.settings.LoadPulse;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.records.Signal;
import io.wearbench.physics.SelfHeating;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The current and the plate's temperature that give a new device a wanted swing and peak.
 *
 * @param cycle the cycle that is predicted at these settings
 */
public record StressPlan(
    double currentA,
    double plateC,
    SelfHeating.Cycle cycle,
    List<String> assumptions,
    List<String> warnings) {
  private static final String SWING = "--delta-tj";
  private static final String PEAK = "--tj-max";

  /** Below this temperature, the air of a usual lab condenses on the plate. */
  private static final double DEW_POINT_C = 15;

  private static final double SETTLED_K = 0.01;
  private static final int MAX_ROUNDS = 50;

  /** Without {@code peakC}, the plate keeps the temperature that the campaign gives it. */
  public static StressPlan of(Setup setup, Group group, double swingK, OptionalDouble peakC) {
    HeatingModel model = new HeatingModel(group.part(), fixedPulse(group));
    double limitC = group.limits().junctionC();
    double plateC = peakC.isPresent() ? peakC.getAsDouble() - swingK : group.stress().hottestC();
    if (peakC.orElse(plateC + swingK) > limitC) {
      throw tooHot(peakC.isPresent(), peakC.orElse(plateC + swingK), limitC);
    }
    for (int round = 0; ; round++) {
      if (plateC < Plate.MIN_C) {
        throw new BadInputException(
            SWING,
            0,
            "the plate would have to be below " + Signal.T_REF.format(Plate.MIN_C),
            "Use a smaller swing, a higher peak or a longer 'off_time'");
      }
      double currentA = model.currentFor(plateC, cycle -> cycle.swingK() >= swingK);
      SelfHeating.Cycle cycle = model.settled(currentA, plateC);
      // The junction does not cool all the way to the plate, so the plate must be colder.
      double excessK = cycle.maxC() - peakC.orElse(cycle.maxC());
      if (Math.abs(excessK) < SETTLED_K || round == MAX_ROUNDS) {
        refuseImpossible(group, currentA, cycle, peakC.isPresent());
        return new StressPlan(
            currentA,
            plateC,
            cycle,
            model.assumptions(),
            warnings(setup, group, currentA, plateC, cycle));
      }
      plateC -= excessK / 2;
    }
  }

  private static LoadPulse fixedPulse(Group group) {
    return group
        .stress()
        .loadPulse()
        .filter(LoadPulse::fixedTimes)
        .orElseThrow(
            () ->
                new BadInputException(
                    "CAMPAIGN",
                    0,
                    "a swing can be planned only for power cycling with fixed times",
                    "Name a campaign with a 'cycling' section and without 'between'"));
  }

  private static void refuseImpossible(
      Group group, double currentA, SelfHeating.Cycle cycle, boolean hasPeak) {
    if (cycle.maxC() > group.limits().junctionC() + SETTLED_K) {
      throw tooHot(hasPeak, cycle.maxC(), group.limits().junctionC());
    }
    if (currentA > group.part().maxCurrentA()) {
      throw new BadInputException(
          SWING,
          0,
          "this swing needs %s, above the part's rating of %s"
              .formatted(
                  Signal.I_LOAD.format(currentA), Signal.I_LOAD.format(group.part().maxCurrentA())),
          "Use a longer 'on_time', a smaller swing, or a mounting that cools less well");
    }
  }

  private static BadInputException tooHot(boolean hasPeak, double peakC, double limitC) {
    return new BadInputException(
        hasPeak ? PEAK : SWING,
        0,
        "T_j,max would be %s, above its hard limit of %s"
            .formatted(Signal.TJ_MAX.format(peakC), Signal.TJ_MAX.format(limitC)),
        "Give a lower peak with " + PEAK + ", which sets the plate");
  }

  private static List<String> warnings(
      Setup setup, Group group, double currentA, double plateC, SelfHeating.Cycle cycle) {
    List<String> warnings = new ArrayList<>();
    double stopC =
        setup.campaign().stop().nearest(Signal.TJ_MAX, null, true).orElse(Double.POSITIVE_INFINITY);
    if (cycle.maxC() >= stopC) {
      warnings.add(
          "a new device would already meet the stop criterion of " + Signal.TJ_MAX.format(stopC));
    }
    double stringV = cycle.voltageV() * group.devices().size();
    if (stringV > group.stress().supplySettings().get(0).voltageV()) {
      warnings.add(
          "the hot string needs %s, so raise the 'voltage_limit' well above that"
              .formatted(Signal.V_ON.format(stringV)));
    }
    for (Role role : List.of(Role.HEATING_SUPPLY, Role.BOARD)) {
      group
          .string()
          .instrument(role)
          .filter(instrument -> currentA > instrument.ratings().currentA())
          .ifPresent(
              instrument ->
                  warnings.add(
                      instrument.name()
                          + " is rated for only "
                          + Signal.I_LOAD.format(instrument.ratings().currentA())));
    }
    setup
        .rig()
        .sensor(group.string().reference())
        .filter(sensor -> plateC >= sensor.ceilingC())
        .ifPresent(
            sensor ->
                warnings.add(
                    "the rig's sensor %s stops the stress above %s, so raise its limits"
                        .formatted(
                            Words.quote(sensor.name()), Signal.T_REF.format(sensor.ceilingC()))));
    if (plateC < DEW_POINT_C) {
      warnings.add("water may condense on so cold a plate; keep it in dry air");
    }
    return warnings;
  }
}
