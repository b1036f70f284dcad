package io.wearbench.app.run;

import io.wearbench.app.control.ControlProtocol;
import io.wearbench.app.control.ControlServer;
import io.wearbench.app.stored.EarlierRuns;
import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.safety.Deadman;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.RequestQueue;
import io.wearbench.campaign.Supervisor;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Group;
import io.wearbench.cli.ControllerOptions;
import io.wearbench.cli.StatusCommand;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.ProgressDisplay;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.Recorder;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.FolderKeeper;
import io.wearbench.data.store.HistoryFile;
import io.wearbench.data.store.JournalRecorder;
import io.wearbench.data.store.JournalWriter;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunHistory;
import io.wearbench.data.store.RunLock;
import io.wearbench.data.store.StoreException;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** One process's turn at a run, from opening its journal to the closing summary. */
public record RunSession(
    RunLock lock,
    StoredRun stored,
    ConnectedBench connected,
    ControllerOptions options,
    RunServices services,
    Console console) {
  /** After SIGTERM, how long the orderly end may take before the process is ended regardless. */
  private static final double LAST_WORDS_S = 60;

  /**
   * Runs until the controller ends, and returns the exit status.
   *
   * @param safeAtStart the report of the safe state with which a resumed run began
   * @param acceptLoss whether to go on from a journal that has lost records
   */
  public int run(Optional<SafeState.Report> safeAtStart, boolean acceptLoss) throws IOException {
    try {
      return takeTurn(safeAtStart, acceptLoss);
    } catch (IOException | RuntimeException | Error e) {
      services.failed(stored.folder(), stored.history().summary().start(), e);
      throw e;
    } finally {
      services.close();
    }
  }

  private int takeTurn(Optional<SafeState.Report> safeAtStart, boolean acceptLoss)
      throws IOException {
    RunFolder folder = stored.folder();
    RunHistory history = stored.history();
    RunSummary summary = history.summary();
    boolean virtual = folder.manifest().virtualClock();
    ProgressDisplay display =
        new ProgressDisplay(summary, console.err(), Console.isTerminal(), new SystemClock());
    RequestQueue requests = new RequestQueue(connected.clock());
    List<String> repairs = new ArrayList<>();
    SafeState.Report safety;
    List<String> warnings;
    JournalRecorder journalRecorder;
    try (RunLog logs = new RunLog(folder.logs(), options.logTraffic);
        JournalWriter journal =
            history.appendToJournal(!virtual, acceptLoss, console::warn, repairs::add);
        // Before the charts begin to read it, since this may set a damaged one aside.
        JournalWriter forecasts = history.appendToForecasts(!virtual, repairs::add);
        Signals signals = new Signals(onSignal(requests))) {
      journalRecorder = new JournalRecorder(journal, folder);
      FolderKeeper keeper = new FolderKeeper(folder, lock, journal, forecasts, journalRecorder);
      RunRecorder recorder =
          new RunRecorder(
              stored.progress(),
              summary,
              shown(journalRecorder, keeper, display),
              connected.clock());
      Consumer<String> repaired =
          repair -> {
            if (!recorder.addRemark(recorder.event(RunEvent.Kind.JOURNAL_REPAIRED, repair))) {
              console.warn(repair);
            }
          };
      RunHandle handle =
          new RunHandle(
              folder, summary, connected, requests, recorder, journalRecorder, journal::end);
      services.attach(handle);
      repairs.forEach(repaired);
      try (keeper;
          ControlServer server =
              new ControlServer(
                  folder::control,
                  (verb, argument) ->
                      ControlProtocol.answer(verb, argument, handle, services.url()))) {
        keeper.start(repaired, () -> logs.follow(folder.logs()));
        JournalFollowers downstream =
            new JournalFollowers(stored, journal, forecasts, display, console, repaired);
        try {
          safety = supervise(recorder, requests, safeAtStart);
        } finally {
          keeper.look();
          recorder.seal();
          journalRecorder.retry();
          warnings = downstream.finish();
        }
      }
      keeper
          .saveLostJournal()
          .ifPresent(
              cause -> {
                throw new StoreException(cause);
              });
    }
    boolean allStored = journalRecorder.refusal().isEmpty();
    if (summary.snapshot().isOver() && allStored && safety.confirmed()) {
      folder.markFinished();
    }
    warnings.forEach(console::warn);
    if (!stored.progress().campaign().equals(connected.setup().campaign())) {
      // An amendment leaves a hot plate on. The exception makes the caller turn it down.
      if (!allStored) {
        throw new StoreException(
            journalRecorder.refusal().orElse("")
                + ", so the amended run cannot start. Use 'resume' once there is room");
      }
      StoredRun amended = StoredRun.of(folder);
      return new RunSession(
              lock,
              amended,
              virtual ? amended.simulate() : connected.with(amended.inputs().setup()),
              options,
              services,
              console)
          .takeTurn(Optional.of(safety), false);
    }
    return close(
        new RunStatus(summary.start(), summary.snapshot(), false), safety, journalRecorder);
  }

  private SafeState.Report supervise(
      RunRecorder recorder, RequestQueue requests, Optional<SafeState.Report> safeAtStart)
      throws IOException {
    RunSummary.Snapshot before = recorder.now();
    if (before.isOver()) {
      services.begin();
      return safeAtStart.orElseThrow();
    }
    if (!before.unsafe().isEmpty() && safeAtStart.filter(SafeState.Report::confirmed).isPresent()) {
      recorder.note(RunEvent.Kind.SAFE_STATE, Supervisor.SAFE);
    }
    if (stored.folder().isMarkedStopped()) {
      requests.submit(new Request(Request.Kind.STOP, "the run had been stopped before"));
    }
    boolean died = safeAtStart.isPresent() && RunStatus.isMidWork(before.state());
    if (safeAtStart.isEmpty()) {
      recorder.note(
          RunEvent.Kind.STARTED,
          "Wearbench "
              + Bundled.version()
              + " starts "
              + connected.setup().campaign().name()
              + (recorder.isSimulated() ? " on a simulated bench" : ""));
      if (connected.setup().campaign().indicator().isPresent()) {
        recorder.note(
            RunEvent.Kind.HISTORY, EarlierRuns.describe(HistoryFile.read(stored.folder())));
      }
    } else {
      List<Entry> events = new ArrayList<>();
      events.add(
          recorder
              .event(
                  RunEvent.Kind.RESUMED,
                  "Wearbench "
                      + Bundled.version()
                      + " takes over after cycle "
                      + before.cycle()
                      + (died ? "; the previous controller crashed or lost power" : "")
                      + before
                          .trip()
                          .map(
                              cause ->
                                  "; the run stays tripped (" + cause + ") until 'acknowledge'")
                          .orElse(before.paused() ? "; the run stays paused until 'continue'" : ""))
              .because(died ? EventCause.of(EventCause.Type.CRASH) : EventCause.NONE));
      // Under gate stress the board knows what came after the last entry.
      if (before.state() == RunState.RUNNING
          && !connected.setup().campaign().stress().agesInSeconds()) {
        RunProgress progress = recorder.progress();
        for (Group group : progress.campaign().groups()) {
          if (!progress.active(group).isEmpty()) {
            events.add(
                recorder.event(
                    RunEvent.Kind.CYCLE_LOST,
                    group.prefix()
                        + "cycle "
                        + (progress.age(group).cycle() + 1)
                        + " may have been under way when the controller ended, and is not recorded;"
                        + " its number is used again"));
          }
        }
      }
      recorder.commit(events);
    }
    services.begin();
    boolean virtual = stored.folder().manifest().virtualClock();
    // Only a stop or a pause hands the bench to a person.
    boolean unattended =
        safeAtStart.isPresent() && !before.paused() && before.state() != RunState.STOPPED;
    Supervisor supervisor =
        connected.supervisor(
            recorder, requests, safeAtStart, unattended, options.exitOnTrip || virtual);
    if (virtual) {
      return supervisor.run();
    }
    try (Deadman deadman = new Deadman(connected.guard(), connected.safeState())) {
      return supervisor.run();
    }
  }

  private Consumer<String> onSignal(RequestQueue requests) {
    AtomicInteger interrupts = new AtomicInteger();
    return name -> {
      if (name.equals("INT") && interrupts.incrementAndGet() == 1) {
        requests.submit(new Request(Request.Kind.STOP, "Ctrl-C"));
        return;
      }
      requests.submit(
          new Request(
              Request.Kind.INTERRUPT,
              name.equals("INT") ? "a second Ctrl-C" : "the signal SIG" + name));
      // A simulation in this process has one thread, and dies with it.
      if (connected.simulation().isEmpty()) {
        connected.safeState().emergencyStop();
      }
      SystemClock.pause(LAST_WORDS_S);
      Runtime.getRuntime().halt(Exit.FAILED);
    };
  }

  private Recorder shown(Recorder recorder, FolderKeeper keeper, ProgressDisplay display) {
    return new Recorder() {
      @Override
      public void record(List<Entry> entries) {
        services.offer(entries);
        if (entries.stream().anyMatch(RunSession::endsForGood)) {
          markStopped();
        }
        recorder.record(entries);
        display.offer(entries);
      }

      @Override
      public Optional<String> blockage() {
        return recorder.blockage().or(keeper::blockage);
      }
    };
  }

  private static boolean endsForGood(Entry entry) {
    return entry instanceof RunEvent event
        && (event.kind() == RunEvent.Kind.STOPPED || event.kind() == RunEvent.Kind.FAILED);
  }

  private void markStopped() {
    try {
      stored.folder().markStopped();
    } catch (IOException e) {
      console.warn(
          "the run cannot be marked as stopped ("
              + Words.cause(e)
              + "), so disable any service that would resume it");
    }
  }

  private int close(RunStatus status, SafeState.Report safety, JournalRecorder journalRecorder) {
    StatusCommand.show(status, stored.folder(), console);
    // The safe state knows nothing of a hot plate that could not be turned down.
    List<String> doubts =
        !safety.confirmed() || status.now().unsafe().isEmpty()
            ? safety.doubts()
            : List.of(status.now().unsafe());
    if (!doubts.isEmpty()) {
      console.askToCheckBench(doubts);
    }
    journalRecorder
        .refusal()
        .ifPresent(
            cause ->
                console
                    .err()
                    .println(
                        "wearbench: "
                            + cause
                            + (journalRecorder.unsaved().isEmpty()
                                ? ". The last entries are safe in run.reserve, and 'resume' stores"
                                    + " them once there is room."
                                : ". The last entries are lost. If the run has tripped, 'resume'"
                                    + " will not know that.")));
    if (status.state() == RunState.TRIPPED) {
      return Exit.TRIPPED;
    }
    return status.state() == RunState.FAILED
            || !doubts.isEmpty()
            || journalRecorder.refusal().isPresent()
        ? Exit.FAILED
        : Exit.DONE;
  }
}
