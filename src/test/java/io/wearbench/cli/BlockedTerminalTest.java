package io.wearbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Wearbench;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A controller whose terminal takes no output at all, as after Ctrl-S. */
class BlockedTerminalTest {
  @Test
  @Timeout(value = 3, unit = TimeUnit.MINUTES)
  void theControllerStartsIsAmendedContinuesAndStops(@TempDir Path folder) {
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    StringWriter screen =
        new StringWriter() {
          @Override
          public void flush() {
            released.join();
          }
        };
    Examples examples = new Examples(folder);
    Path run = folder.resolve("run");
    String[] arguments = {
      "run",
      examples.campaign("quick", "cycles: 100", "cycles: 5000").toString(),
      "--simulate",
      "--speed",
      "5",
      "--port",
      "0",
      "--out",
      run.toString()
    };
    FutureTask<Integer> controller =
        new FutureTask<>(
            () ->
                Main.execute(
                    new PrintWriter(screen, true), new PrintWriter(screen, true), arguments));
    new Thread(controller).start();
    try {
      Wearbench.await("the controller", () -> Files.exists(run.resolve("run.reserve")));
      Invocation.of("pause", run).expect(0);
      Invocation.of("amend", run, examples.campaign("quick", "cycles: 5000", "cycles: 6000"))
          .expect(0);
      Invocation.of("continue", run).expect(0);
      assertThat(Invocation.of("stop", run, "--json").json().get("state").asText())
          .isEqualTo("stopped");
      assertThat(controller).as("its summary still waits for the terminal").isNotDone();
    } finally {
      released.complete(true);
    }
    assertThat(controller).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(0);
    assertThat(screen.toString())
        .containsSubsequence("Recording in", " paused: ", " continued: ", "simulated): stopped");
  }
}
