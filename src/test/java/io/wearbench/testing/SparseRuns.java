package io.wearbench.testing;

import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalScan;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes a run whose devices take turns at one meter, from the journal of a board-timed run. */
public final class SparseRuns {
  private static final Set<Signal> ON_STATE = Set.of(Signal.V_ON, Signal.R_DS_ON, Signal.POWER);
  private static final Set<Signal> ALWAYS =
      Set.of(Signal.I_LOAD, Signal.I_SET, Signal.V_GATE, Signal.T_ON, Signal.T_OFF, Signal.T_REF);

  /** The default {@code run_in}. */
  private static final int SKIPPED_CYCLES = 10;

  private static final int AVERAGED_READINGS = 10;

  private final boolean longPulses;
  private final int roundCycles;
  private final Set<Long> failedCycles;
  private final Map<String, BaselineFixed> denseBaselines = new HashMap<>();
  private final Map<String, Integer> runInReadings = new HashMap<>();
  private long turn;

  /**
   * @param longPulses whether every cycle has each device's V_on
   * @param roundCycles the least length of a round, so that few devices can stand for many
   * @param failedCycles the cycles in which the meter's reading fails, and is tried again
   */
  public SparseRuns(boolean longPulses, int roundCycles, Set<Long> failedCycles) {
    this.longPulses = longPulses;
    this.roundCycles = roundCycles;
    this.failedCycles = failedCycles;
  }

  /** For {@code scripts/backtest}: copies each named run to NAME-sparse, at 1 reading in 20. */
  public static void main(String[] runs) throws IOException {
    for (String run : runs) {
      new SparseRuns(false, 20, Set.of())
          .thin(Path.of(run), Path.of(run + "-sparse"), Long.MAX_VALUE);
    }
  }

  /**
   * Copies a run up to {@code lastCycle}, without its forecasts. The ends of the devices stay as
   * they were.
   */
  public RunFolder thin(Path dense, Path sparse, long lastCycle) throws IOException {
    Examples.copy(dense.resolve("config"), sparse.resolve("config"));
    Files.copy(dense.resolve("run.json"), sparse.resolve("run.json"));
    Path journal = sparse.resolve("run.journal");
    long[] cycle = {0};
    try (JournalWriter writer = JournalWriter.open(journal, Position.START, false)) {
      JournalScan.of(
          dense.resolve("run.journal"),
          entries -> {
            List<Entry> thinned = new ArrayList<>();
            for (Entry entry : entries) {
              if (entry instanceof CycleDone done) {
                cycle[0] = done.cycle();
                thinned.addAll(thin(done));
              } else if (entry instanceof BaselineFixed fixed
                  && fixed.values().containsKey(Signal.V_ON)) {
                denseBaselines.putIfAbsent(fixed.device(), fixed);
              } else {
                thinned.add(entry);
              }
            }
            thinned.addAll(dueBaselines(entries.get(0).epochMs(), cycle[0]));
            if (cycle[0] <= lastCycle && !thinned.isEmpty()) {
              writer.append(thinned);
            }
          });
    }
    return RunFolder.open(sparse);
  }

  /** The cycle as one meter sees it, and the event if its reading fails. */
  public List<Entry> thin(CycleDone done) {
    long caught = turn % Math.max(roundCycles, done.samples().size());
    boolean fails = failedCycles.contains(done.cycle());
    turn += fails ? 0 : 1;
    List<Sample> samples = new ArrayList<>();
    for (Sample full : done.samples()) {
      boolean hasTurn = samples.size() == caught;
      Sample.Builder sample =
          Sample.of(full.device())
              .joinedAt(full.joinedAt())
              .coverage(
                  hasTurn
                      ? Sample.Coverage.ALL
                      : longPulses ? Sample.Coverage.V_ON : Sample.Coverage.NONE);
      for (Signal signal : Signal.PER_CYCLE) {
        boolean isRead =
            hasTurn
                ? !fails && signal != Signal.GATE_LEAKAGE
                : longPulses && ON_STATE.contains(signal);
        if (isRead || ALWAYS.contains(signal)) {
          full.get(signal).ifPresent(value -> sample.put(signal, value));
        }
      }
      samples.add(sample.build());
      if (hasTurn && !fails && done.cycle() > SKIPPED_CYCLES) {
        runInReadings.merge(full.device(), 1, Integer::sum);
      }
    }
    CycleDone thinned =
        new CycleDone(
            done.epochMs(),
            done.group(),
            done.cycle(),
            done.stressTimeS(),
            done.tjMethod(),
            done.strategy(),
            done.mark(),
            samples);
    return fails
        ? List.of(
            thinned, new RunEvent(done.epochMs(), RunEvent.Kind.BAD_READING, "a lead is loose"))
        : List.of(thinned);
  }

  /** The dense run's baselines and limits, at the cycle at which turns would have given them. */
  private List<Entry> dueBaselines(long epochMs, long cycle) {
    List<Entry> due = new ArrayList<>();
    for (BaselineFixed dense : List.copyOf(denseBaselines.values())) {
      if (runInReadings.getOrDefault(dense.device(), 0) == AVERAGED_READINGS) {
        denseBaselines.remove(dense.device());
        due.add(new BaselineFixed(epochMs, dense.device(), cycle, dense.values(), dense.limits()));
      }
    }
    return due;
  }
}
