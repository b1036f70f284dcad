package io.wearbench.cli;

import io.wearbench.app.stored.CampaignFiles;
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

  CampaignFiles read() {
    return CampaignFiles.read(campaign, rig, null, false);
  }
}
