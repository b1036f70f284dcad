package io.wearbench.bench.link;

import java.util.function.BooleanSupplier;

/** The pins and buses of a Raspberry Pi. Every method fails with {@link LinkException}. */
public interface PiHeader extends AutoCloseable {
  /** An output pin, which any thread may set. */
  interface OutputPin {
    void set(boolean high);
  }

  /** One chip on an SPI bus. */
  interface SpiDevice {
    /** Returns as many bytes as were sent. */
    byte[] exchange(byte[] sent);
  }

  /** One chip on an I²C bus, with registers of 16 bits. */
  interface I2cDevice {
    void write(int register, int word);

    int read(int register);
  }

  String model();

  /** Claims a GPIO as an output, which is low from the start. */
  OutputPin output(int gpio);

  /** Claims a GPIO as an input with a pull-down. The supplier returns true for a high level. */
  BooleanSupplier input(int gpio);

  SpiDevice spi(int bus, int chipSelect, int mode);

  I2cDevice i2c(int bus, int address);

  @Override
  void close();
}
