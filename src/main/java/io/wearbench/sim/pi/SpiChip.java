package io.wearbench.sim.pi;

/** A chip on an SPI bus. In the wrong SPI mode, the data is sampled on the wrong clock edge. */
interface SpiChip {
  byte[] exchange(byte[] sent, int mode);
}
