package io.wearbench.cli;

import io.wearbench.cli.stored.Inputs;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that a command reads a campaign from. */
final class CampaignArguments {
  @Parameters(paramLabel = "CAMPAIGN", description = "The campaign file.")
  Path campaign;

  @Option(
      names = "--rig",
      paramLabel = "RIG",
      description = "Use this rig instead of the one that the campaign names.")
  @Nullable Path rig;

  Inputs read(@Nullable Path replay) {
    return Inputs.read(campaign, rig, replay, false);
  }
}
