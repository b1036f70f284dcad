package io.wearbench.campaign.program;

import io.wearbench.campaign.Lane;
import io.wearbench.campaign.Station;
import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.config.Campaign;
import io.wearbench.config.Group;
import io.wearbench.config.Program;
import io.wearbench.input.Words;
import io.wearbench.instrument.Meanwhile;
import io.wearbench.records.Age;
import io.wearbench.records.Entry;
import io.wearbench.records.Measured;
import io.wearbench.records.RunEvent;
import io.wearbench.records.StressLogged;
import io.wearbench.safety.BenchFault;
import io.wearbench.safety.Monitor;
import io.wearbench.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program's steps. Each pass begins with the supply and the load off, so one that a hold
 * cuts short can begin again.
 */
public final class ProgramLane implements Lane {
  private static final double CHECKPOINT_S = 600;

  /** Sensors are read once a second, so measuring more often would only fill the journal. */
  private static final double SHORTEST_MEASURE_S = 1;

  private final Station station;
  private final Group group;
  private final Ledger ledger;
  private final Clock clock;
  private final Doubts doubts;
  private @Nullable SignalWatch signals;
  private boolean fed;
  private long loggedNanos;
  private boolean inPass;
  private double loadA;
  private long cleanPasses;

  public ProgramLane(Station station, Group group) {
    this.station = station;
    this.group = group;
    this.ledger = station.logbook().ledger();
    this.clock = station.clock();
    this.doubts = new Doubts(group, ledger);
  }

  @Override
  public Group group() {
    return group;
  }

  @Override
  public void configure() {
    signals = new SignalWatch(station, group);
  }

  @Override
  public List<Meanwhile> watches() {
    return List.of(signals());
  }

  @Override
  public void start(Monitor monitor) {
    cleanPasses = 0;
    loadA = 0;
    signals().start(monitor);
  }

  @Override
  public void begin(Monitor monitor) {
    station.requireBridged(group);
    loggedNanos = clock.nanos();
    inPass = true;
    fed = station.bench().leg(group).supply().isEmpty();
  }

  @Override
  public long dueNanos() {
    return inPass ? 0 : Clock.NEVER;
  }

  @Override
  public void poll(Monitor monitor) {
    station.inbox().stepEndsAt(Clock.NEVER);
    run(group.program().steps(), monitor);
    setLoad(0);
    setSupply(new Program.SetSupply(0, 0), monitor);
    inPass = false;
    log(ledger.active(group).isEmpty() ? 0 : 1, monitor.referenceC(group));
    cleanPasses++;
  }

  @Override
  public long cleanSteps() {
    return cleanPasses;
  }

  @Override
  public void salvage() {
    writeOff();
  }

  @Override
  public void writeOff() {
    if (inPass) {
      inPass = false;
      log(0, Double.NaN);
      station
          .logbook()
          .note(
              RunEvent.Kind.CYCLE_LOST,
              "pass "
                  + (ledger.age(group).cycle() + 1)
                  + " was cut short, and begins again; its time and its measurements are kept");
    }
  }

  private void run(List<Program.Step> steps, Monitor monitor) {
    for (Program.Step step : steps) {
      if (ledger.active(group).isEmpty()) {
        return;
      }
      // A step may have nothing to wait for, and the watches and requests must still be served.
      station.guard().tick();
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

  private void repeat(Program.Repeat repeat, Monitor monitor) {
    for (int left = repeat.rounds(); left > 0 && !ledger.active(group).isEmpty(); left--) {
      long nextNanos = clock.nanosAfter(Program.Repeat.SHORTEST_ROUND_S);
      run(repeat.steps(), monitor);
      sleepUntil(nextNanos, () -> false, monitor);
    }
  }

  private void setSupply(Program.SetSupply set, Monitor monitor) {
    station
        .bench()
        .leg(group)
        .supply()
        .map(monitor::supply)
        .ifPresent(
            supply -> {
              fed = set.voltageV() != 0;
              if (!fed) {
                supply.switchOff();
              } else {
                supply.set(set.currentA(), set.voltageV());
                supply.switchOn();
              }
            });
  }

  private void setLoad(double currentA) {
    station
        .bench()
        .load()
        .ifPresent(
            load -> {
              loadA = currentA;
              if (loadA > 0) {
                load.set(currentA);
                load.switchOn();
              } else {
                load.switchOff();
              }
            });
  }

  private void waitUntil(Program.WaitUntil until, Monitor monitor) {
    signals().refresh();
    BooleanSupplier reached =
        () ->
            ledger.active(group).stream()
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
    throw BenchFault.hold(
        until.signal().label()
            + " is not "
            + (until.above() ? "above " : "below ")
            + until.signal().format(until.level())
            + " after "
            + Words.duration(until.timeoutS()));
  }

  private void sleepUntil(long endNanos, BooleanSupplier done, Monitor monitor) {
    while (clock.nanos() < endNanos && !done.getAsBoolean()) {
      long checkpointNanos = loggedNanos + Clock.toNanos(CHECKPOINT_S);
      station.guard().sleepUntil(Math.min(endNanos, checkpointNanos), done);
      if (clock.nanos() >= checkpointNanos) {
        log(0, monitor.referenceC(group));
      }
    }
  }

  private void measure(List<Program.Named> wanted, Monitor monitor) {
    long endNanos = clock.nanosAfter(SHORTEST_MEASURE_S);
    Readings readings = signals().measure(wanted, ledger.active(group));
    List<Campaign.Device> frozen =
        fed && wanted.stream().anyMatch(signal -> signal.source() == Program.Source.VOLTAGE)
            ? signals().frozen(ledger.active(group), readings)
            : List.of();
    if (fed && !frozen.containsAll(readings.repeating())) {
      // A voltage that stood still has come back to life, so what it showed may be old.
      readings = signals().measure(wanted, ledger.active(group));
    }
    sleepUntil(endNanos, () -> false, monitor);
    if (loadA > 0 && !signals().isLoadOn()) {
      throw BenchFault.hold(
          station.bench().load().orElseThrow().name() + " has switched itself off");
    }
    log(0, monitor.referenceC(group));
    List<Entry> entries = new ArrayList<>();
    Doubts.Verdict verdict =
        doubts.about(
            wanted, readings, new Doubts.Conditions(fed, loadA, monitor.referenceC(group), frozen));
    for (Campaign.Device device : ledger.active(group)) {
      Age age = ledger.age(device);
      for (Program.Named signal : wanted) {
        Readings.Key key = new Readings.Key(signal, device);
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
                !verdict.causes().isEmpty() || verdict.unfit().contains(key)));
      }
    }
    station.logbook().commit(entries);
    if (!verdict.causes().isEmpty()) {
      throw BenchFault.hold(String.join("; ", verdict.causes()));
    }
  }

  private void log(long passes, double referenceC) {
    long nowNanos = clock.nanos();
    Age age = ledger.age(group).plus(passes, Clock.toSeconds(nowNanos - loggedNanos));
    loggedNanos = nowNanos;
    station
        .logbook()
        .commit(
            List.of(
                new StressLogged(
                    clock.epochMs(),
                    group.name(),
                    age.cycle(),
                    age.timeS(),
                    null,
                    Double.isNaN(referenceC) ? null : referenceC)));
    station
        .logbook()
        .blockage()
        .filter(cause -> inPass)
        .ifPresent(
            cause -> {
              throw new BenchFault(BenchFault.Response.WAIT, cause);
            });
  }

  private SignalWatch signals() {
    return Objects.requireNonNull(signals);
  }
}
