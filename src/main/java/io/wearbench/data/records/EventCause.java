package io.wearbench.data.records;

import java.util.List;

/**
 * Why an event happened. Logic reads this value and never the message, which may be reworded.
 *
 * @param names the devices or the instrument that the cause refers to
 */
public record EventCause(Type type, List<String> names) {
  /** The event's kind says all that logic needs. */
  public static final EventCause NONE = of(Type.NONE);

  /** The journal stores these names. */
  public enum Type {
    NONE,
    /** The run has paused so that a person can measure the named devices. */
    MANUAL_READOUT,
    /** The run has paused so that a person can bridge the named devices. */
    BRIDGING,
    /** The controller has ended only to start again with an amended campaign. */
    AMENDMENT,
    /** The run is resumed after a crash or a power cut. */
    CRASH,
    /** The event records the identity of the named instrument. */
    IDENTITY,
    /** The run has paused because the search of the named group has not found its swing. */
    SWING_NOT_REACHED,
    /** The named devices have tripped the bench, because they passed a hard limit. */
    DEVICE_OVER_LIMIT,
    /** The run continues from a journal that has lost records. */
    RECORDS_LOST,
    /** The event announces the named state of the campaign's requirement. */
    VERDICT
  }

  public static EventCause of(Type type, String... names) {
    return new EventCause(type, List.of(names));
  }

  /** Whether the run has paused by itself, and waits for a person to do something. */
  public boolean needsPerson() {
    return type == Type.MANUAL_READOUT || type == Type.BRIDGING || type == Type.SWING_NOT_REACHED;
  }
}
