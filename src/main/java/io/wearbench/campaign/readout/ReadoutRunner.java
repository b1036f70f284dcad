package io.wearbench.campaign.readout;

import io.wearbench.bench.safety.Monitor;
import io.wearbench.bench.safety.TemperatureWatch;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.ReadoutPlan;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Signal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Brings the devices that are due to rest, measures them, and records each one whole. */
public record ReadoutRunner(RunContext context, ReadoutPlan plan, Monitor monitor) {
  private static final double SHORTEST_WINDOW_S = 1;

  public void take(List<StressRunner> lanes) {
    RunProgress progress = context.recorder().progress();
    context.bench().supplies().forEach(supply -> monitor.supply(supply).switchOff());
    Map<StressRunner, List<ReadoutBuilder>> sheets = new LinkedHashMap<>();
    lanes.forEach(
        runner ->
            sheets.put(
                runner,
                progress.dueForReadout(runner.group()).stream().map(ReadoutBuilder::new).toList()));
    List<Group> groups = lanes.stream().map(StressRunner::group).toList();
    settle(groups, groups.stream().allMatch(group -> progress.age(group).equals(Age.ZERO)));
    sheets.forEach(
        (runner, own) ->
            own.forEach(
                readout -> {
                  if (!progress.age(readout.device()).equals(Age.ZERO)) {
                    readout.put(Signal.REST, context.recorder().restS(runner.group()));
                  }
                  measure(runner.group(), readout);
                }));
    // Last, since these heat the devices.
    sheets.forEach((runner, own) -> runner.readOut(own, monitor));
    sheets.values().stream()
        .flatMap(List::stream)
        .forEach(
            readout ->
                context
                    .recorder()
                    .commit(
                        readout.entries(
                            context.clock().epochMs(), progress.age(readout.device()))));
  }

  private void settle(List<Group> groups, boolean unstressed) {
    plan.plateC()
        .ifPresent(
            celsius -> {
              groups.forEach(group -> monitor.plate(group).orElseThrow().moveTo(celsius));
              groups.forEach(group -> context.await(monitor.plate(group).orElseThrow()));
            });
    double halfS = unstressed ? 0 : plan.coolDownS() / 2;
    context.guard().sleep(halfS);
    Settling.await(
        context,
        () -> groups.stream().flatMapToDouble(this::temperaturesC).toArray(),
        Math.max(SHORTEST_WINDOW_S, halfS),
        plan.settledK());
  }

  private DoubleStream temperaturesC(Group group) {
    double staleS = context.setup().rig().protection().staleS();
    DoubleStream cases =
        context.setup().rig().fixture().caseSensors().stream()
            .mapToDouble(name -> monitor.temperatures().celsius(name, staleS).orNaN());
    DoubleStream junctions =
        context.recorder().progress().dueForReadout(group).stream()
            .mapToDouble(device -> junctionC(group, device));
    return DoubleStream.concat(
        DoubleStream.of(monitor.referenceC(group)), DoubleStream.concat(cases, junctions));
  }

  /** NaN unless the diode is sensed, and reads something that a die can have. */
  private double junctionC(Group group, Campaign.Device device) {
    if (group.stress().diodeSensing().isEmpty()) {
      return Double.NaN;
    }
    double celsius =
        device
            .calibration()
            .orElseThrow()
            .temperatureC(
                context
                    .bench()
                    .string(group)
                    .board()
                    .orElseThrow()
                    .diodeV(device.position())
                    .orNaN());
    return TemperatureWatch.isPlausible(celsius) ? celsius : Double.NaN;
  }

  private void measure(Group group, ReadoutBuilder readout) {
    readout.put(Signal.TJ, junctionC(group, readout.device()));
    readout.put(Signal.T_REF, monitor.referenceC(group));
    context
        .bench()
        .string(group)
        .board()
        .filter(board -> plan.needsSmu())
        .ifPresent(
            board -> {
              new SmuReadout(
                      context, monitor, board, context.bench().smu().orElseThrow(), plan, readout)
                  .take();
              new LeadCheck(plan, group, context.recorder().progress()).strikeDoubtful(readout);
            });
  }
}
