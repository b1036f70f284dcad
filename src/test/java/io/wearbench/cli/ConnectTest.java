package io.wearbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.link.MemoryTransport;
import io.wearbench.setup.Finding;
import io.wearbench.setup.RigTrial;
import io.wearbench.testing.Examples;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code check --connect} on the simulated bench. */
class ConnectTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"demo, D6", "slow, case3", "pi, lid", "modules, chiller"})
  void aSoundRigPasses(String campaign, String subject) {
    JsonNode result =
        Invocation.of(
                "check",
                new Examples(folder).campaign(campaign),
                "--connect",
                "--simulate",
                "--json")
            .json();
    assertThat(result.get("ok").asBoolean()).isTrue();
    assertThat(result.get("findings").findValuesAsText("subject")).contains("supply", subject);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "demo|sensor-open plate|plate: it is open. Check its wires on channel 101 of scanner",
        "demo|interlock door|door: open. Close it, or check its wire to input 2",
        "demo|sensor-detached D3|D3: its diode reads",
        "demo|hang smu|Check that it is on",
        "demo|drop-link board|'wearbench ports'",
        "demo|interlock supply|supply: its interlock is open",
        "slow|sensor-open D2|D2: no reading with no current",
        "pi|drop-link tc2|tc2: no MAX31855 on SPI 0.1 answers",
        "pi|interlock smoke|wire to GPIO 16",
        "modules|alarm chiller|It shows an alarm",
        "modules|sensor-open module|module: it is open"
      })
  void eachFaultIsNamedWithItsRemedy(String campaign, String fault, String words) {
    String out =
        Invocation.of(
                "check",
                new Examples(folder).campaign(campaign),
                "--connect",
                "--simulate",
                "--fault",
                fault)
            .expect(1)
            .out();
    assertThat(out.lines().filter(line -> line.contains("MEND")))
        .anyMatch(line -> line.contains(words))
        .hasSizeLessThan(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "slow", "pi", "modules"})
  void itNeverSwitchesTheSupplyOnAndLeavesAllOff(String campaign) {
    Rehearsal bench = new Rehearsal(new Examples(folder).campaign(campaign));
    bench.onLine =
        (instrument, line) -> {
          assertThat(instrument + " " + line).doesNotMatch("supply OUTP(ut)? (ON|1)");
          return line;
        };
    Rigging rigging =
        Rigging.of(
            bench.setup,
            bench.clock,
            Optional.empty(),
            unit -> new MemoryTransport(bench.tapped(unit.name()), bench.clock),
            bench.bench::header);
    assertThat(
            new RigTrial(bench.setup, rigging.bench(), rigging.guard(), true, unit -> "silent")
                .run())
        .allMatch(Finding::isGood);
    assertThat(bench.truth("heating_on")).isEmpty();
    assertThat(bench.bench.isLive()).isFalse();
  }
}
