package io.wearbench.data.journal;

import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the cause of an event that was stored without one. The journals of early releases have no
 * causes, and neither has H2's table of events. The words below are what those releases wrote, so
 * they must never change.
 */
public final class UntypedEvents {
  private static final Pattern IDENTITY = Pattern.compile("([^:;]+): .*");
  private static final Pattern DEVICE_TO_BRIDGE =
      Pattern.compile("(?:see that| and) (.+?) at position \\d+");

  private static final Pattern DEVICE_OVER_LIMIT =
      Pattern.compile(
          "(?:T_j,max|T_j|V_on) of (.+?) (?:is|in its cooling curve is|reached) .*its hard limit");

  private UntypedEvents() {}

  public static EventCause cause(RunEvent.Kind kind, String message) {
    Matcher identity = IDENTITY.matcher(message);
    if (kind == RunEvent.Kind.INSTRUMENT && identity.matches()) {
      return EventCause.of(EventCause.Type.IDENTITY, identity.group(1));
    }
    if (kind == RunEvent.Kind.PAUSED && message.startsWith("read-out by hand: ")) {
      return EventCause.of(EventCause.Type.MANUAL_READOUT);
    }
    if (kind == RunEvent.Kind.PAUSED && message.endsWith(" is bridged, then 'continue'")) {
      return new EventCause(
          EventCause.Type.BRIDGING,
          DEVICE_TO_BRIDGE.matcher(message).results().map(match -> match.group(1)).toList());
    }
    if (kind == RunEvent.Kind.INTERRUPTED
        && message.equals("the controller starts again, with the amended campaign")) {
      return EventCause.of(EventCause.Type.AMENDMENT);
    }
    if (kind == RunEvent.Kind.RESUMED
        && message.contains("the last controller ended without a word")) {
      return EventCause.of(EventCause.Type.CRASH);
    }
    Matcher overLimit = DEVICE_OVER_LIMIT.matcher(message);
    if (kind == RunEvent.Kind.TRIP && overLimit.find()) {
      return EventCause.of(EventCause.Type.DEVICE_OVER_LIMIT, overLimit.group(1));
    }
    return EventCause.NONE;
  }
}
