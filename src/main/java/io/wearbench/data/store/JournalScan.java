package io.wearbench.data.store;

import io.wearbench.base.Words;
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
 * What reading a whole journal found.
 *
 * @param end the end of its last sound frame
 * @param tornBytes what follows that: a write that a kill or a power cut interrupted, or one under
 *     way
 * @param damage a description of each damaged stretch that has sound frames after it
 * @param damagedHeader whether the first bytes of the file are wrong, which costs no record
 */
public record JournalScan(
    Path file, Position end, long tornBytes, List<String> damage, boolean damagedHeader) {

  /** Takes one frame's entries. */
  public interface Visitor {
    void accept(List<Entry> entries) throws IOException;
  }

  /** Takes one frame's entries, and the place just before it. */
  public interface FrameVisitor {
    void accept(Position frame, List<Entry> entries) throws IOException;
  }

  /** Hands over every sound frame, skipping any damage. */
  public static JournalScan of(Path file, Visitor visitor) throws IOException {
    return of(file, Position.START, Long.MAX_VALUE, visitor);
  }

  /** The same from one place on, within the first {@code bytes} of the file. */
  static JournalScan of(Path file, Position from, long bytes, Visitor visitor) throws IOException {
    return of(file, from, Long.MAX_VALUE, bytes, (frame, entries) -> visitor.accept(entries));
  }

  /** The same from one place on, up to the frame that begins at {@code lastOffset}. */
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
          damage.add(
              file
                  + " is damaged from byte "
                  + before.offset()
                  + " to "
                  + reader.position().offset()
                  + ", which costs "
                  + Words.count(reader.position().sequence() - before.sequence(), "record"));
        } else {
          return new JournalScan(
              file, before, length - before.offset(), damage, reader.hasDamagedHeader());
        }
      }
    }
  }

  /** Makes the file fit to be appended to, and tells {@code repairs} what that took. */
  void repair(Consumer<String> repairs) throws IOException {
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

  /** Moves a torn tail into a file of its own. Present, with a description, if there was one. */
  Optional<String> cutTornTail() throws IOException {
    if (tornBytes == 0) {
      return Optional.empty();
    }
    Path kept = DurableFiles.aside(file, "torn");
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
        "the journal ended in "
            + Words.count(tornBytes, "byte")
            + " of an unfinished write, now kept in "
            + kept.getFileName());
  }
}
