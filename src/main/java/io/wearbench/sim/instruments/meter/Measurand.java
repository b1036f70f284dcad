package io.wearbench.sim.instruments.meter;

import io.wearbench.sim.scpi.Parameters;
import java.util.List;
import java.util.stream.Stream;

/** What a meter's channel can be set to measure. */
enum Measurand {
  VOLTS("VOLTage[:DC]", 0.1, 1000),
  OHMS("RESistance", 100, 1e8),
  FOUR_WIRE_OHMS("FRESistance", 100, 1e8),
  TEMPERATURE("TEMPerature", 0, 0);

  final String node;
  final double lowestRange;
  final double highestRange;

  Measurand(String node, double lowestRange, double highestRange) {
    this.node = node;
    this.lowestRange = lowestRange;
    this.highestRange = highestRange;
  }

  /** The functions that have ranges. */
  static List<Measurand> electrical() {
    return List.of(VOLTS, OHMS, FOUR_WIRE_OHMS);
  }

  /** Reads a function from a string such as {@code 'VOLT:DC'}. */
  static Measurand read(Parameters parameters) {
    String node =
        parameters.quoted(Stream.of(values()).map(each -> each.node).toArray(String[]::new));
    return Stream.of(values()).filter(each -> each.node.equals(node)).findFirst().orElseThrow();
  }

  /** Reads a value, and returns the lowest range that holds the value. */
  double range(Parameters parameters) {
    double value = parameters.quantity(0, highestRange, "");
    double range = lowestRange;
    while (range < value) {
      range *= 10;
    }
    return range;
  }
}
