package io.wearbench.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.campaign.Inbox;
import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.cli.stored.Inputs;
import io.wearbench.config.Amendment;
import io.wearbench.config.Campaign;
import io.wearbench.config.Setup;
import io.wearbench.config.SetupReader;
import io.wearbench.link.MemoryTransport;
import io.wearbench.link.Peer;
import io.wearbench.records.Amended;
import io.wearbench.records.CycleDone;
import io.wearbench.records.DeviceEnded;
import io.wearbench.records.Entry;
import io.wearbench.records.Readout;
import io.wearbench.records.Recorder;
import io.wearbench.records.RunEvent;
import io.wearbench.records.RunState;
import io.wearbench.records.RunSummary;
import io.wearbench.records.Sample;
import io.wearbench.safety.SafeState;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.world.Truth;
import io.wearbench.time.Clock;
import io.wearbench.time.VirtualClock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A campaign on the virtual clock with no disk, and what the simulator says really happened. */
final class Rehearsal implements Truth, Recorder {
  record Happening(long epochMs, String event, Map<String, Object> details) {}

  record Heating(long epochMs, double currentA, double hottestC, double highestV, double plateC) {}

  final List<Entry> entries = new ArrayList<>();
  final List<Happening> truth = new ArrayList<>();
  final List<Heating> heating = new ArrayList<>();
  final VirtualClock clock = new VirtualClock(0);
  final Inbox inbox = new Inbox(clock);
  final SimulatedBench bench;
  final Setup setup;

  /** Called with each entry as it is recorded. */
  Consumer<Entry> onEntry = entry -> {};

  /** Called with each line on its way to an instrument; null drops the line. */
  BiFunction<String, String, String> onLine = (instrument, line) -> line;

  /** Called with the last line sent to an instrument and its reply, which it may change. */
  BinaryOperator<String> onReply = (query, reply) -> reply;

  Supplier<Optional<String>> disk = Optional::empty;
  LongSupplier wallClockStepMs = () -> 0;
  boolean playsOperator = true;
  boolean exitOnTrip = true;
  SafeState safeState;
  SafeState.Report safety;
  RunSummary summary;
  private Runnable lastWords;

  Rehearsal(Path campaign, String... faults) {
    this(SetupReader.read(campaign), 1, List.of(faults));
  }

  Rehearsal(Setup setup, long seed, List<String> faults) {
    this.setup = setup;
    lastWords = () -> {};
    bench =
        Simulation.build(new Inputs(setup, Optional.empty(), Optional.empty()), seed, clock, this);
    Simulation.schedule(faults, bench::schedule);
  }

  Rehearsal run() {
    return runAs(setup);
  }

  /**
   * Runs a controller that believes {@code believed}. A second call resumes from the entries so
   * far.
   */
  Rehearsal runAs(Setup believed) {
    return runAs(believed.campaign(), believed);
  }

  /** Resumes with an amended campaign. */
  Rehearsal runAmended(Setup next) {
    entries.add(
        new Amended(
            clock.epochMs(),
            "",
            null,
            0,
            List.of(),
            List.of(),
            new Amendment(setup.campaign(), next.campaign()).runInAgain(),
            next.campaign().stop().planned()));
    return runAs(setup.campaign(), next);
  }

  private Rehearsal runAs(Campaign first, Setup believed) {
    Campaign campaign = believed.campaign();
    Rigging rigging =
        Rigging.of(
            believed,
            stepped(),
            Optional.of(bench).filter(unused -> playsOperator),
            unit -> new MemoryTransport(tapped(unit.name()), clock),
            bench::header);
    summary = new RunSummary(rigging.started(true, 1));
    Ledger ledger = new Ledger(first, amended -> campaign);
    entries.forEach(
        entry -> {
          ledger.accept(entry);
          summary.accept(entry);
        });
    safeState = rigging.safeState();
    Optional<SafeState.Report> resumed =
        entries.isEmpty() ? Optional.empty() : Optional.of(safeState.enter());
    safety =
        rigging
            .supervisor(
                new Logbook(ledger, summary, this, rigging.clock()),
                inbox,
                resumed,
                resumed.isPresent(),
                exitOnTrip)
            .run();
    lastWords.run();
    return this;
  }

  RunState state() {
    return summary.snapshot().state();
  }

  <T extends Entry> List<T> all(Class<T> type) {
    return entries.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<String> events(RunEvent.Kind kind) {
    return all(RunEvent.class).stream()
        .filter(event -> event.kind() == kind)
        .map(RunEvent::message)
        .toList();
  }

  List<Happening> truth(String event) {
    return truth.stream().filter(happening -> happening.event().equals(event)).toList();
  }

  /** Each device's end, as {@code name reason}. */
  List<String> ends() {
    return all(DeviceEnded.class).stream().map(end -> end.device() + " " + end.reason()).toList();
  }

  /** What a device really did in a recorded cycle. */
  Map<?, ?> truthOf(CycleDone cycle, String device) {
    Happening done =
        truth("cycle_done").stream()
            .filter(
                happening ->
                    // With no board the simulator counts for itself, and cannot know what was lost.
                    happening.details().get("heated_until_ms") instanceof Long untilMs
                        ? untilMs <= cycle.epochMs()
                        : happening.details().get("cycle").equals(cycle.cycle()))
            .reduce((earlier, later) -> later)
            .orElseThrow();
    return ((List<?>) done.details().get("devices"))
        .stream()
            .map(each -> (Map<?, ?>) each)
            .filter(each -> each.get("device").equals(device))
            .findFirst()
            .orElseThrow();
  }

  @Override
  public void event(long epochMs, String event, Map<String, Object> details) {
    truth.add(new Happening(epochMs, event, details));
  }

  @Override
  public void heating(
      long epochMs, double currentA, double hottestC, double highestV, double plateC) {
    heating.add(new Heating(epochMs, currentA, hottestC, highestV, plateC));
  }

  @Override
  public void beforeClosing(Runnable words) {
    lastWords = words;
  }

  @Override
  public void record(List<Entry> recorded) {
    entries.addAll(recorded);
    recorded.forEach(onEntry);
  }

  @Override
  public Optional<String> blockage() {
    return disk.get();
  }

  private Clock stepped() {
    return new Clock() {
      @Override
      public long nanos() {
        return clock.nanos();
      }

      @Override
      public long epochMs() {
        return clock.epochMs() + wallClockStepMs.getAsLong();
      }

      @Override
      public void sleepUntil(long deadlineNanos) {
        clock.sleepUntil(deadlineNanos);
      }
    };
  }

  Peer tapped(String instrument) {
    Peer port = bench.port(instrument);
    return new Peer() {
      private String query = "";

      @Override
      public boolean connect() {
        return port.connect();
      }

      @Override
      public boolean receive(byte[] bytes, int length) {
        String text = new String(bytes, 0, length, US_ASCII);
        String line = onLine.apply(instrument, text.stripTrailing());
        byte[] passed = (line + text.substring(text.stripTrailing().length())).getBytes(US_ASCII);
        query = String.valueOf(line);
        return line == null || port.receive(passed, passed.length);
      }

      @Override
      public int transmit(byte[] buffer) {
        int count = port.transmit(buffer);
        if (count <= 0) {
          return count;
        }
        byte[] reply =
            onReply.apply(query, new String(buffer, 0, count, ISO_8859_1)).getBytes(ISO_8859_1);
        System.arraycopy(reply, 0, buffer, 0, reply.length);
        return reply.length;
      }

      @Override
      public long nextDueNanos() {
        return port.nextDueNanos();
      }
    };
  }

  /**
   * Runs a controller that dies without a word at a time, and lets the bench stand for a minute.
   */
  Rehearsal runUntilKilledAt(double seconds) {
    int[] kept = {-1};
    onLine =
        (instrument, line) -> {
          if (kept[0] < 0 && clock.nanos() >= Clock.toNanos(seconds)) {
            kept[0] = entries.size();
            throw new AssertionError("killed");
          }
          return kept[0] < 0 ? line : null;
        };
    assertThatThrownBy(this::run).hasMessage("killed");
    entries.subList(kept[0], entries.size()).clear();
    onLine = (instrument, line) -> line;
    clock.sleepUntil(clock.nanosAfter(60));
    bench.catchUp();
    return this;
  }

  List<Sample> samples(String device) {
    return all(CycleDone.class).stream()
        .flatMap(cycle -> cycle.samples().stream())
        .filter(sample -> sample.device().equals(device))
        .toList();
  }

  List<Readout> readouts(String device) {
    return all(Readout.class).stream().filter(readout -> readout.device().equals(device)).toList();
  }

  /** One number from each event of a kind that tells of a device, alone or among others. */
  List<Double> truths(String event, String device, String key) {
    return truth(event).stream()
        .<Map<?, ?>>flatMap(
            happening ->
                happening.details().get("devices") instanceof List<?> all
                    ? all.stream().map(each -> (Map<?, ?>) each)
                    : Stream.of(happening.details()))
        .filter(details -> device.equals(details.get("device")))
        .map(details -> (Double) details.get(key))
        .toList();
  }
}
