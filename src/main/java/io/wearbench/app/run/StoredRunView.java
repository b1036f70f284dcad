package io.wearbench.app.run;

import io.wearbench.app.alert.AlertService;
import io.wearbench.app.control.RequestDelivery;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.data.folder.StoreException;
import io.wearbench.data.records.RunSummary;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The view of a run that this process does not control. It follows the journal, so it also shows a
 * run that another process resumes.
 */
public final class StoredRunView extends ServedRun {
  public StoredRunView(PastRun run, String url) {
    super(run.folder(), url, run.traces());
  }

  @Override
  public RunHealth health() {
    RunSummary summary = traces().index().summary();
    RunSummary.Snapshot now = summary.snapshot();
    return new RunHealth(
        new RunStatus(summary.start(), now, folder().isInUse()),
        folder().manifest().virtualClock() ? now.lastEpochMs() : new SystemClock().epochMs(),
        folder().path().toFile().getUsableSpace(),
        Optional.empty());
  }

  @Override
  public List<AlertService.ChannelStatus> alerts() {
    return List.of();
  }

  @Override
  protected Optional<Refusal> submit(Request request) throws IOException {
    try {
      new RequestDelivery(folder(), request.kind(), () -> request, repair -> {}).deliver();
      return Optional.empty();
    } catch (CommandException | StoreException e) {
      return Optional.of(new Refusal(Refusal.Reason.UNAVAILABLE, Words.cause(e)));
    }
  }
}
