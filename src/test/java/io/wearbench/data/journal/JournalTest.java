package io.wearbench.data.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.data.records.StressLogged;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class JournalTest {
  /** Frames with every kind of entry, with missing readings and text that needs escaping. */
  public static List<List<Entry>> frames(int cycles) {
    List<List<Entry>> frames = new ArrayList<>();
    frames.add(
        List.of(
            new RunStarted(
                0,
                "1.0",
                "Prüfung",
                "P-1",
                List.of("=D1", "D'2"),
                true,
                7,
                Signal.V_ON,
                false,
                null,
                "auto",
                10,
                "cycles",
                PlannedEnd.NONE)));
    frames.add(
        List.of(
            new DeviceJoined(5, "=D1", "hot", 1, 0, 0, new TreeMap<>(Map.of("current_a", 10.45))),
            new Readout(
                5,
                "=D1",
                0,
                0,
                Readout.Source.PLANNED,
                Map.of(Signal.V_TH, 2.8, Signal.TJ, 21.5),
                ""),
            new Readout(5, "D'2", 0, 0, Readout.Source.PLANNED, Map.of(), "compliance"),
            new Curve(
                5,
                "=D1",
                0,
                0,
                Curve.Kind.OUTPUT,
                18.0,
                List.of(0.0, 1.0),
                Arrays.asList(0.0, null)),
            new StressLogged(5, "gates", 100_000_000_001L, 2e6, 5_000_000_000L, null),
            new Measured(5, "=D1", 1, 60, "v_out", null, "V", true),
            new Amended(
                5,
                "name: Prüfung",
                null,
                2,
                List.of(),
                List.of("a from 1 to 2"),
                List.of("D1"),
                new PlannedEnd(9L, null))));
    for (int i = 1; i <= cycles; i++) {
      frames.add(
          List.of(
              new CycleDone(
                  1000L * i,
                  "hot",
                  i,
                  15.0 * i,
                  "body-diode-sqrt-t",
                  CycleDone.CONSTANT_CURRENT,
                  CycleDone.Mark.NONE,
                  List.of(
                      Sample.of("=D1")
                          .put(Signal.V_ON, 2 + i / 3.0)
                          .put(Signal.T_REF, -0.0)
                          .build(),
                      Sample.of("D'2")
                          .put(Signal.TJ_MAX, Double.NaN)
                          .put(Signal.I_LOAD, 10.45)
                          .build()))));
    }
    frames.add(
        List.of(
            new BaselineFixed(9, "=D1", 1, Map.of(Signal.V_ON, 2.0), Map.of(Signal.V_ON, 2.2)),
            new DeviceEnded(
                9, "=D1", cycles, true, "v_on", "V_on 3 V", 15.0 * cycles, "bond-wire", "2 steps"),
            new RunEvent(9, RunEvent.Kind.HOLD, "a \"line\"\nand another")));
    return frames;
  }

  /** Returns where each frame ends. */
  private static List<Long> write(Path file, List<List<Entry>> frames) throws IOException {
    List<Long> ends = new ArrayList<>();
    try (JournalWriter writer = JournalWriter.open(file, Position.START, false)) {
      for (List<Entry> frame : frames) {
        writer.append(frame);
        ends.add(writer.end().offset());
      }
    }
    return ends;
  }

  @Test
  void aJournalCutAtAnyByteKeepsEveryCompleteFrameAndCanBeAppendedTo(@TempDir Path folder)
      throws IOException {
    List<List<Entry>> frames = frames(2);
    List<Long> ends = write(folder.resolve("whole"), frames);
    byte[] bytes = Files.readAllBytes(folder.resolve("whole"));
    for (int length = Frames.FILE_HEADER_BYTES;
        length <= bytes.length;
        length += length < 300 ? 1 : 7) {
      long cut = length;
      // A power cut can also leave the file longer, with zeros where the write should be.
      Path file =
          Files.write(
              folder.resolve("cut" + length),
              Arrays.copyOf(Arrays.copyOf(bytes, length), length + length % 2 * 64));
      List<List<Entry>> read = new ArrayList<>();
      JournalScan scan = JournalScan.of(file, read::add);
      assertThat(read)
          .isEqualTo(frames.subList(0, (int) ends.stream().filter(end -> end <= cut).count()));
      assertThat(scan.damage()).isEmpty();
      assertThat(scan.cutTornTail().isPresent()).isEqualTo(scan.tornBytes() > 0);
      try (JournalWriter writer = JournalWriter.open(file, scan.end(), false)) {
        for (List<Entry> frame : frames.subList(read.size(), frames.size())) {
          writer.append(frame);
        }
      }
      assertThat(file).hasBinaryContent(bytes);
    }
  }

  @Test
  void aFlippedBitLosesOnlyItsOwnFrameAndIsReported(@TempDir Path folder) throws IOException {
    List<List<Entry>> frames = frames(3);
    Path file = folder.resolve("journal");
    List<Long> ends = write(file, frames);
    byte[] bytes = Files.readAllBytes(file);
    for (int at = Frames.FILE_HEADER_BYTES; at < ends.get(ends.size() - 2); at++) {
      long offset = at;
      byte[] damaged = bytes.clone();
      damaged[at] ^= (byte) (1 << at % 8);
      List<List<Entry>> read = new ArrayList<>();
      JournalScan scan = JournalScan.of(Files.write(file, damaged), read::add);
      List<List<Entry>> expected = new ArrayList<>(frames);
      expected.remove((int) ends.stream().filter(end -> end <= offset).count());
      assertThat(read).isEqualTo(expected);
      assertThat(scan.damage()).singleElement().asString().endsWith("costs 1 record");
    }
  }
}
