package io.wearbench.campaign.readout;

import io.wearbench.campaign.Station;
import io.wearbench.config.ReadoutPlan;
import io.wearbench.input.Dimension;
import io.wearbench.instrument.Board;
import io.wearbench.instrument.Reading;
import io.wearbench.instrument.SourceMeter;
import io.wearbench.physics.Threshold;
import io.wearbench.records.Curve;
import io.wearbench.records.Signal;
import io.wearbench.safety.Monitor;
import io.wearbench.time.Clock;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** What the SMU measures on one device. The board's relays move only while the SMU is off. */
record SmuReadout(
    Station station, Monitor monitor, Board board, SourceMeter smu, ReadoutPlan plan, Sheet sheet) {
  private static final double SHORTED_BELOW_V = 0.05;

  /** V_th comes first, since every other reading biases the gate. */
  void take() {
    checkBoard();
    board.selectSmu(sheet.device().position());
    plan.vTh().ifPresent(this::threshold);
    plan.coldResistance()
        .ifPresent(
            forced ->
                sheet.put(
                    Signal.R_DS_COLD,
                    voltage(forced).map(voltageV -> voltageV / forced.currentA())));
    plan.diode().ifPresent(forced -> sheet.put(Signal.V_DIODE, voltage(forced).map(Math::abs)));
    plan.gateLeakage().ifPresent(leakage -> leakage(Signal.I_GSS, Board.Wiring.GATE, leakage));
    plan.drainLeakage().ifPresent(leakage -> leakage(Signal.I_DSS, Board.Wiring.DRAIN, leakage));
    plan.transfer().ifPresent(this::transfer);
    plan.output().ifPresent(this::output);
    if (plan.needsWiring()) {
      board.wireSmu(Board.Wiring.TIED, 0);
    }
    checkBoard();
    board.selectSmu(0);
  }

  /** A board that has switched off applies no bias, so what is read then is false. */
  private void checkBoard() {
    monitor.board(board).check(station.guard().await(board.status()));
  }

  private void threshold(ReadoutPlan.Vth vTh) {
    sheet.put(Signal.I_FORCE, vTh.currentA());
    // Set before the pulse, so that little time passes after it.
    if (vTh.sweepV().isEmpty()) {
      smu.forceCurrent(vTh.currentA(), vTh.voltageLimitV());
    } else {
      smu.forceVoltage(vTh.sweepV().get(0), vTh.sweepLimitA());
    }
    OptionalLong pulseEndNanos = vTh.conditioning().stream().mapToLong(this::condition).findFirst();
    smu.switchOn();
    pulseEndNanos.ifPresent(
        nanos -> sheet.put(Signal.DELAY, Clock.toSeconds(station.clock().nanos() - nanos)));
    Reading result = vTh.sweepV().isEmpty() ? Reading.median(smu::measureVoltageV) : swept(vTh);
    smu.switchOff();
    sheet.put(
        Signal.V_TH,
        Math.abs(result.orNaN()) < SHORTED_BELOW_V ? new Reading.Missing("short") : result);
  }

  /** Returns when the pulse ended. */
  private long condition(ReadoutPlan.Conditioning pulse) {
    sheet.put(Signal.V_CONDITIONING, pulse.gateV());
    board.wireSmu(Board.Wiring.DRAIN, pulse.gateV());
    station.guard().sleep(pulse.forS());
    long endNanos = station.clock().nanos();
    board.wireSmu(Board.Wiring.TIED, 0);
    station.guard().sleepUntil(endNanos + Clock.toNanos(pulse.delayS()), () -> false);
    return endNanos;
  }

  private Reading swept(ReadoutPlan.Vth vTh) {
    double[] gateV = unboxed(vTh.sweepV());
    // V_th follows from two of these points, so one wrong digit must not reach either.
    double[] drainA =
        sweep(
            gateV,
            voltageV -> smu.forceVoltage(voltageV, vTh.sweepLimitA()),
            () -> Reading.median(smu::measureCurrentA));
    sheet.curve(Curve.Kind.THRESHOLD, null, gateV, drainA);
    OptionalDouble found = Threshold.at(gateV, drainA, vTh.currentA());
    return found.isPresent()
        ? new Reading.Valid(found.getAsDouble())
        : new Reading.Missing(
            "the sweep does not cross " + Dimension.CURRENT.format(vTh.currentA()));
  }

  private Reading voltage(ReadoutPlan.Forced forced) {
    board.wireSmu(Board.Wiring.DRAIN, forced.gateV());
    smu.forceCurrent(forced.currentA(), forced.voltageLimitV());
    return whileOn(() -> Reading.median(smu::measureVoltageV));
  }

  private void leakage(Signal signal, Board.Wiring wiring, ReadoutPlan.Leakage leakage) {
    board.wireSmu(wiring, 0);
    smu.forceVoltage(leakage.voltageV(), leakage.currentLimitA());
    sheet.put(signal, whileOn(() -> Reading.median(smu::measureCurrentA)).map(Math::abs));
  }

  private void transfer(ReadoutPlan.Family family) {
    double[] gateV = unboxed(family.sweepV());
    for (double drainV : family.fixedV()) {
      board.wireSmu(Board.Wiring.DRAIN, gateV[0]);
      smu.forceVoltage(drainV, family.currentLimitA());
      sheet.curve(
          Curve.Kind.TRANSFER,
          drainV,
          gateV,
          whileOn(
              () ->
                  sweep(
                      gateV,
                      voltageV -> board.wireSmu(Board.Wiring.DRAIN, voltageV),
                      smu::measureCurrentA)));
    }
  }

  private void output(ReadoutPlan.Family family) {
    double[] drainV = unboxed(family.sweepV());
    for (double gateV : family.fixedV()) {
      board.wireSmu(Board.Wiring.DRAIN, gateV);
      smu.forceVoltage(drainV[0], family.currentLimitA());
      sheet.curve(
          Curve.Kind.OUTPUT,
          gateV,
          drainV,
          whileOn(
              () ->
                  sweep(
                      drainV,
                      voltageV -> smu.forceVoltage(voltageV, family.currentLimitA()),
                      smu::measureCurrentA)));
    }
  }

  private double[] sweep(double[] voltagesV, DoubleConsumer set, Supplier<Reading> measure) {
    double[] currentsA = new double[voltagesV.length];
    for (int i = 0; i < voltagesV.length; i++) {
      set.accept(voltagesV[i]);
      currentsA[i] = measure.get().orNaN();
    }
    return currentsA;
  }

  /** If the work throws, the safe state switches the SMU off. */
  private <T> T whileOn(Supplier<T> work) {
    checkBoard();
    smu.switchOn();
    T result = work.get();
    smu.switchOff();
    return result;
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
