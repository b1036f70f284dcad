package io.wearbench.bench.instrument;

import java.util.Optional;

/** The connection to one instrument, which all roles of that instrument share. */
public interface Connection {
  String name();

  /** Opens or resynchronises the link if need be, and returns the instrument's identity. */
  String identify();

  /** Puts the instrument into a known state, with its outputs off. */
  void prepare();

  /** Drops all operations in progress, so that no half-done operation continues later. */
  void abandon();

  /** Permanently refuses every later setting. Any thread may call this. */
  void lockOut();

  void close();

  /** The outcome of the last operation. {@code fault} is empty after a success. */
  record Health(long nanos, String fault) {}

  /** Empty before the first operation, and for chips and pins. Any thread may call this. */
  default Optional<Health> health() {
    return Optional.empty();
  }
}
