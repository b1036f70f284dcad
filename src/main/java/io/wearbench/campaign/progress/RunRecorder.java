package io.wearbench.campaign.progress;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.campaign.acceptance.Verdict;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CurrentFixed;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.Recorder;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records every entry of a campaign: in the journal, in the progress and in the summary. */
public final class RunRecorder {
  private static final Logger LOG = LoggerFactory.getLogger("events");

  private final RunProgress progress;
  private final RunSummary summary;
  private final Recorder journal;
  private final Clock clock;
  private volatile boolean closed;

  /** The wall clock minus the monotonic clock, as last seen. */
  private long wallOffsetMs;

  /** {@code progress} and {@code summary} already hold what was recorded before. */
  public RunRecorder(RunProgress progress, RunSummary summary, Recorder journal, Clock clock) {
    this.progress = progress;
    this.summary = summary;
    this.journal = journal;
    this.clock = clock;
    this.wallOffsetMs = wallOffsetMs();
  }

  public RunProgress progress() {
    return progress;
  }

  public RunSummary summary() {
    return summary;
  }

  public boolean isSimulated() {
    return summary.start().simulated();
  }

  public RunSummary.Snapshot snapshot() {
    return summary.snapshot();
  }

  public Optional<String> holdReason() {
    return journal.holdReason();
  }

  /** The time since the group's last stress, or NaN. Steps in the wall clock do not affect it. */
  public double restS(Group group) {
    followWallClock();
    return progress.restS(group, clock.epochMs());
  }

  public void note(RunEvent.Kind kind, String message) {
    commit(event(kind, message));
  }

  public RunEvent event(RunEvent.Kind kind, String message) {
    return new RunEvent(clock.epochMs(), kind, message);
  }

  public RunEvent trip(BenchFault fault) {
    RunEvent trip = event(RunEvent.Kind.TRIP, fault.reason());
    return fault.devices().isEmpty()
        ? trip
        : trip.withCause(new EventCause(EventCause.Type.DEVICE_OVER_LIMIT, fault.devices()));
  }

  /** Records the entries and their consequences together, so that a crash cannot split them. */
  public void commit(List<Entry> entries) {
    if (!entries.isEmpty()) {
      store(entries);
    }
  }

  public void commit(Entry entry) {
    store(List.of(entry));
  }

  /**
   * Records an event that has no consequences, such as a person's note. Any thread may call this.
   * Returns false if the recorder no longer accepts remarks.
   */
  public synchronized boolean addRemark(RunEvent event) {
    if (!closed) {
      LOG.info("{}: {}", Words.key(event.kind()), event.message());
      journal.record(List.of(event));
      summary.accept(event);
    }
    return !closed;
  }

  public synchronized void closeRemarks() {
    closed = true;
  }

  public boolean isClosed() {
    return closed;
  }

  private void followWallClock() {
    long nowMs = wallOffsetMs();
    progress.moveClock(nowMs - wallOffsetMs);
    wallOffsetMs = nowMs;
  }

  private long wallOffsetMs() {
    return clock.epochMs() - clock.nanos() / 1_000_000;
  }

  private void store(List<Entry> entries) {
    followWallClock();
    List<Entry> all = new ArrayList<>();

    entries.forEach(entry -> add(entry, all));
    progress.consequences(clock.epochMs()).forEach(entry -> add(entry, all));
    journal.record(all);
    all.forEach(summary::accept);
    if (progress.campaign().requirement().isPresent()) {
      announceVerdict();
    }
  }

  /** The verdict follows from the entries, so a crash before this event only delays the event. */
  private void announceVerdict() {
    RunSummary.Snapshot now = summary.snapshot();
    Verdict.of(now)
        .filter(verdict -> !announced(verdict).equals(now.verdict()))
        .ifPresent(
            verdict ->
                commit(
                    event(RunEvent.Kind.ACCEPTANCE, verdict.describe())
                        .withCause(EventCause.of(EventCause.Type.VERDICT, announced(verdict)))));
  }

  /** A run begins with its test under way, which needs no announcement. */
  private static String announced(Verdict verdict) {
    return verdict.state() == Verdict.State.UNDER_WAY ? "" : Words.key(verdict.state());
  }

  private void add(Entry given, List<Entry> all) {
    if (given instanceof RunEvent event
        && event.kind() == RunEvent.Kind.CONTINUED
        && !progress.lackingValues().isEmpty()) {
      String message =
          "no value was entered for %s; a device's first value is its baseline, however late it comes"
              .formatted(String.join(", ", progress.lackingValues()));
      add(event(RunEvent.Kind.BAD_READING, message), all);
    }
    Entry entry = given instanceof DeviceEnded end ? progress.completed(end) : given;
    progress.accept(entry);
    all.add(entry);
    if (entry instanceof RunEvent event) {
      LOG.info("{}: {}", Words.key(event.kind()), event.message());
    } else {
      announcement(entry).ifPresent(event -> add(event, all));
    }
  }

  /** The event that announces an entry to people, if the entry has one. */
  private Optional<RunEvent> announcement(Entry entry) {
    if (entry instanceof DeviceEnded end) {
      return Optional.of(
          event(RunEvent.Kind.DEVICE_ENDED, end.describe(summary.start().agesInSeconds())));
    }
    if (entry instanceof CurrentFixed fixed) {
      String prefix = fixed.group().isEmpty() ? "" : fixed.group() + ": ";
      String found =
          "the current is fixed at %s, which gives a mean ΔT_j of %s"
              .formatted(
                  Signal.I_SET.format(fixed.currentA()), Signal.DELTA_TJ.format(fixed.swingK()));
      return Optional.of(
          fixed.shortfall().isEmpty()
              ? event(RunEvent.Kind.CURRENT_FIXED, prefix + found)
              : event(RunEvent.Kind.REGULATION, prefix + fixed.shortfall()));
    }
    if (entry instanceof BaselineFixed fixed) {
      return Optional.of(event(RunEvent.Kind.BASELINE, describe(fixed)));
    }
    if (entry instanceof DeviceJoined joined && joined.afterS() > 0) {
      String message =
          joined.device()
              + " joins at position "
              + joined.position()
              + ", and counts its own cycles";
      return Optional.of(event(RunEvent.Kind.DEVICE_ADDED, message));
    }
    return entry instanceof Amended amended && !amended.changes().isEmpty()
        ? Optional.of(event(RunEvent.Kind.DEVIATION, String.join("; ", amended.changes())))
        : Optional.empty();
  }

  private static String describe(BaselineFixed fixed) {
    Map<Signal, Double> values = fixed.values();
    return Stream.concat(
            Stream.of(Signal.V_ON, Signal.R_DS_ON, Signal.DELTA_TJ, Signal.TJ_MAX, Signal.RTH),
            Signal.PARAMETERS.stream())
        .filter(values::containsKey)
        .map(
            signal -> signal.label() + " " + signal.format(values.getOrDefault(signal, Double.NaN)))
        .collect(Collectors.joining(", ", fixed.device() + ": ", ""));
  }
}
