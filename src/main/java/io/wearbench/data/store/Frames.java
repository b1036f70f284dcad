package io.wearbench.data.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * A journal's bytes: the file header, then frames of mark, payload length, sequence number, payload
 * and the CRC-32C of all that. Integers are big-endian. One frame is one write and one sync.
 */
final class Frames {
  static final int FILE_HEADER_BYTES = 8;
  static final int MARK = 0x57424652;
  static final int HEAD_BYTES = 16;
  static final int TAIL_BYTES = 4;
  static final int MAX_PAYLOAD_BYTES = 1 << 22;

  private Frames() {}

  /** Seven letters and the format's version. */
  static byte[] fileHeader() {
    return "WEARJNL\1".getBytes(US_ASCII);
  }

  static byte[] frame(long sequence, byte[] payload) {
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
