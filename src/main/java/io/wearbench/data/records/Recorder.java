package io.wearbench.data.records;

import java.util.List;
import java.util.Optional;

/** Receives the entries of a campaign. */
public interface Recorder {
  /** Records all entries or none. If the write fails, the entries are kept for the next attempt. */
  void record(List<Entry> entries);

  /** Retries failed writes. Returns the reason why no cycle may start, if there is one. */
  Optional<String> holdReason();
}
