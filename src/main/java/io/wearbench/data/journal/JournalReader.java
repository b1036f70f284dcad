package io.wearbench.data.journal;

import io.wearbench.data.records.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a journal's frames in order, up to a limit that may grow from call to call. */
public final class JournalReader implements Closeable {
  private static final int WINDOW_BYTES = 1 << 17;

  private final RandomAccessFile file;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowOffset;
  private Position position;
  private final boolean damagedHeader;

  /** A file with a damaged header is accepted if its first frame is valid. */
  public JournalReader(Path path, Position from) throws IOException {
    this.file = new RandomAccessFile(path.toFile(), "r");
    this.position = from;
    byte[] header = new byte[Frames.FILE_HEADER_BYTES];
    damagedHeader =
        file.read(header) != header.length || !Arrays.equals(header, Frames.fileHeader());
    if (damagedHeader && frameAt(header.length, file.length()).isEmpty()) {
      file.close();
      throw new IOException(path + " does not have the header of a journal of this version");
    }
  }

  public Position position() {
    return position;
  }

  boolean hasDamagedHeader() {
    return damagedHeader;
  }

  public long length() throws IOException {
    return file.length();
  }

  /** Whether the journal has a frame that ends at {@code position} with the same checksum. */
  public static boolean hasPosition(Path journal, Position position) throws IOException {
    if (!Files.exists(journal)) {
      return position.equals(Position.START);
    }
    try (JournalReader reader = new JournalReader(journal, position)) {
      return position.equals(Position.START)
          || reader
              .bytes(position.offset() - Frames.TAIL_BYTES, Frames.TAIL_BYTES, reader.length())
              .filter(tail -> tail.getInt(0) == position.checksum())
              .isPresent();
    }
  }

  /** Returns the next frame's entries. Empty if no valid frame follows before {@code limit}. */
  public Optional<List<Entry>> next(long limit) throws IOException {
    Optional<ByteBuffer> found =
        frameAt(position.offset(), limit)
            .filter(frame -> frame.getLong(Frames.SEQUENCE_AT) == position.sequence() + 1);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    ByteBuffer frame = found.get();
    byte[] payload = new byte[frame.getInt(Frames.LENGTH_AT)];
    frame.get(Frames.HEAD_BYTES, payload);
    List<Entry> entries = EntryCodec.decode(payload);
    position = position.after(frame);
    return Optional.of(entries);
  }

  /** Checks the checksums of all frames up to {@code end}. The position does not move. */
  public boolean isValidUpTo(Position end) throws IOException {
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

  /** Moves past damage to the next valid frame. Returns false and stays if there is none. */
  boolean skipDamage(long limit) throws IOException {
    for (long offset = position.offset(); offset < limit; offset++) {
      Optional<ByteBuffer> frame =
          frameAt(offset, limit)
              .filter(found -> found.getLong(Frames.SEQUENCE_AT) > position.sequence());
      if (frame.isPresent()) {
        position = new Position(offset, frame.get().getLong(Frames.SEQUENCE_AT) - 1, 0);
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
    if (head.isEmpty() || head.get().getInt(0) != Frames.MARK) {
      return Optional.empty();
    }
    int payloadBytes = head.get().getInt(Frames.LENGTH_AT);
    if (payloadBytes < 0 || payloadBytes > Frames.MAX_PAYLOAD_BYTES) {
      return Optional.empty();
    }
    int checked = Frames.HEAD_BYTES + payloadBytes;
    return bytes(offset, checked + Frames.TAIL_BYTES, limit)
        .filter(frame -> Frames.checksum(frame.slice(0, checked)) == frame.getInt(checked));
  }

  /** Never reads past the limit, where the bytes of a failed write may still be replaced. */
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
