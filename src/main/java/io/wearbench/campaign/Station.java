package io.wearbench.campaign;

import io.wearbench.campaign.ledger.Bridging;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.config.Campaign;
import io.wearbench.config.Group;
import io.wearbench.config.Setup;
import io.wearbench.input.Words;
import io.wearbench.instrument.Bench;
import io.wearbench.instrument.Board;
import io.wearbench.instrument.InstrumentException;
import io.wearbench.records.RunEvent;
import io.wearbench.safety.BenchFault;
import io.wearbench.safety.BoardWatch;
import io.wearbench.safety.ChillerWatch;
import io.wearbench.safety.Gauges;
import io.wearbench.safety.Guard;
import io.wearbench.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a profile and its supervisor work with. */
public record Station(
    Setup setup,
    Bench bench,
    Guard guard,
    Inbox inbox,
    Logbook logbook,
    Gauges gauges,
    Clock clock) {

  /** The group's positions that the current should go around, if the rig can do that. */
  public Set<Integer> bypassedPositions(Group group) {
    return group.devices().stream()
        .filter(device -> hasBypass() && !logbook.ledger().active(group).contains(device))
        .map(Campaign.Device::position)
        .collect(Collectors.toSet());
  }

  public boolean hasBypass() {
    return setup.rig().fixture().bypass();
  }

  /**
   * Pauses the run if one of the group's devices has ended, and only a person can take it out of
   * the circuit.
   */
  public void requireBridged(Group group) {
    List<Campaign.Device> ended = logbook.ledger().toBridge(group);
    if (!hasBypass() && !ended.isEmpty()) {
      throw askToBridge(ended);
    }
  }

  public Interruption askToBridge(List<Campaign.Device> devices) {
    return Interruption.pause(
        (hasBypass() ? "a bypass does not close" : "the rig has no bypass")
            + ": "
            + Bridging.request(devices));
  }

  /** Gives the group's board its limits and inputs, and makes sure that it has the channels. */
  public Board protectedBoard(Group group) {
    Board board = bench.leg(group).board().orElseThrow();
    board.protect(group.limits(), BoardWatch.inputs(setup.rig()));
    int channels = board.channels();
    int needed = group.devices().stream().mapToInt(Campaign.Device::position).max().orElseThrow();
    if (channels < needed) {
      throw new InstrumentException(
          board.name(),
          "it has "
              + Words.count(channels, "channel")
              + ", and the campaign uses position "
              + needed);
    }
    return board;
  }

  /** Waits for a chiller or chamber, and says so if that takes time. */
  public void await(ChillerWatch plate) {
    plate.awaitReady(guard, delay -> logbook.note(RunEvent.Kind.INSTRUMENT, delay));
  }

  /** The voltmeter's channel for each of the group's devices, in their order. */
  public List<Integer> voltageChannels(Group group) {
    List<Integer> channels = setup.rig().fixture().voltageChannels();
    return group.devices().stream().map(device -> channels.get(device.position() - 1)).toList();
  }

  /**
   * Holds the run for as long as the journal cannot be written, since nothing may be stressed
   * unrecorded.
   */
  public void requireJournal() {
    logbook
        .blockage()
        .ifPresent(
            cause -> {
              throw new BenchFault(BenchFault.Response.WAIT, cause);
            });
  }
}
