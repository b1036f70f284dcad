package io.wearbench.campaign.readout;

import io.wearbench.campaign.Lane;
import io.wearbench.campaign.Station;
import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.config.Campaign;
import io.wearbench.config.Cycling;
import io.wearbench.config.Group;
import io.wearbench.config.ReadoutPlan;
import io.wearbench.records.Age;
import io.wearbench.records.Signal;
import io.wearbench.safety.Monitor;
import io.wearbench.safety.TemperatureWatch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Brings the devices that are due to rest, measures them, and records each one whole. */
public record Readouts(Station station, ReadoutPlan plan, Monitor monitor) {
  private static final double SHORTEST_WINDOW_S = 1;

  public void take(List<Lane> lanes) {
    Ledger ledger = station.logbook().ledger();
    station.bench().supplies().forEach(supply -> monitor.supply(supply).switchOff());
    Map<Lane, List<Sheet>> sheets = new LinkedHashMap<>();
    lanes.forEach(
        lane ->
            sheets.put(lane, ledger.dueForReadout(lane.group()).stream().map(Sheet::new).toList()));
    List<Group> groups = lanes.stream().map(Lane::group).toList();
    settle(groups, groups.stream().allMatch(group -> ledger.age(group).equals(Age.ZERO)));
    sheets.forEach(
        (lane, own) ->
            own.forEach(
                sheet -> {
                  if (!ledger.age(sheet.device()).equals(Age.ZERO)) {
                    sheet.put(Signal.REST, station.logbook().restS(lane.group()));
                  }
                  measure(lane.group(), sheet);
                }));
    // Last, since these heat the devices.
    sheets.forEach((lane, own) -> lane.readOut(own, monitor));
    sheets.values().stream()
        .flatMap(List::stream)
        .forEach(
            sheet ->
                station
                    .logbook()
                    .commit(sheet.entries(station.clock().epochMs(), ledger.age(sheet.device()))));
  }

  private void settle(List<Group> groups, boolean unstressed) {
    plan.plateC()
        .ifPresent(
            celsius -> {
              groups.forEach(group -> monitor.plate(group).orElseThrow().moveTo(celsius));
              groups.forEach(group -> station.await(monitor.plate(group).orElseThrow()));
            });
    double halfS = unstressed ? 0 : plan.coolDownS() / 2;
    station.guard().sleep(halfS);
    Settling.await(
        station,
        () -> groups.stream().flatMapToDouble(this::temperaturesC).toArray(),
        Math.max(SHORTEST_WINDOW_S, halfS),
        plan.settledK());
  }

  private DoubleStream temperaturesC(Group group) {
    double staleS = station.setup().rig().protection().staleS();
    DoubleStream cases =
        station.setup().rig().fixture().caseSensors().stream()
            .mapToDouble(name -> monitor.temperatures().celsius(name, staleS).orNaN());
    DoubleStream junctions =
        station.logbook().ledger().dueForReadout(group).stream()
            .mapToDouble(device -> junctionC(group, device));
    return DoubleStream.concat(
        DoubleStream.of(monitor.referenceC(group)), DoubleStream.concat(cases, junctions));
  }

  /** NaN unless the diode is sensed, and reads something that a die can have. */
  private double junctionC(Group group, Campaign.Device device) {
    if (!(group.stress() instanceof Cycling cycling) || cycling.sensing().isEmpty()) {
      return Double.NaN;
    }
    double celsius =
        device
            .calibration()
            .orElseThrow()
            .temperatureC(
                station.bench().leg(group).board().orElseThrow().diodeV(device.position()).orNaN());
    return TemperatureWatch.isPlausible(celsius) ? celsius : Double.NaN;
  }

  private void measure(Group group, Sheet sheet) {
    sheet.put(Signal.TJ, junctionC(group, sheet.device()));
    sheet.put(Signal.T_REF, monitor.referenceC(group));
    station
        .bench()
        .leg(group)
        .board()
        .filter(board -> plan.needsSmu())
        .ifPresent(
            board -> {
              new SmuReadout(
                      station, monitor, board, station.bench().smu().orElseThrow(), plan, sheet)
                  .take();
              new LeadCheck(plan, group, station.logbook().ledger()).strikeDoubtful(sheet);
            });
  }
}
