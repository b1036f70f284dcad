package io.wearbench.campaign.gate;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.instrument.SourceMeter;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.GateSupply;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds the gates at a static bias from an SMU or a supply. Nothing counts the time but the
 * controller, which records it only up to the last reading that showed the bias.
 */
final class BiasRunner implements StressRunner {
  /** A request waits this long for a poll, so a pause or a stop loses no time. */
  private static final double POLL_S = 2;

  private static final double READ_SOURCE_S = 10;
  private static final double CHECKPOINT_S = 60;
  private static final double LONGEST_S = 30 * 86_400;
  private static final double COUNTS_PER_S = 1000;

  /** A gate with a series resistor and a small leak is still within this fraction of its bias. */
  private static final double TOLERANCE = 0.05;

  /** If no single gate leaks, the search is repeated when the total has grown by this factor. */
  private static final double SEARCH_AGAIN_FACTOR = 1.5;

  private final RunContext context;
  private final Group group;
  private final GateStress stress;
  private final double biasV;
  private final RunProgress progress;
  private final StressLog log;
  private final GateRelays gates;
  private final SourceMeter source;
  private final Clock clock;
  private long dueNanos = Clock.NEVER;
  private long endNanos;

  /** The bias is recorded up to the first of these times, and was seen up to the second. */
  private long loggedNanos;

  private long seenNanos;

  /** Whether this controller has switched on the bias that is recorded as running. */
  private boolean ownsInterval;

  /** A total current up to this value has been searched, and no single gate caused it. */
  private double harmlessA;

  private long cleanCheckpoints;

  BiasRunner(RunContext context, Group group) {
    this.context = context;
    this.group = group;
    this.stress = (GateStress) group.stress();
    this.biasV = stress.onV() + stress.offV();
    this.progress = context.recorder().progress();
    this.log = new StressLog(context, group);
    this.gates = new GateRelays(context, group);
    this.source = context.bench().gateSupply().orElseThrow();
    this.clock = context.clock();
  }

  @Override
  public Group group() {
    return group;
  }

  @Override
  public void configure() {
    gates.setUpVoltmeter();
  }

  @Override
  public void start(SafetyMonitor monitor) {
    dueNanos = Clock.NEVER;
    cleanCheckpoints = 0;
  }

  @Override
  public void begin(SafetyMonitor monitor) {
    gates.route(progress.active(group), monitor);
    source.forceVoltage(biasV, GateSupply.LIMIT_A);
    log.add(0, 0, 0L, monitor.referenceC(group));
    ownsInterval = true;
    loggedNanos = clock.nanos();
    seenNanos = loggedNanos;
    source.switchOn();
    endNanos =
        loggedNanos
            + Clock.toNanos((double) log.countsToNextStop(COUNTS_PER_S, LONGEST_S) / COUNTS_PER_S);
    context.watchLoop().sleep(GateSupply.RAMP_S);
    if (read(true, monitor)) {
      schedule();
    }
  }

  @Override
  public long dueNanos() {
    return dueNanos;
  }

  @Override
  public void poll(SafetyMonitor monitor) {
    boolean ends = clock.nanos() >= endNanos || !context.requests().isEmpty();
    boolean checkpoint = Clock.toSeconds(clock.nanos() - loggedNanos) >= CHECKPOINT_S;
    if (ends || checkpoint || Clock.toSeconds(clock.nanos() - seenNanos) >= READ_SOURCE_S) {
      if (!read(ends || checkpoint, monitor)) {
        return;
      }
    }
    if (ends) {
      finish(monitor, true);
      return;
    }
    if (checkpoint) {
      logSeen(0L, monitor.referenceC(group));
      cleanCheckpoints++;
    }
    schedule();
  }

  @Override
  public long cleanSteps() {
    return cleanCheckpoints;
  }

  /** The time in doubt ends only when the source is known to be off. */
  @Override
  public void recoverStep() {
    if (progress.openInterval(group).isPresent()) {
      context.bench().connection(source.name()).identify();
      source.switchOff();
      abandonStep();
    }
  }

  @Override
  public void abandonStep() {
    if (progress.openInterval(group).isPresent()) {
      double doubtS =
          ownsInterval
              ? Clock.toSeconds(clock.nanos() - seenNanos)
              : context.recorder().restS(group);
      String time = Double.isNaN(doubtS) ? "an unknown time" : "up to " + Words.duration(doubtS);
      context
          .recorder()
          .note(
              RunEvent.Kind.CYCLE_LOST,
              "%sthe bias may have stayed on for %s, which is not counted"
                  .formatted(group.prefix(), time));
      if (ownsInterval) {
        logSeen(null, Double.NaN);
      } else {
        log.add(0, 0, null, Double.NaN);
      }
    }
  }

  private void schedule() {
    dueNanos = Math.min(endNanos, clock.nanosAfter(POLL_S));
    context.requests().stepEndsAt(dueNanos);
  }

  /** Returns false if the gates' current has ended the step. */
  private boolean read(boolean withGates, SafetyMonitor monitor) {
    if (isSuspect(source.measureCurrentA())) {
      Reading totalA = Reading.median(source::measureCurrentA);
      if (isSuspect(totalA)) {
        if (!stress.readsLeakage()) {
          throw overloaded();
        }
        finish(monitor, totalA instanceof Reading.Valid);
        findLeaks(totalA, monitor);
        return false;
      }
    }
    if (withGates && gates.canMeasure()) {
      for (Campaign.Device device : group.devices()) {
        Optional<BenchFault> fault = gates.check(device, biasV, TOLERANCE * Math.abs(biasV));
        if (fault.isPresent()) {
          // The gate may have lost its bias at any time since the gates were last read.
          seenNanos = loggedNanos;
          throw fault.get();
        }
      }
    }
    seenNanos = clock.nanos();
    return true;
  }

  /** A source in compliance gives no reading, and its voltage has dropped. */
  private boolean isSuspect(Reading totalA) {
    double currentA = Math.abs(totalA.orNaN());
    return Double.isNaN(currentA)
        || (currentA > harmlessA
            && progress.active(group).stream()
                .anyMatch(device -> progress.wouldEnd(device, Signal.GATE_LEAKAGE, currentA)));
  }

  /** Puts one gate at a time on the bias, because the source reads only the sum of all. */
  private void findLeaks(Reading totalA, SafetyMonitor monitor) {
    List<Campaign.Device> active = progress.active(group);
    // A shorted bias line, or a leaking gate with a stuck relay, would make every gate look bad.
    if (GateRelays.exist(context.setup().rig()) && isSuspect(currentOf(List.of(), monitor))) {
      throw BenchFault.hold(
          "a current flows although no gate should be on the bias line; check that line and the"
              + " 'gate' relays");
    }
    for (Campaign.Device device : active) {
      double leakageA = Math.abs(currentOf(List.of(device), monitor).orNaN());
      if (progress.wouldEnd(device, Signal.GATE_LEAKAGE, leakageA)) {
        log.leak(device, leakageA);
      } else if (Double.isNaN(leakageA)
          && progress.wouldEnd(device, Signal.GATE_LEAKAGE, GateSupply.LIMIT_A)) {
        String detail = "its gate takes more than " + Dimension.CURRENT.format(GateSupply.LIMIT_A);
        context
            .recorder()
            .commit(
                DeviceEnded.of(
                    clock.epochMs(), device.name(), true, Signal.GATE_LEAKAGE.key(), detail));
      }
    }
    boolean found = progress.active(group).size() < active.size();
    if (!found && totalA instanceof Reading.Missing) {
      throw overloaded();
    }
    harmlessA = found ? 0 : SEARCH_AGAIN_FACTOR * Math.abs(totalA.orNaN());
  }

  private Reading currentOf(List<Campaign.Device> biased, SafetyMonitor monitor) {
    gates.route(biased, monitor);
    source.switchOn();
    context.watchLoop().sleep(GateSupply.RAMP_S);
    Reading currentA = Reading.median(source::measureCurrentA);
    source.switchOff();
    return currentA;
  }

  private BenchFault overloaded() {
    return BenchFault.hold(
        source.name()
            + " cannot hold the bias with "
            + Dimension.CURRENT.format(GateSupply.LIMIT_A)
            + "; look for a shorted gate or cable");
  }

  /** {@code biased} says whether the gates have had their bias until now. */
  private void finish(SafetyMonitor monitor, boolean biased) {
    seenNanos = biased ? clock.nanos() : seenNanos;
    source.switchOff();
    dueNanos = Clock.NEVER;
    logSeen(null, monitor.referenceC(group));
  }

  private void logSeen(@Nullable Long running, double referenceC) {
    log.add(0, Clock.toSeconds(seenNanos - loggedNanos), running, referenceC);
    loggedNanos = seenNanos;
  }
}
