package io.wearbench.store;

import io.wearbench.time.SystemClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lock that the operating system takes back when its process ends, however that happens. */
public final class ProcessLock implements AutoCloseable {
  private static final int TRIES = 10;
  private static final double RETRY_S = 0.05;

  /**
   * Closing any handle on a file drops the process's lock on it, so a held file is never opened
   * twice.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path key;
  private final FileChannel channel;

  private ProcessLock(Path key, FileChannel channel) {
    this.key = key;
    this.channel = channel;
  }

  /** Empty if somebody else holds it. */
  public static synchronized Optional<ProcessLock> take(Path file) throws IOException {
    Path key = file.toAbsolutePath().normalize();
    if (!HELD.add(key)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean taken = false;
    try {
      // In a shared folder, Linux refuses to "create" a file that another user already has there.
      channel =
          Files.exists(file)
              ? FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)
              : FileChannel.open(
                  file,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.CREATE,
                  LinkOption.NOFOLLOW_LINKS);
      // A look by isHeld holds it for an instant.
      for (int attempt = 0; attempt < TRIES && !taken; attempt++) {
        SystemClock.pause(attempt == 0 ? 0 : RETRY_S);
        taken = channel.tryLock() != null;
      }
      return taken ? Optional.of(new ProcessLock(key, channel)) : Optional.empty();
    } finally {
      if (!taken) {
        HELD.remove(key);
        if (channel != null) {
          channel.close();
        }
      }
    }
  }

  static synchronized boolean isHeld(Path file) {
    if (HELD.contains(file.toAbsolutePath().normalize())) {
      return true;
    }
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException e) {
      throw new StoreException("cannot tell whether the run is in use", e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(key);
    }
  }
}
