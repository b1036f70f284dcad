package io.wearbench.campaign.plan;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.settings.ReadoutPlan;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Describes a campaign's read-outs, each with the bias at which it is measured. */
record ReadoutWords(ReadoutPlan plan) {
  List<String> lines() {
    List<String> what = new ArrayList<>();
    plan.vTh().ifPresent(vTh -> what.add(threshold(vTh)));
    plan.coldResistance().ifPresent(forced -> what.add(forced(Signal.R_DS_COLD, forced)));
    plan.diode().ifPresent(forced -> what.add(forced(Signal.V_DIODE, forced)));
    plan.gateLeakage()
        .ifPresent(leakage -> what.add("I_GSS at a gate voltage of " + volts(leakage.voltageV())));
    plan.drainLeakage()
        .ifPresent(leakage -> what.add("I_DSS at a drain voltage of " + volts(leakage.voltageV())));
    plan.cooling()
        .ifPresent(
            pulse ->
                what.add(
                    "%s from a cooling curve of %s, after %s for %s"
                        .formatted(
                            Signal.RTH_STEADY.label(),
                            Words.duration(pulse.coolS()),
                            amps(pulse.currentA()),
                            Words.duration(pulse.heatS()))));
    plan.transfer().ifPresent(family -> what.add(curves(family, "transfer curve", "drain")));
    plan.output().ifPresent(family -> what.add(curves(family, "output curve", "gate")));
    plan.manual().forEach(signal -> what.add(signal.label() + " by hand"));
    String plate =
        plan.plateC().isPresent()
            ? ", at " + Dimension.TEMPERATURE.format(plan.plateC().getAsDouble())
            : "";
    String when =
        "Read-outs at the start and %s, after %s of cooling%s:"
            .formatted(plan.schedule().describe(), Words.duration(plan.coolDownS()), plate);
    return Stream.concat(Stream.of(when), what.stream().map(line -> "  " + line)).toList();
  }

  private static String threshold(ReadoutPlan.Vth vTh) {
    return "V_th at "
        + amps(vTh.currentA())
        + (vTh.sweepV().isEmpty() ? "" : " from a sweep")
        + vTh.conditioning()
            .map(
                pulse ->
                    " after %s for %s"
                        .formatted(volts(pulse.gateV()), Words.duration(pulse.forS())))
            .orElse("");
  }

  private static String forced(Signal signal, ReadoutPlan.Forced forced) {
    return "%s at %s, with the gate at %s"
        .formatted(signal.label(), amps(forced.currentA()), volts(forced.gateV()));
  }

  private static String curves(ReadoutPlan.Family family, String noun, String terminal) {
    return "%s, with the %s at %s"
        .formatted(
            Words.count(family.fixedV().size(), noun),
            terminal,
            Words.listed(family.fixedV().stream().map(ReadoutWords::volts).toList()));
  }

  private static String amps(double value) {
    return Dimension.CURRENT.format(value);
  }

  private static String volts(double value) {
    return Dimension.VOLTAGE.format(value);
  }
}
