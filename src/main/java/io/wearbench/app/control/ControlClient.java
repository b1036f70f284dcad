package io.wearbench.app.control;

import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** Asks a running controller one thing. */
public final class ControlClient {
  private static final double LOOK_EVERY_S = 0.02;
  private static final double PATIENCE_S = 8;

  private ControlClient() {}

  /**
   * The reply, or empty if the controller has ended or none came in time; the request is then
   * withdrawn.
   *
   * @param verb lower-case letters; it goes into the file's name, which even a full disk can hold
   */
  public static Optional<String> ask(
      Path folder, String verb, String argument, BooleanSupplier alive) throws IOException {
    String id = UUID.randomUUID().toString();
    Path request = folder.resolve(id + "." + verb + ControlServer.REQUEST);
    Path reply = folder.resolve(id + ControlServer.REPLY);
    SystemClock clock = new SystemClock();
    boolean sent = false;
    try {
      while (!Files.exists(reply)
          && alive.getAsBoolean()
          && Clock.toSeconds(clock.nanos()) < PATIENCE_S) {
        if (!sent && Files.isDirectory(folder)) {
          Files.move(
              Files.writeString(folder.resolve(id + ".draft"), argument),
              request,
              StandardCopyOption.ATOMIC_MOVE);
          sent = true;
        }
        SystemClock.pause(LOOK_EVERY_S);
      }
      return Files.exists(reply) ? Optional.of(Files.readString(reply)) : Optional.empty();
    } finally {
      if (sent) {
        Files.deleteIfExists(request);
        Files.deleteIfExists(reply);
      }
    }
  }
}
