package io.wearbench.store;

import io.wearbench.input.Words;
import io.wearbench.records.Entry;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What reading a whole journal found.
 *
 * @param end the end of its last sound frame
 * @param tornBytes what follows that: a write that a kill or a power cut interrupted, or one under
 *     way
 * @param damage a description of each damaged stretch that has sound frames after it
 */
public record JournalScan(Path file, Position end, long tornBytes, List<String> damage) {

  /** Takes one frame's entries. */
  public interface Visitor {
    void accept(List<Entry> entries) throws IOException;
  }

  /** Hands over every sound frame, skipping any damage. */
  public static JournalScan of(Path file, Visitor visitor) throws IOException {
    return of(file, Long.MAX_VALUE, visitor);
  }

  /** The same for the first {@code bytes} of the file. */
  static JournalScan of(Path file, long bytes, Visitor visitor) throws IOException {
    try (JournalReader reader = new JournalReader(file, Position.START)) {
      long length = Math.min(bytes, reader.length());
      List<String> damage = new ArrayList<>();
      while (true) {
        Optional<List<Entry>> entries = reader.next(length);
        Position before = reader.position();
        if (entries.isPresent()) {
          visitor.accept(entries.get());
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
          return new JournalScan(file, before, length - before.offset(), damage);
        }
      }
    }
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
