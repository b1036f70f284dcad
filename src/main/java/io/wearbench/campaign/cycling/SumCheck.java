package io.wearbench.campaign.cycling;

import io.wearbench.campaign.settings.Group;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Holds the devices' voltages against the string's, which is measured apart from them. A device
 * that really changes moves both; a broken lead or a spike moves only its own.
 */
final class SumCheck {
  // All in terms of one cold device's voltage.
  private static final double METER_OFFSET = 0.25;
  private static final double REST_TOLERANCE = 0.05;
  private static final double MOVED = 0.03;

  private final Group group;
  private final Map<String, Double> lastV = new HashMap<>();
  private double lastRestV = Double.NaN;

  SumCheck(Group group) {
    this.group = group;
  }

  /** The string has been changed, so earlier readings are no guide. */
  void forget() {
    lastV.clear();
    lastRestV = Double.NaN;
  }

  /** Whether the string's voltage is high enough for the devices' voltages to be true. */
  boolean bearsOut(CycleMeasurement measurement) {
    return lastRestV - restV(measurement, Set.of()) <= REST_TOLERANCE * deviceV(measurement);
  }

  /** The names of the devices whose voltage the string does not bear out. */
  Set<String> doubted(CycleMeasurement measurement) {
    double deviceV = deviceV(measurement);
    double restV = restV(measurement, Set.of());
    Set<String> doubted = suspects(measurement, restV);
    if (!doubted.isEmpty()) {
      // One false reading can hide another that errs the other way.
      doubted.addAll(suspects(measurement, restV(measurement, doubted)));
    }
    if (doubted.isEmpty() && restV < -METER_OFFSET * deviceV) {
      // No cable gives voltage, so one of the readings is wrong, and nothing says which.
      measurement.channels().forEach(channel -> doubted.add(channel.device().name()));
    } else if (doubted.isEmpty() && !Double.isNaN(restV)) {
      lastRestV = restV;
      measurement.channels().stream()
          .filter(channel -> !Double.isNaN(channel.vOnV()))
          .forEach(channel -> lastV.put(channel.device().name(), channel.vOnV()));
    }
    return doubted;
  }

  private Set<String> suspects(CycleMeasurement measurement, double restV) {
    double deviceV = deviceV(measurement);
    Set<String> suspects = new HashSet<>();
    for (CycleMeasurement.Channel channel : measurement.channels()) {
      Double before = lastV.get(channel.device().name());
      boolean suspect;
      if (before == null || Double.isNaN(lastRestV)) {
        // With nothing to compare, a short is believed only if the cables would take under half a
        // device's voltage.
        suspect = Diagnosis.isNearZero(channel.vOnV(), group) && !(restV < deviceV / 2);
      } else {
        // A false reading moves the rest the other way. Cables that warm with the devices do not.
        double movedV = channel.vOnV() - before;
        suspect =
            Math.abs(movedV) > MOVED * Math.max(deviceV, before)
                && !(Math.signum(movedV) * (lastRestV - restV) <= REST_TOLERANCE * deviceV);
      }
      if (suspect) {
        suspects.add(channel.device().name());
      }
    }
    return suspects;
  }

  private double deviceV(CycleMeasurement measurement) {
    return measurement.drive().currentA() * group.part().rDsOnOhm();
  }

  /**
   * What is left over falls across the cables and the bypass switches. A device that is unread or
   * {@code doubted} counts with its last voltage.
   */
  private double restV(CycleMeasurement measurement, Set<String> doubted) {
    double restV = measurement.stringV();
    for (CycleMeasurement.Channel channel : measurement.channels()) {
      restV -=
          Double.isNaN(channel.vOnV()) || doubted.contains(channel.device().name())
              ? lastV.getOrDefault(channel.device().name(), Double.NaN)
              : channel.vOnV();
    }
    return restV;
  }
}
