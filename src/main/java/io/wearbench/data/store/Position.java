package io.wearbench.data.store;

/**
 * A place between two frames of a journal.
 *
 * @param sequence the number of the frame before it, from 1
 * @param checksum that frame's, by which the place can be recognised again
 */
public record Position(long offset, long sequence, int checksum) {
  /** Before the first frame. */
  public static final Position START = new Position(Frames.FILE_HEADER_BYTES, 0, 0);
}
