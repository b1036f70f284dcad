package io.wearbench.campaign;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.Diodes;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.BoardWatch;
import io.wearbench.bench.safety.ChillerWatch;
import io.wearbench.bench.safety.LatestReadings;
import io.wearbench.bench.safety.WatchLoop;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.SenseCurrent;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The parts of a run that the supervisor and the stress runners share. */
public record RunContext(
    Setup setup,
    Bench bench,
    WatchLoop watchLoop,
    RequestQueue requests,
    RunRecorder recorder,
    LatestReadings latestReadings,
    Clock clock) {

  /** The group's positions that the current must go around. Empty if the rig has no bypass. */
  public Set<Integer> bypassedPositions(Group group) {
    return group.devices().stream()
        .filter(device -> hasBypass() && !recorder.progress().active(group).contains(device))
        .map(Campaign.Device::position)
        .collect(Collectors.toSet());
  }

  public boolean hasBypass() {
    return setup.rig().fixture().bypass();
  }

  /** Pauses the run if a device of the group has ended, and a person must bridge it. */
  public void requireBridged(Group group) {
    List<Campaign.Device> ended = recorder.progress().toBridge(group);
    if (!hasBypass() && !ended.isEmpty()) {
      throw askToBridge(ended);
    }
  }

  /**
   * Pauses the run if the group's search has missed its swing, so that a person decides on that.
   */
  public void requireAcceptedSwing(Group group) {
    Optional<String> shortfall = recorder.progress().fixedCurrents().unacceptedShortfall(group);
    if (shortfall.isPresent()) {
      throw Interruption.pause(
          EventCause.of(EventCause.Type.SWING_NOT_REACHED, group.name()),
          group.prefix()
              + shortfall.get()
              + ". 'continue' accepts that, and 'amend' changes 'delta_tj', 'max_current' or the"
              + " plate");
    }
  }

  public Interruption askToBridge(List<Campaign.Device> devices) {
    String positions =
        devices.stream()
            .map(device -> device.name() + " at position " + device.position())
            .collect(Collectors.joining(" and "));
    List<String> names = devices.stream().map(Campaign.Device::name).toList();
    String reason = hasBypass() ? "a bypass does not close" : "the rig has no bypass";
    return Interruption.pause(
        new EventCause(EventCause.Type.BRIDGING, names),
        reason + ": make sure that " + positions + " is bridged, then 'continue'");
  }

  /** Sets the limits and inputs of the group's board, and checks that it has enough channels. */
  public Board protectedBoard(Group group) {
    Board board = bench.string(group).board().orElseThrow();
    board.protect(
        group.limits().currentA(), group.limits().deviceVoltageV(), BoardWatch.inputs(setup.rig()));
    int channels = board.channels();
    int needed = group.devices().stream().mapToInt(Campaign.Device::position).max().orElseThrow();
    if (channels < needed) {
      throw new InstrumentException(
          board.name(),
          "it has %s, and the campaign uses position %s"
              .formatted(Words.count(channels, "channel"), needed));
    }
    return board;
  }

  /** The body diodes of a group that has {@link Stress#diodeSensing}. */
  public Diodes diodes(Group group) {
    Optional<Board> board = bench.string(group).board();
    return board.isPresent()
        ? board.get()
        : new SenseCurrent(group, setup.rig()).diodes(bench, watchLoop);
  }

  /** Waits for a chiller or chamber, and records an event if that takes long. */
  public void await(ChillerWatch plate) {
    plate.awaitReady(watchLoop, delay -> recorder.note(RunEvent.Kind.INSTRUMENT, delay));
  }

  /** The voltmeter's channel for each of the group's devices, in their order. */
  public List<Integer> voltageChannels(Group group) {
    List<Integer> channels = setup.rig().fixture().voltageChannels();
    return group.devices().stream().map(device -> channels.get(device.position() - 1)).toList();
  }

  /** Holds the run while the journal cannot be written, because all stress must be recorded. */
  void requireJournal() {
    Optional<String> blockage = recorder.holdReason();
    if (blockage.isPresent()) {
      throw new BenchFault(BenchFault.Response.WAIT, blockage.get());
    }
  }
}
