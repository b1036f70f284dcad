package io.wearbench.cli;

import io.wearbench.campaign.Inbox;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.Supervisor;
import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.cli.stored.EarlierRuns;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.config.GateStress;
import io.wearbench.config.Group;
import io.wearbench.control.ControlServer;
import io.wearbench.input.Bundled;
import io.wearbench.input.Words;
import io.wearbench.records.Entry;
import io.wearbench.records.Recorder;
import io.wearbench.records.RunEvent;
import io.wearbench.records.RunState;
import io.wearbench.records.RunSummary;
import io.wearbench.report.Progress;
import io.wearbench.report.Status;
import io.wearbench.safety.Deadman;
import io.wearbench.safety.SafeState;
import io.wearbench.store.FolderKeeper;
import io.wearbench.store.HistoryFile;
import io.wearbench.store.JournalRecorder;
import io.wearbench.store.JournalWriter;
import io.wearbench.store.RunFolder;
import io.wearbench.store.RunHistory;
import io.wearbench.store.RunLock;
import io.wearbench.store.StoreException;
import io.wearbench.time.SystemClock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** One process's turn at a run, from opening its journal to the closing summary. */
record Controller(
    RunLock lock,
    Recorded recorded,
    Rigging rigging,
    ControllerOptions options,
    Outreach outreach,
    Console console) {
  /** After SIGTERM, how long the orderly end may take before the process is ended regardless. */
  private static final double LAST_WORDS_S = 60;

  /**
   * Runs until the controller ends, and returns the exit status.
   *
   * @param safeAtStart the report of the safe state with which a resumed run began
   * @param acceptLoss whether to go on from a journal that has lost records
   */
  int run(Optional<SafeState.Report> safeAtStart, boolean acceptLoss) throws IOException {
    try {
      return takeTurn(safeAtStart, acceptLoss);
    } catch (IOException | RuntimeException | Error e) {
      outreach.failed(recorded.folder(), recorded.history().summary().start(), e);
      throw e;
    } finally {
      outreach.close();
    }
  }

  private int takeTurn(Optional<SafeState.Report> safeAtStart, boolean acceptLoss)
      throws IOException {
    RunFolder folder = recorded.folder();
    RunHistory history = recorded.history();
    RunSummary summary = history.summary();
    boolean virtual = folder.manifest().virtualClock();
    Progress progress =
        new Progress(summary, console.err(), Console.isTerminal(), new SystemClock());
    Inbox inbox = new Inbox(rigging.clock());
    List<String> repairs = new ArrayList<>();
    SafeState.Report safety;
    List<String> warnings;
    JournalRecorder recorder;
    try (Logs logs = new Logs(folder.logs(), options.logTraffic);
        JournalWriter journal =
            history.appendToJournal(!virtual, acceptLoss, console::warn, repairs::add);
        // Before the charts begin to read it, since this may set a damaged one aside.
        JournalWriter forecasts = history.appendToForecasts(!virtual, repairs::add);
        Signals signals = new Signals(onSignal(inbox))) {
      recorder = new JournalRecorder(journal, folder);
      FolderKeeper keeper = new FolderKeeper(folder, lock, journal, forecasts, recorder);
      Logbook logbook =
          new Logbook(
              recorded.ledger(), summary, shown(recorder, keeper, progress), rigging.clock());
      Consumer<String> repaired =
          repair -> {
            if (!logbook.addRemark(logbook.event(RunEvent.Kind.JOURNAL_REPAIRED, repair))) {
              console.warn(repair);
            }
          };
      Turn turn = new Turn(folder, summary, rigging, inbox, logbook, recorder, journal::end);
      outreach.attach(turn);
      repairs.forEach(repaired);
      try (keeper;
          ControlServer server =
              new ControlServer(
                  folder::control,
                  (verb, argument) ->
                      ControlProtocol.answer(verb, argument, turn, outreach.url()))) {
        keeper.start(repaired, () -> logs.follow(folder.logs()));
        Downstream downstream =
            new Downstream(recorded, journal, forecasts, progress, console, repaired);
        try {
          safety = supervise(logbook, inbox, safeAtStart);
        } finally {
          keeper.look();
          logbook.seal();
          recorder.retry();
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
    boolean stored = recorder.refusal().isEmpty();
    if (summary.snapshot().isOver() && stored && safety.confirmed()) {
      folder.markFinished();
    }
    warnings.forEach(console::warn);
    if (!recorded.ledger().campaign().equals(rigging.setup().campaign())) {
      // An amendment leaves a hot plate on. The exception makes the caller turn it down.
      if (!stored) {
        throw new StoreException(
            recorder.refusal().orElse("")
                + ", so the amended run cannot start. Use 'resume' once there is room");
      }
      Recorded amended = Recorded.of(folder);
      return new Controller(
              lock,
              amended,
              virtual ? amended.simulate() : rigging.with(amended.inputs().setup()),
              options,
              outreach,
              console)
          .takeTurn(Optional.of(safety), false);
    }
    return close(new Status(summary.start(), summary.snapshot(), false), safety, recorder);
  }

  private SafeState.Report supervise(
      Logbook logbook, Inbox inbox, Optional<SafeState.Report> safeAtStart) throws IOException {
    RunSummary.Snapshot before = logbook.now();
    if (before.isOver()) {
      outreach.begin();
      return safeAtStart.orElseThrow();
    }
    if (!before.unsafe().isEmpty() && safeAtStart.filter(SafeState.Report::confirmed).isPresent()) {
      logbook.note(RunEvent.Kind.SAFE_STATE, Supervisor.SAFE);
    }
    if (recorded.folder().isMarkedStopped()) {
      inbox.submit(new Request(Request.Kind.STOP, "the run had been stopped before"));
    }
    boolean died = safeAtStart.isPresent() && Status.isMidWork(before.state());
    if (safeAtStart.isEmpty()) {
      logbook.note(
          RunEvent.Kind.STARTED,
          "Wearbench "
              + Bundled.version()
              + " starts "
              + rigging.setup().campaign().name()
              + (logbook.isSimulated() ? " on a simulated bench" : ""));
      if (rigging.setup().campaign().indicator().isPresent()) {
        logbook.note(
            RunEvent.Kind.HISTORY, EarlierRuns.describe(HistoryFile.read(recorded.folder())));
      }
    } else {
      List<Entry> events = new ArrayList<>();
      events.add(
          logbook.event(
              RunEvent.Kind.RESUMED,
              "Wearbench "
                  + Bundled.version()
                  + " takes over after cycle "
                  + before.cycle()
                  + (died ? "; " + RunEvent.DIED : "")
                  + before
                      .trip()
                      .map(cause -> "; the run stays tripped (" + cause + ") until 'acknowledge'")
                      .orElse(before.paused() ? "; the run stays paused until 'continue'" : "")));
      // Under gate stress the board knows what came after the last entry.
      if (before.state() == RunState.RUNNING
          && !(rigging.setup().campaign().stress() instanceof GateStress)) {
        Ledger ledger = logbook.ledger();
        for (Group group : ledger.campaign().groups()) {
          if (!ledger.active(group).isEmpty()) {
            events.add(
                logbook.event(
                    RunEvent.Kind.CYCLE_LOST,
                    group.prefix()
                        + "cycle "
                        + (ledger.age(group).cycle() + 1)
                        + " may have been under way when the controller ended, and is not recorded;"
                        + " its number is used again"));
          }
        }
      }
      logbook.commit(events);
    }
    outreach.begin();
    boolean virtual = recorded.folder().manifest().virtualClock();
    // Only a stop or a pause hands the bench to a person.
    boolean unattended =
        safeAtStart.isPresent() && !before.paused() && before.state() != RunState.STOPPED;
    Supervisor supervisor =
        rigging.supervisor(logbook, inbox, safeAtStart, unattended, options.exitOnTrip || virtual);
    if (virtual) {
      return supervisor.run();
    }
    try (Deadman deadman = new Deadman(rigging.guard(), rigging.safeState())) {
      return supervisor.run();
    }
  }

  private Consumer<String> onSignal(Inbox inbox) {
    AtomicInteger interrupts = new AtomicInteger();
    return name -> {
      if (name.equals("INT") && interrupts.incrementAndGet() == 1) {
        inbox.submit(new Request(Request.Kind.STOP, "Ctrl-C"));
        return;
      }
      inbox.submit(
          new Request(
              Request.Kind.INTERRUPT,
              name.equals("INT") ? "a second Ctrl-C" : "the signal SIG" + name));
      // A simulation in this process has one thread, and dies with it.
      if (rigging.simulation().isEmpty()) {
        rigging.safeState().emergencyStop();
      }
      SystemClock.pause(LAST_WORDS_S);
      Runtime.getRuntime().halt(Exit.FAILED);
    };
  }

  private Recorder shown(Recorder recorder, FolderKeeper keeper, Progress progress) {
    return new Recorder() {
      @Override
      public void record(List<Entry> entries) {
        outreach.offer(entries);
        if (entries.stream().anyMatch(Controller::endsForGood)) {
          markStopped();
        }
        recorder.record(entries);
        progress.offer(entries);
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
      recorded.folder().markStopped();
    } catch (IOException e) {
      console.warn(
          "the run cannot be marked as stopped ("
              + Words.cause(e)
              + "), so disable any service that would resume it");
    }
  }

  private int close(Status status, SafeState.Report safety, JournalRecorder recorder) {
    StatusCommand.show(status, recorded.folder(), console);
    // The safe state knows nothing of a hot plate that could not be turned down.
    List<String> doubts =
        !safety.confirmed() || status.now().unsafe().isEmpty()
            ? safety.doubts()
            : List.of(status.now().unsafe());
    if (!doubts.isEmpty()) {
      console.askToCheckBench(doubts);
    }
    recorder
        .refusal()
        .ifPresent(
            cause ->
                console
                    .err()
                    .println(
                        "wearbench: "
                            + cause
                            + (recorder.unsaved().isEmpty()
                                ? ". The last entries are safe in run.reserve, and 'resume' stores"
                                    + " them once there is room."
                                : ". The last entries are lost. If the run has tripped, 'resume'"
                                    + " will not know that.")));
    if (status.state() == RunState.TRIPPED) {
      return Exit.TRIPPED;
    }
    return status.state() == RunState.FAILED || !doubts.isEmpty() || recorder.refusal().isPresent()
        ? Exit.FAILED
        : Exit.DONE;
  }
}
