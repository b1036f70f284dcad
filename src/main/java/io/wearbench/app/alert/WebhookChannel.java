package io.wearbench.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Json;
import io.wearbench.base.Words;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Posts an alert in the form that a service expects. Users' text is marked as plain in each. */
record WebhookChannel(int number, Form form, Endpoint endpoint) implements AlertChannel {
  /** ntfy makes an attachment of a longer message. */
  private static final int NTFY_BYTES = 4096;

  /** Slack cuts a message off after 40,000 characters. */
  private static final int SLACK_BYTES = 40_000;

  /**
   * Teams refuses a message of more than about 28 KB. Half of that also fits if it counts in
   * UTF-16.
   */
  private static final int TEAMS_BYTES = 14_000;

  private static final int SUBJECT_CHARACTERS = 200;
  private static final String CUT = "…\n(The rest is left out, because the message is too long.)";
  private static final String JSON = "application/json; charset=utf-8";

  enum Form {
    JSON,
    SLACK,
    TEAMS,
    NTFY
  }

  @Override
  public String name() {
    return "webhook " + number + " (" + Words.key(form) + " at " + endpoint.host() + ")";
  }

  @Override
  public void send(Alert alert, AlertSource source) throws IOException {
    String subject = start(source.subject(alert), SUBJECT_CHARACTERS, "…");
    switch (form) {
      case JSON -> endpoint.post("", JSON, plain(alert, source));
      case SLACK ->
          endpoint.post("", JSON, fit(alert, source, SLACK_BYTES, body -> slack(subject, body)));
      case TEAMS ->
          endpoint.post("", JSON, fit(alert, source, TEAMS_BYTES, body -> teams(subject, body)));
      case NTFY ->
          endpoint.post(
              "priority="
                  + switch (alert.kind().severity()) {
                    case INFO -> 3;
                    case WARNING -> 4;
                    case CRITICAL -> 5;
                  }
                  + "&title="
                  + URLEncoder.encode(subject, UTF_8),
              "text/plain; charset=utf-8",
              fit(alert, source, NTFY_BYTES, body -> body));
    }
  }

  /** Shortens the alert's text until the request fits. The lines with its time and its run stay. */
  private static String fit(
      Alert alert, AlertSource source, int mostBytes, UnaryOperator<String> request) {
    for (int characters = mostBytes; ; characters = characters * 9 / 10) {
      String text = start(alert.text(), characters, CUT);
      String whole =
          request.apply(
              source.body(
                  new Alert(alert.id(), alert.kind(), alert.epochMs(), alert.title(), text)));
      if (whole.getBytes(UTF_8).length <= mostBytes || characters == 0) {
        return whole;
      }
    }
  }

  /** The first characters of a text, followed by {@code mark} if it has more. */
  private static String start(String text, int characters, String mark) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + mark;
  }

  private static String plain(Alert alert, AlertSource source) {
    return json(
        new TreeMap<>(
            Map.of(
                "id", alert.id(),
                "kind", Words.key(alert.kind()),
                "severity", Words.key(alert.kind().severity()),
                "timestamp", Instant.ofEpochMilli(alert.epochMs()).toString(),
                "campaign", source.campaign(),
                "run", source.run(),
                "simulated", source.simulated(),
                "title", alert.title(),
                "message", alert.text(),
                "url", source.url())));
  }

  private static String slack(String subject, String body) {
    String text =
        (subject + "\n" + body).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return json(Map.of("text", text, "mrkdwn", false));
  }

  private static String teams(String subject, String body) {
    List<Map<String, Object>> paragraphs =
        Stream.concat(
                Stream.of(paragraph(subject, "Bolder")),
                body.lines()
                    .filter(line -> !line.isBlank())
                    .map(line -> paragraph(line, "Default")))
            .toList();
    Map<String, Object> card = Map.of("type", "AdaptiveCard", "version", "1.2", "body", paragraphs);
    return json(
        Map.of(
            "type",
            "message",
            "attachments",
            List.of(
                Map.of(
                    "contentType", "application/vnd.microsoft.card.adaptive", "content", card))));
  }

  /** A TextBlock would read Markdown; a TextRun does not. */
  private static Map<String, Object> paragraph(String text, String weight) {
    return Map.of(
        "type",
        "RichTextBlock",
        "inlines",
        List.of(Map.of("type", "TextRun", "text", text, "weight", weight)));
  }

  private static String json(Map<String, ?> object) {
    return Json.text(object);
  }
}
