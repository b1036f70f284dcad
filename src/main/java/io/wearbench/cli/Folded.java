package io.wearbench.cli;

import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.cli.stored.Inputs;
import io.wearbench.config.Campaign;
import io.wearbench.records.Amended;
import io.wearbench.records.CycleDone;
import io.wearbench.records.Entry;
import io.wearbench.records.Sample;
import io.wearbench.records.Signal;
import io.wearbench.sim.world.Toll;
import io.wearbench.store.Checkpoint;
import io.wearbench.store.RunFolder;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a controller needs of all earlier entries, besides their summary. */
final class Folded {
  private final RunFolder folder;
  private final Inputs first;
  private final Ledger ledger;
  private final Rest rest = new Rest();
  private Inputs latest;

  private static final class Rest {
    final List<Amended> amendments = new ArrayList<>();

    /** Only on the virtual clock, by device. */
    final Map<String, Toll> tolls = new HashMap<>();
  }

  /** {@code first} are the files that the run began with. */
  Folded(RunFolder folder, Inputs first) {
    this.folder = folder;
    this.first = first;
    this.latest = first;
    this.ledger = new Ledger(first.setup().campaign(), this::adopt);
  }

  Inputs first() {
    return first;
  }

  Inputs latest() {
    return latest;
  }

  Ledger ledger() {
    return ledger;
  }

  Map<String, Toll> tolls() {
    return rest.tolls;
  }

  void accept(Entry entry) {
    ledger.accept(entry);
    if (entry instanceof Amended amended) {
      rest.amendments.add(amended);
    } else if (entry instanceof CycleDone cycle && folder.manifest().virtualClock()) {
      for (Sample sample : cycle.samples()) {
        rest.tolls.merge(
            sample.device(),
            Toll.of(
                sample.get(Signal.DELTA_TJ).orElse(0),
                sample.get(Signal.TJ_MAX).orElse(0),
                sample.get(Signal.T_ON).orElse(0)),
            Toll::plus);
      }
    }
  }

  void write(DataOutputStream out) throws IOException {
    Checkpoint.put(out, first.setup().campaign().source().text());
    Checkpoint.put(out, rest);
    Checkpoint.put(out, ledger);
  }

  /** Fills a new one with what {@link #write} stored. */
  void read(DataInputStream in) throws IOException {
    if (!Checkpoint.get(in, String.class).equals(first.setup().campaign().source().text())) {
      throw new IOException("the run's campaign file has been edited since");
    }
    Checkpoint.fill(in, rest);
    // A ledger stores none of its settings, so it meets each amendment again first.
    rest.amendments.forEach(ledger::accept);
    Checkpoint.fill(in, ledger);
  }

  private Campaign adopt(Amended amended) {
    latest = Inputs.amended(folder, amended);
    return latest.setup().campaign();
  }
}
