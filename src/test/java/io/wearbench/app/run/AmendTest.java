package io.wearbench.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests what a person can do to a run that has tripped after about 40 cycles. */
class AmendTest {
  private static final String D3 = "name: D3";

  @TempDir Path folder;
  private Examples examples;
  private Path run;

  @BeforeEach
  void runToATrip() {
    examples = new Examples(folder);
    run = folder.resolve("run");
    Invocation.of(
            "run",
            examples.campaign("pcsec", "cycles: 100000", "cycles: 80"),
            "--simulate",
            "--out",
            run,
            "--fault",
            "interlock door at 243 s")
        .expect(3);
    Invocation.of("acknowledge", run).expect(0);
  }

  @Test
  void aDeviceIsReplacedAndAnotherAddedEachWithItsOwnCount() {
    Path edited =
        examples.campaign(
            "pcsec",
            D3,
            "name: N3",
            "\ncycling:",
            "  - {name: N7, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}\n\n"
                + "cycling:");
    assertThat(Invocation.of("amend", run, edited).expect(2).err())
        .contains("N3 takes the place of D3, which is still under test");
    Invocation.of("retire", run, "D3").expect(0);
    Invocation.of("amend", run, edited).expect(0);
    Invocation.of("resume", run).expect(0);
    assertThat(table("devices"))
        .extracting(
            row ->
                row.get("device")
                    + " "
                    + row.get("position")
                    + " "
                    + row.get("cycles")
                    + " "
                    + row.get("reason"))
        .contains("D1 1 80 cycles", "D3 3 41 retired", "N3 3 80 cycles", "N7 7 80 cycles");
    assertThat(Csv.by("device", table("cycles")).get("N3"))
        .extracting(row -> Long.valueOf(row.get("cycle")))
        .isEqualTo(LongStream.rangeClosed(1, 80).boxed().toList());
    assertThat(table("events"))
        .extracting(row -> row.get("kind"))
        .contains("device_added")
        .doesNotContain("deviation");
  }

  /** 3 % more current raises V_on by more than its limit of 5 %. */
  @Test
  void aChangeOfSettingsCountsAsADeviationAndNotAsWear() {
    Invocation.of("amend", run, examples.campaign("pcsec", "current: 10.7 A", "current: 11.1 A"))
        .expect(0);
    Invocation.of("resume", run).expect(0);
    assertThat(table("events"))
        .filteredOn(row -> row.get("kind").equals("deviation"))
        .extracting(row -> row.get("message"))
        .containsExactly("cycling.current from 10.7 A to 11.1 A");
    List<Map<String, String>> cycles = Csv.by("device", table("cycles")).get("D1");
    assertThat(Csv.number(cycles.get(79), "v_on_v"))
        .isGreaterThan(1.05 * Csv.number(cycles.get(30), "v_on_v"));
    assertThat(table("devices")).allMatch(row -> row.get("failed").equals("0"));
    assertThat(table("baselines"))
        .filteredOn(row -> row.get("device").equals("D1") && row.get("signal").equals("v_on_v"))
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name: pcsec|name: other|keeps its name",
        "name: D6|name: D6, position: 9|nothing is listed at the position of D6",
        "current: 10.7 A|current: 19 A|above the part's rating",
        "# AQG|# The AQG|already"
      })
  void whatCannotBeAmendedIsRefusedAndChangesNothing(String old, String edited, String message)
      throws IOException {
    byte[] journal = Files.readAllBytes(run.resolve("run.journal"));
    assertThat(Invocation.of("amend", run, examples.campaign("pcsec", old, edited)).expect(2).err())
        .contains(message);
    assertThat(run.resolve("run.journal")).hasBinaryContent(journal);
  }

  @Test
  void typedValuesAreStoredAndCanEndADevice() {
    Invocation.of("amend", run, examples.campaign("pcsec", "cycles: 80", "r_ds_cold: +10 %"))
        .expect(0);
    assertThat(Invocation.of("enter", run, "D2", "r_ds_cold=190Ω", "vth=3V").expect(2).err())
        .contains("this is far from", "Write 'v_th'");
    assertThat(Invocation.of("enter", run, "D9", "v_th=3V").expect(1).err())
        .contains("has no device 'D9'");
    Invocation.of("enter", run, "D2", "r_ds_cold=190", "mOhm", "v_th=2,85 V", "--note", "=tracer")
        .expect(0);
    assertThat(table("readouts"))
        .last()
        .satisfies(
            row ->
                assertThat(row)
                    .containsAllEntriesOf(
                        Map.of(
                            "device",
                            "D2",
                            "cycle",
                            "41",
                            "r_ds_cold_ohm",
                            "0.19",
                            "v_th_v",
                            "2.85",
                            "source",
                            "manual",
                            "note",
                            "'=tracer")));
    assertThat(table("devices").get(1))
        .containsAllEntriesOf(
            Map.of("failed", "1", "reason", "r_ds_cold", "mechanism", "bond-wire"));
  }

  @Test
  void aNegativeThresholdIsPlausibleAfterAnotherNegativeOne() {
    Invocation.of("enter", run, "D2", "v_th=-1V").expect(2);
    Invocation.of("enter", run, "D2", "v_th=-1V", "--force").expect(0);
    Invocation.of("enter", run, "D2", "v_th=-1.1V").expect(0);
    assertThat(Invocation.of("enter", run, "D2", "v_th=-1.1mV").expect(2).err())
        .contains("this is far from");
  }

  private List<Map<String, String>> table(String name) {
    Invocation.of("export", run, "--table", name, "--out", folder.resolve("table.csv")).expect(0);
    return Csv.rows(folder.resolve("table.csv"));
  }

  @Test
  void aReadOutKeepsItsConditionsWhileItsBaselineIsInUse() {
    Invocation.of("amend", run, examples.campaign("pcsec", "cycles: 80", "r_ds_cold: +10 %"))
        .expect(0);
    assertThat(
            Invocation.of(
                    "amend", run, examples.campaign("pcsec", "1 A, gate: 18 V", "1 A, gate: 12 V"))
                .expect(2)
                .err())
        .contains("under other conditions than its baseline");
    Invocation.of("amend", run, examples.campaign("pcsec", "r_ds_cold: +10 %", "r_ds_cold: 400 mΩ"))
        .expect(0);
  }
}
