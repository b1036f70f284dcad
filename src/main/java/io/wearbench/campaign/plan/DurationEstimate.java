package io.wearbench.campaign.plan;

import io.wearbench.base.Words;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Age;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.LongStream;

/** How long a campaign can take, read-outs included. Waits for a plate or a person are not. */
record DurationEstimate(Campaign campaign) {
  /** About what the SMU and its relays need for one device. */
  private static final double READOUT_S_PER_DEVICE = 1;

  /**
   * The age at which the last group is through; empty if only the devices' wear ends the campaign.
   */
  Optional<Age> longest() {
    return campaign.groups().stream()
        .flatMap(group -> plannedEnd(group).stream())
        .max(Comparator.comparingDouble(Age::timeS));
  }

  double secondsFor(Age age) {
    return age.timeS()
        + campaign
            .readout()
            .map(
                plan ->
                    (double) plan.schedule().countUpTo(age)
                        * (plan.coolDownS()
                            + (READOUT_S_PER_DEVICE
                                    + plan.cooling()
                                        .map(pulse -> pulse.heatS() + pulse.coolS())
                                        .orElse(0.0))
                                * campaign.devices().size()))
            .orElse(0.0);
  }

  String describe() {
    boolean gate = campaign.stress().agesInSeconds();
    String rate =
        gate
            ? ""
            : Words.duration(secondsFor(new Age(1000, 1000 * campaign.stress().periodS())))
                + " for 1000 cycles";
    return longest()
        .map(
            age ->
                "At most "
                    + Words.duration(secondsFor(age))
                    + (age.cycle() == 0
                        ? ""
                        : ", for " + Words.count(age.cycle(), gate ? "switching" : "cycle"))
                    + (gate ? "" : " (" + rate + ")"))
        .orElse("Until every device has ended" + (gate ? "" : "; " + rate));
  }

  private Optional<Age> plannedEnd(Group group) {
    Campaign.Stop stop = campaign.stop();
    double periodS = group.stress().periodS();
    if (Double.isInfinite(periodS)) {
      return stop.timeS().stream().mapToObj(seconds -> new Age(0, seconds)).findFirst();
    }
    long lateJoin = group.devices().stream().mapToLong(Campaign.Device::joinsAfter).max().orElse(0);
    return LongStream.concat(
            stop.cycles().stream(),
            stop.timeS().stream().mapToLong(seconds -> (long) Math.ceil(seconds / periodS - 1e-9)))
        .min()
        .stream()
        .mapToObj(cycles -> new Age(cycles + lateJoin, (double) (cycles + lateJoin) * periodS))
        .findFirst();
  }
}
