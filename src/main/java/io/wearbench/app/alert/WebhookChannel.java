package io.wearbench.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Json;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Posts an alert in the format that a service expects. Users' text is never read as markup. */
record WebhookChannel(int number, Format format, Endpoint endpoint) implements AlertChannel {
  /** ntfy turns a longer message into an attachment. */
  private static final int NTFY_BYTES = 4096;

  /** Slack cuts a message off after 40,000 characters. */
  private static final int SLACK_BYTES = 40_000;

  /** Teams refuses more than about 28 KB. Half of that fits even if Teams counts in UTF-16. */
  private static final int TEAMS_BYTES = 14_000;

  private static final int SUBJECT_CHARACTERS = 200;
  private static final String TRUNCATION_NOTE =
      "…\n(The rest is left out, because the message is too long.)";
  private static final String JSON = "application/json; charset=utf-8";
  private static final String TEXT = "text/plain; charset=utf-8";

  enum Format {
    JSON,
    SLACK,
    TEAMS,
    NTFY
  }

  @Override
  public String name() {
    return "webhook " + number + " (" + Words.key(format) + " at " + endpoint.host() + ")";
  }

  @Override
  public void send(Alert alert, AlertSource source) throws IOException {
    String subject = truncate(source.subject(alert), SUBJECT_CHARACTERS, "…");
    switch (format) {
      case JSON -> endpoint.post("", JSON, plainJson(alert, source));
      case SLACK ->
          endpoint.post("", JSON, fit(alert, source, SLACK_BYTES, body -> slack(subject, body)));
      case TEAMS ->
          endpoint.post("", JSON, fit(alert, source, TEAMS_BYTES, body -> teams(subject, body)));
      case NTFY ->
          endpoint.post(
              ntfyQuery(alert, subject), TEXT, fit(alert, source, NTFY_BYTES, body -> body));
    }
  }

  private static String ntfyQuery(Alert alert, String subject) {
    int priority =
        switch (alert.kind().severity()) {
          case INFO -> 3;
          case WARNING -> 4;
          case CRITICAL -> 5;
        };
    return "priority=" + priority + "&title=" + URLEncoder.encode(subject, UTF_8);
  }

  /** Shortens the alert's text until the request fits. The lines with the time and the run stay. */
  private static String fit(
      Alert alert, AlertSource source, int maxBytes, UnaryOperator<String> request) {
    for (int characters = maxBytes; ; characters = characters * 9 / 10) {
      String text = truncate(alert.text(), characters, TRUNCATION_NOTE);
      Alert shortened = new Alert(alert.id(), alert.kind(), alert.epochMs(), alert.title(), text);
      String whole = request.apply(source.body(shortened));
      if (whole.getBytes(UTF_8).length <= maxBytes || characters == 0) {
        return whole;
      }
    }
  }

  /** The first characters of a text, followed by {@code mark} if it has more. */
  private static String truncate(String text, int characters, String mark) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + mark;
  }

  private static String plainJson(Alert alert, AlertSource source) {
    return Json.text(
        new JsonObject()
            .put("campaign", source.campaign())
            .put("id", alert.id())
            .put("kind", Words.key(alert.kind()))
            .put("message", alert.text())
            .put("run", source.run())
            .put("severity", Words.key(alert.kind().severity()))
            .put("simulated", source.simulated())
            .put("timestamp", Instant.ofEpochMilli(alert.epochMs()).toString())
            .put("title", alert.title())
            .put("url", source.url()));
  }

  private static String slack(String subject, String body) {
    String text =
        (subject + "\n" + body).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return Json.text(Map.of("text", text, "mrkdwn", false));
  }

  private static String teams(String subject, String body) {
    List<Map<String, Object>> paragraphs = new ArrayList<>(List.of(paragraph(subject, "Bolder")));
    body.lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> paragraphs.add(paragraph(line, "Default")));
    Map<String, Object> card = Map.of("type", "AdaptiveCard", "version", "1.2", "body", paragraphs);
    Map<String, Object> attachment =
        Map.of("contentType", "application/vnd.microsoft.card.adaptive", "content", card);
    return Json.text(Map.of("type", "message", "attachments", List.of(attachment)));
  }

  /** A TextBlock would read Markdown; a TextRun does not. */
  private static Map<String, Object> paragraph(String text, String weight) {
    Map<String, String> textRun = Map.of("type", "TextRun", "text", text, "weight", weight);
    return Map.of("type", "RichTextBlock", "inlines", List.of(textRun));
  }
}
