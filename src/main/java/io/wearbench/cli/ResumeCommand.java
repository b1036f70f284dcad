package io.wearbench.cli;

import io.wearbench.cli.stored.Inputs;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.config.Setup;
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
          "Leave alone a run that is finished, stopped or failed, and its rig. For a service.")
  boolean ifInterrupted;

  @Mixin ControllerOptions options;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    try (ProcessLock lock = RunFolder.lock(path)) {
      if (ifInterrupted && (folder.isMarkedStopped() || folder.isMarkedFinished())) {
        return leaveAlone(folder);
      }
      if (!folder.manifest().virtualClock()) {
        return resumeReal(folder);
      }
      Recorded recorded = Recorded.of(folder);
      try (Rigging rigging = recorded.simulate()) {
        return control(recorded, rigging, SafeState.Report.CONFIRMED);
      }
    }
  }

  /** Outputs that were never confirmed off are still tried again. */
  private int leaveAlone(RunFolder folder) {
    Recorded recorded = Recorded.of(folder);
    SafeState.Report safety = SafeState.Report.CONFIRMED;
    if (!recorded.now().unsafe().isEmpty() && !folder.manifest().virtualClock()) {
      Setup setup = recorded.inputs().setup();
      try (RigLock lock = new RigLock(setup.rig());
          Rigging rigging = Rigging.real(setup)) {
        safety = rigging.safeState().enter();
      }
      safety.doubts().forEach(console::warn);
    }
    return show(recorded, safety);
  }

  private int show(Recorded recorded, SafeState.Report safety) {
    StatusCommand.show(
        new Status(recorded.history().summary().start(), recorded.now(), false),
        recorded.folder(),
        console);
    return safety.confirmed() ? Exit.DONE : Exit.FAILED;
  }

  /** The bench is made safe before the journal is read, which may take long or fail. */
  private int resumeReal(RunFolder folder) throws IOException {
    Inputs first = Inputs.stored(folder);
    // The rig of a finished run may be doing other work by now, so it is left alone.
    boolean finished = folder.isMarkedFinished();
    try (RigLock lock = finished ? null : new RigLock(first.setup().rig());
        Rigging rigging = Rigging.real(first.setup())) {
      SafeState.Report safety = finished ? SafeState.Report.CONFIRMED : rigging.safeState().enter();
      safety.doubts().forEach(console::warn);
      Recorded recorded = Recorded.of(folder, first);
      return control(recorded, rigging.with(recorded.inputs().setup()), safety);
    }
  }

  private int control(Recorded recorded, Rigging rigging, SafeState.Report safety)
      throws IOException {
    // The journal has the last word where a power cut has cost the mark.
    if (ifInterrupted && ENDED.contains(recorded.now().state())) {
      return show(recorded, safety);
    }
    RunFolder folder = recorded.folder();
    folder.unmarkStopped();
    Outreach outreach =
        new Outreach(options, Optional.of(folder), folder.manifest().simulated(), console);
    return new Controller(recorded, rigging, options, outreach, console).run(Optional.of(safety));
  }
}
