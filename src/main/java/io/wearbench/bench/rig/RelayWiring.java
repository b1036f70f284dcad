package io.wearbench.bench.rig;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What each relay of a scanner's card or a Pi does when it is closed. A list has one relay for each
 * position, or is empty. With every relay open, the string is whole and each gate is on its drive.
 *
 * @param instrument the scanner's name, or {@link Pi#NAME}
 * @param bypass closes a contactor across the device
 * @param gate moves the gate from its driver or bias to the SMU's gate line
 * @param drain connects the drain and the source to the SMU's drain line and its low terminal
 * @param smuToGate moves the gate line from the SMU's low terminal to its high terminal
 * @param smuToDrain moves the drain line from the SMU's low terminal to its high terminal
 * @param smuToBias connects the SMU to the bias line, if the SMU is the gate supply too
 * @param bypassA the current that a contactor can carry
 * @param maxV the voltage that the relays between the SMU and a device can take
 * @param switchingS the time in which every relay and contactor has moved and stopped bouncing
 */
public record RelayWiring(
    String instrument,
    List<Integer> bypass,
    List<Integer> gate,
    List<Integer> drain,
    OptionalInt smuToGate,
    OptionalInt smuToDrain,
    OptionalInt smuToBias,
    double bypassA,
    double maxV,
    double switchingS) {

  public boolean onPi() {
    return instrument.equals(Pi.NAME);
  }

  public boolean hasBypass() {
    return !bypass.isEmpty();
  }

  /** Whether the relays can connect the SMU to each device. */
  public boolean reachesSmu() {
    return !drain.isEmpty();
  }

  public Set<Integer> all() {
    Set<Integer> all = new TreeSet<>();
    Stream.of(bypass, gate, drain).forEach(all::addAll);
    Stream.of(smuToGate, smuToDrain, smuToBias).forEach(relay -> relay.ifPresent(all::add));
    return all;
  }
}
