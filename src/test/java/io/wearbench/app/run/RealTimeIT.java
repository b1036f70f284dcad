package io.wearbench.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.RealTimeBench;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Tests campaigns in real time, and the commands that control them. */
class RealTimeIT extends RealTimeBench {
  @Test
  void aCampaignRunsOnSocatTerminalsAndDiscardsLateReplies() throws IOException {
    examples
        .edit(QUICK, "cycles: 100", "cycles: 30")
        .edit(
            QUICK,
            "forecast:",
            "readout: {every: 15, cool_down: 0 s, v_th_current: 1 mA, voltage_limit: 8 V}\n"
                + "forecast:");
    wearbench.sim(
        examples.campaign("quick"), "--tcp", "--fault", "late-reply smu at 1 s for 2.5 s");
    String rig = Files.readString(wearbench.path("sim/rig.yaml"));
    for (String port :
        Pattern.compile("tcp:127.0.0.1:(\\d+)")
            .matcher(rig)
            .results()
            .map(match -> match.group(1))
            .toList()) {
      Path terminal = wearbench.path("tty" + port);
      wearbench.program(
          "socat", "PTY,raw,echo=0,link=" + terminal, "TCP:127.0.0.1:" + port + ",nodelay");
      Wearbench.await("socat", () -> Files.exists(terminal));
      rig = rig.replace("tcp:127.0.0.1:" + port, "serial:" + terminal);
    }
    Wearbench.Job job =
        wearbench.start(
            "run",
            examples.campaign("quick"),
            "--rig",
            Files.writeString(wearbench.path("rig.yaml"), rig),
            "--out",
            "run",
            "--log-traffic");
    job.awaitErr("the hold is over", 1);
    wearbench.fault("late-reply supply for 700 ms");
    job.expect(0);

    Function<String, List<Map<String, String>>> tables = wearbench.export("run");
    assertThat(tables.apply("events"))
        .filteredOn(row -> row.get("kind").equals("hold"))
        .extracting(row -> row.get("message"))
        .anyMatch(text -> text.startsWith("supply: no reply"))
        .anyMatch(text -> text.startsWith("smu: no reply"));
    assertThat(tables.apply("readouts"))
        .hasSize(9)
        .allMatch(row -> Math.abs(Csv.number(row, "v_th_v") - 2.8) < 0.4);
    List<JsonNode> truth = wearbench.truth("cycle_done");
    assertThat(Csv.by("device", tables.apply("cycles")).get("D1"))
        .hasSize(30)
        .allSatisfy(
            row ->
                assertThat(Csv.number(row, "v_on_v"))
                    .isCloseTo(
                        truth
                            .get(Integer.parseInt(row.get("cycle")) - 1)
                            .at("/devices/0/v_on_v")
                            .asDouble(),
                        within(0.001)));
    assertThat(wearbench.path("run/logs/traffic.log"))
        .content()
        .contains("smu > :READ?", "board < WEARBENCH");
    assertThat(wearbench.path("run/logs/wearbench.log"))
        .content()
        .contains("hold: supply")
        .doesNotContain("*IDN?\n");
  }

  @Test
  void anotherTerminalControlsTheRunAndASecondControllerIsRefused() throws IOException {
    examples.edit(QUICK, "cycles: 100", "cycles: 100000");
    Wearbench.Job sim = wearbench.sim(examples.campaign("quick"), "--json");
    Wearbench.Job job = run("quick").awaitErr(" cycling: ", 1);
    Promised.keys("sim", Wearbench.parse(sim.out()));
    assertThat(Files.getPosixFilePermissions(wearbench.path("run/control")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(Invocation.of("resume", wearbench.path("run")).expect(1).err())
        .contains("another controller is running");
    assertThat(
            Invocation.of(
                    "run", examples.campaign("quick"), "--rig", wearbench.path("sim/rig.yaml"))
                .expect(1)
                .err())
        .contains("another controller is using");

    assertThat(state("pause")).isEqualTo("paused");
    int pulses = wearbench.truth("heating_on").size();
    assertThat(state("status")).isEqualTo("paused");
    assertThat(wearbench.truth("heating_on"))
        .hasSize(pulses)
        .hasSameSizeAs(wearbench.truth("heating_off"));
    Invocation.of("continue", wearbench.path("run")).expect(0);
    Wearbench.await("more heating", () -> wearbench.truth("heating_on").size() > pulses);

    // The adapter comes back as a new device behind the same name.
    int starts = job.err().split(" cycling: ", -1).length - 1;
    wearbench.fault("drop-link board for 1 s");
    job.awaitErr("the hold is over", 1).awaitErr(" cycling: ", starts + 1);

    wearbench.fault("interlock door for 200 ms");
    job.awaitErr(" trip: the interlock door opened", 1);
    assertThat(Invocation.of("continue", wearbench.path("run")).expect(1).err())
        .contains("use 'acknowledge' first");
    assertThat(state("acknowledge")).isEqualTo("paused");
    assertThat(state("stop")).isEqualTo("stopped");
    job.expect(0);
    assertThat(Invocation.of("pause", wearbench.path("run")).expect(1).err())
        .contains("no controller is running", "a service will not");
  }

  @Test
  void aRealRunNeverUsesASimulatedInstrumentOrStartsWithoutOne() throws IOException {
    Wearbench.Job sim = wearbench.sim(examples.campaign("quick"));
    Path rig =
        Files.writeString(
            wearbench.path("rig.yaml"),
            Files.readString(wearbench.path("sim/rig.yaml")).replace("simulated: true", ""));
    assertThat(Invocation.of("run", examples.campaign("quick"), "--rig", rig).expect(2).err())
        .contains("is a simulated instrument");
    assertThat(
            Invocation.of("check", examples.campaign("quick"), "--rig", rig, "--connect")
                .expect(1)
                .out())
        .contains("FIX   supply", "'simulated: true'");
    sim.signal("TERM");
    sim.expect(0);
    assertThat(wearbench.start("run", examples.campaign("quick"), "--rig", rig).expect(1).err())
        .contains("supply at tcp:", "board at serial:", "--simulate");
    assertThat(wearbench.path("runs")).doesNotExist();
  }

  @Test
  void aPausedControllerTakesValuesAndAnAmendedCampaign() throws IOException {
    Path campaign =
        examples.campaign(
            "quick",
            "forecast:",
            "readout: {every: 1000, cool_down: 0 s, manual: [v_th]}\nforecast:");
    wearbench.sim(campaign);
    Wearbench.Job job = run("quick").awaitErr("paused: read-out by hand", 1);
    Path run = wearbench.path("run");
    assertThat(
            Invocation.of("enter", run, "D1", "v_th=2.9V", "--json")
                .json()
                .at("/devices/0/v_th_v")
                .asDouble())
        .isEqualTo(2.9);
    Path lab = Files.writeString(wearbench.path("lab.csv"), "device,cycle,v_th_v\nD2,0,2.75\n");
    for (int added : List.of(1, 0)) {
      assertThat(Invocation.of("import", lab, "--into", run, "--json").json().get("added").asInt())
          .isEqualTo(added);
    }
    assertThat(
            Invocation.of("sql", run, "SELECT v_th_v FROM readouts WHERE source = 'imported'")
                .expect(0)
                .out())
        .isEqualTo("v_th_v\n2.75\n");
    assertThat(
            Invocation.of(
                    "amend",
                    run,
                    examples.campaign(
                        "quick", "cycles: 100", "cycles: 3", "current: 10.45 A", "current: 9 A"),
                    "--json")
                .json()
                .get("state")
                .asText())
        .isEqualTo("paused");
    assertThat(wearbench.truth("heating_on")).isEmpty();
    Invocation.of("continue", run).expect(0);
    job.awaitErr("paused: read-out by hand", 2);
    Invocation.of("continue", run).expect(0);
    job.expect(0);
    assertThat(wearbench.truth("heating_on"))
        .hasSize(3)
        .allMatch(pulse -> pulse.get("current_a").asDouble() == 9);
  }
}
