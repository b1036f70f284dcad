package io.wearbench.campaign.program;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.Load;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.instrument.Scanner;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.Confirmation;
import io.wearbench.bench.safety.Poll;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Polls the sources of a program's signals, and checks each signal against its hard limit. */
final class SignalWatch implements PollTask {
  private static final double INTERVAL_S = 1;

  /** Below this input power, the meters' offsets would make the efficiency meaningless. */
  private static final double MIN_POWER_W = 0.1;

  /** The median of this many readings is stored, so that one wrong digit is never stored. */
  private static final int READINGS = 3;

  /** One instrument's latest answer. */
  private final class Latest<T> {
    @Nullable T value;
    long count;
    final String name;
    final Supplier<Pending<T>> ask;

    Latest(String name, Supplier<Pending<T>> ask) {
      this.name = name;
      this.ask = ask;
      sources.add(this);
      polls.add(
          new Poll<>(
              name,
              ask,
              answer -> {
                value = answer;
                count++;
                answersChecked = false;
              },
              INTERVAL_S,
              rig.protection().staleS(),
              context.clock()));
    }
  }

  /** A signal with a {@code max}, on one device. */
  private record Limit(Program.NamedSignal signal, Campaign.Device device, String what) {}

  private final RunContext context;
  private final List<Limit> limits = new ArrayList<>();
  private final Rig rig;
  private final Group group;
  private final List<Latest<?>> sources = new ArrayList<>();
  private final List<Poll<?>> polls = new ArrayList<>();
  private final Optional<Latest<List<Reading>>> voltages;
  private final Optional<Latest<HeatingSupply.Status>> supply;
  private final Optional<Latest<Load.Status>> load;
  private final Map<String, Long> readNanos = new HashMap<>();
  private @Nullable SafetyMonitor monitor;
  private long dueNanos;
  private boolean answersChecked;

  /** Sets up the voltmeter, which has just been reset. */
  SignalWatch(RunContext context, Group group) {
    this.context = context;
    this.rig = context.setup().rig();
    this.group = group;
    for (Program.NamedSignal signal : Program.of(group).signals()) {
      if (Double.isFinite(signal.max())) {
        for (Campaign.Device device : group.devices()) {
          limits.add(new Limit(signal, device, signal.label() + " of " + device.name()));
        }
      }
    }
    Bench bench = context.bench();
    voltages =
        bench
            .voltmeter()
            .filter(meter -> !rig.fixture().voltageChannels().isEmpty())
            .map(this::setUpVoltmeter);
    supply = bench.string(group).supply().map(each -> new Latest<>(each.name(), each::status));
    load = bench.load().map(each -> new Latest<>(each.name(), each::status));
  }

  private Latest<List<Reading>> setUpVoltmeter(Scanner meter) {
    List<Integer> channels = context.voltageChannels(group);
    channels.forEach(meter::setUpVolts);
    return new Latest<>(meter.name(), () -> meter.scan(channels));
  }

  /** Begins to watch the limits. */
  void start(SafetyMonitor started) {
    refresh();
    monitor = started;
  }

  /** Waits for answers that were all asked for after this call. */
  void refresh() {
    awaitAnswers(2);
  }

  /** Waits for the next answer from every source, which is asked without a pause. */
  void readAgain() {
    polls.forEach(poll -> poll.setInterval(0));
    awaitAnswers(1);
    polls.forEach(poll -> poll.setInterval(INTERVAL_S));
  }

  /** Takes fresh readings of these signals, and of what the load and the voltmeter show. */
  ProgramReadings measure(List<Program.NamedSignal> wanted, List<Campaign.Device> devices) {
    refresh();
    List<ProgramReadings> rounds = new ArrayList<>(List.of(latest(wanted, devices)));
    while (rounds.size() < READINGS) {
      readAgain();
      rounds.add(latest(wanted, devices));
    }
    return ProgramReadings.median(rounds);
  }

  /** Waits for each of these voltages to change, and returns the devices whose voltage does not. */
  List<Campaign.Device> frozen(List<Campaign.Device> devices, ProgramReadings measured) {
    if (context.bench().voltmeter().filter(Scanner::isCoarse).isPresent()) {
      return List.of();
    }
    List<Campaign.Device> unchanged =
        new ArrayList<>(devices.stream().filter(measured::repeats).toList());
    BooleanSupplier allChanged =
        () -> {
          unchanged.removeIf(device -> voltageV(device) != measured.voltageV(device));
          return unchanged.isEmpty();
        };
    context
        .watchLoop()
        .sleepUntil(context.clock().nanosAfter(rig.protection().frozenS()), allChanged);
    return unchanged;
  }

  private ProgramReadings latest(List<Program.NamedSignal> wanted, List<Campaign.Device> devices) {
    Map<ProgramReadings.Key, Double> values = new HashMap<>();
    for (Program.NamedSignal signal : wanted) {
      for (Campaign.Device device : devices) {
        values.put(new ProgramReadings.Key(signal, device), value(signal, device));
      }
    }
    Map<Campaign.Device, Double> voltagesV = new HashMap<>();
    group.devices().forEach(device -> voltagesV.put(device, voltageV(device)));
    return new ProgramReadings(
        values,
        voltagesV,
        Set.of(),
        read(load, Load.Status::currentA),
        read(load, Load.Status::voltageV));
  }

  private void awaitAnswers(int answers) {
    long[] before = sources.stream().mapToLong(source -> source.count).toArray();
    BooleanSupplier answered =
        () ->
            IntStream.range(0, before.length)
                .allMatch(i -> sources.get(i).count >= before[i] + answers);
    context.watchLoop().sleepUntil(Clock.NEVER, answered);
  }

  boolean isLoadOn() {
    return load.map(source -> source.value).map(Load.Status::on).orElse(false);
  }

  /** NaN if the reading has failed. */
  double value(Program.NamedSignal signal, Campaign.Device device) {
    return switch (signal.source()) {
      case VOLTAGE -> voltageV(device);
      case CASE_TEMPERATURE, SENSOR -> celsius(sensor(signal, device));
      case SUPPLY_VOLTAGE -> read(supply, HeatingSupply.Status::voltageV);
      case SUPPLY_CURRENT -> read(supply, HeatingSupply.Status::currentA);
      case LOAD_VOLTAGE -> read(load, Load.Status::voltageV);
      case LOAD_CURRENT -> read(load, Load.Status::currentA);
      case EFFICIENCY -> {
        double inputW =
            read(supply, HeatingSupply.Status::voltageV)
                * read(supply, HeatingSupply.Status::currentA);
        yield inputW > MIN_POWER_W && isLoadOn()
            ? 100 * read(load, Load.Status::voltageV) * read(load, Load.Status::currentA) / inputW
            : Double.NaN;
      }
    };
  }

  @Override
  public long tick() {
    long nextNanos = Clock.NEVER;
    for (Poll<?> poll : polls) {
      nextNanos = Math.min(nextNanos, poll.tick());
    }
    if (monitor != null) {
      boolean due = context.clock().nanos() >= dueNanos;
      dueNanos = due ? context.clock().nanosAfter(INTERVAL_S / 2) : dueNanos;
      for (Limit limit : limits) {
        if (due) {
          checkReadable(limit, monitor);
        }
        check(limit, monitor);
      }
      answersChecked = true;
    }
    return monitor == null ? nextNanos : Math.min(nextNanos, dueNanos);
  }

  /** A signal of the supply, the load or the rig is shared, so it points to no device. */
  private void check(Limit limit, SafetyMonitor started) {
    try {
      checkValue(limit, started);
    } catch (BenchFault trip) {
      Program.Source source = limit.signal().source();
      boolean own = source == Program.Source.VOLTAGE || source == Program.Source.CASE_TEMPERATURE;
      throw own ? trip.causedBy(List.of(limit.device().name())) : trip;
    }
  }

  private void checkValue(Limit limit, SafetyMonitor started) {
    Program.NamedSignal signal = limit.signal();
    if (signal.dimension() == Dimension.TEMPERATURE) {
      started.temperatures().checkLimit(sensor(signal, limit.device()), limit.what(), signal.max());
    } else if (!answersChecked && value(signal, limit.device()) > signal.max()) {
      double value = value(signal, limit.device());
      started.flightRecorder().record(limit.what(), signal.dimension(), Reading.of(value));
      throw BenchFault.overLimit(limit.what(), signal.dimension(), value, signal.max())
          .confirmedBy(suspicion(limit));
    }
  }

  private Confirmation suspicion(Limit limit) {
    return switch (limit.signal().source()) {
      case VOLTAGE -> above(limit, voltages, all -> voltage(all, limit.device()));
      case SUPPLY_VOLTAGE -> above(limit, supply, HeatingSupply.Status::voltageV);
      case SUPPLY_CURRENT -> above(limit, supply, HeatingSupply.Status::currentA);
      case LOAD_VOLTAGE -> above(limit, load, Load.Status::voltageV);
      case LOAD_CURRENT -> above(limit, load, Load.Status::currentA);
      default -> Confirmation.byRecurrence(limit.what());
    };
  }

  private <T> Confirmation above(
      Limit limit, Optional<Latest<T>> source, Function<T, Reading> part) {
    Latest<T> latest = source.orElseThrow();
    return Confirmation.above(
        limit.what(),
        limit.signal().dimension(),
        limit.signal().max(),
        latest.name,
        () -> latest.ask.get().map(part));
  }

  private void checkReadable(Limit limit, SafetyMonitor started) {
    Program.NamedSignal signal = limit.signal();
    Campaign.Device device = limit.device();
    String what = limit.what();
    double value = value(signal, device);
    started.flightRecorder().record(what, signal.dimension(), Reading.of(value));
    long nowNanos = context.clock().nanos();
    long lastNanos =
        readNanos.merge(what, nowNanos, (last, now) -> Double.isNaN(value) ? last : now);
    // There is no efficiency without a load.
    if (signal.source() != Program.Source.EFFICIENCY
        && Clock.toSeconds(nowNanos - lastNanos) > rig.protection().staleS()
        && context.recorder().progress().active(group).contains(device)) {
      throw BenchFault.hold(what + " cannot be read, so its limit cannot be watched");
    }
  }

  private double voltageV(Campaign.Device device) {
    return read(voltages, all -> voltage(all, device));
  }

  private Reading voltage(List<Reading> all, Campaign.Device device) {
    return all.get(group.devices().indexOf(device))
        .map(volts -> volts / rig.fixture().voltageGain());
  }

  private String sensor(Program.NamedSignal signal, Campaign.Device device) {
    return signal.source() == Program.Source.SENSOR
        ? signal.sensor()
        : rig.fixture().caseSensors().get(device.position() - 1);
  }

  private double celsius(String sensor) {
    return Objects.requireNonNull(monitor)
        .temperatures()
        .celsius(sensor, rig.protection().staleS())
        .orNaN();
  }

  private <T> double read(Optional<Latest<T>> source, Function<T, Reading> part) {
    return source.map(latest -> latest.value).map(part).map(Reading::orNaN).orElse(Double.NaN);
  }
}
