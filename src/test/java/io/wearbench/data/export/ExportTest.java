package io.wearbench.data.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.data.database.Field;
import io.wearbench.data.database.Rowset;
import io.wearbench.testing.Readers;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  private static final List<Field> FIELDS =
      List.of(
          new Field("device", Field.Type.TEXT),
          new Field("cycle", Field.Type.INTEGER),
          new Field("v_on_v", Field.Type.NUMBER),
          new Field("timestamp", Field.Type.TIME));
  private static final List<String> NAMES =
      List.of(
          "=1+1", "+D", "-5", "@SUM(A1)", "'=x", "Işık µΩ 漢", "a,\"b\";\nc", " padded ", "<&>", "");
  private static final About ABOUT =
      About.NOTHING.with("simulated", true).with("rig_yaml", "a:\n  b: 1\n");

  @TempDir Path folder;

  /** Doubles of every magnitude, and then the cases that printers and parsers get wrong. */
  private static List<List<Object>> rows(int count) {
    Random random = new Random(8);
    double[] hard =
        Stream.of(
                "4.9e-324",
                "1.7976931348623157e308",
                "0.30000000000000004",
                "2e23",
                "1e23",
                "9007199254740993",
                "0")
            .mapToDouble(Double::parseDouble)
            .toArray();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Arrays.<Object>asList(
                    NAMES.get(i % NAMES.size()),
                    i % 9 == 4 ? null : 100_000_000_000L + i,
                    i < hard.length
                        ? (Object) hard[i]
                        : i % 7 == 0
                            ? null
                            : (Object) Math.scalb(random.nextGaussian(), random.nextInt(-900, 900)),
                    Instant.parse("2027-01-04T09:30:00Z").plusMillis(i).atOffset(ZoneOffset.UTC)))
        .toList();
  }

  private static void assertRows(JsonNode table, List<List<Object>> rows) {
    assertThat(table.fieldNames())
        .toIterable()
        .containsExactly("device", "cycle", "v_on_v", "timestamp");
    assertThat(Readers.values(table.get("device")))
        .isEqualTo(rows.stream().map(row -> row.get(0).equals("") ? null : row.get(0)).toList());
    assertThat(Readers.values(table.get("cycle")))
        .isEqualTo(
            rows.stream()
                .map(row -> row.get(1) instanceof Long n ? (Object) n.doubleValue() : null)
                .toList());
    assertThat(Readers.values(table.get("v_on_v")))
        .isEqualTo(rows.stream().map(row -> row.get(2)).toList());
    assertThat(
            Readers.values(table.get("timestamp")).stream()
                .map(text -> OffsetDateTime.parse((String) text))
                .toList())
        .isEqualTo(rows.stream().map(row -> row.get(3)).toList());
  }

  private Path write(String name, Rowset... tables) throws IOException {
    new Export(folder.resolve(name), false).write(List.of(tables), ABOUT);
    return folder.resolve(name);
  }

  @Test
  void sciPyAndOpenpyxlReadEveryValueAndTheSplitParts() throws IOException {
    List<List<Object>> rows = rows(500);
    Rowset[] tables = {
      Rowset.of("cycles", FIELDS, rows),
      Rowset.of("none", FIELDS, List.of()),
      Rowset.of("one", FIELDS, rows.subList(0, 1))
    };
    Path[] files = {
      write("a.mat", tables),
      write("a.xlsx", tables),
      folder.resolve("split.mat"),
      folder.resolve("split.xlsx")
    };
    List<String> notes = new ArrayList<>();
    try (MultiTableFile mat = new MatFileWriter(files[2], 40_000);
        MultiTableFile xlsx = new XlsxFileWriter(files[3], 250, notes::add)) {
      for (MultiTableFile book : List.of(mat, xlsx)) {
        assertThat(book.add(tables[0], notes::add)).isEqualTo(500);
        book.finish();
      }
    }
    JsonNode read = Readers.python(files);
    for (int i = 0; i < 2; i++) {
      JsonNode whole = read.get(files[i].toString());
      assertRows(whole.get("cycles"), rows);
      assertRows(whole.get("none"), List.of());
      assertRows(whole.get("one"), rows.subList(0, 1));
      assertThat(Readers.values(whole.at("/about/text"))).containsExactly("true", "a:", "  b: 1");
      int from = 0;
      for (JsonNode part : read.get(files[2 + i].toString())) {
        assertRows(part, rows.subList(from, from + part.get("cycle").size()));
        from += part.get("cycle").size();
      }
      assertThat(from).isEqualTo(500);
    }
    assertThat(notes)
        .hasSize(2)
        .last()
        .isEqualTo(
            "a sheet holds 250 rows, so the 500 rows of cycles are split into cycles, cycles_2");
  }

  @Test
  void duckDbReadsEveryValueAndTheSettings() throws Exception {
    List<List<Object>> rows = rows(500);
    Path file = write("a.parquet", Rowset.of("cycles", FIELDS, rows));
    assertRows(Readers.duckDb("SELECT * FROM read_parquet(?)", file), rows);
    assertThat(
            Wearbench.parse(
                    Readers.duckDb(
                            "SELECT decode(value) AS v FROM parquet_kv_metadata(?) WHERE"
                                + " decode(key) = 'wearbench'",
                            file)
                        .at("/v/0")
                        .asText())
                .get("simulated")
                .asBoolean())
        .isTrue();
    assertRows(
        Readers.duckDb(
            "SELECT * FROM read_parquet(?)",
            write("none.parquet", Rowset.of("cycles", FIELDS, List.of()))),
        List.of());
  }

  @Test
  void jsonLinesHaveAnObjectForEachRowAndTheSettingsBesideThem() throws IOException {
    List<List<Object>> rows = rows(50);
    ObjectNode table = new ObjectMapper().createObjectNode();
    Files.readAllLines(write("a.jsonl", Rowset.of("cycles", FIELDS, rows)))
        .forEach(
            line ->
                Wearbench.parse(line)
                    .forEachEntry((column, value) -> table.withArrayProperty(column).add(value)));
    assertRows(table, rows);
    assertThat(
            Wearbench.parse(Files.readString(folder.resolve("a.jsonl.about.json")))
                .get("rig_yaml")
                .asText())
        .isEqualTo("a:\n  b: 1\n");
  }

  @Test
  void csvEscapesFormulasAndMayHaveDecimalCommas() throws IOException {
    Path file = folder.resolve("a.csv");
    List<List<Object>> rows =
        List.of(Arrays.asList("=1.5", -3L, -0.25, null), Arrays.asList("a;b", null, null, null));
    new Export(file, true).write(List.of(Rowset.of("cycles", FIELDS, rows)), About.NOTHING);
    assertThat(Files.readString(file))
        .isEqualTo("\uFEFFdevice;cycle;v_on_v;timestamp\n'=1.5;-3;-0,25;\n\"a;b\";;;\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "xlsx", "parquet", "mat", "jsonl"})
  void aFailureInALaterTableKeepsTheOldFilesAndLeavesNoNewOnes(String extension)
      throws IOException {
    Path old = Files.writeString(folder.resolve("a." + extension), "old");
    Path oldPart = Files.writeString(folder.resolve("a-cycles." + extension), "old");
    Rowset failing =
        new Rowset(
            "events",
            FIELDS,
            sink -> {
              sink.row(rows(1).get(0));
              throw new IOException("No space left on device");
            });
    assertThatThrownBy(() -> write("a." + extension, Rowset.of("cycles", FIELDS, rows(5)), failing))
        .hasMessage(old + " was not written: No space left on device");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files)
          .containsExactlyInAnyOrder(old, oldPart)
          .allSatisfy(file -> assertThat(file).hasContent("old"));
    }
  }
}
