package io.wearbench.data.store;

import io.wearbench.base.Words;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Recorder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Records into the journal, from any thread. What a full or failing disk refuses waits in memory,
 * and in the {@link Reserve} for the next controller.
 */
public final class JournalRecorder implements Recorder {
  private final JournalScan.Visitor journal;
  private final Supplier<Position> journalEnd;
  private final Reserve reserve;
  private final Deque<List<Entry>> waiting = new ArrayDeque<>();
  private volatile Optional<String> refusal = Optional.empty();
  private boolean reserved = true;

  JournalRecorder(JournalScan.Visitor journal, Supplier<Position> journalEnd, RunFolder folder)
      throws IOException {
    this.journal = journal;
    this.journalEnd = journalEnd;
    this.reserve = new Reserve(folder);
    waiting.addAll(Reserve.read(folder, journalEnd.get()));
    store(true);
  }

  /** It begins with the frames that an earlier controller left in the reserve. */
  public JournalRecorder(JournalWriter journal, RunFolder folder) throws IOException {
    this(journal::append, journal::end, folder);
  }

  @Override
  public synchronized void record(List<Entry> entries) {
    waiting.add(entries);
    store(true);
  }

  /** While nothing waits this takes no lock, so another thread's write does not delay it. */
  @Override
  public Optional<String> blockage() {
    retry();
    return refusal;
  }

  /** Tries again to store what is waiting. */
  public void retry() {
    if (refusal.isPresent()) {
      store(false);
    }
  }

  /** Present, with the cause, if the journal lacks some entries. */
  public Optional<String> refusal() {
    return refusal;
  }

  /**
   * Present, with the cause, if some entries are in memory alone and would end with the process.
   */
  public synchronized Optional<String> unsaved() {
    return refusal.filter(cause -> !reserved);
  }

  Reserve reserve() {
    return reserve;
  }

  private synchronized void store(boolean added) {
    int before = waiting.size();
    try {
      while (!waiting.isEmpty()) {
        journal.accept(waiting.element());
        waiting.remove();
      }
      refusal = Optional.empty();
    } catch (IOException e) {
      refusal = Optional.of("the journal cannot be written (" + Words.cause(e) + ")");
    }
    if (added || waiting.size() < before || !reserved) {
      reserved = reserve.keep(List.copyOf(waiting), journalEnd.get());
    }
  }
}
