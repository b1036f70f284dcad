package io.wearbench.cli;

import io.wearbench.cli.stored.Inputs;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.input.BadInputException;
import io.wearbench.records.RunState;
import io.wearbench.report.Status;
import io.wearbench.safety.SafeState;
import io.wearbench.store.ProcessLock;
import io.wearbench.store.RunFolder;
import io.wearbench.store.StoreException;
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
      Optional<Status> ended = ifInterrupted ? ended(folder) : Optional.empty();
      if (ended.isPresent()) {
        StatusCommand.show(ended.get(), folder, console);
        return Exit.DONE;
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

  /** Present if its controller was not cut off. */
  private Optional<Status> ended(RunFolder folder) {
    try {
      Recorded recorded = Recorded.of(folder);
      return Optional.of(new Status(recorded.history().summary().start(), recorded.now(), false))
          .filter(status -> ENDED.contains(status.state()));
    } catch (StoreException | BadInputException e) {
      // Nobody can tell, so the bench is made safe before this fault is met again.
      return Optional.empty();
    }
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
    RunFolder folder = recorded.folder();
    Outreach outreach =
        new Outreach(options, Optional.of(folder), folder.manifest().simulated(), console);
    return new Controller(recorded, rigging, options, outreach, console).run(Optional.of(safety));
  }
}
