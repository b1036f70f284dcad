package io.wearbench.app.stored;

import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.base.time.VirtualClock;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.CheckpointFile;
import io.wearbench.data.store.Position;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunHistory;
import io.wearbench.report.status.RunStatus;
import io.wearbench.sim.world.Toll;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** A run as its journal has it: its history, its ledger, and the files that it goes by now. */
public record StoredRun(
    RunFolder folder, ReplayState replayed, RunHistory history, CheckpointFile checkpoints) {
  /** {@code first} are the files that the run began with. */
  public static StoredRun of(RunFolder folder, CampaignFiles first) {
    CheckpointFile checkpoints = CheckpointFile.ofController(folder);
    Map.Entry<RunHistory.Past, ReplayState> before =
        checkpoints
            .load(
                (at, in) -> {
                  RunHistory.Past past = RunHistory.Past.read(at, in);
                  ReplayState replayed = new ReplayState(folder, first);
                  replayed.read(in);
                  return Map.entry(past, replayed);
                })
            .orElseGet(() -> Map.entry(RunHistory.Past.none(), new ReplayState(folder, first)));
    ReplayState replayed = before.getValue();
    return new StoredRun(
        folder, replayed, new RunHistory(folder, before.getKey(), replayed::accept), checkpoints);
  }

  public static StoredRun of(RunFolder folder) {
    return of(folder, CampaignFiles.stored(folder));
  }

  public CampaignFiles inputs() {
    return replayed.latest();
  }

  public RunProgress progress() {
    return replayed.progress();
  }

  /** Works from the files, so that the control thread need not stop for it. */
  public void renewShortcut(Position journalEnd) {
    if (checkpoints.isDue(journalEnd)) {
      checkpoints.skip(journalEnd);
      StoredRun fresh = of(folder, replayed.first());
      fresh.history.damage().forEach(LoggerFactory.getLogger(StoredRun.class)::warn);
      fresh.saveShortcut();
    }
  }

  /** Only before anything has been added to its ledger. */
  void saveShortcut() {
    history
        .end()
        .ifPresent(
            at ->
                checkpoints.save(
                    at,
                    out -> {
                      history.write(out);
                      replayed.write(out);
                    }));
  }

  public RunSummary.Snapshot now() {
    return history.summary().snapshot();
  }

  /** The run's own time, which on the virtual clock stands still between controllers. */
  public Clock clock() {
    return folder.manifest().virtualClock()
        ? new VirtualClock(now().lastEpochMs())
        : new SystemClock();
  }

  /** The status of a run that has no controller. */
  public RunStatus status() {
    return new RunStatus(history.summary().start(), now(), false);
  }

  public Map<String, Toll> tolls() {
    return replayed.tolls();
  }
}
