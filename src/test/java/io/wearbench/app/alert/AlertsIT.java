package io.wearbench.app.alert;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.RealTimeBench;
import io.wearbench.testing.Wearbench;
import io.wearbench.testing.WebhookServer;
import io.wearbench.web.DashboardIT;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Alerts from a controller in real time, to servers that hang, are down, and come back. */
class AlertsIT extends RealTimeBench {
  private static final String NAME = "<i>D2</i>";
  private static final String SECRET = "s3cr3t-path";

  @Test
  void cyclesContinueWhileTheServersHangAndTheAlertsArriveAfterACrash() throws Exception {
    examples
        .edit(QUICK, "cycles: 100", "cycles: 100000")
        .edit(QUICK, "name: D2", "name: '" + NAME + "'");
    wearbench.sim(examples.campaign("quick"));
    int smtpPort;
    int hookPort;
    try (WebhookServer deadMan = new WebhookServer(0)) {
      // The operating system accepts connections to these sockets, but nothing ever answers.
      try (ServerSocket smtp = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
          ServerSocket hook = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
        smtpPort = smtp.getLocalPort();
        hookPort = hook.getLocalPort();
        Files.writeString(
            wearbench.path("url"), "http://127.0.0.1:" + hookPort + "/" + SECRET + "\n");
        Files.writeString(
            wearbench.path("alerts.yaml"),
            """
            mail: {server: 127.0.0.1, port: %d, security: none, from: bench@example.org, to: lab@example.org}
            webhooks: [{url_file: url}]
            dead_man: {url: '%s/ping', every: 1 s}
            low_disk: 999 TB
            forecast_within: 0 h
            """
                .formatted(smtpPort, deadMan.url()));
        Wearbench.Job job =
            wearbench.start(
                "run",
                examples.campaign("quick"),
                "--rig",
                "sim/rig.yaml",
                "--out",
                "run",
                "--port",
                "0",
                "--alerts",
                "alerts.yaml",
                "--send-alerts");
        job.awaitErr(" cycling: ", 1);
        try (Socket mail = smtp.accept();
            Socket post = hook.accept()) {
          // If a sender blocked the control thread, the watchdog would expire and the run would
          // hold.
          Wearbench.await("cycles", () -> wearbench.truth("cycle_done").size() >= 25);
          assertThat(job.err()).doesNotContain(" hold: ");
          assertThat(deadMan.calls).isNotEmpty();
          wearbench.fault("device-open " + NAME);
          job.awaitErr("device_ended", 1);
          wearbench.fault("interlock door for 1 s");
          job.awaitErr(" trip: ", 1).process().destroyForcibly().onExit().join();
        }
      }

      Wearbench.Job again =
          wearbench.start("resume", "run", "--port", "0").awaitErr("stays tripped", 1);
      int pings = deadMan.calls.size();
      Wearbench.await(
          "a failed attempt",
          () -> DashboardIT.holds(wearbench.path("run/logs/wearbench.log"), "no connection"));
      GreenMail mail = new GreenMail(new ServerSetup(smtpPort, "127.0.0.1", "smtp"));
      mail.start();
      try (WebhookServer hook = new WebhookServer(hookPort)) {
        Wearbench.await(
            "the trip",
            () ->
                hook.kinds().contains("trip")
                    && hook.kinds().contains("device_ended")
                    && hook.kinds().contains("low_disk"));
        Invocation.of("stop", wearbench.path("run"));
        again.expect(3);
        assertThat(hook.kinds()).doesNotHaveDuplicates();
        assertThat(mail.getReceivedMessages())
            .hasSameSizeAs(hook.calls)
            .allSatisfy(message -> assertThat(message.getContentType()).startsWith("text/plain"))
            .anySatisfy(
                message -> assertThat(message.getSubject()).isEqualTo("[simulated] quick: tripped"))
            .anySatisfy(
                message ->
                    assertThat((String) message.getContent()).contains(NAME + " failed at cycle"));
        assertThat(deadMan.calls).as("a tripped run is not healthy").hasSize(pings);
      } finally {
        mail.stop();
      }
    }
    try (Stream<Path> files = Files.walk(wearbench.path("run"))) {
      assertThat(files.filter(Files::isRegularFile))
          .noneMatch(file -> DashboardIT.holds(file, SECRET));
    }
  }
}
