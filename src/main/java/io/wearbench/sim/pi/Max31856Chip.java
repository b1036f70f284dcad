package io.wearbench.sim.pi;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A MAX31856. After a reset it is idle, assumes type K, and does not detect an open input. */
final class Max31856Chip extends AdcChip implements SpiChip {
  private static final int CONTINUOUS = 0x80;
  private static final int ONE_SHOT = 0x40;
  private static final int OPEN_DETECTION = 0x30;

  /** Microvolts per kelvin near room temperature, in the order of the type's code. */
  private static final double[] SEEBECK = {0.1, 61, 52, 41, 27, 6, 6, 41.5};

  private final byte[] registers = new byte[16];
  private long doneNanos;

  Max31856Chip(Breakout board) {
    super(board);
    reboot();
  }

  @Override
  public byte[] exchange(byte[] sent, int mode) {
    byte[] reply = new byte[sent.length];
    if (mode % 2 == 0) {
      return reply;
    }
    if ((registers[0] & (CONTINUOUS | ONE_SHOT)) != 0 && hasPassed(doneNanos)) {
      convert();
    }
    for (int i = 1; i < sent.length; i++) {
      int address = (sent[0] + i - 1) & 0x0F;
      if (sent[0] >= 0) {
        reply[i] = registers[address];
      } else if (address < 0x0C) {
        registers[address] = sent[i];
        doneNanos = address == 0 ? nanosAfter((sent[i] & 1) == 0 ? 0.17 : 0.2) : doneNanos;
      }
    }
    return reply;
  }

  @Override
  public void reboot() {
    Arrays.fill(registers, (byte) 0);
    registers[1] = 3;
    registers[2] = (byte) 0xFF;
  }

  private void convert() {
    double tipC = sample(0, 0.03);
    boolean open = Double.isInfinite(tipC);
    double wiredSeebeck = SEEBECK["BEJKNRST".indexOf(board.chip().coupleType())];
    double riseK = (tipC - CHIP_C) * wiredSeebeck / SEEBECK[registers[1] & 7];
    double measuredC = CHIP_C + (open ? board.noise().normal(0.5) : riseK);
    ByteBuffer.wrap(registers)
        .putShort(0x0A, (short) (CHIP_C * 256))
        .putInt(0x0C, (int) Math.round(measuredC * 128) << 13);
    registers[0x0F] = (byte) (open && (registers[0] & OPEN_DETECTION) != 0 ? 1 : 0);
    registers[0] &= (byte) ~ONE_SHOT;
  }
}
