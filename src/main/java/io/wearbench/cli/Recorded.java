package io.wearbench.cli;

import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.cli.stored.Inputs;
import io.wearbench.config.GateStress;
import io.wearbench.config.Program;
import io.wearbench.config.Stress;
import io.wearbench.records.Age;
import io.wearbench.records.RunSummary;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.world.GateWave;
import io.wearbench.sim.world.Truth;
import io.wearbench.store.Position;
import io.wearbench.store.RunFolder;
import io.wearbench.store.RunHistory;
import io.wearbench.store.Shortcut;
import io.wearbench.time.Clock;
import io.wearbench.time.SystemClock;
import io.wearbench.time.VirtualClock;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** A run as its journal has it: its history, its ledger, and the files that it goes by now. */
record Recorded(RunFolder folder, Folded folded, RunHistory history, Shortcut shortcut) {
  /** {@code first} are the files that the run began with. */
  static Recorded of(RunFolder folder, Inputs first) {
    Shortcut shortcut = Shortcut.ofController(folder);
    Map.Entry<RunHistory.Past, Folded> before =
        shortcut
            .load(
                (at, in) -> {
                  RunHistory.Past past = RunHistory.Past.read(at, in);
                  Folded folded = new Folded(folder, first);
                  folded.read(in);
                  return Map.entry(past, folded);
                })
            .orElseGet(() -> Map.entry(RunHistory.Past.none(), new Folded(folder, first)));
    Folded folded = before.getValue();
    return new Recorded(
        folder, folded, new RunHistory(folder, before.getKey(), folded::accept), shortcut);
  }

  static Recorded of(RunFolder folder) {
    return of(folder, Inputs.stored(folder));
  }

  Inputs inputs() {
    return folded.latest();
  }

  Ledger ledger() {
    return folded.ledger();
  }

  /** Works from the files, so that the control thread need not stop for it. */
  void renewShortcut(Position journalEnd) {
    if (shortcut.isDue(journalEnd)) {
      shortcut.skip(journalEnd);
      Recorded fresh = of(folder, folded.first());
      fresh.history.damage().forEach(LoggerFactory.getLogger(Recorded.class)::warn);
      fresh.saveShortcut();
    }
  }

  /** Only before anything has been added to its ledger. */
  void saveShortcut() {
    history
        .end()
        .ifPresent(
            at ->
                shortcut.save(
                    at,
                    out -> {
                      history.write(out);
                      folded.write(out);
                    }));
  }

  RunSummary.Snapshot now() {
    return history.summary().snapshot();
  }

  /** The run's own time, which on the virtual clock stands still between controllers. */
  Clock clock() {
    return folder.manifest().virtualClock()
        ? new VirtualClock(now().lastEpochMs())
        : new SystemClock();
  }

  /**
   * The simulated devices died with their process; the same seed and the recorded stress bring them
   * back.
   */
  Rigging simulate() {
    Rigging rigging =
        Rigging.virtual(
            inputs(),
            now().devices().stream().map(RunSummary.Device::name).toList(),
            folder.manifest(),
            now().lastEpochMs(),
            Truth.IGNORED);
    SimulatedBench bench = rigging.simulation().orElseThrow();
    folded
        .tolls()
        .forEach((device, toll) -> bench.transistor(device).ifPresent(part -> part.endure(toll)));
    inputs()
        .setup()
        .campaign()
        .groups()
        .forEach(
            group ->
                group
                    .devices()
                    .forEach(
                        device -> age(bench, group.stress(), device.name(), ledger().age(device))));
    return rigging;
  }

  /** Stress that is recorded only as a time is taken to have been at the present settings. */
  private static void age(SimulatedBench bench, Stress stress, String device, Age age) {
    if (stress instanceof GateStress gate) {
      GateWave wave =
          new GateWave(
              gate.onV(),
              gate.offV(),
              gate.switching().map(GateStress.Switching::frequencyHz).orElse(0.0),
              gate.switching()
                  .map(GateStress.Switching::duty)
                  .orElse(gate.isNegativeBias() ? 0.0 : 1.0));
      bench.transistor(device).orElseThrow().endure(wave, age.timeS(), gate.hottestC());
    } else if (stress instanceof Program program) {
      bench.age(
          device,
          (double) age.cycle() * (program.hottestC() - program.plate().startC()),
          program.hottestC(),
          age.timeS());
    }
  }
}
