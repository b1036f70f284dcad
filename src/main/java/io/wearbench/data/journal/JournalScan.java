package io.wearbench.data.journal;

import io.wearbench.base.Words;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.records.Entry;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The result of reading a journal.
 *
 * @param end the end of the last valid frame
 * @param tornBytes the bytes after {@code end}, from a write that was interrupted or is under way
 * @param damage a message for each damaged part that has valid frames after it
 * @param damagedHeader whether the file's header is wrong, which loses no record
 */
public record JournalScan(
    Path file, Position end, long tornBytes, List<String> damage, boolean damagedHeader) {

  /** Receives one frame's entries. */
  public interface Visitor {
    void accept(List<Entry> entries) throws IOException;
  }

  /** Receives one frame's entries, and the position at which the frame begins. */
  public interface FrameVisitor {
    void accept(Position frame, List<Entry> entries) throws IOException;
  }

  /** Visits every valid frame, and skips any damage. */
  public static JournalScan of(Path file, Visitor visitor) throws IOException {
    return of(file, Position.START, Long.MAX_VALUE, visitor);
  }

  /** Visits the valid frames after {@code from}, within the first {@code bytes} of the file. */
  public static JournalScan of(Path file, Position from, long bytes, Visitor visitor)
      throws IOException {
    return of(file, from, Long.MAX_VALUE, bytes, (frame, entries) -> visitor.accept(entries));
  }

  /** Visits the valid frames after {@code from} that begin at or before {@code lastOffset}. */
  public static JournalScan between(Path file, Position from, long lastOffset, FrameVisitor visitor)
      throws IOException {
    return of(file, from, lastOffset, Long.MAX_VALUE, visitor);
  }

  private static JournalScan of(
      Path file, Position from, long lastOffset, long bytes, FrameVisitor visitor)
      throws IOException {
    try (JournalReader reader = new JournalReader(file, from)) {
      long length = Math.min(bytes, reader.length());
      List<String> damage = new ArrayList<>();
      while (true) {
        Position before = reader.position();
        if (before.offset() > lastOffset) {
          return new JournalScan(file, before, 0, damage, reader.hasDamagedHeader());
        }
        Optional<List<Entry>> entries = reader.next(length);
        if (entries.isPresent()) {
          visitor.accept(before, entries.get());
        } else if (reader.skipDamage(length)) {
          Position after = reader.position();
          String lost = Words.count(after.sequence() - before.sequence(), "record");
          damage.add(
              "%s is damaged from byte %s to %s, which costs %s"
                  .formatted(file, before.offset(), after.offset(), lost));
        } else {
          return new JournalScan(
              file, before, length - before.offset(), damage, reader.hasDamagedHeader());
        }
      }
    }
  }

  /** Prepares the file for appending, and reports each repair to {@code repairs}. */
  public void repair(Consumer<String> repairs) throws IOException {
    if (damagedHeader) {
      try (RandomAccessFile journal = new RandomAccessFile(file.toFile(), "rw")) {
        journal.write(Frames.fileHeader());
        journal.getFD().sync();
      }
      repairs.accept(
          "the journal's header was damaged, and has been written again; no record is lost");
    }
    cutTornTail().ifPresent(repairs);
  }

  /** Moves an unfinished write into a file of its own. Returns a message if there was one. */
  Optional<String> cutTornTail() throws IOException {
    if (tornBytes == 0) {
      return Optional.empty();
    }
    Path kept = DurableFiles.unusedName(file, "torn");
    try (RandomAccessFile journal = new RandomAccessFile(file.toFile(), "rw");
        FileOutputStream out = new FileOutputStream(kept.toFile())) {
      journal.seek(end.offset());
      byte[] chunk = new byte[1 << 16];
      for (int count = journal.read(chunk); count > 0; count = journal.read(chunk)) {
        out.write(chunk, 0, count);
      }
      out.getFD().sync();
      journal.setLength(end.offset());
      journal.getFD().sync();
    }
    return Optional.of(
        "the journal ended in %s of an unfinished write, now kept in %s"
            .formatted(Words.count(tornBytes, "byte"), kept.getFileName()));
  }
}
