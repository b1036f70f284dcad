package io.wearbench.data.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.base.input.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeTableTest {
  private static final LifeTable.Layout FULL =
      new LifeTable.Layout(
          "time",
          "failed",
          Optional.of("from"),
          Optional.of("n"),
          Optional.of("group"),
          Optional.empty(),
          List.of(ConditionColumn.named("swing")),
          List.of());

  private final List<String> warnings = new ArrayList<>();

  private LifeTable read(String text) {
    warnings.clear();
    DataTable data =
        TableFile.of(new TextFile("t.csv", text, false), warnings::add)
            .read(List.of("time", "failed"));
    LifeTable table = LifeTable.read(data, FULL);
    warnings.addAll(table.warnings());
    return table;
  }

  @Property(seed = "1", tries = 200)
  void aTableReadsAlikeHoweverItIsSaved(@ForAll long seed) {
    Random random = new Random(seed);
    String separator = List.of(",", ";", "\t").get(random.nextInt(3));
    boolean comma = !separator.equals(",") && random.nextBoolean();
    String[] words =
        List.of("0 1", "FALSE TRUE", "No Yes", "S F", "F T", "survived Failed")
            .get(random.nextInt(6))
            .split(" ", -1);
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "Test 7\n\n" : "");
    text.append(String.join(separator, "Group", "Time (h)", "FAILED", "from", "n", "swing [K]"))
        .append("\r\n");
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      double time = 1.5 + random.nextInt(100_000);
      boolean failed = i % 2 == 0;
      double from = failed ? random.nextInt(2) * (time - 1) : time;
      String row =
          String.join(
              separator,
              "g" + i,
              "" + time,
              words[failed ? 1 : 0],
              "" + from,
              "" + (i + 1),
              "90.5");
      text.append(comma ? row.replace('.', ',') : row)
          .append(random.nextBoolean() ? "\r\n" : "\n\n");
      expected.add(
          (failed ? from + " " + time : time + " Infinity")
              + " "
              + (i + 1)
              + " g"
              + i
              + " {swing=90.5}");
    }
    LifeTable table = read(text.toString());
    assertThat(table.lives())
        .extracting(
            row ->
                row.lower()
                    + " "
                    + row.upper()
                    + " "
                    + row.count()
                    + " "
                    + row.group()
                    + " "
                    + row.conditions())
        .isEqualTo(expected);
    assertThat(table.timeUnit()).isEqualTo("h");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,0,1,0,1,9 | a failure at time zero",
        "A,-5,1,,1,9 | no time of zero or more",
        "A,,1,4,1,9 | no time of zero or more",
        "A,5,2,,1,9 | does not say whether the device failed",
        "A,5,,,1,9 | does not say whether the device failed",
        "A,5,1,6,1,9 | lies after the time",
        "A,5,1,4,1.5,9 | no whole number",
        "A,>5,0,,1,9 | is not a number",
        ",5,1,4,1,9 | names no group"
      })
  void aBadRowIsNamed(String row, String fault) {
    assertThatThrownBy(() -> read("group,time,failed,from,n,swing\nA,7,1,6,1,9\n" + row))
        .hasMessageContainingAll("t.csv:3", fault);
  }

  @Test
  void aSpaceInAHeaderStandsForAnUnderscore() {
    assertThat(Tables.file("t.csv", "Time,Failed,Delta Tj K¶5,1,90").readAny().plainNames())
        .contains("delta_tj_k");
  }

  @Test
  void assumptionsAndSkippedRowsAreReported() {
    LifeTable table =
        read(
            "unit,group,time,failed,from,n,swing,count\n"
                + "a,A,0,0,,1,9,1\n"
                + "b,A,7,1,,1,9,1\n"
                + "c,A,,0,8,1,9,1\n"
                + "c,A,,0,8,1,9,1\n"
                + "d,A,9,1,8,0,9,1");
    assertThat(table.lives()).extracting(LifeTable.Life::lower).containsExactly(7.0, 8.0, 8.0);
    assertThat(String.join("\n", warnings))
        .contains(
            "'count' is not used",
            "t.csv:2: a survivor at time zero",
            "t.csv:3: a failure with no lower time",
            "t.csv:5: this repeats");
  }
}
