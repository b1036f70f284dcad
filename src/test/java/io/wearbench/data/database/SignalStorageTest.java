package io.wearbench.data.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.base.Words;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.StoredFrames;
import io.wearbench.data.journal.JournalTest;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each signal gets a value of its own, which must come back in its column and in no other. */
class SignalStorageTest {
  @Test
  void everySignalComesBackFromTheJournalAndFromH2(@TempDir Path path) throws IOException {
    List<List<Entry>> frames = new ArrayList<>(JournalTest.frames(0).subList(0, 1));
    Map<String, List<Map<String, Object>>> expected =
        Map.of("cycles", new ArrayList<>(), "readouts", new ArrayList<>());
    for (Signal signal : Signal.values()) {
      int before = frames.size();
      double value = before + 0.25;
      if (Signal.PER_CYCLE.contains(signal)) {
        frames.add(
            List.of(
                new CycleDone(
                    0,
                    "",
                    before,
                    0,
                    "",
                    "",
                    CycleDone.Mark.NONE,
                    List.of(Sample.of("D").put(signal, value).build()))));
        expected.get("cycles").add(Map.of(signal.column(), value));
      }
      if (Signal.PER_READOUT.contains(signal)) {
        frames.add(
            List.of(new Readout(0, "D", 0, 0, Readout.Source.PLANNED, Map.of(signal, value), "")));
        expected.get("readouts").add(Map.of(signal.column(), value));
      }
      assertThat(frames).as("%s is stored somewhere", signal).hasSizeGreaterThan(before);
    }
    RunFolder folder = StoredFrames.create(path.resolve("run"), frames);
    assertThat(signals(folder)).isEqualTo(expected);

    JournalWriter.open(folder.forecastJournal(), Position.START, false).close();
    assertThat(Indexer.update(folder, repair -> {})).isEmpty();
    Files.delete(folder.journal());
    assertThat(signals(folder)).isEqualTo(expected);
  }

  @Test
  void aSignalThatWouldBeDroppedIsRefused() {
    assertThatThrownBy(() -> Sample.of("D").put(Signal.V_TH, 2.8))
        .hasMessageContaining("V_TH is not declared");
    assertThatThrownBy(
            () -> new Readout(0, "D", 0, 0, Readout.Source.PLANNED, Map.of(Signal.V_ON, 2.0), ""))
        .hasMessageContaining("V_ON");
  }

  private static Map<String, List<Map<String, Object>>> signals(RunFolder folder)
      throws IOException {
    Set<String> columns =
        Stream.of(Signal.values()).map(Signal::column).collect(Collectors.toSet());
    Map<String, List<Map<String, Object>>> found = new HashMap<>();
    for (Table table : List.of(Table.CYCLES, Table.READOUTS)) {
      found.put(
          Words.key(table),
          StoredFrames.rows(folder, Words.key(table), new ArrayList<>()).stream()
              .map(
                  row ->
                      table.fields().stream()
                          .map(Field::name)
                          .filter(name -> columns.contains(name) && table.get(row, name) != null)
                          .collect(Collectors.toMap(name -> name, name -> table.get(row, name))))
              .toList());
    }
    return found;
  }
}
