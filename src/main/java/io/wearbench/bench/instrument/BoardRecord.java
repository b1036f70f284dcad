package io.wearbench.bench.instrument;

import java.util.List;

/**
 * One cycle as the board measured it.
 *
 * @param cutShort whether a channel exceeded the voltage limit, which ended the heating early
 * @param cooled false if the cooling was ended early, so that there are no cold readings
 * @param stringV the voltage across the whole string, taken with the channels' V_on
 */
public record BoardRecord(
    long cycle,
    boolean cutShort,
    boolean cooled,
    Reading currentA,
    Reading stringV,
    List<Channel> channels) {
  /** One device's readings. {@code cooling} has its body diode's voltages just after turn-off. */
  public record Channel(
      int number, Reading vOnV, Reading gateA, Reading coldV, List<Point> cooling) {}

  /** The diode's forward voltage at a time after turn-off. */
  public record Point(double delayS, Reading voltageV) {}
}
