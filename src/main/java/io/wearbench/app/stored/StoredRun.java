package io.wearbench.app.stored;

import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.base.time.VirtualClock;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.data.RunHistory;
import io.wearbench.data.folder.CheckpointFile;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.RunSummary;
import io.wearbench.report.status.RunStatus;
import io.wearbench.sim.world.PulseDamage;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** A run as it is rebuilt from its journal: its history, progress and current input files. */
public record StoredRun(
    RunFolder folder, ReplayState state, RunHistory history, CheckpointFile checkpoints) {
  /** {@code first} are the files that the run began with. */
  public static StoredRun of(RunFolder folder, CampaignFiles first) {
    CheckpointFile checkpoints = CheckpointFile.ofController(folder);
    Map.Entry<RunHistory.State, ReplayState> before =
        checkpoints
            .load(
                (at, in) -> {
                  RunHistory.State past = RunHistory.State.read(at, in);
                  ReplayState state = new ReplayState(folder, first);
                  state.read(in);
                  return Map.entry(past, state);
                })
            .orElseGet(() -> Map.entry(RunHistory.State.empty(), new ReplayState(folder, first)));
    ReplayState state = before.getValue();
    return new StoredRun(
        folder, state, new RunHistory(folder, before.getKey(), state::accept), checkpoints);
  }

  public static StoredRun of(RunFolder folder) {
    return of(folder, CampaignFiles.stored(folder));
  }

  public CampaignFiles inputs() {
    return state.latest();
  }

  public RunProgress progress() {
    return state.progress();
  }

  /** Reads the run again from its files, so that the control thread need not stop. */
  public void renewCheckpoint(Position journalEnd) {
    if (checkpoints.isDue(journalEnd)) {
      checkpoints.skip(journalEnd);
      StoredRun fresh = of(folder, state.first());
      fresh.history.damage().forEach(LoggerFactory.getLogger(StoredRun.class)::warn);
      fresh.saveCheckpoint();
    }
  }

  /** Must be called before any new entry is added to the run's progress. */
  void saveCheckpoint() {
    history.end().ifPresent(at -> checkpoints.save(at, this::write));
  }

  private void write(DataOutputStream out) throws IOException {
    history.write(out);
    state.write(out);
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

  public Map<String, PulseDamage> pulseDamage() {
    return state.pulseDamage();
  }
}
