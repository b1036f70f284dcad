package io.wearbench.app.control;

import io.wearbench.app.run.RigLock;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.RequestHandler;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.data.RunHistory;
import io.wearbench.data.database.Indexer;
import io.wearbench.data.folder.JournalRecorder;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.RunLock;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Delivers a request to a run, with or without a controller, and waits until it is done. */
public final class RequestDelivery {
  private static final double TIMEOUT_S = 60;
  private static final double POLL_INTERVAL_S = 0.1;
  private static final String LAST_RESORT =
      ". Check the bench; SIGTERM to the controller switches the outputs off";

  /** How long 'continue' waits for a starting run, to see whether it trips again at once. */
  private static final double FIRST_CHECKS_S = 2;

  /** The state of the run after the request. */
  public sealed interface Outcome {}

  public record Answered(ControlProtocol.Answer answer) implements Outcome {}

  public record NoController(RunStatus status) implements Outcome {}

  private final RunFolder folder;
  private final Request.Kind kind;
  private final Supplier<Request> builder;
  private final Consumer<String> warnings;

  /** Without a controller, {@code builder} is called once the run is locked. */
  public RequestDelivery(
      RunFolder folder, Request.Kind kind, Supplier<Request> builder, Consumer<String> warnings) {
    this.warnings = warnings;
    this.folder = folder;
    this.kind = kind;
    this.builder = builder;
  }

  public Outcome deliver() throws IOException {
    if (kind == Request.Kind.STOP) {
      tryToMarkStopped();
    }
    if (!folder.isInUse()) {
      Outcome outcome = withoutController();
      // These come after a run has finished too, when no controller will bring H2 up to date.
      if (kind == Request.Kind.IMPORT
          || kind == Request.Kind.OUTCOME
          || kind == Request.Kind.ENTER) {
        Indexer.update(folder, warnings)
            .map(cause -> "H2 is behind the journal (" + cause + "); 'resume' brings it up to date")
            .ifPresent(warnings);
      }
      return outcome;
    }
    Request request = builder.get();
    Optional<ControlProtocol.Answer> answer = send(request);
    long handedIn = answer.map(ControlProtocol.Answer::handedIn).orElse(0L);
    if (answer.isPresent() && !answer.get().objection().isEmpty()) {
      throw new CommandException(answer.get().objection());
    }
    SystemClock clock = new SystemClock();
    while (folder.isInUse()) {
      double waitedS = Clock.toSeconds(clock.nanos());
      if (answer.isPresent() && isDone(request, answer.get(), handedIn, waitedS)) {
        return new Answered(answer.get());
      }
      // On a full disk a stop is obeyed but cannot be answered.
      if ((answer.isEmpty() && kind != Request.Kind.STOP) || waitedS > TIMEOUT_S) {
        throw new CommandException("the controller does not answer" + LAST_RESORT);
      }
      SystemClock.pause(POLL_INTERVAL_S);
      if (kind != Request.Kind.STOP) {
        answer = ControlProtocol.ask(folder, ControlProtocol.STATUS, "");
      } else if (answer.isEmpty()) {
        // A controller that is still starting takes no requests yet.
        answer = send(request);
      }
    }
    if (kind == Request.Kind.STOP) {
      // A 'resume' that was just starting may have removed the first mark.
      folder.markStopped();
    }
    RunStatus status = StoredRun.of(folder).status();
    if (kind == Request.Kind.STOP && RunStatus.needsController(status.now().state())) {
      throw new CommandException(
          "the controller ended without recording the stop, so the outputs are not known to be"
              + " off. Check the bench; 'resume --if-interrupted' now only switches them off");
    }
    if (kind == Request.Kind.LEND
        || (kind == Request.Kind.NOTE && answer.isEmpty())
        || (request.entry().isPresent()
            && (answer.isEmpty() || status.now().submissionCount() <= handedIn))) {
      throw new CommandException("the controller ended before it had stored this. Try again");
    }
    return new NoController(status);
  }

  private Optional<ControlProtocol.Answer> send(Request request) {
    try {
      return ControlProtocol.ask(folder, Words.key(kind), ControlProtocol.argument(request));
    } catch (IOException e) {
      throw new CommandException(
          "the request cannot be written (" + Words.cause(e) + ")" + LAST_RESORT);
    }
  }

  /** The mark comes first, so that no service resumes the run even if the stop is ignored. */
  private void tryToMarkStopped() {
    try {
      folder.markStopped();
    } catch (IOException e) {
      // The stop itself matters more. Marking is tried again afterwards, and then reported.
      LoggerFactory.getLogger(RequestDelivery.class).debug("cannot mark the run: {}", e.toString());
    }
  }

  private boolean isDone(
      Request request, ControlProtocol.Answer answer, long handedInBefore, double waitedS) {
    return switch (kind) {
      case PAUSE -> answer.hasState("paused") || answer.hasState("tripped");
      case CONTINUE ->
          !answer.hasState("paused") && (!answer.hasState("starting") || waitedS > FIRST_CHECKS_S);
      case ACKNOWLEDGE -> !answer.hasState("tripped");
      case RETIRE ->
          answer
              .status()
              .path("devices")
              .valueStream()
              .filter(device -> device.path("device").asText().equals(request.detail()))
              .anyMatch(device -> !device.path("reason").asText().equals("under_test"));
      case OUTCOME, ENTER, AMEND, IMPORT ->
          answer.handedIn() > handedInBefore && !answer.hasState("interrupted");
      // An earlier request or a failed command can still make the controller keep its rig.
      case LEND ->
          answer.lent()
              || !(answer.hasState("paused") || answer.hasState("tripped"))
              || answer.unsafe();
      case STOP, INTERRUPT -> false;
      case NOTE -> true;
    };
  }

  private boolean isRigInUse() {
    try {
      return !folder.manifest().virtualClock()
          && RigLock.isHeld(CampaignFiles.stored(folder).setup().rig());
    } catch (BadInputException | IOException e) {
      return false;
    }
  }

  private Outcome withoutController() throws IOException {
    if (kind == Request.Kind.STOP) {
      folder.markStopped();
    }
    if (kind == Request.Kind.PAUSE || kind == Request.Kind.CONTINUE || kind == Request.Kind.STOP) {
      throw new CommandException(
          "no controller is running "
              + folder.path()
              + ", so nothing was sent to the bench. 'resume' starts one; "
              + (folder.isMarkedStopped() || folder.isMarkedFinished()
                  ? "a service will not"
                  : "so may a service, unless you use 'stop'")
              + (isRigInUse()
                  ? ". Another controller is using its rig, so the heating may be on. If this"
                      + " folder is a copy, name the folder that is running"
                  : ""));
    }
    try (RunLock lock = RunLock.take(folder.path())) {
      StoredRun stored = StoredRun.of(folder);
      RunHistory history = stored.history();
      RunSummary summary = history.summary();
      Request request = builder.get();
      Optional<Refusal> refusal = RequestHandler.refusal(request, summary.snapshot(), false);
      if (refusal.isPresent()) {
        throw new CommandException(refusal.get().message());
      }
      Clock clock = stored.clock();
      List<String> repairs = new ArrayList<>();
      try (JournalWriter journal = history.appendToJournal(true, false, warnings, repairs::add)) {
        JournalRecorder journalRecorder = new JournalRecorder(journal, folder);
        RunRecorder recorder = new RunRecorder(stored.progress(), summary, journalRecorder, clock);
        repairs.forEach(warnings);
        repairs.forEach(repair -> recorder.note(RunEvent.Kind.JOURNAL_REPAIRED, repair));
        recorder.commit(
            RequestHandler.entries(request, summary.snapshot(), false, clock.epochMs()));
        Optional<String> unsaved = journalRecorder.causeOfUnsavedEntries();
        if (unsaved.isPresent()) {
          throw new CommandException(unsaved.get());
        }
      }
      if (kind == Request.Kind.ACKNOWLEDGE) {
        folder.markStopped();
      }
      return new NoController(stored.status());
    }
  }
}
