package io.wearbench.data.folder;

import io.wearbench.base.Words;
import io.wearbench.data.journal.JournalScan;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Recorder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Records entries in the journal, from any thread. Entries that cannot be written wait in memory.
 * They also go to the {@link ReserveFile}, where the next controller finds them.
 */
public final class JournalRecorder implements Recorder {
  private final JournalScan.Visitor journal;
  private final Supplier<Position> journalEnd;
  private final ReserveFile reserve;
  private final Deque<List<Entry>> waiting = new ArrayDeque<>();
  private volatile Optional<String> writeFailure = Optional.empty();
  private boolean allInReserve = true;

  JournalRecorder(JournalScan.Visitor journal, Supplier<Position> journalEnd, RunFolder folder)
      throws IOException {
    this.journal = journal;
    this.journalEnd = journalEnd;
    this.reserve = new ReserveFile(folder);
    waiting.addAll(ReserveFile.read(folder, journalEnd.get()));
    store(true);
  }

  /** First stores the frames that an earlier controller left in the reserve file. */
  public JournalRecorder(JournalWriter journal, RunFolder folder) throws IOException {
    this(journal::append, journal::end, folder);
  }

  @Override
  public synchronized void record(List<Entry> entries) {
    waiting.add(entries);
    store(true);
  }

  /** Takes no lock while no entry is waiting, so that another thread's write cannot delay it. */
  @Override
  public Optional<String> holdReason() {
    retry();
    return writeFailure;
  }

  /** Tries again to write the entries that are waiting. */
  public void retry() {
    if (writeFailure.isPresent()) {
      store(false);
    }
  }

  /** The cause of the write failure, if some entries are not yet in the journal. */
  public Optional<String> writeFailure() {
    return writeFailure;
  }

  /** The cause of the write failure, if some entries are not even in the reserve file. */
  public synchronized Optional<String> causeOfUnsavedEntries() {
    return writeFailure.filter(cause -> !allInReserve);
  }

  ReserveFile reserve() {
    return reserve;
  }

  private synchronized void store(boolean added) {
    int before = waiting.size();
    try {
      while (!waiting.isEmpty()) {
        journal.accept(waiting.element());
        waiting.remove();
      }
      writeFailure = Optional.empty();
    } catch (IOException e) {
      writeFailure = Optional.of("the journal cannot be written (" + Words.cause(e) + ")");
    }
    if (added || waiting.size() < before || !allInReserve) {
      allInReserve = reserve.keep(List.copyOf(waiting), journalEnd.get());
    }
  }
}
