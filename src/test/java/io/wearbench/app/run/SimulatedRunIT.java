package io.wearbench.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.data.database.RunTables;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Whole campaigns through the launcher, on the virtual clock. */
class SimulatedRunIT {
  private static final String DEMO = "campaigns/demo.yaml";

  @RegisterExtension final Wearbench wearbench = new Wearbench();
  private Examples examples;

  @BeforeEach
  void copyExamples() {
    examples = new Examples(wearbench.path("examples"));
  }

  @Test
  void theDemoAgesSixDevicesInASmallHeap() {
    wearbench.javaOptions("-Xmx128m");
    Wearbench.Job job =
        wearbench.start("run", examples.campaign("demo"), "--simulate", "--out", "run").expect(0);
    assertThat(job.out()).contains("demo (simulated): finished", "export run --table cycles");

    Function<String, List<Map<String, String>>> tables = wearbench.export("run");
    Map<String, String> columns =
        Map.of(
            "cycles",
            "device cycle timestamp v_on_v i_load_a r_ds_on_ohm tj_min_c tj_max_c delta_tj_k",
            "readouts",
            "device cycle stress_time_s timestamp v_th_v",
            "forecasts",
            "device cycle model status median lower upper",
            "devices",
            "device cycles failed reason",
            "events",
            "timestamp kind message");
    columns.forEach(
        (table, names) ->
            assertThat(tables.apply(table).get(0))
                .containsKeys(names.split(" "))
                .containsEntry("simulated", "1"));
    Map<String, List<Map<String, String>>> cycles = Csv.by("device", tables.apply("cycles"));
    assertThat(tables.apply("devices"))
        .hasSize(6)
        .allSatisfy(
            device -> {
              assertThat(device).containsEntry("failed", "1");
              assertThat(
                      cycles.get(device.get("device")).stream()
                          .mapToLong(row -> Long.parseLong(row.get("cycle")))
                          .toArray())
                  .isEqualTo(
                      LongStream.rangeClosed(1, Long.parseLong(device.get("cycles"))).toArray());
            });
    assertThat(tables.apply("forecasts"))
        .extracting(row -> row.get("status"))
        .contains("no-history", "ok");
  }

  @Test
  void oneSeedGivesTheSameFilesInEveryLocaleAndAnotherSeedOthers() throws IOException {
    examples.edit(DEMO, "cycles: 40000", "cycles: 300").edit(DEMO, "name: D1", "name: Işık-İI");
    Map<String, String> locales =
        Map.of(
            "de",
            "-Duser.language=de -Duser.country=DE -Duser.timezone=Europe/Berlin",
            "tr",
            "-Duser.language=tr -Duser.country=TR -Dfile.encoding=ISO-8859-9");
    Path campaign = examples.campaign("demo");
    String fault = "interlock coolant_flow at 2.5 min for 1 min";
    String summary =
        Invocation.of(
                "run", campaign, "--simulate", "--out", wearbench.path("en"), "--fault", fault)
            .expect(0)
            .out();
    assertThat(wearbench.export("en").apply("cycles")).hasSize(1800);
    for (Map.Entry<String, String> locale : locales.entrySet()) {
      wearbench.javaOptions(Wearbench.QUICK_START + " " + locale.getValue());
      String run = locale.getKey();
      assertThat(
              wearbench
                  .start("run", campaign, "--simulate", "--out", run, "--fault", fault)
                  .expect(0)
                  .out())
          .startsWith(summary.substring(0, summary.indexOf("The run is in")));
      assertThat(wearbench.start("check", campaign).expect(0).out())
          .isEqualTo(Invocation.of("check", campaign).out());
      wearbench.start("export", run, "--table", "all", "--out", run + ".csv").expect(0);
      for (String table : RunTables.NAMES) {
        assertThat(wearbench.path(run + "-" + table + ".csv"))
            .hasSameBinaryContentAs(wearbench.path("en-" + table + ".csv"));
      }
    }
    Invocation.of(
            "run",
            examples.campaign("demo"),
            "--simulate",
            "--out",
            wearbench.path("other"),
            "--seed",
            "2")
        .expect(0);
    assertThat(wearbench.export("other").apply("cycles").get(0).get("v_on_v"))
        .isNotEqualTo(Csv.rows(wearbench.path("en-cycles.csv")).get(0).get("v_on_v"));
  }

  @Test
  void eachRunGetsItsOwnFolderAndNoneIsOverwritten() throws IOException {
    List<String> folders =
        Stream.generate(
                () ->
                    wearbench
                        .start("run", examples.campaign("quick"), "--simulate", "--json")
                        .json()
                        .get("dir")
                        .asText())
            .limit(2)
            .toList();
    assertThat(folders)
        .doesNotHaveDuplicates()
        .allMatch(folder -> folder.startsWith("runs/quick-"));
    Path journal = wearbench.path(folders.get(0)).resolve("run.journal");
    byte[] before = Files.readAllBytes(journal);
    assertThat(
            Invocation.of(
                    "run",
                    examples.campaign("quick"),
                    "--simulate",
                    "--out",
                    wearbench.path(folders.get(0)))
                .expect(2)
                .err())
        .contains("already holds a run");
    assertThat(
            Invocation.of("resume", wearbench.path(folders.get(0)), "--json")
                .json()
                .get("state")
                .asText())
        .isEqualTo("finished");
    assertThat(journal).hasBinaryContent(before);
  }

  @Test
  void badInputGivesStatusTwoAndLeavesNothingBehind() {
    examples.edit(DEMO, "on_time: 5 s", "on_time: 5").edit(DEMO, "gate_on: 18 V", "gate_on: 30 V");
    assertThat(
            wearbench.start("run", examples.campaign("demo"), "--simulate").expect(2).err().lines())
        .hasSize(2)
        .allMatch(line -> line.matches(".*demo.yaml:\\d+: .*"));
    assertThat(Invocation.of("run", examples.campaign("replay"), "--simulate").expect(2).err())
        .contains("--replay FILE");
    assertThat(Invocation.of("run", examples.campaign("quick"), "--speed", "10").expect(2).err())
        .contains("Add --simulate");
    assertThat(
            Invocation.of(
                    "run", examples.campaign("quick"), "--simulate", "--fault", "reboot suply")
                .expect(2)
                .err())
        .contains("supply, board");
    assertThat(
            Invocation.of("export", wearbench.path("examples"), "--out", wearbench.path("a.csv"))
                .expect(2)
                .err())
        .contains("not a run's folder");
    assertThat(wearbench.path("runs")).doesNotExist();
  }

  @Test
  void aTripExitsWithThreeAndSurvivesAResumeUntilItIsAcknowledged() {
    Invocation.of(
            "run",
            examples.campaign("quick"),
            "--simulate",
            "--out",
            wearbench.path("run"),
            "--fault",
            "interlock door at 5 s")
        .expect(3);
    assertThat(Invocation.of("resume", wearbench.path("run")).expect(3).out())
        .contains("the interlock door opened");
    Invocation.of("acknowledge", wearbench.path("run")).expect(0);
    Invocation.of("retire", wearbench.path("run"), "D2").expect(0);
    assertThat(Invocation.of("resume", wearbench.path("run"), "--json").json().get("cycle").asInt())
        .isEqualTo(100);
  }

  @Test
  void aKilledSimulationIsExportedAndResumedWithItsWear() {
    examples.edit(DEMO, "cycles: 40000", "cycles: 1500");
    Wearbench.Job job =
        wearbench.start(
            "run",
            examples.campaign("demo"),
            "--simulate",
            "--speed",
            "2000",
            "--out",
            wearbench.path("run"));
    Wearbench.await(
        "400 cycles", () -> wearbench.path("run/run.journal").toFile().length() > 400_000);
    // The process is frozen, so that it cannot finish during the export on a busy machine.
    job.signal("STOP");
    assertThat(wearbench.export("run").apply("cycles"))
        .as("while it runs")
        .hasSizeGreaterThan(2000);
    job.process().destroyForcibly();
    job.exit();
    assertThat(
            Invocation.of("status", wearbench.path("run"), "--json").json().get("state").asText())
        .isEqualTo("interrupted");
    Invocation.of("resume", wearbench.path("run")).expect(0);

    Invocation.of("run", examples.campaign("demo"), "--simulate", "--out", wearbench.path("whole"))
        .expect(0);
    Function<String, List<Map<String, String>>> resumed = wearbench.export("run");
    Function<String, List<Map<String, String>>> whole = wearbench.export("whole");
    assertThat(Csv.number(resumed.apply("cycles").get(8999), "v_on_v"))
        .isCloseTo(Csv.number(whole.apply("cycles").get(8999), "v_on_v"), within(0.002));
    assertThat(resumed.apply("forecasts")).hasSameSizeAs(whole.apply("forecasts"));
  }

  @Test
  void theJarAloneWritesExamplesThatRun() throws IOException {
    Files.copy(Path.of("target/wearbench.jar"), wearbench.path("copy.jar"));
    wearbench.program("java", "-jar", "copy.jar", "init", "lab").expect(0);
    wearbench
        .program(
            "java",
            Wearbench.QUICK_START,
            "-jar",
            "copy.jar",
            "run",
            "lab/campaigns/slow.yaml",
            "--simulate")
        .expect(0);
    Files.writeString(wearbench.path("lab/rigs/board-bench.yaml"), "mine");
    Invocation.of("init", wearbench.path("lab")).expect(2);
    assertThat(wearbench.path("lab/rigs/board-bench.yaml")).hasContent("mine");
  }
}
