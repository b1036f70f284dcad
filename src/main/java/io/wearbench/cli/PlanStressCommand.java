package io.wearbench.cli;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.campaign.plan.StressPlan;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.LoadPulse;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stress",
    description = "Gives the current and the plate's temperature for a swing and a peak.",
    sortOptions = false)
final class PlanStressCommand implements Callable<Integer> {
  @Mixin CampaignArguments files;

  @Option(
      names = "--delta-tj",
      paramLabel = "SWING",
      required = true,
      description = "The wanted ΔT_j, such as 100K.")
  String swing;

  @Option(
      names = "--tj-max",
      paramLabel = "PEAK",
      description = "The wanted T_j,max, such as 150C. Default: what the campaign's plate gives.")
  @Nullable String peak;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "The group whose times and plate apply. Default: the first.")
  @Nullable String groupName;

  @Mixin Console console;

  @Override
  public Integer call() {
    double swingK = OptionNumbers.positive("--delta-tj", swing, Dimension.TEMPERATURE_DIFFERENCE);
    OptionalDouble peakC =
        peak == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(OptionNumbers.positive("--tj-max", peak, Dimension.TEMPERATURE));
    // The diodes are usually calibrated after the test is planned.
    Setup setup = CampaignFiles.read(files.campaign, files.rig, null, true).setup();
    Group group = group(setup.campaign());
    StressPlan plan = StressPlan.of(setup, group, swingK, peakC);
    plan.warnings().forEach(console::warn);
    LoadPulse pulse = group.stress().loadPulse().orElseThrow();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%sFor ΔT_j %s and T_j,max %s, with %s on and %s off:"
            .formatted(
                group.prefix(),
                Signal.DELTA_TJ.format(plan.cycle().swingK()),
                Signal.TJ_MAX.format(plan.cycle().maxC()),
                Words.duration(pulse.onS()),
                Words.duration(pulse.offS())));
    lines.add("  current: " + Signal.I_LOAD.format(plan.currentA()));
    lines.add("  plate: " + Signal.T_REF.format(Math.rint(10 * plan.plateC()) / 10));
    lines.add(
        "Each device then takes %s and %s at the end of a pulse."
            .formatted(
                Signal.V_ON.format(plan.cycle().voltageV()),
                Signal.POWER.format(plan.cycle().powerW())));
    plan.assumptions().forEach(line -> lines.add(line + "."));
    lines.add(
        "This is a prediction. With 'delta_tj: %s' in place of 'current', the bench finds the current."
            .formatted(Signal.DELTA_TJ.format(swingK)));
    console.result(
        lines,
        new JsonObject()
            .put("current_a", plan.currentA())
            .put("plate_c", plan.plateC())
            .put("delta_tj_k", plan.cycle().swingK())
            .put("tj_max_c", plan.cycle().maxC())
            .put("v_on_v", plan.cycle().voltageV())
            .put("power_w", plan.cycle().powerW())
            .put("assumptions", plan.assumptions())
            .put("warnings", console.warnings()));
    return Exit.DONE;
  }

  private Group group(Campaign campaign) {
    String name = Objects.requireNonNullElse(groupName, campaign.groups().get(0).name());
    List<String> names =
        campaign.groups().stream().map(Group::name).filter(each -> !each.isEmpty()).toList();
    return campaign
        .group(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--group",
                    0,
                    "the campaign has no group " + Words.quote(name),
                    Words.suggest(name, names)));
  }
}
