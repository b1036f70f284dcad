package io.wearbench.campaign.program;

import io.wearbench.campaign.Station;
import io.wearbench.config.Campaign;
import io.wearbench.config.Group;
import io.wearbench.config.Program;
import io.wearbench.config.Rig;
import io.wearbench.instrument.HeatingSupply;
import io.wearbench.instrument.Load;
import io.wearbench.instrument.Meanwhile;
import io.wearbench.instrument.Pending;
import io.wearbench.instrument.Reading;
import io.wearbench.safety.BenchFault;
import io.wearbench.safety.Monitor;
import io.wearbench.safety.Poll;
import io.wearbench.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every source of a program's signals fresh, and holds each signal against its hard limit.
 */
final class SignalWatch implements Meanwhile {
  private static final double INTERVAL_S = 1;

  /** Below this the supply's power is its meters' offset, and gives no efficiency. */
  private static final double LEAST_POWER_W = 0.1;

  /** One instrument's latest answer. */
  private final class Latest<T> {
    @Nullable T value;
    long count;

    Latest(String name, Supplier<Pending<T>> ask) {
      sources.add(this);
      polls.add(
          new Poll<>(
              name,
              ask,
              answer -> {
                value = answer;
                count++;
              },
              INTERVAL_S,
              rig.protection().staleS(),
              station.clock()));
    }
  }

  private final Station station;
  private final Rig rig;
  private final Group group;
  private final List<Latest<?>> sources = new ArrayList<>();
  private final List<Poll<?>> polls = new ArrayList<>();
  private final Optional<Latest<List<Reading>>> voltages;
  private final Optional<Latest<HeatingSupply.Status>> supply;
  private final Optional<Latest<Load.Status>> load;
  private final Map<String, Long> readNanos = new HashMap<>();
  private @Nullable Monitor monitor;
  private long dueNanos;

  /** Sets up the voltmeter, which has just been reset. */
  SignalWatch(Station station, Group group) {
    this.station = station;
    this.rig = station.setup().rig();
    this.group = group;
    voltages =
        station
            .bench()
            .voltmeter()
            .filter(meter -> !rig.fixture().voltageChannels().isEmpty())
            .map(
                meter -> {
                  List<Integer> channels = station.voltageChannels(group);
                  channels.forEach(meter::setUpVolts);
                  return new Latest<>(meter.name(), () -> meter.scan(channels));
                });
    supply =
        station
            .bench()
            .leg(group)
            .supply()
            .map(present -> new Latest<>(present.name(), present::status));
    load = station.bench().load().map(present -> new Latest<>(present.name(), present::status));
  }

  /** Limits are watched from now on. */
  void start(Monitor started) {
    refresh();
    monitor = started;
  }

  /** Waits for answers that were all asked for after this call. */
  void refresh() {
    long[] before = sources.stream().mapToLong(source -> source.count).toArray();
    station
        .guard()
        .sleepUntil(
            Clock.NEVER,
            () ->
                IntStream.range(0, before.length)
                    .allMatch(i -> sources.get(i).count > before[i] + 1));
  }

  boolean isLoadOn() {
    return load.map(source -> source.value).map(Load.Status::on).orElse(false);
  }

  /** NaN if there is no reading. */
  double loadA() {
    return read(load, Load.Status::currentA);
  }

  /** NaN if the reading has failed. */
  double value(Program.Named signal, Campaign.Device device) {
    return switch (signal.source()) {
      case VOLTAGE ->
          read(voltages, all -> all.get(group.devices().indexOf(device)))
              / rig.fixture().voltageGain();
      case CASE_TEMPERATURE -> celsius(rig.fixture().caseSensors().get(device.position() - 1));
      case SENSOR -> celsius(signal.sensor());
      case SUPPLY_VOLTAGE -> read(supply, HeatingSupply.Status::voltageV);
      case SUPPLY_CURRENT -> read(supply, HeatingSupply.Status::currentA);
      case LOAD_VOLTAGE -> read(load, Load.Status::voltageV);
      case LOAD_CURRENT -> read(load, Load.Status::currentA);
      case EFFICIENCY -> {
        double inputW =
            read(supply, HeatingSupply.Status::voltageV)
                * read(supply, HeatingSupply.Status::currentA);
        yield inputW > LEAST_POWER_W && isLoadOn()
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
    if (monitor != null && station.clock().nanos() >= dueNanos) {
      dueNanos = station.clock().nanosAfter(INTERVAL_S / 2);
      group.program().signals().stream()
          .filter(signal -> Double.isFinite(signal.max()))
          .forEach(signal -> group.devices().forEach(device -> checkLimit(signal, device)));
    }
    return monitor == null ? nextNanos : Math.min(nextNanos, dueNanos);
  }

  private void checkLimit(Program.Named signal, Campaign.Device device) {
    double value = value(signal, device);
    String what = signal.label() + " of " + device.name();
    Objects.requireNonNull(monitor).recorder().note(what, signal.dimension(), Reading.of(value));
    if (value > signal.max()) {
      throw BenchFault.overLimit(what, signal.dimension(), value, signal.max());
    }
    long nowNanos = station.clock().nanos();
    long lastNanos =
        readNanos.merge(what, nowNanos, (last, now) -> Double.isNaN(value) ? last : now);
    // There is no efficiency without a load.
    if (signal.source() != Program.Source.EFFICIENCY
        && Clock.toSeconds(nowNanos - lastNanos) > rig.protection().staleS()
        && station.logbook().ledger().active(group).contains(device)) {
      throw BenchFault.hold(what + " cannot be read, so its limit cannot be watched");
    }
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
