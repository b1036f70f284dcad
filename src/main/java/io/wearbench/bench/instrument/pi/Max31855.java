package io.wearbench.bench.instrument.pi;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.link.PiHeader;
import io.wearbench.bench.rig.Pi;
import io.wearbench.physics.Thermocouple;
import java.nio.ByteBuffer;
import java.util.function.Supplier;

/** A MAX31855 thermocouple converter, of the K or the T version. */
final class Max31855 extends Chip {
  private static final double CONVERSION_S = 0.1;
  private static final int OPEN = 1;
  private static final int SHORT_TO_GROUND = 1 << 1;
  private static final int SHORT_TO_SUPPLY = 1 << 2;
  private static final int ANY_FAULT = 1 << 16;
  private static final int ALWAYS_ZERO = 1 << 17 | 1 << 3;

  private final Supplier<PiHeader.SpiDevice> spi;
  private Thermocouple type = Thermocouple.K;

  Max31855(Pi.Chip wiring, Supplier<PiHeader.SpiDevice> spi, Clock clock) {
    super(wiring, clock);
    this.spi = spi;
  }

  @Override
  public void setUpThermocouple(int channel, String letter) {
    type = Thermocouple.valueOf(letter);
  }

  @Override
  boolean isPresent() {
    return isFrame(frame());
  }

  /** The chip converts by itself whenever it is not being read. */
  @Override
  double startConversion(int channel) {
    return CONVERSION_S;
  }

  @Override
  Reading readResult(int channel) {
    return decode(frame(), type);
  }

  static Reading decode(int frame, Thermocouple type) {
    if (!isFrame(frame)) {
      return new Reading.Missing("its chip does not answer");
    }
    if ((frame & (ANY_FAULT | OPEN | SHORT_TO_GROUND | SHORT_TO_SUPPLY)) != 0) {
      return new Reading.Missing(
          (frame & SHORT_TO_GROUND) != 0
              ? "it is shorted to ground"
              : (frame & SHORT_TO_SUPPLY) != 0 ? "it is shorted to the supply" : "it is open");
    }
    double shownC = (frame >> 18) * 0.25;
    double coldC = ((short) frame >> 4) * 0.0625;
    // The chip assumes a straight line, which is 1.2 K low at 175 °C. This corrects the error.
    double celsius =
        type.celsius((type == Thermocouple.K ? 0.041276 : 0.05218) * (shownC - coldC), coldC);
    return coldC < -55 || coldC > 127 || Double.isNaN(celsius)
        ? new Reading.Missing("its chip's reading is out of range")
        : new Reading.Valid(celsius);
  }

  /** A missing or dead chip gives all ones, or all zeros, which would look like a valid 0 °C. */
  private static boolean isFrame(int frame) {
    return frame != 0 && (frame & ALWAYS_ZERO) == 0;
  }

  private int frame() {
    return ByteBuffer.wrap(spi.get().exchange(new byte[4])).getInt();
  }
}
