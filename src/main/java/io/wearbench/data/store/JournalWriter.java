package io.wearbench.data.store;

import io.wearbench.data.records.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Appends frames, and writes them again if another program spoils the file. It uses no channel, so
 * an interrupt cannot close its file.
 */
public final class JournalWriter implements Closeable {
  /** So much of the journal's end is kept in memory: some 2,500 cycles of twelve devices. */
  private static final int REMEMBERED_BYTES = 4 << 20;

  private static final int CHUNK_BYTES = 1 << 18;

  private final boolean syncEach;
  private final Deque<byte[]> remembered = new ArrayDeque<>();
  private long rememberedBytes;
  private RandomAccessFile file;
  private Optional<Object> identity;
  private volatile Position end;

  /** Whether a write that failed may have left bytes behind the end. */
  private boolean dirty;

  /** What was done about a file that had been overwritten, until somebody has been told. */
  private Optional<String> rewritten = Optional.empty();

  private JournalWriter(Path path, Position end, boolean syncEach) throws IOException {
    this.file = new RandomAccessFile(path.toFile(), "rw");
    this.identity = FileIdentity.of(path);
    this.end = end;
    this.syncEach = syncEach;
  }

  /** Opens a journal whose frames end at {@code end}, or makes an empty one. */
  public static JournalWriter open(Path path, Position end, boolean syncEach) throws IOException {
    if (!Files.exists(path)) {
      DurableFiles.write(path, Frames.fileHeader());
    }
    JournalWriter writer = new JournalWriter(path, end, syncEach);
    long first = Math.max(Frames.FILE_HEADER_BYTES, end.offset() - REMEMBERED_BYTES);
    for (long offset = first; offset < end.offset(); offset += CHUNK_BYTES) {
      writer.remember(writer.chunkAt(offset));
    }
    return writer;
  }

  /** Up to here the journal is whole, and other threads may read it. */
  public Position end() {
    return end;
  }

  /** If this throws, the entries are not stored, and it may be called with them again. */
  public synchronized void append(List<? extends Entry> entries) throws IOException {
    byte[] frame = Frames.frame(end.sequence() + 1, EntryCodec.encode(entries));
    rewriteIfOverwritten();
    cutFailedWrite();
    dirty = true;
    try {
      file.seek(end.offset());
      file.write(frame);
      if (syncEach) {
        file.getFD().sync();
      }
      dirty = false;
    } catch (IOException e) {
      // At once, since a later controller would need room on the disk to set those bytes aside.
      cutFailedWrite();
      throw e;
    }
    remember(frame);
    end =
        new Position(
            end.offset() + frame.length,
            end.sequence() + 1,
            ByteBuffer.wrap(frame).getInt(frame.length - Frames.TAIL_BYTES));
  }

  /** Whether {@code path} still names the file that is being written. */
  synchronized boolean isAt(Path path) throws IOException {
    return FileIdentity.of(path).equals(identity);
  }

  /**
   * Makes the file at {@code path} the whole journal again, and appends to that file from now on.
   * Frames may be appended meanwhile. Present, with what was done, if anything was wrong.
   */
  Optional<String> restore(Path path) throws IOException {
    Optional<String> repair;
    synchronized (this) {
      rewriteIfOverwritten();
      repair = rewritten;
      rewritten = Optional.empty();
    }
    return (isAt(path) ? repair : Optional.of(moveTo(path)))
        .map(done -> path.getFileName() + " " + done);
  }

  @Override
  public synchronized void close() throws IOException {
    try (RandomAccessFile open = file) {
      open.getFD().sync();
    }
  }

  /**
   * A program such as {@code cp} writes into the open file itself, so only memory can mend that.
   */
  private void rewriteIfOverwritten() throws IOException {
    long length = file.length();
    if ((length == end.offset() || (dirty && length > end.offset())) && endsAsWritten()) {
      return;
    }
    long first = end.offset() - rememberedBytes;
    if (rewritten.isEmpty()) {
      rewritten =
          Optional.of(
              "was overwritten by another program. "
                  + (first == Frames.FILE_HEADER_BYTES
                      ? "All of it has been written again"
                      : "Its bytes from "
                          + first
                          + " on have been written again; 'export' reports any damage before"
                          + " them"));
    }
    file.seek(0);
    file.write(Frames.fileHeader());
    file.seek(first);
    for (byte[] bytes : remembered) {
      file.write(bytes);
    }
    file.setLength(end.offset());
    file.getFD().sync();
  }

  private void cutFailedWrite() throws IOException {
    if (dirty) {
      file.setLength(end.offset());
      dirty = false;
    }
  }

  private boolean endsAsWritten() throws IOException {
    if (end.equals(Position.START)) {
      return true;
    }
    byte[] checksum = new byte[Frames.TAIL_BYTES];
    file.seek(end.offset() - checksum.length);
    return file.read(checksum) == checksum.length
        && ByteBuffer.wrap(checksum).getInt() == end.checksum();
  }

  /** The open file has lost its name, and still holds every frame. */
  private String moveTo(Path path) throws IOException {
    String found = "was deleted or renamed";
    if (Files.exists(path)) {
      found =
          DurableFiles.isUsable(path) && isEarlierCopy(path)
              ? "was replaced by an earlier copy"
              : "was replaced by another file, now kept as "
                  + Files.move(path, DurableFiles.aside(path, "replaced")).getFileName();
    }
    RandomAccessFile next = new RandomAccessFile(path.toFile(), "rw");
    RandomAccessFile unused = next;
    try {
      Optional<Object> nextIdentity = FileIdentity.of(path);
      // Most of a long journal is copied without holding up the thread that appends.
      copyRestTo(next);
      synchronized (this) {
        copyRestTo(next);
        unused = file;
        file = next;
        identity = nextIdentity;
      }
    } finally {
      unused.close();
    }
    DurableFiles.syncFolderOf(path);
    return found + ". It has been written again, and no record is lost";
  }

  private boolean isEarlierCopy(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      for (long offset = 0; ; offset += CHUNK_BYTES) {
        byte[] theirs = in.readNBytes(CHUNK_BYTES);
        int mismatch = Arrays.mismatch(theirs, chunkAt(offset));
        if (mismatch >= 0 || theirs.length < CHUNK_BYTES) {
          return mismatch < 0 || mismatch == theirs.length;
        }
      }
    }
  }

  private void copyRestTo(RandomAccessFile target) throws IOException {
    for (long offset = target.length(); offset < end.offset(); offset = target.getFilePointer()) {
      target.seek(offset);
      target.write(chunkAt(offset));
    }
    target.getFD().sync();
  }

  private synchronized byte[] chunkAt(long offset) throws IOException {
    byte[] bytes = new byte[(int) Math.min(CHUNK_BYTES, end.offset() - offset)];
    file.seek(offset);
    file.readFully(bytes);
    return bytes;
  }

  private void remember(byte[] bytes) {
    remembered.add(bytes);
    rememberedBytes += bytes.length;
    while (rememberedBytes - remembered.element().length >= REMEMBERED_BYTES) {
      rememberedBytes -= remembered.remove().length;
    }
  }
}
