package io.wearbench.bench.instrument.pi;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.link.PiHeader;
import io.wearbench.bench.rig.Pi;
import java.util.function.Supplier;

/** An ADS1115 in single-shot mode. Continuous mode would give the previous channel's result. */
final class Ads1115 extends Chip {
  /** The chip converts 128 times a second, with an oscillator that may be 10 % slow. */
  private static final double CONVERSION_S = 0.01;

  private static final int RESULT = 0;
  private static final int CONFIGURATION = 1;
  private static final int START_OR_DONE = 1 << 15;

  /** Input 0 against ground, ±4.096 V, single shot, 128 samples a second, no comparator. */
  private static final int SETTINGS = 0x4383;

  private static final double VOLTS_PER_STEP = 4.096 / 32_768;

  private final Supplier<PiHeader.I2cDevice> i2c;

  Ads1115(Pi.Chip wiring, Supplier<PiHeader.I2cDevice> i2c, Clock clock) {
    super(wiring, clock);
    this.i2c = i2c;
  }

  @Override
  boolean isPresent() {
    i2c.get().write(CONFIGURATION, SETTINGS);
    return (i2c.get().read(CONFIGURATION) & ~START_OR_DONE) == SETTINGS;
  }

  @Override
  double startConversion(int channel) {
    i2c.get().write(CONFIGURATION, startCommand(channel));
    return CONVERSION_S;
  }

  /** The result counts only if the chip reports a finished conversion of this channel. */
  @Override
  Reading readResult(int channel) {
    if (i2c.get().read(CONFIGURATION) != startCommand(channel)) {
      return new Reading.Missing("its chip has not finished, or has been reset");
    }
    return new Reading.Valid((short) i2c.get().read(RESULT) * VOLTS_PER_STEP);
  }

  private static int startCommand(int channel) {
    return START_OR_DONE | SETTINGS | channel << 12;
  }
}
