package io.wearbench.campaign;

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

/** What a person may ask in each state of a run, and what is then recorded. */
public final class RequestHandler {
  private static final int LONGEST_NOTE = 1000;

  private RequestHandler() {}

  /**
   * Present, with the remedy, if the request makes no sense now. {@code controlled}: a controller
   * has the run.
   */
  public static Optional<String> objection(
      Request request, RunSummary.Snapshot now, boolean controlled) {
    boolean tripped = now.trip().isPresent();
    String acknowledge =
        "the run has tripped (" + now.reason() + "). Mend the cause and use 'acknowledge' first";
    boolean atRest = tripped || now.paused() || !controlled;
    String pauseFirst = " only while the run is paused or tripped. Use 'pause' first";
    return Optional.ofNullable(
        switch (request.kind()) {
          case STOP, INTERRUPT -> null;
          case NOTE ->
              request.detail().isBlank()
                  ? "the note is empty"
                  : request.detail().length() > LONGEST_NOTE
                      ? "the note has more than "
                          + LONGEST_NOTE
                          + " characters. Shorten it, or split it"
                      : null;
          case PAUSE, CONTINUE -> tripped ? acknowledge : null;
          case ACKNOWLEDGE ->
              tripped ? null : "the run has not tripped, so there is nothing to acknowledge";
          case RETIRE, ENTER -> {
            List<String> active =
                now.devices().stream()
                    .filter(device -> device.end() == null)
                    .map(RunSummary.Device::name)
                    .toList();
            if (!active.contains(request.detail())) {
              yield Words.quote(request.detail())
                  + " is not under test. "
                  + (active.isEmpty()
                      ? "Every device has ended"
                      : Words.suggest(request.detail(), active));
            }
            yield atRest
                ? null
                : (request.kind() == Request.Kind.RETIRE
                        ? "a device can be retired"
                        : "values can be entered")
                    + pauseFirst;
          }
          case IMPORT -> atRest ? null : "read-outs can be imported" + pauseFirst;
          case AMEND ->
              now.state() == RunState.FINISHED
                  ? "the run has finished. Start a new one"
                  : request.entry().orElse(null) instanceof Amended amended
                          && amended.devicesBefore() != now.devices().size()
                      ? "the run has just been amended. Look at its events before you try again"
                      : atRest ? null : "a campaign can be amended" + pauseFirst;
        });
  }

  /** The entries for a request that does not end the run; none if there is nothing to do. */
  public static List<Entry> entries(
      Request request, RunSummary.Snapshot now, boolean controlled, long epochMs) {
    if (objection(request, now, controlled).isPresent()) {
      return List.of();
    }
    return switch (request.kind()) {
      case PAUSE ->
          now.paused()
              ? List.of()
              : List.of(new RunEvent(epochMs, RunEvent.Kind.PAUSED, request.detail()));
      case CONTINUE ->
          now.paused()
              ? List.of(new RunEvent(epochMs, RunEvent.Kind.CONTINUED, request.detail()))
              : List.of();
      // Clearing a trip never starts the heating: that takes a second, separate word.
      case ACKNOWLEDGE ->
          !controlled
              ? List.of(
                  new RunEvent(
                      epochMs,
                      RunEvent.Kind.ACKNOWLEDGED,
                      RunEvent.TRIP_CLEARED + " " + request.detail()))
              : List.of(
                  new RunEvent(epochMs, RunEvent.Kind.ACKNOWLEDGED, request.detail()),
                  new RunEvent(
                      epochMs,
                      RunEvent.Kind.PAUSED,
                      RunEvent.TRIP_CLEARED + "; 'continue' starts the heating again"));
      case RETIRE ->
          List.of(
              DeviceEnded.of(
                  epochMs, request.detail(), false, DeviceEnded.RETIRED, "it was retired by hand"));
      case ENTER, AMEND -> List.of(request.entry().orElseThrow());
      case NOTE ->
          List.of(
              new RunEvent(
                  epochMs,
                  RunEvent.Kind.NOTE,
                  request.detail().strip().replaceAll("[\\s\\p{Cc}]+", " ")));
      case IMPORT -> {
        Imported imported = (Imported) request.entry().orElseThrow();
        // An import that was interrupted may be taken just before the one that repeats it.
        List<Imported.Row> rows =
            imported.rows().stream()
                .filter(row -> !now.imported().containsAll(row.readings()))
                .toList();
        yield List.of(
            new Imported(epochMs, imported.origin(), rows),
            new RunEvent(
                epochMs,
                RunEvent.Kind.IMPORTED,
                Words.count(rows.size(), "read-out") + " from " + imported.origin()));
      }
      case STOP, INTERRUPT -> List.of();
    };
  }
}
