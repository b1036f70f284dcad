package io.wearbench.sim.pi;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What is wired to the Pi's header.
 *
 * @param timerS how long one pulse of the heartbeat keeps the load switch enabled
 * @param contacts each interlock's pin, by name
 */
public record PiWiring(
    OptionalInt loadSwitch,
    OptionalInt heartbeat,
    double timerS,
    OptionalInt fan,
    List<Integer> bypass,
    Map<String, Integer> contacts,
    List<Chip> chips) {
  /**
   * {@code select} is a chip select or an I²C address. {@code coupleType} is the type of the
   * thermocouple, which is also the version of a MAX31855.
   */
  public record Chip(
      String name, String type, int bus, int select, double supplyV, String coupleType) {}
}
