package io.wearbench.bench.probe;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.bench.link.MemoryTransport;
import io.wearbench.bench.link.RawLines;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulated board against the transcripts that FirmwareIT plays against the firmware. */
class ConformanceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"quick", "modules"})
  void theSimulatedBoardPasses(String campaign) {
    assertThat(play(campaign, line -> line))
        .hasSize(8)
        .filteredOn(finding -> !finding.isGood())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SWIT:COUN 4294967290|SWIT:COUN 0|8-gate-stress.transcript:22",
        "SWIT:COUN 9007199254740992|SWIT:COUN 9007199254740991|8-gate-stress.transcript:29",
        "OUTP?|HEAR;OUTP?|4-heartbeat.transcript:37",
        "CYCL:ON 1,5|CYCL:ON 1|2-errors.transcript:19",
        "NONSENSE?|OUTP?|2-errors.transcript:7",
        "CYCL:DATA?|OUTP?|1-identity.transcript:29"
      })
  void aDeviationFromTheProtocolIsReportedWithItsLine(
      String command, String takenAs, String where) {
    assertThat(play("quick", line -> line.equals(command) ? takenAs : line))
        .filteredOn(finding -> !finding.isGood())
        .extracting(Finding::subject)
        .contains(where);
  }

  @Test
  void nothingIsSentUntilTheUserSaysThatTheBoardIsDisconnected() {
    assertThat(Invocation.of("conform", "serial:" + folder.resolve("none")).expect(2).err())
        .contains("--disconnected");
  }

  private List<Finding> play(String campaign, UnaryOperator<String> change) {
    InMemoryRun bench = new InMemoryRun(new Examples(folder).campaign(campaign));
    bench.onLine = (instrument, line) -> change.apply(line);
    Conformance conformance =
        new Conformance(
            new RawLines(new MemoryTransport(bench.tapped("board"), bench.clock), bench.clock),
            bench.clock);
    assertThat(conformance.identify()).isPresent();
    List<Finding> findings = conformance.run();
    assertThat(bench.bench.isLive()).isFalse();
    return findings;
  }
}
