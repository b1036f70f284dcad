package io.wearbench.app.alert;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import io.wearbench.app.run.RunHealth;
import io.wearbench.base.Json;
import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalScan;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the threads that raise, store and deliver a controller's alerts, and ping the dead man. */
public final class AlertService {
  private static final Logger LOG = LoggerFactory.getLogger("alerts");
  private static final String STATE_FILE = "state.json";
  private static final double POLL_S = 0.2;
  private static final int MAX_QUEUED_EVENTS = 10_000;

  /** A restart may have to read this much of the journal. Saving more often wears an SD card. */
  private static final double SAVE_EVERY_S = 600;

  /** Events that {@link AlertRules} does not use, and that come in large numbers. */
  private static final Set<RunEvent.Kind> IGNORED =
      Set.of(RunEvent.Kind.READINGS, RunEvent.Kind.BAD_READING);

  /**
   * The status of one channel.
   *
   * @param fault why the last attempt failed, or empty if it did not fail
   */
  public record ChannelStatus(String name, int waiting, String fault) {}

  /**
   * The content of state.json, whose JSON names are a file format.
   *
   * @param checkedUpTo the rules have seen every event before this position in the journal
   */
  record Stored(
      @JsonProperty("seen") Position checkedUpTo,
      AlertRules.Memory memory,
      @JsonProperty("letters") List<Outbox.PendingAlert> pending,
      List<String> recentIds) {}

  private final AlertSettings settings;
  private final RunFolder folder;
  private final Supplier<RunHealth> health;
  private final Supplier<Position> journalEnd;
  private final Clock clock = new SystemClock();
  private final BlockingQueue<Entry> events = new ArrayBlockingQueue<>(MAX_QUEUED_EVENTS);
  private final AlertRules rules;
  private final Outbox outbox;
  private final List<AlertSender> senders;
  private final Thread checkThread;
  private final Thread saveThread;
  private volatile Stored lastChecked;
  private @Nullable Stored lastSaved;
  private long saveDueNanos;
  private long pingDueNanos;
  private long lastReachableNanos;
  private volatile long healthyUntilNanos;
  private volatile String pingFault = "";
  private volatile boolean begun;
  private volatile boolean ending;
  private volatile boolean closed;

  /** Starts with the events that the previous controller recorded, but could not send any more. */
  public AlertService(
      AlertSettings settings,
      AlertSource source,
      RunFolder folder,
      Supplier<RunHealth> health,
      Supplier<Position> journalEnd) {
    this.settings = settings;
    this.folder = folder;
    this.health = health;
    this.journalEnd = journalEnd;
    Stored before =
        load().orElse(new Stored(journalEnd.get(), AlertRules.Memory.EMPTY, List.of(), List.of()));
    lastChecked = before;
    rules = new AlertRules(settings, source, before.memory());
    outbox =
        new Outbox(
            settings.channels().stream().map(AlertChannel::name).collect(Collectors.toSet()),
            before.pending(),
            before.recentIds());
    senders =
        settings.channels().stream()
            .map(channel -> new AlertSender(channel, source, outbox, clock))
            .toList();
    try {
      JournalScan.between(
          folder.journal(),
          before.checkedUpTo(),
          Long.MAX_VALUE,
          (frame, entries) -> offer(entries));
    } catch (IOException e) {
      LOG.warn("the last controller's events cannot be read: {}", Words.cause(e));
    }
    save();
    checkThread = repeat("alerts", () -> ending, this::check);
    saveThread = repeat("alerts-store", () -> closed, this::save);
    senders.forEach(sender -> repeat("alerts-send", () -> closed, () -> deliverAll(sender)));
    settings
        .deadMan()
        .ifPresent(endpoint -> repeat("dead-man", () -> ending, () -> ping(endpoint)));
  }

  /**
   * Queues entries without blocking. Any thread may call this, and must do so before it writes the
   * entries, because the disk may refuse them.
   */
  public void offer(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry instanceof DeviceEnded
          || (entry instanceof RunEvent event && !IGNORED.contains(event.kind()))) {
        var unused = events.offer(entry);
      }
    }
  }

  /** Starts the checks of the run's state, which until now was left by the previous controller. */
  public void begin() {
    begun = true;
  }

  /**
   * Deletes the stored state. A controller that sends no alerts calls this, so that the next
   * controller does not send everything that happened in between.
   */
  public static void deleteState(RunFolder folder) throws IOException {
    Files.deleteIfExists(folder.alerts().resolve(STATE_FILE));
  }

  public List<ChannelStatus> channelStatuses() {
    return Stream.concat(
            senders.stream().map(AlertSender::status),
            settings.deadMan().stream()
                .map(endpoint -> new ChannelStatus("dead man at " + endpoint.host(), 0, pingFault)))
        .toList();
  }

  /** Waits for the last alerts to be sent. Returns the channels that still have pending alerts. */
  public List<ChannelStatus> finish(double timeoutS) {
    long untilNanos = clock.nanosAfter(timeoutS);
    ending = true;
    await(checkThread::isAlive, untilNanos);
    if (!checkThread.isAlive()) {
      check();
    }
    senders.forEach(AlertSender::retryNow);
    await(() -> !outbox.pending().isEmpty(), untilNanos);
    closed = true;
    await(saveThread::isAlive, clock.nanosAfter(timeoutS));
    if (!saveThread.isAlive()) {
      save();
    }
    return channelStatuses().stream().filter(line -> line.waiting() > 0).toList();
  }

  private void check() {
    // The position is read before the queue, because an event is queued before it is journalled.
    Position checkedUpTo = journalEnd.get();
    List<Entry> newEntries = new ArrayList<>();
    events.drainTo(newEntries);
    RunHealth now = health.get();
    rules.checkEntries(newEntries, now).forEach(outbox::add);
    if (begun) {
      rules.checkState(now).forEach(outbox::add);
    }
    lastChecked = new Stored(checkedUpTo, rules.memory(), List.of(), List.of());
    // If alerts reach nobody, the only way to report that is to stop pinging the dead man.
    if (outbox.pending().stream().noneMatch(pending -> pending.delivered().isEmpty())) {
      lastReachableNanos = clock.nanos();
    }
    boolean healthy =
        begun
            && rules.isHealthy(now)
            && Clock.toSeconds(clock.nanos() - lastReachableNanos) < settings.longHoldS();
    healthyUntilNanos = healthy ? clock.nanosAfter(10 * POLL_S) : 0;
  }

  private void deliverAll(AlertSender sender) {
    while (!closed && sender.deliver()) {
      Thread.onSpinWait();
    }
  }

  private void ping(Endpoint endpoint) {
    if (clock.nanos() < pingDueNanos || clock.nanos() >= healthyUntilNanos) {
      return;
    }
    pingDueNanos = clock.nanosAfter(settings.pingEveryS());
    try {
      endpoint.ping();
      pingFault = "";
    } catch (IOException e) {
      pingFault = String.valueOf(e.getMessage());
      LOG.warn("dead man: {}", pingFault);
    }
  }

  private void save() {
    Stored last = lastChecked;
    Stored now =
        new Stored(last.checkedUpTo(), last.memory(), outbox.pending(), outbox.recentIds());
    if (lastSaved != null
        && clock.nanos() < saveDueNanos
        && now.equals(
            new Stored(
                now.checkedUpTo(),
                lastSaved.memory(),
                lastSaved.pending(),
                lastSaved.recentIds()))) {
      return;
    }
    try {
      DurableFiles.write(folder.alerts().resolve(STATE_FILE), Json.MAPPER.writeValueAsBytes(now));
      saveDueNanos = clock.nanosAfter(SAVE_EVERY_S);
    } catch (IOException e) {
      LOG.warn("the alerts cannot be stored, and are sent from memory: {}", Words.cause(e));
      saveDueNanos = clock.nanosAfter(SAVE_EVERY_S / 20);
    }
    lastSaved = now;
  }

  private Optional<Stored> load() {
    Path file = folder.alerts().resolve(STATE_FILE);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      ObjectReader strict =
          Json.MAPPER.reader(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);
      return Optional.ofNullable(strict.readValue(file.toFile(), Stored.class))
          .filter(state -> state.checkedUpTo().offset() <= journalEnd.get().offset());
    } catch (IOException e) {
      LOG.warn("{} cannot be read, so earlier alerts are not sent: {}", file, Words.cause(e));
      return Optional.empty();
    }
  }

  private void await(BooleanSupplier busy, long untilNanos) {
    while (busy.getAsBoolean() && clock.nanos() < untilNanos) {
      SystemClock.pause(POLL_S / 10);
    }
  }

  private static Thread repeat(String name, BooleanSupplier done, Runnable work) {
    Runnable loop =
        () -> {
          while (!done.getAsBoolean()) {
            try {
              work.run();
            } catch (RuntimeException e) {
              LOG.error("{} failed", name, e);
            }
            SystemClock.pause(POLL_S);
          }
        };
    Thread thread = new Thread(loop, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
