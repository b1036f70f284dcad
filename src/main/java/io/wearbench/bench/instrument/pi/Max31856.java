package io.wearbench.bench.instrument.pi;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.link.PiHeader;
import io.wearbench.bench.rig.Pi;
import java.nio.ByteBuffer;
import java.util.function.Supplier;

/** A MAX31856 thermocouple converter in one-shot mode. The chip linearises its readings. */
final class Max31856 extends Chip {
  /** This covers up to 185 ms with the 50 Hz filter, and the check for an open thermocouple. */
  private static final double CONVERSION_S = 0.25;

  private static final String TYPES = "BEJKNRST";
  private static final int WRITE = 0x80;
  private static final int ONE_SHOT = 0x40;
  private static final int DETECT_OPEN = 0x10;
  private static final int FILTER_50_HZ = 0x01;
  private static final int TEMPERATURE = 0x0C;
  private static final int STATUS = 0x0F;
  private static final int OPEN = 0x01;
  private static final int BAD_VOLTAGE = 0x02;
  private static final int OUT_OF_RANGE = 0xC0;

  private final Supplier<PiHeader.SpiDevice> spi;
  private final int control;
  private int type = TYPES.indexOf('K');

  Max31856(Pi.Chip wiring, Supplier<PiHeader.SpiDevice> spi, Clock clock) {
    super(wiring, clock);
    this.spi = spi;
    this.control = DETECT_OPEN | (wiring.mainsHz() == 50 ? FILTER_50_HZ : 0);
  }

  @Override
  public boolean isCoarse() {
    return false;
  }

  @Override
  public void setUpThermocouple(int channel, String letter) {
    type = TYPES.indexOf(letter);
  }

  @Override
  boolean isPresent() {
    configure();
    return isConfigured(registers(), ONE_SHOT);
  }

  @Override
  double startConversion(int channel) {
    configure();
    spi.get().exchange(new byte[] {(byte) WRITE, (byte) (control | ONE_SHOT)});
    return CONVERSION_S;
  }

  @Override
  Reading readResult(int channel) {
    ByteBuffer registers = registers();
    if (!isConfigured(registers, 0)) {
      return new Reading.Missing("its chip does not answer, or has been reset");
    }
    int status = registers.get(STATUS);
    if ((status & (OPEN | BAD_VOLTAGE | OUT_OF_RANGE)) != 0) {
      return new Reading.Missing(
          (status & OPEN) != 0
              ? "it is open"
              : (status & BAD_VOLTAGE) != 0
                  ? "it is shorted to a voltage"
                  : "its chip's reading is out of range");
    }
    // The temperature is in the top 19 of 24 bits, in steps of 1/128 K.
    return new Reading.Valid((registers.getInt(TEMPERATURE) >> 13) / 128.0);
  }

  private void configure() {
    spi.get().exchange(new byte[] {(byte) WRITE, (byte) control, (byte) type});
  }

  /** The one-shot bit clears when the conversion is done. */
  private boolean isConfigured(ByteBuffer registers, int ignoredBits) {
    return (registers.get(0) & ~ignoredBits) == control && registers.get(1) == type;
  }

  private ByteBuffer registers() {
    return ByteBuffer.wrap(spi.get().exchange(new byte[STATUS + 2]), 1, STATUS + 1).slice();
  }
}
