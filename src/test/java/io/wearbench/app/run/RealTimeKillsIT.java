package io.wearbench.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.time.SystemClock;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.RealTimeBench;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Controllers that are killed, frozen or signalled. */
class RealTimeKillsIT extends RealTimeBench {
  /** The times come from the simulator's log, so a busy machine does not lengthen them. */
  @ParameterizedTest
  @CsvSource({"demo, 2000", "slow, 1000"})
  void aFrozenOrKilledControllerLeavesNoHeatOn(String campaign, long watchdogMs) {
    examples.edit("campaigns/demo.yaml", "forecast:", "recovery: {settle: 0 s}\nforecast:");
    wearbench.sim(examples.campaign(campaign));
    Wearbench.Job job = run(campaign);
    List<String> signals = List.of("STOP", "KILL");
    for (int i = 0; i < signals.size(); i++) {
      int pulse = i;
      Wearbench.await("heating", () -> wearbench.truth("heating_on").size() > pulse);
      job.signal(signals.get(i));
      long signalledMs = System.currentTimeMillis();
      Wearbench.await("the watchdog", () -> wearbench.truth("heating_off").size() > pulse);
      assertThat(wearbench.truth("heating_off").get(pulse).get("epoch_ms").asLong() - signalledMs)
          .isLessThan(watchdogMs + 1000);
      if (i == 0) {
        SystemClock.pause(0.5);
        job.signal("CONT");
        job.awaitErr(" hold: ", 1);
      }
    }
    assertThat(job.err()).doesNotContain(" trip: ");
  }

  private Wearbench.Job heatWithoutAWatchdog() {
    String rig = "rigs/scanner-bench.yaml";
    examples
        .editDriver(
            rig,
            "delta-sm15k",
            "  arm_watchdog:\n"
                + "    - send: SYSTem:COMmunicate:WATchdog SET,{milliseconds}\n"
                + "      read_back: SYSTem:COMmunicate:WATchdog SET?\n",
            "")
        .edit(rig, "watchdog: 1 s", "accept_no_watchdog: true");
    wearbench.sim(examples.campaign("slow"));
    Wearbench.Job job = run("slow");
    Wearbench.await("heating", () -> !wearbench.truth("heating_on").isEmpty());
    return job;
  }

  @Test
  void afterAStopThatWasNeverObeyedAServiceSwitchesOffOnceAndNeverHeats() throws IOException {
    Wearbench.Job job = heatWithoutAWatchdog();
    job.signal("STOP");
    Path run = wearbench.path("run");
    Wearbench.Job stop = wearbench.start("stop", run);
    Wearbench.await("the mark", () -> Files.exists(run.resolve("run.stopped")));
    job.signal("KILL");
    job.exit();
    assertThat(stop.expect(1).err()).containsAnyOf("not known to be off", "nothing was sent");
    assertThat(wearbench.truth("heating_off")).isEmpty();

    // This imitates a journal from a backup, in the folder of a run that has finished since.
    Files.createFile(run.resolve("run.finished"));
    assertThat(Invocation.of("resume", run).expect(1).err()).contains("its journal ends before");
    Files.delete(run.resolve("run.finished"));
    assertThat(wearbench.truth("heating_off")).isEmpty();

    JsonNode end = Invocation.of("resume", run, "--if-interrupted", "--json").json();
    assertThat(end.get("state").asText()).isEqualTo("stopped");
    assertThat(wearbench.truth("heating_off")).hasSize(1);
    assertThat(wearbench.truth("heating_on")).hasSize(1);

    // At the next boot, another run may be using the rig.
    byte[] journal = Files.readAllBytes(run.resolve("run.journal"));
    try (RigLock other =
        new RigLock(CampaignFiles.stored(RunFolder.open(run)).setup().rig(), warning -> {})) {
      wearbench.start("resume", run, "--if-interrupted").expect(0);
    }
    assertThat(run.resolve("run.journal")).hasBinaryContent(journal);
  }

  @Test
  void withoutAWatchdogTheSupplyKeepsHeatingUntilResumeMakesItSafe() throws IOException {
    heatWithoutAWatchdog().signal("KILL");
    SystemClock.pause(3);
    assertThat(wearbench.truth("heating_off")).isEmpty();

    // The bench is made safe even if the run cannot continue.
    Path journal = wearbench.path("run/run.journal");
    byte[] bytes = Files.readAllBytes(journal);
    bytes[bytes.length / 2] ^= 1;
    Files.write(journal, bytes);
    assertThat(Invocation.of("resume", wearbench.path("run")).expect(1).err())
        .contains("is damaged");
    assertThat(wearbench.truth("heating_off")).hasSize(1);
    assertThat(journal).hasBinaryContent(bytes);
  }

  @ParameterizedTest
  @CsvSource({"INT, stopped", "TERM, interrupted", "INT INT, "})
  void aSignalSwitchesOffWithoutTheWatchdogsHelp(String signals, String state) {
    examples.edit("campaigns/demo.yaml", "on_time: 5 s", "on_time: 1 h");
    wearbench.sim(examples.campaign("demo"));
    Wearbench.Job job = run("demo");
    Wearbench.await("heating", () -> !wearbench.truth("heating_on").isEmpty());
    int proofs = wearbench.truth("watchdog").size();
    Stream.of(signals.split(" ")).forEach(job::signal);
    assertThat(job.expect(0).out())
        .containsPattern("simulated\\): " + (state == null ? "(stopped|interrupted)" : state));
    SystemClock.pause(2.2);
    assertThat(wearbench.truth("heating_off")).hasSize(1);
    assertThat(wearbench.truth("watchdog")).hasSize(proofs);
  }

  @Test
  void gateStressThatIsKilledKeepsItsCountAndLeavesNoGateBiased() {
    wearbench.sim(examples.campaign("gate-quick", "time: 30 s", "time: 6 s"));
    Wearbench.Job job = run("gate-quick");
    Wearbench.await("stress", () -> !wearbench.truth("gate_stress_on").isEmpty());
    job.signal("KILL");
    long killedMs = System.currentTimeMillis();
    Wearbench.await("the watchdog", () -> !wearbench.truth("gate_stress_off").isEmpty());
    JsonNode off = wearbench.truth("gate_stress_off").get(0);
    assertThat(off.get("epoch_ms").asLong() - killedMs).isLessThan(3000);
    assertThat(off.get("gate_v").asDouble()).isZero();
    JsonNode end = wearbench.start("resume", "run", "--json").json();
    assertThat(
            wearbench.truth("gate_stress_off").stream()
                .mapToLong(each -> each.get("count").asLong())
                .sum())
        .isEqualTo(end.get("cycle").asLong())
        .isEqualTo(3_000_000);
    assertThat(end.get("stress_time_s").asDouble()).isEqualTo(6);
  }
}
