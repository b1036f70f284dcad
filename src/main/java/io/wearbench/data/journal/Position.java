package io.wearbench.data.journal;

import java.nio.ByteBuffer;

/**
 * A position between two frames of a journal.
 *
 * @param sequence the number of the frame before the position, counted from 1
 * @param checksum the checksum of that frame, by which the position can be recognised
 */
public record Position(long offset, long sequence, int checksum) {
  public static final Position START = new Position(Frames.FILE_HEADER_BYTES, 0, 0);

  /** Returns the end of a frame that begins at this position. */
  Position after(ByteBuffer frame) {
    int frameChecksum = frame.getInt(frame.limit() - Frames.TAIL_BYTES);
    return new Position(offset + frame.limit(), sequence + 1, frameChecksum);
  }
}
