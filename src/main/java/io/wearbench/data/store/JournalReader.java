package io.wearbench.data.store;

import io.wearbench.data.records.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads frames in order, up to a limit that may grow from call to call. */
public final class JournalReader implements Closeable {
  private static final int WINDOW_BYTES = 1 << 17;

  private final RandomAccessFile file;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowOffset;
  private Position position;
  private final boolean damagedHeader;

  /** A sound first frame vouches for a file whose header is damaged. */
  public JournalReader(Path path, Position from) throws IOException {
    this.file = new RandomAccessFile(path.toFile(), "r");
    this.position = from;
    byte[] header = new byte[Frames.FILE_HEADER_BYTES];
    damagedHeader =
        file.read(header) != header.length || !Arrays.equals(header, Frames.fileHeader());
    if (damagedHeader && frameAt(header.length, file.length()).isEmpty()) {
      file.close();
      throw new IOException(path + " does not begin as a journal of this version does");
    }
  }

  public Position position() {
    return position;
  }

  boolean hasDamagedHeader() {
    return damagedHeader;
  }

  long length() throws IOException {
    return file.length();
  }

  /** Whether the position is still the end of the frame that it was taken at. */
  boolean recognisesPosition() throws IOException {
    return position.equals(Position.START)
        || bytes(position.offset() - Frames.TAIL_BYTES, Frames.TAIL_BYTES, file.length())
            .filter(tail -> tail.getInt(0) == position.checksum())
            .isPresent();
  }

  /** The next frame's entries; empty if no whole, sound frame follows before {@code limit}. */
  public Optional<List<Entry>> next(long limit) throws IOException {
    Optional<ByteBuffer> found =
        frameAt(position.offset(), limit)
            .filter(frame -> frame.getLong(8) == position.sequence() + 1);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    ByteBuffer frame = found.get();
    byte[] payload = new byte[frame.getInt(4)];
    frame.get(Frames.HEAD_BYTES, payload);
    List<Entry> entries = EntryCodec.decode(payload);
    position =
        new Position(
            position.offset() + frame.limit(),
            position.sequence() + 1,
            frame.getInt(frame.limit() - Frames.TAIL_BYTES));
    return Optional.of(entries);
  }

  /** By the checksums alone, and without moving. */
  boolean isSoundUpTo(Position end) throws IOException {
    long offset = position.offset();
    while (offset < end.offset()) {
      Optional<ByteBuffer> frame = frameAt(offset, end.offset());
      if (frame.isEmpty()) {
        return false;
      }
      offset += frame.get().limit();
    }
    return true;
  }

  /** Moves past damage to the next sound frame. False, without moving, if none follows. */
  boolean skipDamage(long limit) throws IOException {
    for (long offset = position.offset(); offset < limit; offset++) {
      Optional<ByteBuffer> frame =
          frameAt(offset, limit).filter(found -> found.getLong(8) > position.sequence());
      if (frame.isPresent()) {
        position = new Position(offset, frame.get().getLong(8) - 1, 0);
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private Optional<ByteBuffer> frameAt(long offset, long limit) throws IOException {
    Optional<ByteBuffer> head = bytes(offset, Frames.HEAD_BYTES, limit);
    if (head.isEmpty()
        || head.get().getInt(0) != Frames.MARK
        || head.get().getInt(4) < 0
        || head.get().getInt(4) > Frames.MAX_PAYLOAD_BYTES) {
      return Optional.empty();
    }
    int checked = Frames.HEAD_BYTES + head.get().getInt(4);
    return bytes(offset, checked + Frames.TAIL_BYTES, limit)
        .filter(frame -> Frames.checksum(frame.slice(0, checked)) == frame.getInt(checked));
  }

  /** Never reads past the limit, where a write that failed may yet be replaced. */
  private Optional<ByteBuffer> bytes(long offset, int count, long limit) throws IOException {
    if (offset + count > limit) {
      return Optional.empty();
    }
    if (offset < windowOffset || offset + count > windowOffset + window.limit()) {
      byte[] bytes = new byte[(int) Math.min(limit - offset, Math.max(count, WINDOW_BYTES))];
      file.seek(offset);
      file.readFully(bytes);
      window = ByteBuffer.wrap(bytes);
      windowOffset = offset;
    }
    return Optional.of(window.slice((int) (offset - windowOffset), count));
  }
}
