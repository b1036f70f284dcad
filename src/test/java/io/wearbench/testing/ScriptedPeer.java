package io.wearbench.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.link.Peer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;

/** The far end of a link, which answers each line by a test's script. Replies keep their order. */
public final class ScriptedPeer implements Peer {
  private record Outgoing(long dueNanos, String text) {}

  private final Clock clock;
  private final BiConsumer<String, ScriptedPeer> script;
  private final Deque<Outgoing> output = new ArrayDeque<>();
  private final List<String> heard = new ArrayList<>();
  private long busyUntilNanos;

  public ScriptedPeer(Clock clock, BiConsumer<String, ScriptedPeer> script) {
    this.clock = clock;
    this.script = script;
  }

  public List<String> heard() {
    return heard;
  }

  public void say(String line, double afterS) {
    sayBytes(line + "\r\n", afterS);
  }

  public void sayBytes(String text, double afterS) {
    busyUntilNanos = Math.max(busyUntilNanos, clock.nanos()) + Clock.toNanos(afterS);
    output.add(new Outgoing(busyUntilNanos, text));
  }

  @Override
  public boolean connect() {
    return true;
  }

  @Override
  public boolean receive(byte[] bytes, int length) {
    String line = new String(bytes, 0, length, US_ASCII).strip();
    heard.add(line);
    script.accept(line, this);
    return true;
  }

  @Override
  public int transmit(byte[] buffer) {
    if (nextDueNanos() > clock.nanos()) {
      return 0;
    }
    byte[] bytes = output.remove().text().getBytes(ISO_8859_1);
    System.arraycopy(bytes, 0, buffer, 0, bytes.length);
    return bytes.length;
  }

  @Override
  public long nextDueNanos() {
    return output.isEmpty() ? Clock.NEVER : output.peek().dueNanos();
  }
}
