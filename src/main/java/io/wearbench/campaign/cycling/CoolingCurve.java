package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.BoardRecord;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.WatchLoop;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.Signal;
import io.wearbench.physics.CauerNetwork;
import io.wearbench.physics.ThermalImpedance;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Turns one device's pulse and its cooling into Z_th, its networks and its structure function. */
record CoolingCurve(Group group, WatchLoop watchLoop) {
  /** Adds the results to the read-out. Throws a trip if the pulse exceeded a hard limit. */
  void evaluate(CycleMeasurement pulse, List<BoardRecord.Point> points, ReadoutBuilder readout) {
    // A pulse without current means an open device, which the next cycle will end.
    if (pulse.cutShort() && !(pulse.currentA() < pulse.settings().currentA() / 2)) {
      throw Diagnosis.overVoltage(pulse, group);
    }
    for (CycleMeasurement.Channel channel : pulse.channels()) {
      if (channel.junction().maxC() > group.limits().junctionC()) {
        throw BenchFault.overLimit(
                "T_j of " + channel.device().name() + " in its cooling curve",
                Dimension.TEMPERATURE,
                channel.junction().maxC(),
                group.limits().junctionC())
            .causedBy(List.of(channel.device().name()));
      }
    }
    double[] timesS = points.stream().mapToDouble(BoardRecord.Point::delayS).toArray();
    double[] diodeV = points.stream().mapToDouble(point -> point.voltageV().orNaN()).toArray();
    readout.curve(Curve.Kind.COOLING, null, timesS, diodeV);
    CycleMeasurement.Channel own =
        pulse.channels().stream()
            .filter(channel -> channel.device().equals(readout.device()))
            .findFirst()
            .orElseThrow();
    if (pulse.cutShort() || !own.junction().problem().isEmpty()) {
      String reason = pulse.cutShort() ? "the pulse was cut short" : own.junction().problem();
      readout.put(Signal.RTH_STEADY, new Reading.Missing(reason));
      return;
    }
    Board.Sensing sensing = Cycling.of(group).sensing().orElseThrow();
    double powerW = own.vOnV() * pulse.currentA() - own.junction().senseW();
    double slopeVPerK = readout.device().calibration().orElseThrow().slopeVPerK();
    watchLoop.compute(
        () -> {
          Optional<ThermalImpedance> found =
              ThermalImpedance.of(
                  timesS, diodeV, slopeVPerK, powerW, sensing.firstS(), sensing.lastS());
          found.ifPresent(impedance -> addCurves(impedance, readout));
          readout.put(Signal.RTH_STEADY, steadyRth(found));
        });
  }

  private static Reading steadyRth(Optional<ThermalImpedance> found) {
    if (found.isEmpty()) {
      return new Reading.Missing("the curve shows no cooling");
    }
    return found.get().settled()
        ? new Reading.Valid(found.get().rthKPerW())
        : new Reading.Missing("the device was still cooling; lengthen 'heat' and 'cool'");
  }

  private static void addCurves(ThermalImpedance impedance, ReadoutBuilder readout) {
    add(readout, Curve.Kind.ZTH, impedance.zth(), p -> p.timeS(), p -> p.kPerW());
    add(readout, Curve.Kind.FOSTER, impedance.foster(), s -> s.tauS(), s -> s.rKPerW());
    add(readout, Curve.Kind.CAUER, impedance.cauer(), s -> s.rKPerW(), s -> s.cJPerK());
    List<CauerNetwork.Stage> structure = impedance.structureFunction();
    add(readout, Curve.Kind.STRUCTURE, structure, s -> s.rKPerW(), s -> s.cJPerK());
  }

  private static <T> void add(
      ReadoutBuilder readout,
      Curve.Kind kind,
      List<T> points,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    double[] xs = points.stream().mapToDouble(x).toArray();
    readout.curve(kind, null, xs, points.stream().mapToDouble(y).toArray());
  }
}
