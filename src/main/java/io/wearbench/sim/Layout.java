package io.wearbench.sim;

import io.wearbench.sim.instruments.Input;
import io.wearbench.sim.pi.PiWiring;
import io.wearbench.sim.world.DeviceSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * What stands on the simulated bench, and how it is wired.
 *
 * @param inputs the board's input for each interlock, by name
 */
public record Layout(
    List<Instrument> instruments,
    Optional<PiWiring> pi,
    List<DeviceString> strings,
    int positions,
    List<Probe> probes,
    Map<String, Integer> inputs,
    long seed) {

  /**
   * One string.
   *
   * @param servedBy the names of its supply, board, chiller and plate sensor
   * @param converterV present if its devices are DC-DC converters with this output
   */
  public record DeviceString(
      List<DeviceSpec> devices,
      Set<String> servedBy,
      boolean chilled,
      double coolantC,
      Pulse pulse,
      OptionalDouble converterV) {}

  /**
   * The cycle that the campaign asks for.
   *
   * @param leastOnS a shorter pulse was cut short
   * @param mostOffS the cooling is over by then
   */
  public record Pulse(double currentA, double leastOnS, double mostOffS) {}

  /**
   * An instrument.
   *
   * @param kind one of the simulator's models
   * @param gpib its address behind a Prologix adapter
   * @param alias the identity of a user's own model, for which it stands in; or empty
   */
  public record Instrument(
      String name,
      String kind,
      String model,
      double ratedV,
      double ratedA,
      Map<String, String> settings,
      OptionalInt gpib,
      String alias) {}

  /** A meter's channel, and what it measures. */
  public sealed interface Probe {
    String instrument();

    int channel();
  }

  /**
   * A sensor on the case at {@code position}, or on the plate if that is 0. {@code signal} turns °C
   * into what its wires carry.
   */
  public record Sensor(
      String name,
      String instrument,
      int channel,
      int position,
      Input.Kind kind,
      DoubleUnaryOperator signal)
      implements Probe {}

  /** A device's voltage, through an amplifier. */
  public record Voltage(String instrument, int channel, int position, double gain)
      implements Probe {}

  /** A steady voltage, such as a divider's supply. */
  public record Rail(String instrument, int channel, double volts) implements Probe {}
}
