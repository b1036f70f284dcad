package io.wearbench.campaign.cycling;

import io.wearbench.campaign.settings.Group;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Compares the sum of the devices' voltages with the string's voltage, which is measured
 * independently. A real change in a device moves both. A broken lead or a spike moves only the sum.
 */
final class SumCheck {
  // These are fractions of one cold device's voltage.
  private static final double METER_OFFSET = 0.25;
  private static final double RESIDUAL_TOLERANCE = 0.05;
  private static final double MIN_CHANGE = 0.03;

  /** The residual depends on the current, so it is forgotten when that changes by this fraction. */
  private static final double OTHER_CURRENT = 0.02;

  private final Group group;
  private final Map<String, Double> lastV = new HashMap<>();
  private final Map<String, Double> stringAtLastV = new HashMap<>();
  private double lastResidualV = Double.NaN;
  private double residualAtA = Double.NaN;

  SumCheck(Group group) {
    this.group = group;
  }

  /** Discards earlier readings, because the string has been changed. */
  void reset() {
    lastV.clear();
    stringAtLastV.clear();
    lastResidualV = Double.NaN;
  }

  /** Whether the string's voltage is high enough for the devices' voltages to be true. */
  boolean confirms(CycleMeasurement measurement) {
    return lastResidualV - residualV(measurement, Set.of())
        <= RESIDUAL_TOLERANCE * deviceV(measurement);
  }

  /** The names of the devices whose voltage does not agree with the string's voltage. */
  Set<String> rejectedDevices(CycleMeasurement measurement) {
    if (Math.abs(measurement.settings().currentA() / residualAtA - 1) > OTHER_CURRENT) {
      lastResidualV = Double.NaN;
    }
    if (!measurement.isComplete()) {
      return rejectedAmongFew(measurement);
    }
    double deviceV = deviceV(measurement);
    double residualV = residualV(measurement, Set.of());
    Set<String> rejected = suspects(measurement, residualV);
    if (!rejected.isEmpty()) {
      // One false reading can hide another that errs the other way.
      rejected.addAll(suspects(measurement, residualV(measurement, rejected)));
    }
    if (rejected.isEmpty() && residualV < -METER_OFFSET * deviceV) {
      // Cables cannot add voltage, so a reading is wrong, but nothing shows which one.
      measurement.channels().forEach(channel -> rejected.add(channel.device().name()));
    } else if (rejected.isEmpty() && !Double.isNaN(residualV)) {
      lastResidualV = residualV;
      residualAtA = measurement.settings().currentA();
      remember(measurement, rejected);
    }
    return rejected;
  }

  /**
   * The devices that were not read may have moved too, so no sum is exact. A change in a device is
   * real if the string's voltage has followed it since that device was last read.
   */
  private Set<String> rejectedAmongFew(CycleMeasurement measurement) {
    double deviceV = deviceV(measurement);
    Set<String> rejected = new HashSet<>();
    for (CycleMeasurement.Channel channel : measurement.channels()) {
      String name = channel.device().name();
      double movedV = channel.vOnV() - lastV.getOrDefault(name, Double.NaN);
      double followedV =
          Math.signum(movedV)
              * (measurement.stringV() - stringAtLastV.getOrDefault(name, Double.NaN));
      if (lastV.containsKey(name)
          ? Math.abs(movedV) > MIN_CHANGE * deviceV
              && !(followedV
                  >= (1 - METER_OFFSET) * Math.abs(movedV) - RESIDUAL_TOLERANCE * deviceV)
          : isUnconfirmedShort(channel, residualV(measurement, Set.of()), deviceV)) {
        rejected.add(name);
      }
    }
    remember(measurement, rejected);
    return rejected;
  }

  private void remember(CycleMeasurement measurement, Set<String> rejected) {
    for (CycleMeasurement.Channel channel : measurement.channels()) {
      if (!Double.isNaN(channel.vOnV()) && !rejected.contains(channel.device().name())) {
        lastV.put(channel.device().name(), channel.vOnV());
        stringAtLastV.put(channel.device().name(), measurement.stringV());
      }
    }
  }

  /** Without earlier readings, a short needs cables that drop less than half a device's voltage. */
  private boolean isUnconfirmedShort(
      CycleMeasurement.Channel channel, double residualV, double deviceV) {
    return Diagnosis.isNearZero(channel.vOnV(), group) && !(residualV < deviceV / 2);
  }

  private Set<String> suspects(CycleMeasurement measurement, double residualV) {
    double deviceV = deviceV(measurement);
    Set<String> suspects = new HashSet<>();
    for (CycleMeasurement.Channel channel : measurement.channels()) {
      Double before = lastV.get(channel.device().name());
      boolean suspect;
      if (before == null || Double.isNaN(lastResidualV)) {
        suspect = isUnconfirmedShort(channel, residualV, deviceV);
      } else {
        // A false reading moves the residual the other way. Cables that warm up do not.
        double movedV = channel.vOnV() - before;
        suspect =
            Math.abs(movedV) > MIN_CHANGE * Math.max(deviceV, before)
                && !(Math.signum(movedV) * (lastResidualV - residualV)
                    <= RESIDUAL_TOLERANCE * deviceV);
      }
      if (suspect) {
        suspects.add(channel.device().name());
      }
    }
    return suspects;
  }

  private double deviceV(CycleMeasurement measurement) {
    return measurement.settings().currentA() * group.part().rDsOnOhm();
  }

  /**
   * The string's voltage minus the devices' voltages: the drop in cables and bypass switches. A
   * device that is unread or in {@code rejected} counts with its last voltage.
   */
  private double residualV(CycleMeasurement measurement, Set<String> rejected) {
    double residualV = measurement.stringV();
    for (CycleMeasurement.Channel channel : measurement.channels()) {
      residualV -=
          Double.isNaN(channel.vOnV()) || rejected.contains(channel.device().name())
              ? lastV.getOrDefault(channel.device().name(), Double.NaN)
              : channel.vOnV();
    }
    return residualV;
  }
}
