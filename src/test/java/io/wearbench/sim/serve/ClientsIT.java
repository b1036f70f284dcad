package io.wearbench.sim.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs third-party programs and our own set-up commands against {@code wearbench sim}. */
class ClientsIT {
  private static final String RIG = "rigs/scanner-bench.yaml";

  @RegisterExtension final Wearbench wearbench = new Wearbench();

  @Test
  void sigrokDrivesTheDp800AndPyMeasureThe2400() throws IOException {
    Examples examples =
        new Examples(wearbench.path("examples"))
            .edit(
                RIG,
                "delta-sm15k\n    model: SM500-CP-90",
                "rigol-dp800\n    ratings: {current: 3 A, voltage: 30 V}")
            .edit(
                RIG, "\nroles:", "  smu: {driver: keithley-2400, address: \"serial:smu\"}\nroles:")
            .edit(RIG, "watchdog: 1 s", "accept_no_watchdog: true")
            .edit("campaigns/slow.yaml", "current: 10 A", "current: 2 A");
    wearbench.sim(examples.campaign("slow"));
    String port =
        Pattern.compile("tcp:127.0.0.1:(\\d+)")
            .matcher(Files.readString(wearbench.path("sim/rig.yaml")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);

    assertThat(sigrok(port, "--scan")).contains("Rigol DP832");
    Stream.of("voltage_target=12", "current_limit=2.5", "enabled=on")
        .forEach(setting -> sigrok(port, "-g 1 --config " + setting + " --set"));
    assertThat(Double.parseDouble(sigrok(port, "-g 1 --get current").strip()))
        .isCloseTo(2.5, within(0.01));
    assertThat(wearbench.truth("heating_on").get(0).get("current_a").asDouble()).isEqualTo(2.5);

    // Probing does not change the instrument's state.
    JsonNode probed =
        Invocation.of("probe", "TCPIP::127.0.0.1::" + port + "::SOCKET", "--json").json();
    Promised.keys("probe", probed);
    assertThat(probed.get("driver").asText() + probed.at("/readings/output_on"))
        .isEqualTo("rigol-dp800true");
    assertThat(wearbench.truth("heating_off")).isEmpty();
    sigrok(port, "-g 1 --config enabled=off --set");
    Wearbench.await("the current to stop", () -> wearbench.truth("heating_off").size() == 1);

    // Nothing is connected to the SMU, so it reaches its compliance of 10 V.
    String script =
        """
        import sys
        from pymeasure.adapters import VISAAdapter
        from pymeasure.instruments.keithley import Keithley2400
        k = Keithley2400(VISAAdapter(sys.argv[1], visa_library='@py', read_termination='\\n', write_termination='\\n'))
        print(k.id); k.reset(); k.apply_current(); k.source_current_range = 10e-3; k.compliance_voltage = 10
        k.source_current = 1e-3; k.enable_source(); k.measure_voltage()
        print(round(k.voltage, 1), k.source_current); k.disable_source(); print(k.ask(':SYST:ERR?'))
        """;
    assertThat(
            wearbench
                .program(
                    "/usr/bin/python3",
                    "-c",
                    script,
                    "ASRL" + wearbench.path("sim/smu.tty") + "::INSTR")
                .expect(0)
                .out())
        .contains("MODEL 2400", "10.0 0.001", "0,\"No error\"");

    assertThat(
            wearbench.start("probe", "serial:sim/smu.tty", "--json").json().get("driver").asText())
        .isEqualTo("keithley-2400");
    assertThat(
            Invocation.of(
                    "check",
                    examples.campaign("slow"),
                    "--rig",
                    wearbench.path("sim/rig.yaml"),
                    "--connect")
                .expect(0)
                .out())
        .contains("Everything answers");
    Path wrong =
        Files.writeString(
            wearbench.path("wrong.yaml"),
            Files.readString(wearbench.path("sim/rig.yaml"))
                .replace("scanner.tty", "swap")
                .replace("smu.tty", "scanner.tty")
                .replace("swap", "smu.tty"));
    assertThat(
            Invocation.of("check", examples.campaign("slow"), "--rig", wrong, "--connect")
                .expect(1)
                .out())
        .contains("for the driver keithley-2400; fix 'address'");
  }

  @Test
  void theJarHoldsPi4jAndNoneOfItsMocks() throws IOException {
    try (ZipFile jar = new ZipFile("target/wearbench.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .anyMatch(name -> name.startsWith("com/pi4j/plugin/gpiod/"))
          .anyMatch(name -> name.matches("lib/aarch64/.*gpiod.*\\.so"))
          .noneMatch(name -> name.contains("plugin/mock"));
    }
  }

  private String sigrok(String port, String arguments) {
    return wearbench
        .program(
            (Object[])
                ("sigrok-cli -d scpi-pps:conn=tcp-raw/127.0.0.1/" + port + " " + arguments)
                    .split(" "))
        .expect(0)
        .out();
  }
}
