package io.wearbench.campaign.plan;

import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.TestSample;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;

/** Describes the test that a campaign's acceptance needs, and warns if the campaign falls short. */
record AcceptancePlan(Campaign campaign) {
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Acceptance acceptance : campaign.acceptance(0).stream().toList()) {
      Requirement requirement = acceptance.requirement();
      lines.add(requirement.describe());
      for (Acceptance.Condition condition : acceptance.conditions()) {
        lines.add(
            "%s%s must each complete %s without a failure"
                .formatted(
                    prefix(condition),
                    Words.count(condition.devices().size(), "device"),
                    requirement.format(length(requirement, condition))));
      }
      if (!acceptance.readOut().isEmpty()) {
        lines.add(
            "A device counts as good only up to its last read-out of "
                + Words.listed(acceptance.readOut().stream().map(Signal::label).toList()));
      }
    }
    if (!campaign.finalLimits().isEmpty()) {
      lines.add("A final read-out fails at: " + Criterion.describeAll(campaign.finalLimits()));
    }
    return lines;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Acceptance acceptance : campaign.acceptance(0).stream().toList()) {
      Requirement requirement = acceptance.requirement();
      for (Acceptance.Condition condition : acceptance.conditions()) {
        double length = length(requirement, condition);
        if (plannedEnd(requirement, campaign.group(condition.groups().get(0)).orElseThrow())
            < length) {
          warnings.add(
              "%s'stop' ends the test before the %s that the acceptance needs, so this run alone cannot pass."
                  .formatted(prefix(condition), requirement.format(length)));
        }
        long needed = SizePlan.forLength(requirement, requirement.life()).devices();
        if (requirement.shape() == null && condition.devices().size() < needed) {
          warnings.add(
              "%sThe acceptance needs %s, so this run alone cannot pass. Give it a 'shape', or give 'qualify' more runs."
                  .formatted(prefix(condition), Words.count(needed, "device")));
        }
      }
      if (campaign.stop().criteria().stream().allMatch(Criterion.LEAKING_GATE::equals)
          && !acceptance.hasFinalLimits()) {
        warnings.add(
            "'stop' has no limit for wear, so only a sudden failure can fail the acceptance.");
      }
      DeviceLabels.sharedModuleWarning(
              campaign.devices().stream().map(Campaign.Device::labels).toList())
          .ifPresent(warning -> warnings.add("In the acceptance, " + warning + "."));
    }
    return warnings;
  }

  private static double length(Requirement requirement, Acceptance.Condition condition) {
    return TestSample.plannedLength(requirement, condition.devices().size());
  }

  /** The age at which {@code stop} ends the test, in the unit of the required life. */
  private double plannedEnd(Requirement requirement, Group group) {
    Campaign.Stop stop = campaign.stop();
    double cycles =
        stop.cycles().isPresent() ? (double) stop.cycles().getAsLong() : Double.POSITIVE_INFINITY;
    double seconds = stop.timeS().orElse(Double.POSITIVE_INFINITY);
    double periodS = group.stress().periodS();
    return requirement.inSeconds()
        ? Math.min(seconds, cycles * periodS)
        : Math.min(cycles, Math.ceil(seconds / periodS));
  }

  private static String prefix(Acceptance.Condition condition) {
    String groups = Words.listed(condition.groups());
    return groups.isEmpty() ? "" : groups + ": ";
  }
}
