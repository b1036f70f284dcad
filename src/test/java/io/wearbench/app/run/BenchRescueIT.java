package io.wearbench.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.RealTimeBench;
import io.wearbench.testing.Wearbench;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Tests runs that 'resume' cannot take over, by asking the simulated instruments what is still on.
 */
class BenchRescueIT extends RealTimeBench {
  @Test
  void theRigFileAloneIsEnoughToMakeTheBenchSafe() throws IOException {
    examples
        .edit(
            "rigs/scanner-bench.yaml",
            "instruments:",
            "instruments:\n  chamber: {driver: watlow-f4t, address: \"tcp:127.0.0.1:5027\"}")
        .edit("rigs/scanner-bench.yaml", "roles:", "roles:\n  chamber: chamber")
        .edit(
            "rigs/scanner-bench.yaml",
            "  watchdog: 1 s",
            "  watchdog: 1 s\n  plate_soak: 0 s\n  plate_tolerance: 20 K");
    Wearbench.Job sim = wearbench.sim(examples.campaign("slow"), "--tcp");
    Wearbench.Job job = run("slow");
    Wearbench.await("heating", () -> !wearbench.truth("heating_on").isEmpty());
    job.signal("KILL");
    job.exit();

    int number = 0;
    for (String damage :
        List.of(
            ": > config/campaign.yaml",
            "echo junk > run.json",
            "rm run.journal",
            "rm run.lock && mkdir run.lock",
            "for f in config/drivers/*; do : > $f; done",
            "find . -type f ! -name rig.yaml -delete && rmdir config/drivers")) {
      assertReply("supply", "SYSTem:COMmunicate:WATchdog STOP\nOUTPut ON\nOUTPut?", "1");
      assertReply("chamber", ":SOURCE:CLOOP1:SPOINT 150\n:SOURCE:CLOOP1:SPOINT?", "150");
      Invocation resumed = Invocation.of("resume", damaged(++number, damage), "--no-dashboard");
      assertThat(resumed.exit()).as(damage).isIn(1, 2);
      assertThat(resumed.err())
          .as(damage)
          .contains("The bench is safe", "chamber is set back to 25 °C");
      assertReply("supply", "OUTPut?", "0");
      assertReply("chamber", ":SOURCE:CLOOP1:SPOINT?", "25");
    }

    assertReply("supply", "SYSTem:COMmunicate:WATchdog STOP\nOUTPut ON\nOUTPut?", "1");
    assertThat(
            Invocation.of("resume", damaged(++number, "echo 'unknown: 1' >> config/rig.yaml"))
                .expect(2)
                .err())
        .contains("CHECK THE BENCH BY HAND", "Only a part of the rig");
    assertReply("supply", "OUTPut?", "0");
    assertThat(Invocation.of("resume", damaged(++number, ": > config/rig.yaml")).expect(2).err())
        .contains("CHECK THE BENCH BY HAND");
    assertThat(Invocation.of("resume", wearbench.path("unmounted/run")).expect(2).err())
        .contains("CHECK THE BENCH BY HAND", "no such folder");

    sim.signal("KILL");
    sim.exit();
    assertThat(Invocation.of("resume", damaged(++number, "rm run.journal")).expect(1).err())
        .contains("CHECK THE BENCH BY HAND", "chamber may still be heating");
  }

  private Path damaged(int number, String command) throws IOException {
    Path copy = Examples.copy(wearbench.path("run"), wearbench.path("copy" + number));
    wearbench.program("bash", "-c", "cd copy" + number + " && " + command).expect(0);
    return copy;
  }

  private void assertReply(String instrument, String lines, String expected) throws IOException {
    Matcher address =
        Pattern.compile("(?s)\n  " + instrument + ":\n.*?127\\.0\\.0\\.1:(\\d+)")
            .matcher(Files.readString(wearbench.path("sim/rig.yaml")));
    assertThat(address.find()).isTrue();
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(address.group(1)))) {
      socket.setSoTimeout(20_000);
      socket.getOutputStream().write((lines + "\n").getBytes(UTF_8));
      assertThat(
              Double.parseDouble(
                  new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                      .readLine()))
          .as("%s: %s", instrument, lines)
          .isEqualTo(Double.parseDouble(expected));
    }
  }
}
