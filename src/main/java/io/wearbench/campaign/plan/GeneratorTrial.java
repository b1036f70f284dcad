package io.wearbench.campaign.plan;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Digitiser;
import io.wearbench.bench.instrument.Generator;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.instrument.Scanner;
import io.wearbench.bench.probe.Finding;
import io.wearbench.bench.rig.RelayWiring;
import io.wearbench.bench.rig.Wiring;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.DiodeString;
import io.wearbench.bench.safety.GeneratorControl;
import io.wearbench.bench.safety.RelayControl;
import io.wearbench.bench.safety.TriggerProof;
import io.wearbench.bench.safety.WatchLoop;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.LoadPulse;
import io.wearbench.campaign.settings.SenseCurrent;
import io.wearbench.campaign.settings.Setup;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/** Tries the generator, digitisers, relays and small sources of a rig whose supply is off. */
record GeneratorTrial(
    Setup setup, Bench bench, WatchLoop watchLoop, Clock clock, Consumer<Finding> findings) {
  /** The pulse is short, because it only shows the order of the edges. */
  private static final double LONGEST_PULSE_S = 1;

  /** A gate at rest is within this voltage of its level. */
  private static final double GATE_TOLERANCE_V = 1;

  /** {@code isCold} says whether a temperature is possible before any heating. */
  void run(DoublePredicate isCold) {
    Group group = setup.campaign().groups().get(0);
    if (group.stress().diodeSensing().isPresent() && bench.generator().isPresent()) {
      DiodeString diodes = new SenseCurrent(group, setup.rig()).diodes(bench, watchLoop);
      bench.digitisers().forEach(Digitiser::setUp);
      group
          .devices()
          .forEach(
              device ->
                  findings.accept(
                      RigTrial.diode(device, diodes.diodeV(device.position()), isCold)));
      setup
          .rig()
          .wiring()
          .relays()
          .filter(RelayWiring::hasBypass)
          .ifPresent(relays -> tryBypasses(group, relays, diodes));
      tryTrigger(group, diodes);
    }
    if (group.stress().gateWave().isPresent() && !setup.rig().wiring().gateChannels().isEmpty()) {
      tryGates(group);
    }
  }

  /**
   * Each bypass must short the device that its digitiser's channel reads. Otherwise a worn device
   * would stay in the string, and a run would find that only when the first device ends.
   */
  private void tryBypasses(Group group, RelayWiring wiring, DiodeString diodes) {
    List<Campaign.Device> readable =
        group.devices().stream().filter(device -> diodes.showsDiode(device.position())).toList();
    RelayControl relays = new RelayControl(bench, wiring, () -> {}, watchLoop);
    for (Campaign.Device device : readable) {
      relays.bypass(Set.of(device.position()));
      diodes.switchOn();
      boolean shorts = diodes.isBridged(device.position());
      findings.accept(
          new Finding(
              device.name(),
              "relay %s %s it"
                  .formatted(
                      wiring.bypass().get(device.position() - 1),
                      shorts ? "bypasses" : "does not bypass"),
              shorts
                  ? ""
                  : "Check that this relay's contactor and the digitiser's leads are both across"
                      + " position "
                      + device.position()));
    }
    relays.bypass(Set.of());
  }

  private void tryTrigger(Group group, DiodeString diodes) {
    LoadPulse load = group.stress().loadPulse().orElseThrow();
    GeneratorControl generator = generator();
    Generator.Pulse pulse =
        Generator.Pulse.of(Math.min(LONGEST_PULSE_S, load.onS()), drivers(), true);
    try {
      OptionalDouble lagS =
          new TriggerProof(
                  generator, diodes, load.sensing().orElseThrow().firstS(), watchLoop, clock)
              .run(pulse, diodes.positions());
      findings.accept(
          lagS.isPresent()
              ? Finding.good(
                  generator.name(),
                  "one pulse with no current triggers each digitiser, and the gates turn off "
                      + Words.duration(lagS.getAsDouble())
                      + " later")
              : new Finding(
                  generator.name(),
                  "no diode shows when the gates turn off",
                  "Fix the diodes' readings first"));
    } catch (BenchFault e) {
      findings.accept(
          new Finding(
              generator.name(), e.reason(), "Compare the wiring with docs/bought-bench.md"));
    }
  }

  /** Reads the gates at rest and, if the rig has a generator, during one pulse. */
  private void tryGates(Group group) {
    Scanner voltmeter = bench.voltmeter().orElseThrow();
    List<Integer> channels =
        group.devices().stream()
            .map(device -> setup.rig().wiring().gateChannels().get(device.position() - 1))
            .toList();
    channels.forEach(voltmeter::setUpVolts);
    long startNanos = clock.nanos();
    List<Reading> undriven = watchLoop.await(voltmeter.scan(channels));
    if (bench.generator().isEmpty()) {
      report(group, undriven, 0, "with the bias off");
      return;
    }
    double scanS = Clock.toSeconds(clock.nanos() - startNanos);
    GeneratorControl generator = generator();
    generator.setUp(Generator.Pulse.of(LONGEST_PULSE_S + scanS, drivers(), false));
    report(group, watchLoop.await(voltmeter.scan(channels)), drivers().offV(), "at rest");
    generator.trigger();
    report(group, watchLoop.await(voltmeter.scan(channels)), drivers().onV(), "during one pulse");
    generator.awaitReady();
  }

  private void report(Group group, List<Reading> gatesV, double wantedV, String when) {
    for (int i = 0; i < gatesV.size(); i++) {
      double gateV = gatesV.get(i).orNaN();
      findings.accept(
          new Finding(
              group.devices().get(i).name(),
              "its gate gives "
                  + (Double.isNaN(gateV) ? "no reading" : Dimension.VOLTAGE.format(gateV))
                  + " "
                  + when,
              Math.abs(gateV - wantedV) <= GATE_TOLERANCE_V
                  ? ""
                  : "It should be at "
                      + Dimension.VOLTAGE.format(wantedV)
                      + "; check its drive, its relay and its channel"));
    }
  }

  /** The supply has been confirmed off, and nothing here switches it on. */
  private GeneratorControl generator() {
    return new GeneratorControl(bench.generator().orElseThrow(), () -> {}, watchLoop, clock);
  }

  private Wiring.GateDrivers drivers() {
    return setup.rig().wiring().gateDrivers().orElseThrow();
  }
}
