package io.wearbench.data.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A note that H2's file was closed in good order. While the file has the size and the time that the
 * note gives, its rows need not all be read again.
 */
final class CleanClose {
  private final Path database;
  private final Path note;

  CleanClose(Path database) {
    this.database = database;
    this.note = database.resolveSibling("run.mv.db.closed");
  }

  /** H2 has synced its file by now, so the note cannot reach the disk before it. */
  void write() throws IOException {
    DurableFiles.write(note, stamp());
  }

  /** Whether the note holds. It is gone afterwards, since the file is about to be written to. */
  boolean take() throws IOException {
    boolean holds = Files.exists(note) && Arrays.equals(Files.readAllBytes(note), stamp());
    Files.deleteIfExists(note);
    return holds;
  }

  private byte[] stamp() throws IOException {
    return (Files.size(database) + " " + Files.getLastModifiedTime(database) + "\n")
        .getBytes(UTF_8);
  }
}
