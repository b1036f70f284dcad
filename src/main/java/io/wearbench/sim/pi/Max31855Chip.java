package io.wearbench.sim.pi;

import io.wearbench.physics.Thermocouple;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A MAX31855. It assumes a linear thermocouple. A read aborts the conversion in progress. */
final class Max31855Chip extends AdcChip implements SpiChip {
  private static final double CONVERSION_S = 0.07;

  private int frame = (int) (CHIP_C * 16) << 4;
  private long doneNanos;

  Max31855Chip(Breakout board) {
    super(board);
  }

  @Override
  public byte[] exchange(byte[] sent, int mode) {
    if (hasPassed(doneNanos)) {
      frame = convert();
    }
    doneNanos = nanosAfter(CONVERSION_S);
    return Arrays.copyOf(
        ByteBuffer.allocate(4).putInt(mode == 0 ? frame : frame << 1).array(), sent.length);
  }

  @Override
  public void reboot() {
    doneNanos = nanosAfter(CONVERSION_S);
  }

  private int convert() {
    int coldJunction = (int) (CHIP_C * 16) << 4;
    double tipC = sample(0, 0.05);
    if (Double.isInfinite(tipC) || isGrounded()) {
      return 0x1FFF << 18 | 1 << 16 | coldJunction | (isGrounded() ? 2 : 1);
    }
    Thermocouple type = Thermocouple.valueOf(board.chip().coupleType());
    double inputMv = type.millivolts(tipC) - type.millivolts(CHIP_C);
    double measuredC = CHIP_C + inputMv / (type == Thermocouple.K ? 41.276e-3 : 52.18e-3);
    return (int) Math.round(4 * measuredC) << 18 | coldJunction;
  }
}
