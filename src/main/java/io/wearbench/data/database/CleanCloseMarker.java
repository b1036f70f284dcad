package io.wearbench.data.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.data.files.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A marker file that says that H2's file was closed cleanly. While H2's file still has the size and
 * the time that the marker gives, its rows need no check.
 */
record CleanCloseMarker(Path database) {
  /** H2 has already synced its file, so the marker cannot reach the disk first. */
  void write() throws IOException {
    DurableFiles.write(marker(), stamp());
  }

  /** Returns whether the marker is valid, and deletes it because H2's file is about to change. */
  boolean consume() throws IOException {
    boolean valid = Files.exists(marker()) && Arrays.equals(Files.readAllBytes(marker()), stamp());
    Files.deleteIfExists(marker());
    return valid;
  }

  private Path marker() {
    return database.resolveSibling("run.mv.db.closed");
  }

  private byte[] stamp() throws IOException {
    return (Files.size(database) + " " + Files.getLastModifiedTime(database) + "\n")
        .getBytes(UTF_8);
  }
}
