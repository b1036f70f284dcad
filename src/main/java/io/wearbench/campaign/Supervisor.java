package io.wearbench.campaign;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.FlightRecorder;
import io.wearbench.bench.safety.SafeState;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.bench.safety.SecondReading;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The run's state machine. Whenever the stress stops, the bench is made safe first. */
public final class Supervisor {
  /** The message of a safe state that has been confirmed. */
  public static final String SAFE = "every output is off, and no current flows";

  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final double REQUEST_POLL_S = 0.1;
  private static final double RETRY_S = 1;

  /**
   * How a run is supervised.
   *
   * @param resumedFrom the safe state with which a resumed run began. It is empty for a new run,
   *     which fails at once if its set-up fails, because a person is present to fix it.
   * @param unattended whether no operator has had access to the bench since it last ran
   * @param onPause called each time that the run begins to wait for a person
   */
  public record Options(
      Optional<SafeState.Report> resumedFrom,
      boolean unattended,
      boolean exitOnTrip,
      Runnable onPause) {}

  private final RunContext context;
  private final Procedure procedure;
  private final SafeState safeState;
  private final Options options;
  private final RunRecorder recorder;
  private final FlightRecorder flightRecorder;
  private final Commissioning commissioning;
  private final RetryPolicy retries;
  private final SecondReading secondReading;
  private Optional<RigLoan> loan = Optional.empty();
  private SafeState.Report safety;
  private boolean hasRun;
  private boolean setUpHasFailed;
  private long safeStateRetryNanos;
  private boolean stressMayBeOn;

  public Supervisor(RunContext context, Procedure procedure, SafeState safeState, Options options) {
    this.context = context;
    this.procedure = procedure;
    this.safeState = safeState;
    this.options = options;
    this.recorder = context.recorder();
    this.flightRecorder = new FlightRecorder(context.clock(), context.latestReadings());
    this.commissioning =
        new Commissioning(context, procedure, flightRecorder, options.unattended());
    this.retries = new RetryPolicy(context.setup().campaign().recovery());
    this.safety = options.resumedFrom().orElse(SafeState.Report.CONFIRMED);
    this.hasRun = options.resumedFrom().isPresent();
    this.secondReading =
        new SecondReading(context.bench(), safeState, context.watchLoop(), context.clock());
  }

  /** Lets the run lend its rig while it waits for a person. Call this before {@link #run}. */
  public void allowLoans(RigLoan rigLoan) {
    loan = Optional.of(rigLoan);
  }

  /** Runs until the campaign finishes, stops, fails or is amended. Returns the last safe state. */
  public SafeState.Report run() {
    try {
      if (!safety.confirmed()) {
        recorder.note(RunEvent.Kind.UNSAFE, safetyProblems());
        enterSafeState();
      }
      loan.filter(RigLoan::isUnsettled).ifPresent(this::settle);
      // A board may still hold a step that the previous controller did not record.
      queryInSafeState(procedure::recoverStep, context.clock().nanos());
      boolean over = false;
      while (!over) {
        over = step();
      }
      return safety;
    } catch (RuntimeException | Error e) {
      safety = isLent() ? safety : safeState.enter();
      LOG.error("the controller failed", e);
      if (!isLent()) {
        commissioning.turnDownPlates();
      }
      if (!safety.confirmed()) {
        recorder.note(RunEvent.Kind.UNSAFE, safetyProblems());
      }
      recorder.note(
          RunEvent.Kind.FAILED,
          "the controller failed: " + e + (safety.confirmed() ? "" : "; " + safetyProblems()));
      throw e;
    }
  }

  /** Runs or waits until the state changes. Returns true if the run is over. */
  private boolean step() {
    RunSummary.Snapshot now = recorder.snapshot();
    if (now.trip().isPresent()) {
      commissioning.turnDownPlates();
    }
    if (now.trip().isPresent() && options.exitOnTrip()) {
      retrySafeState();
      procedure.abandonStep();
      return true;
    }
    if (now.trip().isPresent() || now.paused()) {
      return awaitRequest();
    }
    try {
      runProcedure();
      enterSafeState();
      return end(RunEvent.Kind.FINISHED, "every device has ended");
    } catch (Interruption e) {
      enterSafeState();
      return handleRequest(e.request());
    } catch (BenchFault e) {
      handleFault(e);
    } catch (InstrumentException e) {
      if (!hasRun && !context.requests().hasInterrupt()) {
        enterSafeState();
        // One reply may have had a wrong digit, so a bench that is safe gets one more try.
        boolean giveUp = setUpHasFailed || !safety.confirmed();
        setUpHasFailed = true;
        return giveUp
            && end(RunEvent.Kind.FAILED, "the bench could not be set up: " + e.getMessage());
      }
      handleFault(BenchFault.hold(String.valueOf(e.getMessage())));
    }
    return false;
  }

  /** Waits until any hold is over, makes the bench ready, and runs the procedure. */
  private void runProcedure() {
    if (recorder.progress().isFinished()) {
      return;
    }

    context.requests().stepEndsAt(Clock.NEVER);
    context.requests().tick();
    long untilNanos = context.clock().nanosAfter(retries.waitS());
    commissioning.idleUntil(safety.confirmed() ? untilNanos : safeStateRetryNanos);
    while (!safety.confirmed()) {
      enterSafeState();
      if (recorder.snapshot().trip().isPresent()) {
        throw BenchFault.hold("the run has tripped");
      }
      // Setting up would disarm the supply's watchdog, which may be the last way to stop it.
      if (!safety.confirmed() && context.clock().nanos() >= untilNanos) {
        throw BenchFault.hold(safetyProblems());
      }
      commissioning.idleUntil(safety.confirmed() ? untilNanos : safeStateRetryNanos);
    }
    SafetyMonitor monitor = commissioning.bringUp();
    context.watchLoop().sleep(hasRun ? context.setup().campaign().recovery().settleS() : 0);
    Stress stress = context.setup().campaign().stress();
    String next =
        stress.agesInSeconds() ? stress.name() : "cycle " + (recorder.progress().cycle() + 1);
    recorder.note(
        RunEvent.Kind.CYCLING, (retries.onHold() ? "the hold is over; " : "") + next + " is next");
    retries.recovered();
    hasRun = true;

    stressMayBeOn = true;
    procedure.run(monitor);
  }

  private void handleFault(BenchFault seen) {
    long faultNanos = context.clock().nanos();
    boolean repeated = retries.onHold();
    BenchFault fault =
        seen.response() == BenchFault.Response.TRIP
            ? secondReading.switchOffAndConfirm(seen)
            : seen;
    if (fault.response() == BenchFault.Response.TRIP) {
      // The trip is recorded first. Confirming the safe state can take seconds with a dead link,
      // and a power cut in that time must not lose the trip.
      trip(fault, faultNanos);
    }
    enterSafeState();
    if (recorder.snapshot().trip().isEmpty() && !context.requests().hasInterrupt()) {
      // After an emergency stop the links fail on purpose, so that fault is not a hold.
      Optional<String> exhausted = retries.countFault(fault, procedure.cleanSteps());
      if (exhausted.isPresent()) {
        trip(BenchFault.trip(exhausted.get() + "; the last cause: " + fault.reason()), faultNanos);
      } else if (!repeated
          || (fault.response() == BenchFault.Response.HOLD
              && !fault.reason().equals(recorder.snapshot().reason()))) {
        recorder.note(RunEvent.Kind.HOLD, fault.reason());
      }
    }
  }

  private void trip(BenchFault fault, long faultNanos) {
    List<Entry> events = new ArrayList<>();
    // A trip that a cycle's readings show is recorded with that cycle.
    if (!recorder.snapshot().trip().equals(Optional.of(fault.reason()))) {
      events.add(recorder.trip(fault));
    }
    flightRecorder
        .lines(faultNanos)
        .forEach(line -> events.add(recorder.event(RunEvent.Kind.READINGS, line)));
    for (RunSummary.Device device : recorder.snapshot().devices()) {
      if (device.latest() != null && device.end() == null) {
        String line = "cycle " + device.cycles() + ", " + device.latest();
        events.add(recorder.event(RunEvent.Kind.READINGS, line));
      }
    }
    recorder.commit(events);
  }

  /** Makes the bench safe, and only then touches the disk. */
  private void enterSafeState() {
    long nowNanos = context.clock().nanos();
    boolean wasConfirmed = safety.confirmed();
    safety = safeState.enter();
    // Any command feeds a supply's watchdog, so the next try waits until the watchdog has expired.
    boolean hasWatchdog = context.bench().supplies().stream().anyMatch(HeatingSupply::hasWatchdog);
    double watchdogS = hasWatchdog ? context.setup().rig().protection().watchdogS() : 0;
    safeStateRetryNanos = context.clock().nanosAfter(RETRY_S + watchdogS);
    if (safety.confirmed() && (stressMayBeOn || !wasConfirmed)) {
      recorder.note(RunEvent.Kind.SAFE_STATE, SAFE);
    } else if (!safety.confirmed() && (stressMayBeOn || wasConfirmed)) {
      recorder.note(RunEvent.Kind.UNSAFE, safetyProblems());
    }
    stressMayBeOn = false;
    if (safety.currentFlows() && recorder.snapshot().trip().isEmpty()) {
      trip(BenchFault.trip("the bench does not switch off: " + safetyProblems()), nowNanos);
    }
    queryInSafeState(procedure::recoverStep, nowNanos);
    if (recorder.snapshot().trip().isEmpty()) {
      queryInSafeState(commissioning::checkLatches, nowNanos);
    }
  }

  /** Queries instruments in the safe state. Every fault except a trip is ignored. */
  private void queryInSafeState(Runnable query, long faultNanos) {
    try {
      query.run();
    } catch (BenchFault e) {
      if (e.response() == BenchFault.Response.TRIP) {
        BenchFault judged = e.confirmation().isPresent() ? secondReading.switchOffAndConfirm(e) : e;
        if (judged.response() == BenchFault.Response.TRIP) {
          trip(judged, faultNanos);
        } else {
          recorder.note(RunEvent.Kind.BAD_READING, judged.reason());
        }
      }
    } catch (InstrumentException e) {
      LOG.info("an instrument cannot be asked yet: {}", e.getMessage());
    }
  }

  private void retrySafeState() {
    if (!safety.confirmed()) {
      enterSafeState();
    }
  }

  /** Waits for a request while paused or tripped, and handles it. True if the run is over. */
  private boolean awaitRequest() {
    options.onPause().run();
    Optional<Request> request = context.requests().take();
    for (long retryNanos = 0; request.isEmpty(); request = context.requests().take()) {
      if (context.clock().nanos() >= safeStateRetryNanos) {
        retrySafeState();
      }
      if (context.clock().nanos() >= retryNanos) {
        if (recorder.snapshot().trip().isPresent()) {
          commissioning.turnDownPlates();
        } else {
          queryInSafeState(commissioning::watchPlates, context.clock().nanos());
          if (recorder.snapshot().trip().isPresent()) {
            return false;
          }
        }
        retryWrites();
        retryNanos = context.clock().nanosAfter(RETRY_S);
      }

      idle();
    }
    return handleRequest(request.get());
  }

  /** Retries failed writes, so that a trip is stored once the disk has space again. */
  private void retryWrites() {
    recorder.holdReason().ifPresent(cause -> LOG.debug("the journal is blocked: {}", cause));
  }

  private void idle() {
    context.clock().idleInRealTime();
    context.clock().sleepUntil(context.clock().nanosAfter(REQUEST_POLL_S));
  }

  /** Lends the rig, and waits until it is back. Returns true if the run ends before that. */
  private boolean lend(Request request, RigLoan rigLoan) {
    if (RequestHandler.refusal(request, recorder.snapshot(), true).isEmpty()) {
      // Nothing watches a plate until the calibration has started, and it may never start.
      commissioning.turnDownPlates();
    }
    List<Entry> entries =
        RequestHandler.entries(request, recorder.snapshot(), true, context.clock().epochMs());
    if (entries.isEmpty()) {
      return false;
    }
    // The calibration resets the board, so a step that it still holds cannot be read later.
    procedure.abandonStep();
    recorder.commit(entries);
    rigLoan.lend();
    for (long retryNanos = 0; !rigLoan.tryToTakeBack(); idle()) {
      // Other requests are refused before they get into the queue.
      Optional<Request> ending = context.requests().take().filter(Request::endsController);
      if (ending.isPresent()) {
        recorder.note(
            RunEvent.Kind.INSTRUMENT,
            "the rig is still lent, so the controller ends without sending anything to it");
        return handleRequest(ending.get());
      }
      if (context.clock().nanos() >= retryNanos) {
        retryWrites();
        retryNanos = context.clock().nanosAfter(RETRY_S);
      }
    }
    settle(rigLoan);
    return false;
  }

  /** Assumes nothing about the bench, because the calibration may have been killed at any step. */
  private void settle(RigLoan rigLoan) {
    stressMayBeOn = true;
    enterSafeState();
    commissioning.turnDownEveryPlate();
    rigLoan
        .trip()
        .ifPresent(cause -> recorder.note(RunEvent.Kind.TRIP, "during a calibration, " + cause));
    recorder.note(RunEvent.Kind.INSTRUMENT, "the controller has the rig back from 'calibrate'");
    rigLoan.settle(recorder.holdReason().isEmpty());
  }

  private boolean isLent() {
    return loan.filter(RigLoan::isLent).isPresent();
  }

  private boolean handleRequest(Request request) {
    RunSummary.Snapshot now = recorder.snapshot();
    return switch (request.kind()) {
      case STOP -> end(RunEvent.Kind.STOPPED, request.detail());
      case INTERRUPT -> end(RunEvent.Kind.INTERRUPTED, request.detail());
      case AMEND -> {
        List<Entry> entries = RequestHandler.entries(request, now, true, context.clock().epochMs());
        recorder.commit(entries);
        if (!entries.isEmpty()) {
          String message = "the controller starts again, with the amended campaign";
          EventCause cause = EventCause.of(EventCause.Type.AMENDMENT);
          recorder.commit(recorder.event(RunEvent.Kind.INTERRUPTED, message).withCause(cause));
        }
        yield !entries.isEmpty();
      }
      case LEND -> loan.isPresent() && lend(request, loan.get());
      case IMPORT, NOTE -> {
        recorder.commit(RequestHandler.entries(request, now, true, context.clock().epochMs()));
        yield false;
      }
      case PAUSE, CONTINUE, ACKNOWLEDGE, RETIRE, OUTCOME, ENTER -> {
        recorder.commit(RequestHandler.entries(request, now, true, context.clock().epochMs()));
        retries.reset();
        commissioning.onOperatorAccess();
        procedure.onOperatorAccess();
        yield false;
      }
    };
  }

  private boolean end(RunEvent.Kind kind, String message) {
    if (!isLent()) {
      retrySafeState();
      commissioning.turnDownPlates();
    }
    procedure.abandonStep();
    recorder.note(kind, message);
    return true;
  }

  private String safetyProblems() {
    return String.join("; ", safety.problems());
  }
}
