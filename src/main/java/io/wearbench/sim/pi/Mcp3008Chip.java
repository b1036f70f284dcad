package io.wearbench.sim.pi;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** An MCP3008. A frame is a start bit, 4 address bits, a sample clock, a 0 and 10 result bits. */
final class Mcp3008Chip extends AdcChip implements SpiChip {
  private static final double NOISE_V = 1.5e-3;

  Mcp3008Chip(Breakout board) {
    super(board);
  }

  @Override
  public byte[] exchange(byte[] sent, int mode) {
    int bits = 8 * sent.length;
    BigInteger in = new BigInteger(1, sent);
    int start = in.bitLength() - 1;
    // Until the chip drives its output, the line floats. Here it then reads as ones.
    long out = (1L << bits) - 1;
    if (start >= 16 && (mode == 0 || mode == 3)) {
      int address = in.shiftRight(start - 4).intValue() & 0x0F;
      int channel = address & 7;
      double inputV = volts(channel, NOISE_V) - (address >= 8 ? 0 : volts(channel ^ 1, NOISE_V));
      long code = Math.max(0, Math.min(1023, Math.round(1024 * inputV / board.chip().supplyV())));
      out = (out >> (start - 5) << (start - 5)) | code << (start - 16);
    }
    return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(out).array(), 8 - sent.length, 8);
  }

  @Override
  public void reboot() {
    // The chip has no state.
  }
}
