package io.wearbench.campaign;

import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import java.util.Optional;

/**
 * What a person or the system asks of a run.
 *
 * @param detail who or what asked; for {@code RETIRE}, the device
 * @param entry what {@code ENTER}, {@code AMEND} and {@code IMPORT} hand in
 * @param cause why the run asks for a pause by itself; none if a person asks
 */
public record Request(Kind kind, String detail, Optional<Entry> entry, EventCause cause) {
  /** An interrupt is a signal: unlike a stop, it leaves a paused run paused. */
  public enum Kind {
    PAUSE,
    CONTINUE,
    STOP,
    INTERRUPT,
    ACKNOWLEDGE,
    RETIRE,
    ENTER,
    AMEND,
    IMPORT,
    NOTE
  }

  public Request(Kind kind, String detail) {
    this(kind, detail, Optional.empty());
  }

  public Request(Kind kind, String detail, Optional<Entry> entry) {
    this(kind, detail, entry, EventCause.NONE);
  }
}
