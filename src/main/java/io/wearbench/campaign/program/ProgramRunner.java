package io.wearbench.campaign.program;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Load;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.bench.safety.SupplyWatch;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.StressLogged;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program's steps. Each pass begins with the supply and the load off, so a pass that a hold
 * interrupts can begin again.
 */
final class ProgramRunner implements StressRunner {
  private static final double CHECKPOINT_S = 600;

  /** Sensors are read once a second, so measuring more often would only fill the journal. */
  private static final double SHORTEST_MEASURE_S = 1;

  private final RunContext context;
  private final RunRecorder recorder;
  private final Group group;
  private final RunProgress progress;
  private final Clock clock;
  private final RigFaultDetector rigFaults;
  private @Nullable SignalWatch signals;
  private boolean powered;
  private long loggedNanos;
  private boolean inPass;
  private double loadA;
  private long cleanPasses;

  ProgramRunner(RunContext context, Group group) {
    this.context = context;
    this.recorder = context.recorder();
    this.group = group;
    this.progress = recorder.progress();
    this.clock = context.clock();
    this.rigFaults = new RigFaultDetector(group, progress);
  }

  @Override
  public Group group() {
    return group;
  }

  @Override
  public void configure() {
    signals = new SignalWatch(context, group);
  }

  @Override
  public List<PollTask> watches() {
    return List.of(signals());
  }

  @Override
  public void start(SafetyMonitor monitor) {
    cleanPasses = 0;
    loadA = 0;
    signals().start(monitor);
  }

  @Override
  public void begin(SafetyMonitor monitor) {
    context.requireBridged(group);
    loggedNanos = clock.nanos();
    inPass = true;
    powered = context.bench().string(group).supply().isEmpty();
  }

  @Override
  public long dueNanos() {
    return inPass ? 0 : Clock.NEVER;
  }

  @Override
  public void poll(SafetyMonitor monitor) {
    context.requests().stepEndsAt(Clock.NEVER);
    run(Program.of(group).steps(), monitor);
    setLoad(0);
    setSupply(new Program.SetSupply(0, 0), monitor);
    inPass = false;
    log(progress.active(group).isEmpty() ? 0 : 1, monitor.referenceC(group));
    cleanPasses++;
  }

  @Override
  public long cleanSteps() {
    return cleanPasses;
  }

  @Override
  public void recoverStep() {
    abandonStep();
  }

  @Override
  public void abandonStep() {
    if (inPass) {
      inPass = false;
      log(0, Double.NaN);
      recorder.note(
          RunEvent.Kind.CYCLE_LOST,
          "pass %s was cut short, and begins again; its time and its measurements are kept"
              .formatted(progress.age(group).cycle() + 1));
    }
  }

  private void run(List<Program.Step> steps, SafetyMonitor monitor) {
    for (Program.Step step : steps) {
      if (progress.active(group).isEmpty()) {
        return;
      }
      // A step may have nothing to wait for, and the watches and requests must still be served.
      context.watchLoop().tick();
      if (step instanceof Program.SetPlate set) {
        monitor.plate(group).orElseThrow().moveTo(set.celsius());
      } else if (step instanceof Program.SetSupply set) {
        setSupply(set, monitor);
      } else if (step instanceof Program.SetLoad set) {
        setLoad(set.currentA());
      } else if (step instanceof Program.Wait wait) {
        sleepUntil(clock.nanosAfter(wait.seconds()), () -> false, monitor);
      } else if (step instanceof Program.WaitUntil until) {
        waitUntil(until, monitor);
      } else if (step instanceof Program.Measure measure) {
        measure(measure.signals(), monitor);
      } else if (step instanceof Program.Repeat repeat) {
        repeat(repeat, monitor);
      }
    }
  }

  private void repeat(Program.Repeat repeat, SafetyMonitor monitor) {
    for (int left = repeat.rounds(); left > 0 && !progress.active(group).isEmpty(); left--) {
      long nextNanos = clock.nanosAfter(Program.Repeat.SHORTEST_ROUND_S);
      run(repeat.steps(), monitor);
      sleepUntil(nextNanos, () -> false, monitor);
    }
  }

  private void setSupply(Program.SetSupply set, SafetyMonitor monitor) {
    Optional<SupplyWatch> supply = context.bench().string(group).supply().map(monitor::supply);
    if (supply.isPresent()) {
      powered = set.voltageV() != 0;
      if (powered) {
        supply.get().set(set.currentA(), set.voltageV());
        supply.get().switchOn();
      } else {
        supply.get().switchOff();
      }
    }
  }

  private void setLoad(double currentA) {
    Optional<Load> load = context.bench().load();
    if (load.isPresent()) {
      loadA = currentA;
      if (loadA > 0) {
        load.get().set(currentA);
        load.get().switchOn();
      } else {
        load.get().switchOff();
      }
    }
  }

  private void waitUntil(Program.WaitUntil until, SafetyMonitor monitor) {
    signals().refresh();
    BooleanSupplier reached =
        () ->
            progress.active(group).stream()
                .mapToDouble(device -> signals().value(until.signal(), device))
                .allMatch(value -> until.above() ? value >= until.level() : value <= until.level());
    long endNanos = clock.nanosAfter(until.timeoutS());
    do {
      sleepUntil(endNanos, reached, monitor);
      // One wrong digit must not end the wait, or what follows is measured in the wrong state.
      signals().readAgain();
      if (reached.getAsBoolean()) {
        return;
      }
    } while (clock.nanos() < endNanos);
    String level = (until.above() ? "above " : "below ") + until.signal().format(until.level());
    throw BenchFault.hold(
        until.signal().label() + " is not " + level + " after " + Words.duration(until.timeoutS()));
  }

  private void sleepUntil(long endNanos, BooleanSupplier done, SafetyMonitor monitor) {
    while (clock.nanos() < endNanos && !done.getAsBoolean()) {
      long checkpointNanos = loggedNanos + Clock.toNanos(CHECKPOINT_S);
      context.watchLoop().sleepUntil(Math.min(endNanos, checkpointNanos), done);
      if (clock.nanos() >= checkpointNanos) {
        log(0, monitor.referenceC(group));
      }
    }
  }

  private void measure(List<Program.NamedSignal> wanted, SafetyMonitor monitor) {
    long endNanos = clock.nanosAfter(SHORTEST_MEASURE_S);
    ProgramReadings readings = signals().measure(wanted, progress.active(group));
    List<Campaign.Device> frozen =
        powered && wanted.stream().anyMatch(signal -> signal.source() == Program.Source.VOLTAGE)
            ? signals().frozen(progress.active(group), readings)
            : List.of();
    if (powered && !frozen.containsAll(readings.repeating())) {
      // A voltage that seemed frozen has changed again, so the first readings may be old.
      readings = signals().measure(wanted, progress.active(group));
    }
    sleepUntil(endNanos, () -> false, monitor);
    if (loadA > 0 && !signals().isLoadOn()) {
      throw BenchFault.hold(
          context.bench().load().orElseThrow().name() + " has switched itself off");
    }
    log(0, monitor.referenceC(group));
    List<Entry> entries = new ArrayList<>();
    RigFaultDetector.Verdict verdict =
        rigFaults.check(
            wanted,
            readings,
            new RigFaultDetector.Conditions(powered, loadA, monitor.referenceC(group), frozen));
    for (Campaign.Device device : progress.active(group)) {
      Age age = progress.age(device);
      for (Program.NamedSignal signal : wanted) {
        ProgramReadings.Key key = new ProgramReadings.Key(signal, device);
        double value = readings.value(signal, device);
        entries.add(
            new Measured(
                clock.epochMs(),
                device.name(),
                age.cycle() + 1,
                age.timeS(),
                signal.key(),
                Double.isNaN(value) || verdict.missing().contains(key) ? null : value,
                signal.dimension().unit(),
                !verdict.causes().isEmpty() || verdict.notForBaseline().contains(key)));
      }
    }
    recorder.commit(entries);
    if (!verdict.causes().isEmpty()) {
      throw BenchFault.hold(String.join("; ", verdict.causes()));
    }
  }

  private void log(long passes, double referenceC) {
    long nowNanos = clock.nanos();
    Age age = progress.age(group).plus(passes, Clock.toSeconds(nowNanos - loggedNanos));
    loggedNanos = nowNanos;
    Double plateC = Double.isNaN(referenceC) ? null : referenceC;
    recorder.commit(
        new StressLogged(clock.epochMs(), group.name(), age.cycle(), age.timeS(), null, plateC));
    Optional<String> blockage = recorder.holdReason();
    if (inPass && blockage.isPresent()) {
      throw new BenchFault(BenchFault.Response.WAIT, blockage.get());
    }
  }

  private SignalWatch signals() {
    return Objects.requireNonNull(signals);
  }
}
