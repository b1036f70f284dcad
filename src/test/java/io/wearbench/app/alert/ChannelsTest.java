package io.wearbench.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.wearbench.base.Bundled;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.VirtualClock;
import io.wearbench.testing.WebhookServer;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelsTest {
  private static final String TEXT = "<!channel> [x](http://example.org) & ΔT_j";
  private static final Alert ALERT =
      Alert.of(Alert.Kind.TRIP, 0, "tripped\r\nBcc: x@example.org", TEXT);
  private static final AlertSource SOURCE =
      new AlertSource("lot 7", "run", false, "", ZoneOffset.UTC);

  @TempDir Path folder;

  /** The formats are from each service's documentation of incoming webhooks. */
  @Test
  void eachServiceGetsItsOwnFormatWithoutMarkup() throws IOException {
    try (WebhookServer hook = new WebhookServer(0)) {
      for (AlertChannel channel :
          read("webhooks:\n"
                  + Stream.of("json", "slack", "teams", "ntfy")
                      .map(
                          format ->
                              "- {format: "
                                  + format
                                  + ", url: '"
                                  + hook.url()
                                  + "/t?sig=a%2Fb', token_env: SECRET}\n")
                      .collect(Collectors.joining()))
              .channels()) {
        channel.send(ALERT, SOURCE);
      }
      assertThat(hook.calls)
          .hasSize(4)
          .allMatch(
              call ->
                  call.authorization().equals("Bearer hunter2")
                      && call.uri().getRawQuery().startsWith("sig=a%2Fb"));
      assertThat(hook.calls.get(0).json().get("message").asText()).isEqualTo(TEXT);
      assertThat(hook.calls.get(0).json().get("timestamp").asText())
          .isEqualTo("1970-01-01T00:00:00Z");
      assertThat(hook.calls.get(1).json().get("text").asText())
          .contains("&lt;!channel&gt;", "&amp; ΔT_j");
      JsonNode card = hook.calls.get(2).json().at("/attachments/0");
      assertThat(card.get("contentType").asText())
          .isEqualTo("application/vnd.microsoft.card.adaptive");
      assertThat(card.at("/content/body/1/inlines/0/text").asText()).isEqualTo(TEXT);
      assertThat(URLDecoder.decode(hook.calls.get(3).uri().getRawQuery(), UTF_8))
          .contains("&priority=5&title=lot 7: tripped??Bcc");
      assertThat(hook.calls.get(3).body()).startsWith(TEXT);
    }
  }

  @Test
  void mailGoesOverTlsOnlyToAServerThatIsTrustedAndNeverFallsBack() throws Exception {
    Path keys = folder.resolve("keys.p12");
    keytool(
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=lab",
        "-ext",
        "san=ip:127.0.0.1",
        "-keystore",
        keys);
    keytool("-exportcert", "-rfc", "-file", folder.resolve("lab.pem"), "-keystore", keys);
    System.setProperty("greenmail.tls.keystore.file", keys.toString());
    System.setProperty("greenmail.tls.keystore.password", "changeit");
    GreenMail server =
        new GreenMail(
            new ServerSetup[] {
              new ServerSetup(0, "127.0.0.1", "smtps"), new ServerSetup(0, "127.0.0.1", "smtp")
            });
    server.start();
    try {
      server.setUser("bench@example.org", "bench", "hunter2");
      String tls =
          "mail: {server: 127.0.0.1, security: tls, port: "
              + server.getSmtps().getPort()
              + ", from: bench@example.org, to: lab@example.org, user: bench, password_env:"
              + " SECRET}\n";
      String trust = "trust: lab.pem\n";
      assertThatThrownBy(() -> send(tls)).hasMessageContaining("'trust'");
      assertThatThrownBy(() -> send(tls.replace("127.0.0.1", "localhost") + trust))
          .as("another name")
          .hasMessageContaining("TLS failed");
      assertThatThrownBy(() -> send(tls.replace("user: bench", "user: other") + trust))
          .hasMessageContaining("refuses the user")
          .hasMessageNotContaining("hunter2");
      assertThatThrownBy(
              () ->
                  send(
                      tls.replace(
                          "security: tls, port: " + server.getSmtps().getPort(),
                          "port: " + server.getSmtp().getPort())))
          .hasMessageContaining("STARTTLS");
      assertThat(server.getReceivedMessages()).isEmpty();

      send(tls + trust);
      MimeMessage message = server.getReceivedMessages()[0];
      assertThat((String) message.getContent()).startsWith(TEXT);
      assertThat(message.getHeader("Bcc")).isNull();
    } finally {
      server.stop();
    }
  }

  @Test
  void aSenderBacksOffKeepsTheOrderAndSkipsAMessageThatIsRefused() throws IOException {
    try (WebhookServer hook = new WebhookServer(0)) {
      AlertChannel channel = read("webhooks: {url: '" + hook.url() + "'}").channels().get(0);
      Outbox outbox = new Outbox(Set.of(channel.name()), List.of(), List.of());
      VirtualClock clock = new VirtualClock(0);
      AlertSender sender = new AlertSender(channel, SOURCE, outbox, clock);
      List.of(Alert.Kind.HOLD, Alert.Kind.HOLD, Alert.Kind.SUMMARY, Alert.Kind.TRIP)
          .forEach(kind -> outbox.add(Alert.of(kind, 0, "", "")));
      hook.status = call -> 500;
      assertThat(sender.deliver()).isFalse();
      assertThat(sender.status())
          .isEqualTo(
              new AlertService.ChannelStatus(
                  channel.name(), 3, "the server answered with status 500"));
      hook.status = call -> call.body().contains("summary") ? 400 : 200;
      assertThat(sender.deliver()).isFalse();
      clock.sleepUntil(clock.nanosAfter(1));
      assertThat(List.of(sender.deliver(), sender.deliver(), sender.deliver()))
          .containsExactly(true, true, false);
      assertThat(hook.kinds()).containsExactly("hold", "trip");
    }
  }

  @Test
  void aFullOutboxKeepsItsTrip() {
    Outbox outbox = new Outbox(Set.of("a"), List.of(), List.of());
    outbox.add(ALERT);
    IntStream.range(0, 500).forEach(i -> outbox.add(Alert.of(Alert.Kind.SUMMARY, i, "", "")));
    assertThat(outbox.waitingFor("a")).hasSize(Outbox.MAX_PENDING).startsWith(ALERT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "mail: {server: a, from: a@b.c, to: a@b.c, user: u, password: hunter2}|password_env",
        "mail: {server: a, from: a@b.c, to: a@b.c, user: u, password_env: hunter2}|no environment"
            + " variable",
        "mail: {server: a, from: a@b.c, to: a@b.c, user: u, password_file: hunter2}|cannot be read",
        "mail: {server: a, from: a@b.c, to: a@b.c, user: u}|a user and a password",
        "mail: {server: a, security: none, from: a@b.c, to: a@b.c, user: u, password_env:"
            + " SECRET}|unprotected",
        "mail: {server: 'a:587', from: a@b.c, to: a@b.c}|under 'port'",
        "mail: {server: a, from: a@b.c, to: nobody}|not a mail address",
        "mail: {server: a, from: a@b.c, to: []}|Give 1 to 20",
        "webhooks: [{url: 'https://a b/hunter2'}]|not a web address",
        "webhooks: [{url_env: SECRET}]|not a web address",
        "webhooks: [{format: slak, url: 'https://a/'}]|slack",
        "webhooks: [{format: slack}]|no address",
        "dead_man: {url: 'https://a/', url_env: SECRET}|given twice",
        "low_disk: 1 Gb of it|500 MB",
        "summary_at: 7.30|07:30",
        "time_zone: Berlin|Europe/Berlin",
        "quiet_time: 5 min|no receiver"
      })
  void aFaultNamesItsLineAndRemedyAndNoSecret(String text, String remedy) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("alerts.yaml:1:", remedy)
        .hasMessageNotContaining("hunter2");
  }

  @Property(seed = "1", tries = 400)
  void aMangledFileIsReadOrRefusedAndNothingElse(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(
            Bundled.read("rig-configs/monitoring/alerts.yaml").text().replaceAll("(?m) *#.*", ""));
    String characters = ":-[]{},'\"@;<> \n0xé/";
    random
        .ints(1 + random.nextInt(3), 0, text.length())
        .forEach(at -> text.setCharAt(at, characters.charAt(random.nextInt(characters.length()))));
    Path file = Files.writeString(Files.createTempFile("alerts", ".yaml"), text);
    Throwable thrown =
        catchThrowable(
            () ->
                AlertFile.read(
                    file,
                    Map.of(
                        "WEARBENCH_SMTP_PASSWORD",
                        "hunter2",
                        "WEARBENCH_NTFY_URL",
                        "https://a/hunter2",
                        "WEARBENCH_PING_URL",
                        "https://b/hunter2")));
    Files.delete(file);
    assertThat(Optional.ofNullable(thrown).stream())
        .allSatisfy(
            fault ->
                assertThat(fault)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageNotContaining("hunter2"));
  }

  @Test
  void theExampleFileGivesTheSettingsThatItLists() {
    AlertSettings settings =
        AlertFile.read(
            Path.of("rig-configs/monitoring/alerts.yaml"),
            Map.of(
                "WEARBENCH_SMTP_PASSWORD",
                "x",
                "WEARBENCH_NTFY_URL",
                "https://a/b",
                "WEARBENCH_PING_URL",
                "https://b/c"));
    assertThat(settings.channels())
        .extracting(AlertChannel::name)
        .containsExactly("mail to lab@example.org", "webhook 1 (ntfy at a)");
    assertThat(settings)
        .extracting(
            AlertSettings::forecastWithinS, AlertSettings::lowDiskBytes, AlertSettings::summaryAt)
        .containsExactly(43_200.0, 1_000_000_000L, Optional.of(LocalTime.of(7, 30)));
  }

  private void send(String file) throws IOException {
    read(file).channels().get(0).send(ALERT, SOURCE);
  }

  private AlertSettings read(String text) throws IOException {
    return AlertFile.read(
        Files.writeString(folder.resolve("alerts.yaml"), text), Map.of("SECRET", "hunter2"));
  }

  private static void keytool(Object... arguments) throws Exception {
    assertThat(
            new ProcessBuilder(
                    Stream.concat(
                            Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                                "-storepass",
                                "changeit"),
                            Stream.of(arguments))
                        .map(String::valueOf)
                        .toList())
                .start()
                .waitFor())
        .isZero();
  }

  /**
   * The limits are from each service's documentation: 28 KB (taken as UTF-16), 40,000 characters
   * and 4096 bytes.
   */
  @ParameterizedTest
  @CsvSource({"teams, 14000", "slack, 40000", "ntfy, 4096"})
  void aLongMessageIsCutToFitAndKeepsItsStartAndItsRun(String format, int maxBytes)
      throws IOException {
    try (WebhookServer hook = new WebhookServer(0)) {
      AlertChannel channel =
          read("webhooks: [{format: " + format + ", url: '" + hook.url() + "'}]\n")
              .channels()
              .get(0);
      for (String filler : List.of("x\n", "<&\"", "Δ", "🔥")) {
        String text = "first " + filler.repeat(50_000);
        channel.send(Alert.of(Alert.Kind.SUMMARY, 0, filler.repeat(20_000), text), SOURCE);
      }
      assertThat(hook.calls)
          .hasSize(4)
          .allSatisfy(
              call -> {
                assertThat(call.body().getBytes(UTF_8).length).isBetween(maxBytes / 2, maxBytes);
                assertThat(call.body()).contains("first ", "The rest is left out", "Run: run");
                assertThat(call.uri().toString().length()).isLessThan(4096);
              });
    }
  }
}
