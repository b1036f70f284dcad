package io.wearbench.cli;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Problem;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.settings.Amendment;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.RunFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "amend",
    description =
        "Gives a run that is paused, tripped or stopped an edited campaign file: devices that are"
            + " added or replaced, and settings that change.")
final class AmendCommand extends ControlCommand {
  @Parameters(
      index = "1",
      paramLabel = "CAMPAIGN",
      description = "The edited file. Its 'rig' is not read.")
  Path file;

  AmendCommand() {
    super(Request.Kind.AMEND);
  }

  @Override
  Request request(RunFolder folder) {
    StoredRun stored = StoredRun.of(folder);
    Campaign next =
        CampaignFiles.proposed(folder, file)
            .requireFitFor(folder.manifest().simulated())
            .setup()
            .campaign();
    Amendment amendment = new Amendment(stored.inputs().setup().campaign(), next);
    List<RunSummary.Device> devices = stored.now().devices();
    List<Problem> objections =
        amendment.objections(
            devices.stream()
                .filter(device -> device.end() != null)
                .map(RunSummary.Device::name)
                .collect(Collectors.toSet()),
            devices.stream()
                .filter(device -> device.end() == null)
                .flatMap(device -> device.readings().keySet().stream())
                .collect(Collectors.toSet()));
    if (!objections.isEmpty()) {
      throw new BadInputException(objections);
    }
    if (amendment.added().isEmpty() && amendment.changes().isEmpty()) {
      throw new BadInputException(
          file, 0, "the run goes by these settings and devices already", "Edit the file first");
    }
    return new Request(
        Request.Kind.AMEND,
        "",
        Optional.of(
            new Amended(
                stored.clock().epochMs(),
                next.source().text(),
                next.calibrationFile().map(measured -> measured.source().text()).orElse(null),
                devices.size(),
                amendment.added(),
                amendment.changes(),
                amendment.runInAgain(),
                next.stop().planned())));
  }
}
