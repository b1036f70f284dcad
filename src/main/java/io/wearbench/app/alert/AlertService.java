package io.wearbench.app.alert;

import com.fasterxml.jackson.databind.DeserializationFeature;
import io.wearbench.app.run.RunHealth;
import io.wearbench.base.Json;
import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.store.DurableFiles;
import io.wearbench.data.store.JournalScan;
import io.wearbench.data.store.Position;
import io.wearbench.data.store.RunFolder;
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

/** A controller's alerts: the threads that decide, store, deliver and ping. */
public final class AlertService {
  private static final Logger LOG = LoggerFactory.getLogger("alerts");
  private static final String STATE = "state.json";
  private static final double LOOK_EVERY_S = 0.2;
  private static final int MOST_WAITING_EVENTS = 10_000;

  /** How far back a restart may have to read. More often would wear an SD card for nothing. */
  private static final double STORE_EVERY_S = 600;

  /** Events that say nothing to the {@link AlertRules}, and come in floods. */
  private static final Set<RunEvent.Kind> IGNORED =
      Set.of(RunEvent.Kind.READINGS, RunEvent.Kind.BAD_READING);

  /**
   * How one channel is doing.
   *
   * @param fault of its last attempt, or empty
   */
  public record Line(String name, int waiting, String fault) {}

  /** What outlasts the process. Every event before {@code seen} has been looked at. */
  record Stored(
      Position seen,
      AlertRules.Memory memory,
      List<Outbox.Letter> letters,
      List<String> recentIds) {}

  private final AlertSettings plan;
  private final RunFolder folder;
  private final Supplier<RunHealth> vitals;
  private final Supplier<Position> journalEnd;
  private final Clock clock = new SystemClock();
  private final BlockingQueue<Entry> events = new ArrayBlockingQueue<>(MOST_WAITING_EVENTS);
  private final AlertRules rules;
  private final Outbox outbox;
  private final List<AlertSender> couriers;
  private final Thread watch;
  private final Thread store;
  private volatile Stored looked;
  private @Nullable Stored stored;
  private long storeDueNanos;
  private long pingDueNanos;
  private long reachedNanos;
  private volatile long healthyUntilNanos;
  private volatile String pingFault = "";
  private volatile boolean begun;
  private volatile boolean ending;
  private volatile boolean closed;

  /** Begins with what the last controller recorded and did not live to send. */
  public AlertService(
      AlertSettings plan,
      AlertSource source,
      RunFolder folder,
      Supplier<RunHealth> vitals,
      Supplier<Position> journalEnd) {
    this.plan = plan;
    this.folder = folder;
    this.vitals = vitals;
    this.journalEnd = journalEnd;
    Stored before =
        load().orElse(new Stored(journalEnd.get(), AlertRules.Memory.BLANK, List.of(), List.of()));
    looked = before;
    rules = new AlertRules(plan, source, before.memory());
    outbox =
        new Outbox(
            plan.channels().stream().map(AlertChannel::name).collect(Collectors.toSet()),
            before.letters(),
            before.recentIds());
    couriers =
        plan.channels().stream()
            .map(channel -> new AlertSender(channel, source, outbox, clock))
            .toList();
    try {
      JournalScan.between(
          folder.journal(), before.seen(), Long.MAX_VALUE, (frame, entries) -> offer(entries));
    } catch (IOException e) {
      LOG.warn("the last controller's events cannot be read: {}", Words.cause(e));
    }
    save();
    watch = repeat("alerts", () -> ending, this::look);
    store = repeat("alerts-store", () -> closed, this::save);
    couriers.forEach(
        sender ->
            repeat(
                "courier",
                () -> closed,
                () -> {
                  while (!closed && sender.deliver()) {
                    Thread.onSpinWait();
                  }
                }));
    plan.deadMan().ifPresent(endpoint -> repeat("dead-man", () -> ending, () -> ping(endpoint)));
  }

  /** From any thread, before the entries go to the disk, which may refuse them. Never blocks. */
  public void offer(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry instanceof DeviceEnded
          || (entry instanceof RunEvent event && !IGNORED.contains(event.kind()))) {
        var unused = events.offer(entry);
      }
    }
  }

  /** From now on the run's state is this controller's, and not what the last one left. */
  public void begin() {
    begun = true;
  }

  /**
   * For a controller that sends none, so that the next does not send all that happened meanwhile.
   */
  public static void forget(RunFolder folder) throws IOException {
    Files.deleteIfExists(folder.alerts().resolve(STATE));
  }

  public List<Line> lines() {
    return Stream.concat(
            couriers.stream().map(AlertSender::line),
            plan.deadMan().stream()
                .map(endpoint -> new Line("dead man at " + endpoint.host(), 0, pingFault)))
        .toList();
  }

  /** Gives the last alerts some time to leave. Returns the channels that still have some. */
  public List<Line> finish(double patienceS) {
    long untilNanos = clock.nanosAfter(patienceS);
    ending = true;
    await(watch::isAlive, untilNanos);
    if (!watch.isAlive()) {
      look();
    }
    couriers.forEach(AlertSender::hurry);
    await(() -> !outbox.letters().isEmpty(), untilNanos);
    closed = true;
    await(store::isAlive, clock.nanosAfter(patienceS));
    if (!store.isAlive()) {
      save();
    }
    return lines().stream().filter(line -> line.waiting() > 0).toList();
  }

  private void look() {
    // In this order, since an event is offered before it is in the journal.
    Position seen = journalEnd.get();
    List<Entry> fresh = new ArrayList<>();
    events.drainTo(fresh);
    RunHealth now = vitals.get();
    rules.look(fresh, now).forEach(outbox::add);
    if (begun) {
      rules.judge(now).forEach(outbox::add);
    }
    looked = new Stored(seen, rules.memory(), List.of(), List.of());
    // If alerts reach nobody, silence towards the dead man is the only way left to say so.
    if (outbox.letters().stream().noneMatch(letter -> letter.delivered().isEmpty())) {
      reachedNanos = clock.nanos();
    }
    boolean healthy =
        begun
            && rules.isHealthy(now)
            && Clock.toSeconds(clock.nanos() - reachedNanos) < plan.longHoldS();
    healthyUntilNanos = healthy ? clock.nanosAfter(10 * LOOK_EVERY_S) : 0;
  }

  private void ping(Endpoint endpoint) {
    if (clock.nanos() < pingDueNanos || clock.nanos() >= healthyUntilNanos) {
      return;
    }
    pingDueNanos = clock.nanosAfter(plan.pingEveryS());
    try {
      endpoint.ping();
      pingFault = "";
    } catch (IOException e) {
      pingFault = String.valueOf(e.getMessage());
      LOG.warn("dead man: {}", pingFault);
    }
  }

  private void save() {
    Stored last = looked;
    Stored now = new Stored(last.seen(), last.memory(), outbox.letters(), outbox.recentIds());
    if (stored != null
        && clock.nanos() < storeDueNanos
        && now.equals(
            new Stored(now.seen(), stored.memory(), stored.letters(), stored.recentIds()))) {
      return;
    }
    try {
      DurableFiles.write(folder.alerts().resolve(STATE), Json.MAPPER.writeValueAsBytes(now));
      storeDueNanos = clock.nanosAfter(STORE_EVERY_S);
    } catch (IOException e) {
      LOG.warn("the alerts cannot be stored, and are sent from memory: {}", Words.cause(e));
      storeDueNanos = clock.nanosAfter(STORE_EVERY_S / 20);
    }
    stored = now;
  }

  private Optional<Stored> load() {
    Path file = folder.alerts().resolve(STATE);
    try {
      return Files.exists(file)
          ? Optional.ofNullable(
                  Json.MAPPER
                      .reader()
                      .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                      .readValue(file.toFile(), Stored.class))
              .filter(found -> found.seen().offset() <= journalEnd.get().offset())
          : Optional.empty();
    } catch (IOException e) {
      LOG.warn("{} cannot be read, so earlier alerts are not sent: {}", file, Words.cause(e));
      return Optional.empty();
    }
  }

  private void await(BooleanSupplier busy, long untilNanos) {
    while (busy.getAsBoolean() && clock.nanos() < untilNanos) {
      SystemClock.pause(LOOK_EVERY_S / 10);
    }
  }

  private static Thread repeat(String name, BooleanSupplier over, Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              while (!over.getAsBoolean()) {
                try {
                  work.run();
                } catch (RuntimeException e) {
                  LOG.error("{} failed", name, e);
                }
                SystemClock.pause(LOOK_EVERY_S);
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
