package io.wearbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.base.Json;
import io.wearbench.data.journal.Position;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.Wearbench;
import io.wearbench.testing.WebhookServer;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertCommandsTest {
  @TempDir Path folder;
  private WebhookServer hook;
  private Path alerts;

  @BeforeEach
  void startWebhook() throws IOException {
    hook = new WebhookServer(0);
    alerts =
        Files.writeString(
            folder.resolve("alerts.yaml"),
            "webhooks: [{url: '" + hook.url() + "'}]\nlow_disk: 1 MB\n");
  }

  @AfterEach
  void close() {
    hook.close();
  }

  @Test
  void aSimulatedRunSendsNothingUnlessAsked() {
    assertThat(run("a").expect(0).err()).contains("--send-alerts");
    assertThat(hook.calls).isEmpty();
    run("b", "--send-alerts").expect(0);
    assertThat(hook.kinds()).containsExactly("device_ended", "finished");
    assertThat(hook.calls.get(0).json().get("title").asText()).isEqualTo("3 devices have ended");
    Invocation.of("resume", folder.resolve("b")).expect(0);
    assertThat(hook.calls).hasSize(2);
  }

  @Test
  void aFlappingLinkSendsOneMessage() {
    Invocation flapping =
        run(
            "a",
            "--send-alerts",
            "--fault",
            "drop-link supply at 5 s for 1 s",
            "--fault",
            "drop-link supply at 14 s for 1 s",
            "--fault",
            "drop-link supply at 23 s for 1 s");
    assertThat(flapping.expect(0).err().lines().filter(line -> line.contains("the hold is over")))
        .hasSize(3);
    assertThat(hook.kinds()).containsOnlyOnce("hold");
  }

  @Test
  void eventsThatWereRecordedButNeverCheckedAreSentOnResume() throws IOException {
    run("a", "--send-alerts", "--fault", "interlock door at 5 s").expect(3);
    hook.calls.clear();
    // Resets the state to that of a controller that has just started.
    Path state = folder.resolve("a/alerts/state.json");
    ObjectNode stored = (ObjectNode) Wearbench.parse(Files.readString(state));
    stored.putPOJO("seen", Position.START).putArray("recentIds");
    Files.writeString(state, Json.text(stored));
    Invocation.of("resume", folder.resolve("a")).expect(3);
    assertThat(hook.kinds()).containsExactly("trip");
  }

  @Test
  void resumeRefusesToContinueWithoutItsAlertsFile() throws IOException {
    run("a", "--send-alerts").expect(0);
    Files.delete(alerts);
    assertThat(Invocation.of("resume", folder.resolve("a")).expect(2).err())
        .contains("alerts.yaml", "--no-alerts");
    Invocation.of("resume", folder.resolve("a"), "--no-alerts").expect(0);
  }

  @Test
  void aResumeThatCannotOpenItsJournalSendsAnAlert() throws IOException {
    run("a", "--send-alerts").expect(0);
    try (RandomAccessFile journal =
        new RandomAccessFile(folder.resolve("a/run.journal").toFile(), "rw")) {
      journal.seek(journal.length() / 2);
      journal.writeLong(0x0123456789abcdefL);
    }
    Invocation.of("resume", folder.resolve("a")).expect(1);
    assertThat(hook.kinds()).endsWith("failed");
  }

  @Test
  void aTestAlertReportsEachChannel() {
    assertThat(
            Promised.keys("test-alert", Invocation.of("test-alert", alerts, "--json").json())
                .at("/channels/0/sent")
                .asBoolean())
        .isTrue();
    assertThat(hook.kinds()).containsExactly("test");
    hook.status = call -> 404;
    assertThat(Invocation.of("test-alert", alerts).expect(1).out())
        .contains("webhook 1 (json at 127.0.0.1): FAILED", "404");
  }

  @Test
  void aPortThatIsTakenRefusesANewRunAndOnlyWarnsOnResume() {
    int port = URI.create(hook.url()).getPort();
    assertThat(run("a", "--port", port).expect(2).err()).contains("--port", "cannot be used");
    assertThat(folder.resolve("a")).doesNotExist();
    run("a").expect(0);
    assertThat(Invocation.of("resume", folder.resolve("a"), "--port", port).expect(0).err())
        .contains("cannot be used", "Dashboard: http");
  }

  private Invocation run(String name, Object... more) {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "run",
                    new Examples(folder.resolve("examples")).campaign("quick"),
                    "--simulate",
                    "--out",
                    folder.resolve(name),
                    "--alerts",
                    alerts),
                Stream.of(more))
            .toArray());
  }
}
