package io.wearbench.data.records;

import java.util.List;
import java.util.Optional;

/** Where a campaign puts its entries. */
public interface Recorder {
  /** Records the entries, all or none. If the disk refuses them they are kept for the next try. */
  void record(List<Entry> entries);

  /** Tries again to store what is waiting. Present, with the cause, while no cycle should start. */
  Optional<String> blockage();
}
