package io.wearbench.campaign;

import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import java.util.Optional;

/**
 * A request to a run, from a person or from the system.
 *
 * @param detail who or what asked; for {@code RETIRE}, the device; for {@code LEND}, what will be
 *     measured
 * @param entry the data of {@code OUTCOME}, {@code ENTER}, {@code AMEND} and {@code IMPORT}
 * @param cause why the run pauses by itself; {@link EventCause#NONE} if a person asks
 */
public record Request(Kind kind, String detail, Optional<Entry> entry, EventCause cause) {
  /** {@code INTERRUPT} is a process signal. Unlike a stop, it leaves a paused run paused. */
  public enum Kind {
    PAUSE,
    CONTINUE,
    STOP,
    INTERRUPT,
    ACKNOWLEDGE,
    RETIRE,
    OUTCOME,
    ENTER,
    AMEND,
    IMPORT,
    NOTE,
    /** Lends the rig to a calibration in another process. */
    LEND
  }

  public Request(Kind kind, String detail) {
    this(kind, detail, Optional.empty());
  }

  public Request(Kind kind, String detail, Optional<Entry> entry) {
    this(kind, detail, entry, EventCause.NONE);
  }

  public boolean endsController() {
    return kind == Kind.STOP || kind == Kind.INTERRUPT;
  }
}
