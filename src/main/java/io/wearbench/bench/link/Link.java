package io.wearbench.bench.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Exchanges lines with one instrument, for one owning thread and one query at a time.
 *
 * <p>A reply that misses its deadline still arrives, and would answer the next query. So after any
 * failure the link is out of sync, and refuses queries until {@link #resynchronise} has succeeded.
 */
public final class Link {
  private static final Logger TRAFFIC = LoggerFactory.getLogger("traffic");
  private static final double QUIET_S = 0.03;

  /** A TDK-Lambda supply needs this pause after it has been addressed. */
  private static final double OPENING_S = 0.1;

  private static final int IDENTITY_ATTEMPTS = 3;

  /** This time is longer than the usual polls, and shorter than an EA supply's 5 s idle limit. */
  private static final double IDLE_S = 3;

  /** The assumed time that an instrument needs to end its old connections. */
  private static final double SOCKET_RESET_S = 0.2;

  private final String name;
  private final Transport transport;
  private final Framing framing;
  private final LinkSettings settings;
  private final Clock clock;
  private final LineBuffer input = new LineBuffer();
  private final byte[] chunk = new byte[4096];
  private final Object writing = new Object();
  private @Nullable Thread owner;
  private volatile boolean inStep;
  private volatile boolean open;
  private String query = "";
  private String identity = "";
  private double timeoutS;
  private long deadlineNanos = Clock.NEVER;
  private long readyNanos;
  private int identitiesOwed;

  public Link(
      String name, Transport transport, Framing framing, LinkSettings settings, Clock clock) {
    this.framing = framing;
    this.name = name;
    this.transport = transport;
    this.settings = settings;
    this.clock = clock;
  }

  public boolean inStep() {
    return inStep;
  }

  /** Refuses queries until the next resynchronisation, for example after an invalid reply. */
  public void distrust() {
    inStep = false;
  }

  /** Whether nothing has been sent for so long that the instrument may have disconnected. */
  public boolean isIdle() {
    return clock.nanos() - readyNanos >= Clock.toNanos(IDLE_S);
  }

  /** Throws and closes the link if the instrument has disconnected. Nothing is sent. */
  public void checkConnected() {
    requireOwner();
    if (open && (!inStep || deadlineNanos == Clock.NEVER)) {
      fill(0);
    }
  }

  /** Makes the instrument end all its connections. False if {@code resetPort} does not answer. */
  public boolean resetSockets(int resetPort) {
    close();
    if (!transport.touchPort(resetPort)) {
      return false;
    }
    TRAFFIC.debug("{}: its sockets were reset through port {}", name, resetPort);
    pause(SOCKET_RESET_S);
    clock.sleepUntil(readyNanos);
    return true;
  }

  /** The earliest time for the next command. */
  public long readyNanos() {
    return readyNanos;
  }

  /** When the owner should next call {@link #pollReply}. */
  public long nextLookNanos() {
    return Math.min(deadlineNanos, transport.nextLookNanos());
  }

  /** Sends a command that has no reply. The next command waits for {@code pauseS}. */
  public void send(String line, double pauseS) {
    transmit(line, pauseS, false);
  }

  private void transmit(String line, double pauseS, boolean answered) {
    requireOwner();
    if (deadlineNanos != Clock.NEVER && inStep) {
      throw new IllegalStateException(name + " still owes a reply to " + query);
    }
    clock.sleepUntil(readyNanos);
    synchronized (writing) {
      // The check is under the lock, so that no earlier command can follow an urgent one.
      if (!inStep) {
        throw new LinkException("the link is out of sync");
      }
      write(line, answered);
    }
    readyNanos = clock.nanosAfter(Math.max(pauseS, settings.gapS()));
  }

  /** Sends a query. {@link #pollReply} returns its reply. */
  public void ask(String line, double timeoutS) {
    requireOwner();
    fill(0);
    if (inStep && deadlineNanos == Clock.NEVER && !input.isEmpty()) {
      throw fail("the instrument sent data without being asked");
    }
    transmit(line, 0, true);
    this.query = line;
    this.timeoutS = timeoutS;
    deadlineNanos = clock.nanosAfter(timeoutS);
  }

  /** Delays the next command until at least {@code pauseS} from now. */
  public void pause(double pauseS) {
    readyNanos = Math.max(readyNanos, clock.nanosAfter(pauseS));
  }

  /** The reply to the last query, or null if it has not come by {@code untilNanos}. */
  public @Nullable String pollReply(long untilNanos) {
    requireOwner();
    // The clock is read before the input, so that a stalled controller blames no instrument.
    boolean overdue = clock.nanos() >= deadlineNanos;
    fill(Math.min(untilNanos, deadlineNanos));
    if (!inStep) {
      throw fail("the link is out of sync");
    }
    for (String line = nextLine(); line != null; line = nextLine()) {
      if (!line.equals(identity)) {
        deadlineNanos = Clock.NEVER;
        return line;
      }
    }
    if (overdue) {
      throw fail("no reply to " + query + " within " + Dimension.TIME.format(timeoutS));
    }
    return null;
  }

  /** Sends lines at once from any thread, because switching off must never wait for a reply. */
  public void interject(List<String> lines) {
    synchronized (writing) {
      inStep = false;
      lines.forEach(line -> write(line, false));
    }
  }

  /**
   * Opens the link if necessary, sends the {@code opening} commands and asks for the identity.
   * Discards all input up to the identity and the silence after it, and returns the identity.
   */
  public String resynchronise(
      List<String> opening, String identityQuery, Predicate<String> isIdentity) {
    requireOwner();
    inStep = false;
    deadlineNanos = Clock.NEVER;
    boolean fresh = !open;
    if (fresh) {
      input.clear();
      transport.open();
      open = true;
    }
    String last = "";
    for (int attempt = 0; attempt < identityAttempts(fresh, !last.isEmpty()); attempt++) {
      clock.sleepUntil(readyNanos);
      greet(opening, identityQuery);
      identitiesOwed++;
      readyNanos = clock.nanosAfter(settings.gapS());
      last = awaitIdentity(isIdentity).orElse(last);
      if (!last.isEmpty() && isIdentity.test(last)) {
        identity = last;
        identitiesOwed = 0;
        inStep = true;
        return identity;
      }
    }
    // A TCP connection can die unnoticed, so the next attempt opens a new connection.
    close();
    String wrongReply =
        "it answers %s with %s, which is not the instrument expected"
            .formatted(identityQuery, Words.quote(last));
    throw new LinkException(last.isEmpty() ? "no reply to " + identityQuery : wrongReply);
  }

  public void close() {
    inStep = false;
    open = false;
    transport.close();
  }

  private static int identityAttempts(boolean justOpened, boolean answeredWrongly) {
    if (justOpened) {
      // A board that reboots when its port opens misses the first query.
      return IDENTITY_ATTEMPTS;
    }
    // A wrong answer may be one changed digit, so the query is repeated once.
    return answeredWrongly ? 2 : 1;
  }

  private void greet(List<String> opening, String identityQuery) {
    if (!framing.opening().isEmpty()) {
      synchronized (writing) {
        writeBytes(framing.opening());
      }
    }
    for (String line : opening) {
      interject(List.of(line));
      clock.sleepUntil(clock.nanosAfter(Math.max(OPENING_S, settings.gapS())));
    }
    synchronized (writing) {
      write(identityQuery, true);
    }
  }

  /** The last line before the silence that follows an identity, or before the time-out. */
  private Optional<String> awaitIdentity(Predicate<String> isIdentity) {
    long giveUpNanos = clock.nanosAfter(4 * settings.timeoutS());
    long untilNanos = clock.nanosAfter(settings.timeoutS());
    String last = null;
    while (clock.nanos() < untilNanos) {
      fill(untilNanos);
      for (String line = nextLine(); line != null; line = nextLine()) {
        last = line;
        boolean found = isIdentity.test(line);
        if (found) {
          identitiesOwed--;
        }
        // This identity may answer an earlier attempt, with stale replies still queued behind it.
        untilNanos = clock.nanosAfter(found && identitiesOwed <= 0 ? QUIET_S : settings.timeoutS());
      }
      if (clock.nanos() > giveUpNanos) {
        close();
        throw new LinkException("the instrument does not stop sending");
      }
    }
    if (!input.isEmpty()) {
      input.clear();
      return Optional.empty();
    }
    return Optional.ofNullable(last);
  }

  private @Nullable String nextLine() {
    String line = input.poll();
    if (line != null && TRAFFIC.isDebugEnabled()) {
      TRAFFIC.debug("{} < {}", name, Words.printable(line));
    }
    return line;
  }

  private void fill(long untilNanos) {
    try {
      int count = transport.read(chunk, untilNanos);
      input.add(chunk, count);
    } catch (LinkException e) {
      close();
      throw e;
    }
  }

  private void write(String line, boolean answered) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) < ' ' || line.charAt(i) > '~') {
        throw new IllegalArgumentException("not one printable command: " + Words.quote(line));
      }
    }
    writeBytes(framing.wrap(line, settings.sendEnd(), answered));
    TRAFFIC.debug("{} > {}", name, line);
  }

  private void writeBytes(String text) {
    try {
      transport.write(text.getBytes(US_ASCII));
    } catch (LinkException e) {
      inStep = false;
      open = false;
      throw e;
    }
  }

  private LinkException fail(String message) {
    inStep = false;
    return new LinkException(message);
  }

  private void requireOwner() {
    if (owner == null) {
      owner = Thread.currentThread();
    } else if (!owner.equals(Thread.currentThread())) {
      throw new IllegalStateException(name + " belongs to the thread " + owner.getName());
    }
  }
}
