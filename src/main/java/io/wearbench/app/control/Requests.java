package io.wearbench.app.control;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.Messages;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Problem;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.RequestHandler;
import io.wearbench.campaign.settings.Amendment;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Builds the requests that change a run's devices or settings. */
public final class Requests {
  private Requests() {}

  public static Request retire(RunFolder folder, String device, Messages messages) {
    StoredRun stored = StoredRun.of(folder);
    warnOfBridging(stored, device, messages);
    if (stored
        .now()
        .device(device)
        .filter(known -> known.end() == null && known.milestones().trippedAt() != null)
        .isPresent()) {
      messages.warn(
          device
              + " has tripped the bench, and a retired device counts as a survivor. Record with"
              + " 'outcome' whether it has failed or is excluded");
    }
    return new Request(Request.Kind.RETIRE, device);
  }

  /** Records that a device has failed, or else that its life does not count. */
  public static Request outcome(
      RunFolder folder, String device, boolean failed, String reason, Messages messages) {
    StoredRun stored = StoredRun.of(folder);
    DeviceEnded ruling =
        DeviceEnded.of(
            0, device, failed, failed ? DeviceEnded.RULED_FAILED : DeviceEnded.EXCLUDED, reason);
    Request request = new Request(Request.Kind.OUTCOME, device, Optional.of(ruling));
    Optional<Refusal> refusal = RequestHandler.refusal(request, stored.now(), false);
    if (refusal.isPresent() && refusal.get().reason() == Refusal.Reason.INVALID) {
      throw new BadInputException(
          folder.path(), 0, refusal.get().message(), "Nothing was recorded");
    }
    warnOfBridging(stored, device, messages);
    return request;
  }

  private static void warnOfBridging(StoredRun stored, String device, Messages messages) {
    if (!stored.inputs().setup().rig().fixture().bypass()
        && stored.now().device(device).filter(known -> known.end() == null).isPresent()) {
      messages.warn(
          "the rig has no bypass, so bridge or replace the device before the run continues");
    }
  }

  /** Checks the edited campaign {@code file} against the run, and lists what it changes. */
  public static Request amend(RunFolder folder, Path file) {
    StoredRun stored = StoredRun.of(folder);
    Amendment amendment = check(stored, CampaignFiles.proposed(folder, file, false));
    Campaign next = amendment.after();
    if (amendment.added().isEmpty() && amendment.changes().isEmpty()) {
      throw new BadInputException(
          file, 0, "the run already has these settings and devices", "Edit the file first");
    }
    Amended entry =
        new Amended(
            stored.clock().epochMs(),
            next.source().text(),
            next.calibrationFile().map(calibration -> calibration.source().text()).orElse(null),
            stored.now().devices().size(),
            amendment.added(),
            amendment.changes(),
            amendment.devicesNeedingRunIn(),
            next.stop().planned());
    return new Request(Request.Kind.AMEND, "", Optional.of(entry));
  }

  /** Throws a {@link BadInputException} if the run cannot continue with the proposed campaign. */
  public static Amendment check(StoredRun stored, CampaignFiles proposed) {
    Campaign next =
        proposed.requireCalibrationFor(stored.folder().manifest().simulated()).setup().campaign();
    Amendment amendment = new Amendment(stored.inputs().setup().campaign(), next);
    Set<String> ended = new HashSet<>();
    Set<Signal> measured = new HashSet<>();
    for (RunSummary.Device device : stored.now().devices()) {
      if (device.end() == null) {
        measured.addAll(device.readings().keySet());
      } else {
        ended.add(device.name());
      }
    }
    List<Problem> problems = amendment.problems(ended, measured);
    if (!problems.isEmpty()) {
      throw new BadInputException(problems);
    }
    return amendment;
  }
}
