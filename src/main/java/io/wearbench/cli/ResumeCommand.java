package io.wearbench.cli;

import io.wearbench.app.run.BenchRescue;
import io.wearbench.app.run.ConnectedBench;
import io.wearbench.app.run.RigLock;
import io.wearbench.app.run.RunServices;
import io.wearbench.app.run.RunSession;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.CommandException;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunHistory;
import io.wearbench.data.store.RunLock;
import io.wearbench.data.store.StoreException;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description =
        "Goes on with a run after a crash, a stop or a reboot. It clears no trip and no pause.")
final class ResumeCommand implements Callable<Integer> {
  private static final Set<RunState> ENDED =
      Set.of(RunState.FINISHED, RunState.STOPPED, RunState.FAILED);

  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Option(
      names = "--if-interrupted",
      description =
          "For a service: never go on with a run that is finished, stopped or failed. Its rig is"
              + " left alone, unless it may still be on.")
  boolean ifInterrupted;

  @Option(
      names = "--accept-loss",
      description =
          "Accept a journal that has lost records from its end. The run starts paused, and its"
              + " counts are too low.")
  boolean acceptLoss;

  @Mixin ControllerOptions options;
  @Mixin Console console;

  /** It follows the folder, if that is renamed. */
  private @Nullable RunFolder opened;

  @Override
  public Integer call() throws IOException {
    return console.withoutWaiting(
        () -> {
          try {
            return resume();
          } catch (IOException | RuntimeException | Error e) {
            if (!(ifInterrupted && hasEndedSafely())) {
              new BenchRescue(opened == null ? path : opened.path(), console).run();
            }
            throw e;
          }
        });
  }

  /** A service leaves the rig of such a run alone, even if the run's other files are damaged. */
  private boolean hasEndedSafely() {
    try {
      return opened != null
          && opened.isMarkedStopped()
          && !mayBeOn(new RunHistory(opened, entry -> {}).summary().snapshot());
    } catch (StoreException e) {
      return false;
    }
  }

  private int resume() throws IOException {
    RunFolder folder = RunFolder.open(path);
    opened = folder;
    try (RunLock lock = RunLock.take(path)) {
      if (ifInterrupted && (folder.isMarkedStopped() || folder.isMarkedFinished())) {
        StoredRun stored = StoredRun.of(folder);
        if (folder.isMarkedFinished() || !mayBeOn(stored)) {
          return show(stored, SafeState.Report.CONFIRMED);
        }
      }
      if (!folder.manifest().virtualClock()) {
        return folder.isMarkedFinished() ? resumeFinished(lock, folder) : resumeReal(lock, folder);
      }
      withdrawStop(folder);
      StoredRun stored = StoredRun.of(folder);
      try (ConnectedBench connected = stored.simulate()) {
        return control(lock, stored, connected, SafeState.Report.CONFIRMED);
      }
    }
  }

  /** Whether the last controller died at work, or ended without confirming the outputs off. */
  private static boolean mayBeOn(StoredRun stored) {
    return !stored.folder().manifest().virtualClock() && mayBeOn(stored.now());
  }

  private static boolean mayBeOn(RunSummary.Snapshot now) {
    return !now.unsafe().isEmpty() || RunStatus.isMidWork(now.state());
  }

  private int show(StoredRun stored, SafeState.Report safety) {
    StatusCommand.show(
        new RunStatus(stored.history().summary().start(), stored.now(), false),
        stored.folder(),
        console);
    if (!safety.confirmed()) {
      console.askToCheckBench(safety.doubts());
    }
    return safety.confirmed() ? Exit.DONE : Exit.FAILED;
  }

  /** The rig of a finished run may be doing other work by now, so it is not even locked. */
  private int resumeFinished(RunLock lock, RunFolder folder) throws IOException {
    StoredRun stored = StoredRun.of(folder);
    if (!stored.now().isOver()) {
      throw new CommandException(
          "the run has finished, but its journal ends before that. Nothing was sent to the bench."
              + " Restore the whole journal, or delete "
              + folder.finishedMark()
              + " to go on stressing the devices from where it ends");
    }
    try (ConnectedBench connected = ConnectedBench.real(stored.inputs().setup())) {
      return control(lock, stored, connected, SafeState.Report.CONFIRMED);
    }
  }

  /** The bench is made safe before the journal is read, which may take long or fail. */
  private int resumeReal(RunLock lock, RunFolder folder) throws IOException {
    CampaignFiles first = CampaignFiles.stored(folder);
    try (RigLock rigLock = new RigLock(first.setup().rig(), console::warn);
        ConnectedBench connected = ConnectedBench.real(first.setup())) {
      SafeState.Report safety = connected.safeState().enter();
      safety.doubts().forEach(console::warn);
      withdrawStop(folder);
      StoredRun stored = StoredRun.of(folder, first);
      return control(lock, stored, connected.with(stored.inputs().setup()), safety);
    }
  }

  /** Only a person may. A stop that comes while the journal is being read then stands. */
  private void withdrawStop(RunFolder folder) throws IOException {
    if (!ifInterrupted) {
      folder.unmarkStopped();
    }
  }

  private int control(
      RunLock lock, StoredRun stored, ConnectedBench connected, SafeState.Report safety)
      throws IOException {
    RunFolder folder = stored.folder();
    // The journal has the last word where the mark is missing.
    if (ifInterrupted && ENDED.contains(stored.now().state())) {
      if (!mayBeOn(stored)) {
        return show(stored, safety);
      }
      folder.markStopped();
    }
    if (!stored.now().isOver()) {
      stored.inputs().requireAccepted(folder, console::warn);
    }
    RunServices services =
        new RunServices(options, Optional.of(folder), folder.manifest().simulated(), console);
    return new RunSession(lock, stored, connected, options, services, console)
        .run(Optional.of(safety), acceptLoss);
  }
}
