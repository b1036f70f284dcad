package io.wearbench.data.folder;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.RealTimeBench;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Live runs whose disk or files fail. The simulator's truth says what the devices have had. */
class RunFilesIT extends RealTimeBench {
  @Test
  void filesThatAreReplacedDeletedAndRenamedLoseNoCycle() throws IOException {
    wearbench.sim(examples.campaign("quick", "cycles: 100", "cycles: 5000"));
    Wearbench.Job job = run("quick");
    Path run = wearbench.path("run");
    awaitMoreCycles();
    Path backup = Files.copy(run.resolve("run.journal"), wearbench.path("backup"));
    for (String command :
        List.of(
            "cp backup copy && mv copy run/run.journal",
            "cp backup run/run.journal",
            "rm -r run/run.lock run/control run/run.mv.db run/forecasts.journal run/run.json"
                + " run/config run/logs",
            "mv run renamed")) {
      awaitMoreCycles();
      wearbench.program("bash", "-c", command).expect(0);
    }
    job.awaitErr("folder was renamed", 1);
    awaitMoreCycles();
    Path renamed = wearbench.path("renamed");
    Path copy = Examples.copy(renamed.resolve("config"), wearbench.path("copy/config")).getParent();
    Files.copy(renamed.resolve("run.json"), copy.resolve("run.json"));
    assertThat(Invocation.of("stop", copy).expect(1).err()).contains("the heating may be on");
    Invocation.of("stop", renamed).expect(0);
    job.expect(0);

    assertThat(run).doesNotExist();
    assertThat(renamed.resolve("logs/wearbench.log")).content().contains("stopped: ");
    Function<String, List<Map<String, String>>> tables = wearbench.export("renamed");
    int cycles = wearbench.truth("cycle_done").size();
    assertThat(Csv.by("device", tables.apply("cycles")).get("D1")).hasSize(cycles);
    assertThat(tables.apply("forecasts")).hasSize(3 * (cycles / 10));
    assertThat(job.err())
        .contains("replaced by an earlier copy", "overwritten", "run.lock was deleted")
        .doesNotContain("disk is full");

    // H2 has moved too, and supplies the rows that the backup lacks. The backup is too short to
    // resume from.
    Files.copy(backup, renamed.resolve("run.journal"), StandardCopyOption.REPLACE_EXISTING);
    assertThat(Invocation.of("status", renamed).expect(0).err()).contains("is cut short");
    assertThat(Invocation.of("resume", renamed).expect(1).err())
        .contains("--accept-loss", "The bench is safe");
    assertThat(Csv.by("device", wearbench.export("renamed").apply("cycles")).get("D1"))
        .hasSize(cycles);
  }

  @Test
  void gateStressHoldsWhenTheDiskIsFullAndATripSurvivesTheController() throws IOException {
    wearbench.sim(
        examples.campaign("gate-quick", "time: 30 s", "time: 10 h", "every: 15 s", "every: 5 h"));
    Wearbench.Job job = run("gate-quick");
    Path run = wearbench.path("run");
    Wearbench.await("stress", () -> !wearbench.truth("gate_stress_on").isEmpty());
    Invocation.of("note", run, "saved at once").expect(0);
    assertThat(wearbench.export("run").apply("events")).last().asString().contains("saved at once");

    makeWritesFail(job);
    Invocation.of("note", run, "saved in the reserve").expect(0);
    Wearbench.await("the hold", () -> state("status").equals("hold"));
    wearbench.fault("interlock door for 1 s");
    Wearbench.await("the trip", () -> state("status").equals("tripped"));
    job.signal("TERM");
    assertThat(job.exit()).isEqualTo(3);

    Wearbench.Job service =
        wearbench
            .start("resume", run, "--if-interrupted", "--no-dashboard")
            .awaitErr("stays tripped", 1);
    JsonNode end = Invocation.of("stop", run, "--json").json();
    service.expect(3);
    assertThat(wearbench.truth("gate_stress_on")).hasSize(1);
    assertThat(end.get("cycle").asLong())
        .isPositive()
        .isEqualTo(wearbench.truth("gate_stress_off").get(0).get("count").asLong());
    assertThat(wearbench.export("run").apply("events").toString()).contains("saved in the reserve");
  }

  @Test
  void anAmendmentOnAFullDiskEndsInASafeBench() throws IOException {
    wearbench.sim(examples.campaign("quick", "cycles: 100", "cycles: 5000"));
    Wearbench.Job job = run("quick");
    Path run = wearbench.path("run");
    Wearbench.await("a long journal", () -> wearbench.truth("cycle_done").size() >= 20);
    Invocation.of("pause", run).expect(0);
    makeWritesFail(job);
    Invocation.of("amend", run, examples.campaign("quick", "cycles: 5000", "cycles: 6000"));
    job.expect(1);
    assertThat(job.err()).contains("the amended run cannot start", "The bench is safe");
  }

  /** A limit on the size of files simulates a full disk, which only root can make. */
  private void makeWritesFail(Wearbench.Job job) throws IOException {
    long bytes = Files.size(wearbench.path("run/run.journal"));
    wearbench.program("prlimit", "--pid", job.process().pid(), "--fsize=" + bytes).expect(0);
  }

  private void awaitMoreCycles() {
    int before = wearbench.truth("cycle_done").size();
    Wearbench.await("cycles", () -> wearbench.truth("cycle_done").size() >= before + 4);
  }
}
