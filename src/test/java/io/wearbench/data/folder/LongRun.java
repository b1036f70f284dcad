package io.wearbench.data.folder;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.RunHistory;
import io.wearbench.data.database.Indexer;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Writes a run of twelve devices whose readings are random numbers of full precision. */
public final class LongRun {
  private static final int DEVICES = 12;
  private static final Set<Signal> SETTINGS =
      Set.of(Signal.I_SET, Signal.V_GATE, Signal.T_ON, Signal.T_OFF);

  private LongRun() {}

  /** Arguments: the folder, the least number of rows, and "h2" to have H2 built as well. */
  public static void main(String[] args) throws IOException {
    List<String> devices = IntStream.rangeClosed(1, DEVICES).mapToObj(n -> "D" + n).toList();
    RunFolder folder = create(Path.of(args[0]), devices);
    Random random = new Random(1);
    fill(
        folder, (Long.parseLong(args[1]) + DEVICES - 1) / DEVICES, cycle -> noise(devices, random));
    if (args.length > 2) {
      assertThat(Indexer.update(folder, repair -> {})).isEmpty();
    }
  }

  public static RunStarted start(List<String> devices) {
    return new RunStarted(
        0,
        "0",
        "noise",
        "none",
        devices,
        true,
        1,
        null,
        false,
        null,
        "auto",
        10,
        "cycles",
        PlannedEnd.NONE);
  }

  public static RunFolder create(Path path, List<String> devices) {
    return create(path, devices, Map.of("campaign.yaml", "", "rig.yaml", ""));
  }

  public static RunFolder create(Path path, List<String> devices, Map<String, String> config) {
    return RunFolder.create(
        path, new Manifest(Manifest.FORMAT, true, true, 1, null), config, start(devices));
  }

  /** Each cycle takes 4 s of stress, and 4.001 s on the clock. */
  public static void fill(RunFolder folder, long cycles, LongFunction<List<Sample>> samples)
      throws IOException {
    RunHistory history = new RunHistory(folder, entry -> {});
    history.appendToForecasts(false, repair -> {}).close();
    try (JournalWriter journal =
        history.appendToJournal(false, false, warning -> {}, repair -> {})) {
      for (long cycle = 1; cycle <= cycles; cycle++) {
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
                    samples.apply(cycle))));
      }
    }
  }

  public static List<Sample> noise(List<String> devices, Random random) {
    List<Sample> samples = new ArrayList<>();
    for (String device : devices) {
      Sample.Builder sample = Sample.of(device);
      Signal.PER_CYCLE.forEach(
          signal ->
              sample.put(signal, SETTINGS.contains(signal) ? 10.5 : 100 * random.nextDouble()));
      samples.add(sample.build());
    }
    return samples;
  }
}
