package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Disk space that is taken beforehand, for the frames that a full disk refuses. The file is only
 * ever overwritten in place, so no other program can take its space. It holds zeros, or a journal
 * whose frames go on from the end of the main one.
 */
final class Reserve {
  static final String NAME = "run.reserve";
  static final int BYTES = 256 << 10;

  /** This much of it is kept for a trip, however many frames wait before that. */
  private static final int TRIP_BYTES = 32 << 10;

  private static final Logger LOG = LoggerFactory.getLogger(Reserve.class);

  private final RunFolder folder;

  /** What the file should begin with. Zeros follow. */
  private byte[] content = new byte[0];

  /** Up to here the file may hold earlier frames, which the next write must wipe out. */
  private int usedBytes;

  Reserve(RunFolder folder) throws IOException {
    this.folder = folder;
    usedBytes = holdsFrames(folder) ? BYTES : 0;
  }

  /** The frames that an earlier controller left here, and that the journal does not have. */
  static List<List<Entry>> read(RunFolder folder, Position journalEnd) throws IOException {
    List<List<Entry>> frames = new ArrayList<>();
    if (holdsFrames(folder)) {
      JournalScan.between(
          file(folder),
          new Position(Frames.FILE_HEADER_BYTES, journalEnd.sequence(), 0),
          Long.MAX_VALUE,
          (frame, entries) -> frames.add(entries));
    }
    return frames;
  }

  /** Takes the space, unless the file has it already. */
  synchronized void allocate() throws IOException {
    if (file(folder).toFile().length() < BYTES) {
      write(BYTES);
      DurableFiles.syncFolderOf(file(folder));
    }
  }

  /**
   * Replaces what the file holds with the frames that are to follow {@code journalEnd}. True if all
   * of them are now on the disk.
   */
  synchronized boolean keep(List<List<Entry>> frames, Position journalEnd) {
    if (frames.isEmpty() && usedBytes == 0) {
      return true;
    }
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      int kept = 0;
      for (List<Entry> entries : frames) {
        byte[] frame = frame(journalEnd.sequence() + kept + 1, entries);
        if (bytes.size() + frame.length > BYTES - TRIP_BYTES) {
          bytes.write(
              frame(
                  journalEnd.sequence() + frames.size(),
                  insteadOf(frames.subList(kept, frames.size()))));
          break;
        }
        bytes.write(frame);
        kept++;
      }
      content =
          frames.isEmpty()
              ? new byte[0]
              : ByteBuffer.allocate(Frames.FILE_HEADER_BYTES + bytes.size())
                  .put(Frames.fileHeader())
                  .put(bytes.toByteArray())
                  .array();
      usedBytes = Math.max(usedBytes, content.length);
      write(usedBytes);
      usedBytes = content.length;
      return kept == frames.size();
    } catch (IOException e) {
      LOG.warn("{} cannot be written: {}", NAME, Words.cause(e));
      return frames.isEmpty();
    }
  }

  private void write(int length) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(file(folder).toFile(), "rw")) {
      file.write(Arrays.copyOf(content, length));
      file.getFD().sync();
    }
  }

  /** What must outlast the frames that find no room: that they are lost, and a trip among them. */
  private static List<Entry> insteadOf(List<List<Entry>> lost) {
    List<Entry> entries = lost.stream().flatMap(List::stream).toList();
    Stream<Entry> trip =
        entries.stream()
            .filter(
                entry ->
                    entry instanceof RunEvent event
                        && (event.kind() == RunEvent.Kind.TRIP
                            || event.kind() == RunEvent.Kind.ACKNOWLEDGED))
            .reduce((earlier, later) -> later)
            .filter(entry -> ((RunEvent) entry).kind() == RunEvent.Kind.TRIP)
            .stream();
    RunEvent loss =
        new RunEvent(
            entries.get(entries.size() - 1).epochMs(),
            RunEvent.Kind.JOURNAL_REPAIRED,
            "the disk was full, and had no room for " + Words.count(lost.size(), "record"));
    return Stream.concat(trip, Stream.of(loss)).toList();
  }

  private static byte[] frame(long sequence, List<Entry> entries) throws IOException {
    return Frames.frame(sequence, EntryCodec.encode(entries));
  }

  private static boolean holdsFrames(RunFolder folder) throws IOException {
    try (InputStream in = Files.newInputStream(file(folder))) {
      return Arrays.equals(in.readNBytes(Frames.FILE_HEADER_BYTES), Frames.fileHeader());
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private static Path file(RunFolder folder) {
    return folder.path().resolve(NAME);
  }
}
