package io.wearbench.campaign;

import static io.wearbench.campaign.Refusal.Reason.INVALID;
import static io.wearbench.campaign.Refusal.Reason.WRONG_STATE;

import io.wearbench.base.Words;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import java.util.List;
import java.util.Optional;

/** Decides which requests a run accepts in each state, and which entries they give. */
public final class RequestHandler {
  private static final int LONGEST_NOTE = 1000;

  private RequestHandler() {}

  /** Empty if the run accepts the request. {@code controlled} means that a controller is live. */
  public static Optional<Refusal> refusal(
      Request request, RunSummary.Snapshot now, boolean controlled) {
    boolean tripped = now.trip().isPresent();
    boolean atRest = tripped || now.paused() || !controlled;
    return switch (request.kind()) {
      case STOP, INTERRUPT -> Optional.empty();
      case NOTE -> unlessValidText("note", request.detail());
      case PAUSE, CONTINUE ->
          refuseIf(
              tripped,
              WRONG_STATE,
              "the run has tripped (%s). Fix the cause and use 'acknowledge' first"
                  .formatted(now.reason()));
      case ACKNOWLEDGE ->
          refuseIf(
              !tripped, WRONG_STATE, "the run has not tripped, so there is nothing to acknowledge");
      case RETIRE ->
          unlessUnderTest(request.detail(), now)
              .or(() -> unlessAtRest(atRest, "a device can be retired"));
      case OUTCOME ->
          unlessKnown(request.detail(), now)
              .or(() -> unlessValidRuling((DeviceEnded) request.entry().orElseThrow(), now))
              .or(() -> unlessAtRest(atRest, "an outcome can be recorded"));
      case ENTER ->
          unlessKnown(request.detail(), now)
              .or(() -> unlessAtRest(atRest, "values can be entered"));
      case IMPORT -> unlessAtRest(atRest, "read-outs can be imported");
      case AMEND ->
          unlessAmendable(request, now).or(() -> unlessAtRest(atRest, "a campaign can be amended"));
      case LEND -> unlessLendable(now, controlled);
    };
  }

  /** The entries to record. Empty if the request is refused, changes nothing or ends the run. */
  public static List<Entry> entries(
      Request request, RunSummary.Snapshot now, boolean controlled, long epochMs) {
    if (refusal(request, now, controlled).isPresent()) {
      return List.of();
    }
    String detail = request.detail();
    return switch (request.kind()) {
      case PAUSE ->
          now.paused()
              ? List.of()
              : List.of(new RunEvent(epochMs, RunEvent.Kind.PAUSED, detail, request.cause()));
      case CONTINUE ->
          now.paused()
              ? List.of(new RunEvent(epochMs, RunEvent.Kind.CONTINUED, detail))
              : List.of();
      case ACKNOWLEDGE -> acknowledgement(detail, controlled, epochMs);
      case RETIRE ->
          List.of(
              DeviceEnded.of(
                  epochMs, detail, false, DeviceEnded.RETIRED, "it was retired by hand"));
      case OUTCOME -> List.of(ruling((DeviceEnded) request.entry().orElseThrow(), now, epochMs));
      case ENTER, AMEND -> List.of(request.entry().orElseThrow());
      case NOTE -> List.of(new RunEvent(epochMs, RunEvent.Kind.NOTE, oneLine(detail)));
      case IMPORT -> newRows((Imported) request.entry().orElseThrow(), now, epochMs);
      case LEND -> List.of(new RunEvent(epochMs, RunEvent.Kind.DEVIATION, detail));
      case STOP, INTERRUPT -> List.of();
    };
  }

  /** Clearing a trip never starts the heating. That takes a second, separate request. */
  private static List<Entry> acknowledgement(String detail, boolean controlled, long epochMs) {
    if (!controlled) {
      return List.of(
          new RunEvent(epochMs, RunEvent.Kind.ACKNOWLEDGED, "the trip is cleared " + detail));
    }
    return List.of(
        new RunEvent(epochMs, RunEvent.Kind.ACKNOWLEDGED, detail),
        new RunEvent(
            epochMs,
            RunEvent.Kind.PAUSED,
            "the trip is cleared; 'continue' starts the heating again"));
  }

  /** Leaves out known rows, because an interrupted import may be stored before its repeat. */
  private static List<Entry> newRows(Imported imported, RunSummary.Snapshot now, long epochMs) {
    List<Imported.Row> rows =
        imported.rows().stream()
            .filter(row -> !now.imported().containsAll(row.readingKeys()))
            .toList();
    String message = Words.count(rows.size(), "read-out") + " from " + imported.origin();
    return List.of(
        new Imported(epochMs, imported.origin(), rows),
        new RunEvent(epochMs, RunEvent.Kind.IMPORTED, message));
  }

  /** The readings suggest a mechanism only if they led to the end, as they do in a trip. */
  private static DeviceEnded ruling(DeviceEnded given, RunSummary.Snapshot now, long epochMs) {
    RunSummary.Device device = now.device(given.device()).orElseThrow();
    DeviceEnded first = device.milestones().firstEnd();
    String reason = oneLine(given.detail());
    if (given.failed() && first != null && first.failed() && !first.ruled()) {
      // An exclusion is withdrawn, so the bench's own finding counts again.
      return new DeviceEnded(
          epochMs,
          first.device(),
          first.cycle(),
          true,
          first.reason(),
          first.detail() + "; no longer excluded: " + reason,
          first.stressTimeS(),
          first.mechanism(),
          first.evidence());
    }
    boolean unexplained = given.failed() && device.milestones().trippedAt() == null;
    return new DeviceEnded(
        epochMs,
        device.name(),
        device.cycles(),
        given.failed(),
        given.reason(),
        reason,
        device.age().timeS(),
        unexplained ? "unknown" : "",
        unexplained ? reason : "");
  }

  private static Optional<Refusal> unlessValidRuling(DeviceEnded ruling, RunSummary.Snapshot now) {
    RunSummary.Device device = now.device(ruling.device()).orElseThrow();
    String state = ruling.failed() ? " has failed already" : " is excluded already";
    return unlessValidText("reason", ruling.detail())
        .or(
            () ->
                refuseIf(
                    ruling.failed() ? device.hasFailed() : device.isExcluded(),
                    WRONG_STATE,
                    Words.quote(device.name()) + state + ". 'note' adds a remark"));
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("[\\s\\p{Cc}]+", " ");
  }

  private static Optional<Refusal> unlessValidText(String name, String text) {
    String tooLong =
        "the " + name + " has more than " + LONGEST_NOTE + " characters. Shorten it, or split it";
    return refuseIf(text.isBlank(), INVALID, "the " + name + " is empty")
        .or(() -> refuseIf(text.length() > LONGEST_NOTE, INVALID, tooLong));
  }

  private static Optional<Refusal> unlessKnown(String device, RunSummary.Snapshot now) {
    List<String> names = now.devices().stream().map(RunSummary.Device::name).toList();
    return refuseIf(
        !names.contains(device),
        INVALID,
        "the run has no device " + Words.quote(device) + ". " + Words.suggest(device, names));
  }

  private static Optional<Refusal> unlessUnderTest(String device, RunSummary.Snapshot now) {
    List<String> active =
        now.devices().stream()
            .filter(each -> each.end() == null)
            .map(RunSummary.Device::name)
            .toList();
    String remedy = active.isEmpty() ? "Every device has ended" : Words.suggest(device, active);
    return refuseIf(
        !active.contains(device), INVALID, Words.quote(device) + " is not under test. " + remedy);
  }

  private static Optional<Refusal> unlessAmendable(Request request, RunSummary.Snapshot now) {
    if (now.state() == RunState.FINISHED) {
      return Optional.of(new Refusal(WRONG_STATE, "the run has finished. Start a new one"));
    }
    boolean outdated =
        request.entry().orElse(null) instanceof Amended amended
            && amended.devicesBefore() != now.devices().size();
    return refuseIf(
        outdated,
        WRONG_STATE,
        "the run has just been amended. Look at its events before you try again");
  }

  /**
   * A calibration resets the board. If no person has taken the bench over, that would erase the
   * last cycle and any latched fault, which the next controller must still read.
   */
  private static Optional<Refusal> unlessLendable(RunSummary.Snapshot now, boolean controlled) {
    boolean handedOver =
        now.trip().isPresent() || now.paused() || (!controlled && now.state() == RunState.STOPPED);
    String unsafe =
        "the bench is not confirmed safe (%s). Fix that%s first"
            .formatted(now.unsafe(), controlled ? "" : ", and use 'resume',");
    return refuseIf(
            now.state() == RunState.FINISHED, WRONG_STATE, "the run has finished. Leave out --run")
        .or(() -> refuseIf(!now.unsafe().isEmpty(), WRONG_STATE, unsafe))
        .or(
            () ->
                refuseIf(
                    !handedOver && !controlled,
                    WRONG_STATE,
                    "the run was neither paused nor stopped when its controller ended. Use 'resume'"
                        + " and 'pause' first"))
        .or(() -> unlessAtRest(handedOver, "a device can be calibrated"));
  }

  private static Optional<Refusal> unlessAtRest(boolean atRest, String action) {
    return refuseIf(
        !atRest,
        WRONG_STATE,
        action + " only while the run is paused or tripped. Use 'pause' first");
  }

  private static Optional<Refusal> refuseIf(
      boolean refused, Refusal.Reason reason, String message) {
    return refused ? Optional.of(new Refusal(reason, message)) : Optional.empty();
  }
}
