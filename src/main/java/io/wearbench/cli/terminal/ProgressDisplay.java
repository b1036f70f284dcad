package io.wearbench.cli.terminal;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import io.wearbench.report.status.RunStatus;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * Shows a run's events and a table of its devices. On a terminal the table is redrawn in place.
 * Otherwise it is printed again at growing intervals.
 */
public final class ProgressDisplay {
  private static final int MAX_WAITING_EVENTS = 1000;
  private static final double REDRAW_S = 0.25;
  private static final double FIRST_PLAIN_INTERVAL_S = 2;
  private static final double LONGEST_PLAIN_INTERVAL_S = 600;

  /** A longer table would scroll, and could not be redrawn. */
  private static final int MAX_REDRAWN_LINES = 20;

  private static final int COLUMNS = 80;

  private static final Set<RunEvent.Kind> HIDDEN_EVENTS =
      Set.of(RunEvent.Kind.READINGS, RunEvent.Kind.BASELINE);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final RunSummary summary;
  private final PrintWriter out;
  private final boolean terminal;
  private final Clock clock = new SystemClock();
  private final BlockingQueue<RunEvent> events = new ArrayBlockingQueue<>(MAX_WAITING_EVENTS);
  private double intervalS;
  private long dueNanos;
  private int drawnLines;

  public ProgressDisplay(RunSummary summary, PrintWriter out, boolean terminal) {
    this.summary = summary;
    this.out = out;
    this.terminal = terminal;
    this.intervalS = terminal ? REDRAW_S : FIRST_PLAIN_INTERVAL_S;
    this.dueNanos = clock.nanosAfter(intervalS);
  }

  /** Never blocks. If the queue is full, the event is not shown, but the journal still has it. */
  public void offer(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry instanceof RunEvent event && !HIDDEN_EVENTS.contains(event.kind())) {
        var unused = events.offer(event);
      }
    }
  }

  public void show(boolean last) {
    boolean due = clock.nanos() >= dueNanos;
    if (!due && !last && events.isEmpty()) {
      return;
    }
    StringBuilder text = new StringBuilder(drawnLines > 0 ? "\033[" + drawnLines + "F\033[J" : "");
    drawnLines = 0;
    for (RunEvent event = events.poll(); event != null; event = events.poll()) {
      String time = TIME.format(Instant.ofEpochMilli(event.epochMs()));
      text.append(time + " " + Words.key(event.kind()) + ": " + Words.printable(event.message()));
      text.append('\n');
    }
    if (!last && (due || terminal)) {
      appendTable(text);
      intervalS = terminal ? REDRAW_S : Math.min(LONGEST_PLAIN_INTERVAL_S, 1.5 * intervalS);
      dueNanos = clock.nanosAfter(intervalS);
    }
    out.print(text);
    out.flush();
  }

  private void appendTable(StringBuilder text) {
    RunStatus status = new RunStatus(summary.start(), summary.snapshot(), true);
    if (!terminal) {
      status.lines().forEach(line -> text.append(line).append('\n'));
      return;
    }
    List<String> lines = new ArrayList<>(status.narrowLines());
    if (lines.size() > MAX_REDRAWN_LINES) {
      lines.subList(MAX_REDRAWN_LINES - 1, lines.size()).clear();
      lines.add("  … 'status' lists every device");
    }
    lines.replaceAll(line -> line.length() > COLUMNS ? line.substring(0, COLUMNS - 1) + "…" : line);
    // Line wrapping is switched off, so that each line takes one row in a window of any width.
    text.append("\033[?7l\n").append(String.join("\n", lines)).append("\n\033[?7h");
    drawnLines = lines.size() + 1;
  }
}
