package io.wearbench.bench.rig;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The wiring of a Raspberry Pi's header. Pins are given by their GPIO numbers.
 *
 * @param bypass the relay's pin for each position; empty if there are no relays
 */
public record Pi(
    OptionalInt loadSwitch,
    OptionalInt heartbeat,
    OptionalInt fan,
    List<Integer> bypass,
    Map<String, Chip> chips) {
  /** The Pi's name in events and messages. */
  public static final String NAME = "pi";

  /** The converters that Wearbench can read. */
  public enum ChipType {
    MAX31855(1),
    MAX31856(1),
    ADS1115(4),
    MCP3008(8);

    private final int channels;

    ChipType(int channels) {
      this.channels = channels;
    }

    public int channels() {
      return channels;
    }

    public boolean readsVolts() {
      return channels > 1;
    }
  }

  /**
   * One converter chip.
   *
   * @param select the chip select on SPI, or the address on I²C
   * @param supplyV an ADC's supply, and the MCP3008's reference
   */
  public record Chip(String name, ChipType type, int bus, int select, double supplyV, int mainsHz) {
    public String describe() {
      return type + " " + busAddress();
    }

    String busAddress() {
      return type == ChipType.ADS1115
          ? "at 0x" + Integer.toHexString(select) + " on I²C " + bus
          : "on SPI " + bus + "." + select;
    }

    public double fullScaleV() {
      return type == ChipType.ADS1115 ? Math.min(supplyV, 4.096) : supplyV;
    }
  }
}
