package io.wearbench.bench.instrument;

import java.util.Optional;

/** The line to one instrument, whatever its roles. */
public interface Connection {
  String name();

  /** Opens or resynchronises the link if need be, and returns the instrument's identity. */
  String identify();

  /** Puts the instrument into a known state, with its outputs off. */
  void prepare();

  /** Drops whatever is under way, so that no half-done operation goes on later. */
  void abandon();

  /** From any thread: refuses every later setting, for good. */
  void lockOut();

  void close();

  /** How its last operation ended. {@code fault} is empty if it went well. */
  record Health(long nanos, String fault) {}

  /** From any thread. Empty before its first operation, and for what has no link to fail. */
  default Optional<Health> health() {
    return Optional.empty();
  }
}
