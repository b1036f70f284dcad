package io.wearbench.cli;

import io.wearbench.safety.SafeState;
import io.wearbench.store.ProcessLock;
import io.wearbench.store.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description =
        "Goes on with a run after a crash, a stop or a reboot. It clears no trip and no pause.")
final class ResumeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Mixin ControllerOptions options;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    try (ProcessLock lock = RunFolder.lock(path)) {
      if (!folder.manifest().virtualClock()) {
        return resumeReal(folder);
      }
      Recorded recorded = Recorded.of(folder);
      try (Rigging rigging = recorded.simulate()) {
        return control(recorded, rigging, SafeState.Report.CONFIRMED);
      }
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
