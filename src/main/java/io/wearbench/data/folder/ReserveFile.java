package io.wearbench.data.folder;

import io.wearbench.base.Words;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.journal.EntryCodec;
import io.wearbench.data.journal.Frames;
import io.wearbench.data.journal.JournalScan;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file that is allocated in advance, for the frames that do not fit on a full disk. The file is
 * only overwritten in place, so no other program can take its space. It holds either zeros, or a
 * journal whose frames continue from the end of the main journal.
 */
public final class ReserveFile {
  static final String NAME = "run.reserve";
  static final int BYTES = 256 << 10;

  /** This much of the file is kept free for a trip, however many frames come before the trip. */
  private static final int TRIP_BYTES = 32 << 10;

  private static final Logger LOG = LoggerFactory.getLogger(ReserveFile.class);

  private final RunFolder folder;

  /** The bytes at the start of the file. Zeros follow them. */
  private byte[] content = new byte[0];

  /** The file may hold earlier frames up to this length, and the next write must erase them. */
  private int usedBytes;

  ReserveFile(RunFolder folder) throws IOException {
    this.folder = folder;
    usedBytes = holdsFrames(folder) ? BYTES : 0;
  }

  /** The frames that an earlier controller left here, and that the journal does not have. */
  public static List<List<Entry>> read(RunFolder folder, Position journalEnd) throws IOException {
    List<List<Entry>> frames = new ArrayList<>();
    if (holdsFrames(folder)) {
      Position from = new Position(Frames.FILE_HEADER_BYTES, journalEnd.sequence(), 0);
      JournalScan.of(file(folder), from, Long.MAX_VALUE, frames::add);
    }
    return frames;
  }

  /** Allocates the file's space, unless the file already has its full size. */
  synchronized void allocate() throws IOException {
    if (file(folder).toFile().length() < BYTES) {
      write(BYTES);
      DurableFiles.syncFolderOf(file(folder));
    }
  }

  /** Stores the frames that follow {@code journalEnd}. Returns true if all are now on the disk. */
  synchronized boolean keep(List<List<Entry>> frames, Position journalEnd) {
    if (frames.isEmpty() && usedBytes == 0) {
      return true;
    }
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.write(Frames.fileHeader());
      int kept = 0;
      for (List<Entry> entries : frames) {
        byte[] frame = frame(journalEnd.sequence() + kept + 1, entries);
        if (bytes.size() - Frames.FILE_HEADER_BYTES + frame.length > BYTES - TRIP_BYTES) {
          List<Entry> summary = summarizeLoss(frames.subList(kept, frames.size()));
          bytes.write(frame(journalEnd.sequence() + frames.size(), summary));
          break;
        }
        bytes.write(frame);
        kept++;
      }
      content = frames.isEmpty() ? new byte[0] : bytes.toByteArray();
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

  /** Replaces frames that do not fit by an event about the loss, and by any open trip in them. */
  private static List<Entry> summarizeLoss(List<List<Entry>> lost) {
    List<Entry> entries = lost.stream().flatMap(List::stream).toList();
    RunEvent trip = null;
    for (Entry entry : entries) {
      if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.TRIP) {
        trip = event;
      } else if (entry instanceof RunEvent event && event.kind() == RunEvent.Kind.ACKNOWLEDGED) {
        trip = null;
      }
    }
    long epochMs = entries.get(entries.size() - 1).epochMs();
    String message = "the disk was full, and had no room for " + Words.count(lost.size(), "record");
    RunEvent loss = new RunEvent(epochMs, RunEvent.Kind.JOURNAL_REPAIRED, message);
    return trip == null ? List.of(loss) : List.of(trip, loss);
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
