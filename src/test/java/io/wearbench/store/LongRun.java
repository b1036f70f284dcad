package io.wearbench.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.records.CycleDone;
import io.wearbench.records.PlannedEnd;
import io.wearbench.records.RunStarted;
import io.wearbench.records.Sample;
import io.wearbench.records.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a run of twelve devices whose readings are noise with all their digits. */
public final class LongRun {
  private static final int DEVICES = 12;
  private static final Set<Signal> SETTINGS =
      Set.of(Signal.I_SET, Signal.V_GATE, Signal.T_ON, Signal.T_OFF);

  private LongRun() {}

  /** Arguments: the folder, the least number of rows, and "h2" to have H2 built as well. */
  public static void main(String[] args) throws IOException {
    List<String> devices = IntStream.rangeClosed(1, DEVICES).mapToObj(n -> "D" + n).toList();
    RunFolder folder =
        RunFolder.create(
            Path.of(args[0]),
            new Manifest(Manifest.FORMAT, true, true, 1, null),
            Map.of("campaign.yaml", "", "rig.yaml", ""),
            new RunStarted(
                0,
                "0",
                "noise",
                "none",
                devices,
                true,
                1,
                null,
                "auto",
                10,
                "cycles",
                PlannedEnd.NONE));
    Random random = new Random(1);
    RunHistory history = new RunHistory(folder, entry -> {});
    history.appendToForecasts(false, repair -> {}).close();
    try (JournalWriter journal = history.appendToJournal(false, repair -> {})) {
      for (long cycle = 1; (cycle - 1) * DEVICES < Long.parseLong(args[1]); cycle++) {
        List<Sample> samples = new ArrayList<>();
        for (String device : devices) {
          Sample.Builder sample = Sample.of(device);
          Signal.PER_CYCLE.forEach(
              signal ->
                  sample.put(signal, SETTINGS.contains(signal) ? 10.5 : 100 * random.nextDouble()));
          samples.add(sample.build());
        }
        journal.append(
            List.of(
                new CycleDone(
                    cycle * 4001,
                    "all",
                    cycle,
                    cycle * 4.0,
                    "diode",
                    CycleDone.CONSTANT_CURRENT,
                    CycleDone.Mark.NONE,
                    samples)));
      }
    }
    if (args.length > 2) {
      assertThat(Indexer.update(folder)).isEmpty();
    }
  }
}
