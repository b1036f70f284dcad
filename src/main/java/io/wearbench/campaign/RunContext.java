package io.wearbench.campaign;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.BoardWatch;
import io.wearbench.bench.safety.ChillerWatch;
import io.wearbench.bench.safety.Gauges;
import io.wearbench.bench.safety.Guard;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a profile and its supervisor work with. */
public record RunContext(
    Setup setup,
    Bench bench,
    Guard guard,
    RequestQueue requests,
    RunRecorder recorder,
    Gauges gauges,
    Clock clock) {

  /** The group's positions that the current should go around, if the rig can do that. */
  public Set<Integer> bypassedPositions(Group group) {
    return group.devices().stream()
        .filter(device -> hasBypass() && !recorder.progress().active(group).contains(device))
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
    List<Campaign.Device> ended = recorder.progress().toBridge(group);
    if (!hasBypass() && !ended.isEmpty()) {
      throw askToBridge(ended);
    }
  }

  public Interruption askToBridge(List<Campaign.Device> devices) {
    String places =
        devices.stream()
            .map(device -> device.name() + " at position " + device.position())
            .collect(Collectors.joining(" and "));
    return Interruption.pause(
        new EventCause(
            EventCause.Type.BRIDGING, devices.stream().map(Campaign.Device::name).toList()),
        (hasBypass() ? "a bypass does not close" : "the rig has no bypass")
            + ": see that "
            + places
            + " is bridged, then 'continue'");
  }

  /** Gives the group's board its limits and inputs, and makes sure that it has the channels. */
  public Board protectedBoard(Group group) {
    Board board = bench.string(group).board().orElseThrow();
    board.protect(
        group.limits().currentA(), group.limits().deviceVoltageV(), BoardWatch.inputs(setup.rig()));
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
    plate.awaitReady(guard, delay -> recorder.note(RunEvent.Kind.INSTRUMENT, delay));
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
    recorder
        .blockage()
        .ifPresent(
            cause -> {
              throw new BenchFault(BenchFault.Response.WAIT, cause);
            });
  }
}
