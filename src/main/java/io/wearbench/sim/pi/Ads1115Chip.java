package io.wearbench.sim.pi;

import io.wearbench.base.time.Clock;

/** An ADS1115. Its result register holds the previous result until a conversion is complete. */
final class Ads1115Chip extends AdcChip {
  private static final int RESET_CONFIGURATION = 0x0583;
  private static final int START = 0x8000;
  private static final int SINGLE_SHOT = 0x0100;
  private static final double[] RANGES_V = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
  private static final int[] RATES_HZ = {8, 16, 32, 64, 128, 250, 475, 860};
  private static final int[][] PAIRS = {{0, 1}, {0, 3}, {1, 3}, {2, 3}};
  private static final double NOISE_V = 6e-5;

  /** The simulated oscillator is at the slow end of its tolerance. */
  private static final double CLOCK_TOLERANCE = 1.1;

  private int configuration = RESET_CONFIGURATION;
  private int result;
  private long doneNanos = Clock.NEVER;

  Ads1115Chip(Breakout board) {
    super(board);
  }

  void write(int register, int word) {
    finishConversion();
    if (register != 1) {
      return;
    }
    configuration = word & ~START;
    boolean continuous = (word & SINGLE_SHOT) == 0;
    if (continuous || ((word & START) != 0 && doneNanos == Clock.NEVER)) {
      doneNanos = nanosAfter((continuous ? 2 : 1) * CLOCK_TOLERANCE / RATES_HZ[word >> 5 & 7]);
    }
  }

  int read(int register) {
    finishConversion();
    return register == 0 ? result & 0xFFFF : configuration | (doneNanos == Clock.NEVER ? START : 0);
  }

  @Override
  public void reboot() {
    configuration = RESET_CONFIGURATION;
    result = 0;
    doneNanos = Clock.NEVER;
  }

  private void finishConversion() {
    if (hasPassed(doneNanos)) {
      int input = configuration >> 12 & 7;
      double inputV =
          input >= 4
              ? volts(input - 4, NOISE_V)
              : volts(PAIRS[input][0], NOISE_V) - volts(PAIRS[input][1], NOISE_V);
      long code = Math.round(32_768 * inputV / RANGES_V[configuration >> 9 & 7]);
      result = (int) Math.max(-32_768, Math.min(32_767, code));
      doneNanos = (configuration & SINGLE_SHOT) == 0 ? doneNanos : Clock.NEVER;
    }
  }
}
