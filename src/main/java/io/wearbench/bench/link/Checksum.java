package io.wearbench.bench.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32;

/** The CRC-32 at the end of a board's records. */
public final class Checksum {
  private Checksum() {}

  /** The text before {@code *}, or empty if the eight hex digits after it are not its CRC-32. */
  public static Optional<String> verify(String line) {
    int star = line.lastIndexOf('*');
    if (star < 0) {
      return Optional.empty();
    }
    CRC32 crc = new CRC32();
    crc.update(line.getBytes(ISO_8859_1), 0, star);
    String expected = HexFormat.of().toHexDigits((int) crc.getValue());
    boolean matches = expected.equalsIgnoreCase(line.substring(star + 1));
    return matches ? Optional.of(line.substring(0, star)) : Optional.empty();
  }
}
