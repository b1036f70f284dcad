package io.wearbench.sim.instruments.board;

import io.wearbench.sim.scpi.Level;
import java.util.LinkedHashMap;
import java.util.Map;

/** The board's numeric settings. They can be changed only while the board is idle. */
final class BoardSettings {
  final Map<String, Level> byHeader = new LinkedHashMap<>();

  final Level onS = add("CYCLe:ON", 0.001, 86_400, 1);
  final Level offS = add("CYCLe:OFF", 0.001, 86_400, 1);
  final Level gateOnV = add("GATE:ON", 0, 30, 0);
  final Level gateOffV = add("GATE:OFF", -15, 0, 0);
  final Level senseA = add("SENSe:CURRent", 0, 2, 0);
  final Level firstS = add("SENSe:FIRSt", 1e-6, 0.1, 200e-6);
  final Level lastS = add("SENSe:LAST", 1e-6, 0.1, 1e-3);
  final Level limitA = add("PROTection:CURRent", 0, 10_000, 0);
  final Level limitV = add("PROTection:VOLTage", 0, 1000, 0);
  final Level frequencyHz = add("SWITch:FREQuency", 1, 2e6, 1000);
  final Level duty = add("SWITch:DUTY", 0.01, 0.99, 0.5);
  final Level biasV = add("ROUTe:BIAS", -15, 30, 0);

  /** A cycle needs both limits, and diode samples that lie within the cooling time. */
  boolean allowCycle() {
    return limitA.get() > 0
        && limitV.get() > 0
        && firstS.get() < lastS.get()
        && lastS.get() < offS.get();
  }

  void reset() {
    byHeader.values().forEach(Level::reset);
  }

  private Level add(String header, double min, double max, double initial) {
    Level level = new Level(min, max, initial, "");
    byHeader.put(header, level);
    return level;
  }
}
