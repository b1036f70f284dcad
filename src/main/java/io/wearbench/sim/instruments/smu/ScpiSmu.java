package io.wearbench.sim.instruments.smu;

import io.wearbench.base.time.Clock;
import io.wearbench.sim.instruments.Surroundings;
import io.wearbench.sim.instruments.Traits;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Mnemonics;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.Programmable;
import io.wearbench.sim.scpi.ScpiError;
import io.wearbench.sim.world.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The base of the SCPI source-measure units. Each model adds its limits and its readings. */
abstract class ScpiSmu extends Programmable implements Traits.Live {
  static final String VOLTAGE = "VOLTage[:DC]";
  static final String CURRENT = "CURRent[:DC]";
  static final double NOT_MEASURED = 9.91e37;

  private static final List<String> FUNCTIONS = List.of(VOLTAGE, CURRENT, "RESistance");

  private final List<Source> sources = new ArrayList<>();
  private final Timeline timeline;

  ScpiSmu(String identity, Surroundings at) {
    super(identity);
    timeline = at.timeline();
  }

  /** Defines a channel's commands, and returns its integration time in power line cycles. */
  final Level channel(Source source, String sourceRoot, String senseRoot, String outputRoot) {
    sources.add(source);
    toggle(outputRoot + "[:STATe]", () -> source.on, on -> source.on = on);
    command(
        sourceRoot + "FUNCtion[:MODE]",
        p -> source.forcesCurrent = p.word("CURRent", "VOLTage").equals("CURRent"));
    query(sourceRoot + "FUNCtion[:MODE]?", () -> source.forcesCurrent ? "CURR" : "VOLT");
    quantity(sourceRoot + "VOLTage", senseRoot + VOLTAGE, source.volts);
    quantity(sourceRoot + "CURRent", senseRoot + CURRENT, source.amps);
    Level cycles = level(senseRoot + VOLTAGE + ":NPLCycles", 0.01, 10, 1);
    level(senseRoot + CURRENT + ":NPLCycles", p -> cycles);
    return cycles;
  }

  /** Defines the compliance limits, for a model that has them under the sense root. */
  final void protection(Source source, String senseRoot) {
    limit(senseRoot + VOLTAGE + ":PROTection", source, source.volts);
    limit(senseRoot + CURRENT + ":PROTection", source, source.amps);
  }

  final void limit(String header, Source source, Quantity quantity) {
    level(header + "[:LEVel]", p -> quantity.limit);
    query(header + "[:LEVel]:TRIPped?", () -> Digits.flag(source.isLimitedBy(quantity)));
  }

  /** Defines the function commands of a channel that measures several functions at once. */
  final void functions(String senseRoot, Set<String> active, Consumer<String> activate) {
    String root = senseRoot + "FUNCtion";
    command(root + "[:ON]", p -> eachFunction(p, activate));
    command(root + ":OFF", p -> eachFunction(p, active::remove));
    command(root + "[:ON]:ALL", none -> active.addAll(FUNCTIONS));
    command(root + ":OFF:ALL", none -> active.clear());
    query(
        root + "[:ON]?",
        () -> listed(FUNCTIONS, active, name -> "\"" + Mnemonics.shortForm(name) + "\""));
  }

  final double nowS() {
    return Clock.toSeconds(timeline.nowNanos());
  }

  /** Joins the chosen items, always in the order of {@code all}. */
  static String listed(List<String> all, Set<String> chosen, UnaryOperator<String> text) {
    return all.stream().filter(chosen::contains).map(text).collect(Collectors.joining(","));
  }

  @Override
  public boolean isOn() {
    return sources.stream().anyMatch(source -> source.on);
  }

  @Override
  protected void reset() {
    super.reset();
    sources.forEach(Source::reset);
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.scientific(value, 6);
  }

  private static void eachFunction(Parameters parameters, Consumer<String> action) {
    do {
      action.accept(parameters.quoted(FUNCTIONS.toArray(String[]::new)));
    } while (parameters.hasMore());
  }

  private void quantity(String sourceNode, String senseNode, Quantity quantity) {
    level(
        sourceNode + "[:LEVel][:IMMediate][:AMPLitude]",
        p -> quantity.level,
        value -> {
          if (Math.abs(value) > quantity.sourceRange.reach()) {
            throw ScpiError.outOfRange();
          }
        });
    range(sourceNode + ":RANGe", quantity.sourceRange, quantity.level);
    range(senseNode + ":RANGe", quantity.senseRange, quantity.level);
  }

  private void range(String header, Range range, Level span) {
    command(header + "[:UPPer]", p -> range.fix(span.parse(p)));
    query(header + "[:UPPer]?", () -> numberText(range.fullScale(), ""));
    toggle(header + ":AUTO", () -> range.auto, on -> range.auto = on);
  }
}
