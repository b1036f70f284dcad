package io.wearbench.bench.instrument.pi;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.link.PiHeader;
import io.wearbench.bench.rig.Pi;
import java.util.function.Supplier;

/** An MCP3008. It has no registers to read back, so a dead chip may read as 0 V. */
final class Mcp3008 extends Chip {
  /** Noise dithers the 10 bits, so a mean resolves a little more. */
  private static final int SAMPLES = 16;

  /** The chip converts while it is read. This pause only limits the load on the bus. */
  private static final double PAUSE_S = 0.01;

  private static final int NULL_BIT = 1 << 10;

  private final Supplier<PiHeader.SpiDevice> spi;
  private final double referenceV;

  Mcp3008(Pi.Chip wiring, Supplier<PiHeader.SpiDevice> spi, Clock clock) {
    super(wiring, clock);
    this.spi = spi;
    this.referenceV = wiring.supplyV();
  }

  @Override
  boolean isPresent() {
    return sample(0) < NULL_BIT;
  }

  @Override
  double startConversion(int channel) {
    return PAUSE_S;
  }

  @Override
  Reading readResult(int channel) {
    int sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      int code = sample(channel);
      if (code >= NULL_BIT) {
        return new Reading.Missing("its chip does not answer");
      }
      sum += code;
    }
    return new Reading.Valid(referenceV * sum / SAMPLES / 1024);
  }

  /** Returns the ten bits of the result, and the zero bit that the chip sends before them. */
  private int sample(int channel) {
    byte[] reply = spi.get().exchange(new byte[] {1, (byte) (0x80 | channel << 4), 0});
    return (reply[1] & 7) << 8 | (reply[2] & 0xFF);
  }
}
