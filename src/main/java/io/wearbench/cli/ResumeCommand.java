package io.wearbench.cli;

import io.wearbench.cli.stored.Inputs;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Failure;
import io.wearbench.records.RunState;
import io.wearbench.report.Status;
import io.wearbench.safety.SafeState;
import io.wearbench.store.ProcessLock;
import io.wearbench.store.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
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

  @Mixin ControllerOptions options;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    try (ProcessLock lock = RunFolder.lock(path)) {
      if (ifInterrupted && (folder.isMarkedStopped() || folder.isMarkedFinished())) {
        Recorded recorded = Recorded.of(folder);
        if (folder.isMarkedFinished() || !mayBeOn(recorded)) {
          return show(recorded, SafeState.Report.CONFIRMED);
        }
      }
      if (!folder.manifest().virtualClock()) {
        return folder.isMarkedFinished() ? resumeFinished(folder) : resumeReal(folder);
      }
      withdrawStop(folder);
      Recorded recorded = Recorded.of(folder);
      try (Rigging rigging = recorded.simulate()) {
        return control(recorded, rigging, SafeState.Report.CONFIRMED);
      }
    }
  }

  /** Whether the last controller died at work, or ended without confirming the outputs off. */
  private static boolean mayBeOn(Recorded recorded) {
    return !recorded.folder().manifest().virtualClock()
        && (!recorded.now().unsafe().isEmpty() || Status.isMidWork(recorded.now().state()));
  }

  private int show(Recorded recorded, SafeState.Report safety) {
    StatusCommand.show(
        new Status(recorded.history().summary().start(), recorded.now(), false),
        recorded.folder(),
        console);
    return safety.confirmed() ? Exit.DONE : Exit.FAILED;
  }

  /** The rig of a finished run may be doing other work by now, so it is not even locked. */
  private int resumeFinished(RunFolder folder) throws IOException {
    Recorded recorded = Recorded.of(folder);
    if (!recorded.now().isOver()) {
      throw new Failure(
          "the run has finished, but its journal ends before that. Nothing was sent to the bench."
              + " Restore the whole journal, or delete "
              + folder.finishedMark()
              + " to go on stressing the devices from where it ends");
    }
    try (Rigging rigging = Rigging.real(recorded.inputs().setup())) {
      return control(recorded, rigging, SafeState.Report.CONFIRMED);
    }
  }

  /** The bench is made safe before the journal is read, which may take long or fail. */
  private int resumeReal(RunFolder folder) throws IOException {
    Inputs first = Inputs.stored(folder);
    try (RigLock lock = new RigLock(first.setup().rig());
        Rigging rigging = Rigging.real(first.setup())) {
      SafeState.Report safety = rigging.safeState().enter();
      safety.doubts().forEach(console::warn);
      withdrawStop(folder);
      Recorded recorded = Recorded.of(folder, first);
      return control(recorded, rigging.with(recorded.inputs().setup()), safety);
    }
  }

  /** Only a person may. A stop that comes while the journal is being read then stands. */
  private void withdrawStop(RunFolder folder) throws IOException {
    if (!ifInterrupted) {
      folder.unmarkStopped();
    }
  }

  private int control(Recorded recorded, Rigging rigging, SafeState.Report safety)
      throws IOException {
    RunFolder folder = recorded.folder();
    // The journal has the last word where the mark is missing.
    if (ifInterrupted && ENDED.contains(recorded.now().state())) {
      if (!mayBeOn(recorded)) {
        return show(recorded, safety);
      }
      folder.markStopped();
    }
    Outreach outreach =
        new Outreach(options, Optional.of(folder), folder.manifest().simulated(), console);
    return new Controller(recorded, rigging, options, outreach, console).run(Optional.of(safety));
  }
}
