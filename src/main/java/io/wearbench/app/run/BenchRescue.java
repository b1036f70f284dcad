package io.wearbench.app.run;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Chiller;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.engine.DrivenBench;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.rig.RigUse;
import io.wearbench.bench.safety.ChillerWatch;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.bench.safety.WatchLoop;
import io.wearbench.campaign.Supervisor;
import io.wearbench.data.folder.Manifest;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.RunLock;
import io.wearbench.data.folder.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes a run's bench safe when no controller can take the run over. It needs nothing but the rig
 * file, and writes nothing to the run's folder.
 */
record BenchRescue(Path folder, Messages messages) {
  /** Tells the user what has been done, or that a person must check the bench. */
  void run() {
    try {
      if (isFolderUnreadable()) {
        messages.askToCheckBench(
            List.of(
                "If a run was in " + folder + ", its outputs may be on and a chamber may be hot"));
        return;
      }
      if (hasNoBench() || RunLock.isHeld(folder)) {
        return;
      }
      List<String> problems = new ArrayList<>();
      RigUse use =
          CampaignFiles.tryReadSetup(folder)
              .map(RigUse.class::cast)
              .orElseGet(() -> RigUse.whole(CampaignFiles.readRigOnly(folder, problems::add)));
      if (!ranOnVirtualClock(use.rig())) {
        switchOff(use, problems);
      }
    } catch (RuntimeException e) {
      String risk = "The outputs may be on and a chamber may be hot";
      messages.askToCheckBench(
          List.of(risk + ", since nothing could be sent to them: " + reason(e)));
    }
  }

  private void switchOff(RigUse use, List<String> problems) {
    List<String> done = new ArrayList<>(List.of(Supervisor.SAFE));
    Clock clock = new SystemClock();
    WatchLoop watchLoop = new WatchLoop(clock);
    try (RigLock lock = new RigLock(use.rig(), warning -> {});
        Bench bench = DrivenBench.real(use, clock, watchLoop)) {
      problems.addAll(new SafeState(use, bench, watchLoop, clock).enter().problems());
      // Every plate counts as hot. A chamber that is still heating up reports a low set-point, and
      // an amendment may have raised the campaign's temperature.
      for (Chiller chiller : bench.chillers()) {
        try {
          done.add(ChillerWatch.turnDown(chiller, bench.connection(chiller.name())));
        } catch (InstrumentException e) {
          problems.add(chiller.name() + " may still be heating (" + e.getMessage() + ")");
        }
      }
    }
    if (problems.isEmpty()) {
      messages.inform(
          "wearbench: the run cannot continue. The bench is safe: "
              + String.join("; ", done)
              + ".");
    } else {
      messages.askToCheckBench(problems);
    }
  }

  /** A disk that is not mounted looks the same as a folder that never existed. */
  private boolean isFolderUnreadable() {
    return !Files.isRegularFile(folder)
        && !(Files.isReadable(folder) && Files.isExecutable(folder));
  }

  /** The rig of a finished run may be doing other work by now. */
  private boolean hasNoBench() {
    return RunFolder.isMarkedFinished(folder)
        || !RunFolder.hasRunFiles(folder)
        || manifest().filter(Manifest::virtualClock).isPresent();
  }

  /** If the manifest is lost, the journal still shows that a real rig was only simulated. */
  private boolean ranOnVirtualClock(Rig rig) {
    try {
      return manifest().isEmpty()
          && !rig.simulated()
          && PastRun.start(RunFolder.journal(folder)).simulated();
    } catch (IOException e) {
      return false;
    }
  }

  private Optional<Manifest> manifest() {
    try {
      return Optional.of(RunFolder.open(folder).manifest());
    } catch (BadInputException | StoreException e) {
      return Optional.empty();
    }
  }

  private static String reason(RuntimeException e) {
    return e instanceof BadInputException bad
        ? bad.problems().get(0).file() + ": " + bad.problems().get(0).message()
        : Words.cause(e);
  }
}
