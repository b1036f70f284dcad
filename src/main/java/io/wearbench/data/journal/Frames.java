package io.wearbench.data.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * A journal is a file header and then frames. A frame has a mark, the payload's length, a sequence
 * number, the payload and their CRC-32C. Integers are big-endian. Each frame takes one write and
 * one sync.
 */
public final class Frames {
  public static final int FILE_HEADER_BYTES = 8;
  static final int MARK = 0x57424652;
  static final int LENGTH_AT = 4;
  static final int SEQUENCE_AT = 8;
  static final int HEAD_BYTES = 16;
  static final int TAIL_BYTES = 4;
  static final int MAX_PAYLOAD_BYTES = 1 << 22;

  private Frames() {}

  /** The header is seven letters and the format's version. */
  public static byte[] fileHeader() {
    return "WEARJNL\1".getBytes(US_ASCII);
  }

  public static byte[] frame(long sequence, byte[] payload) {
    ByteBuffer frame = ByteBuffer.allocate(HEAD_BYTES + payload.length + TAIL_BYTES);
    frame.putInt(MARK).putInt(payload.length).putLong(sequence).put(payload);
    return frame.putInt(checksum(frame.slice(0, frame.position()))).array();
  }

  static int checksum(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
