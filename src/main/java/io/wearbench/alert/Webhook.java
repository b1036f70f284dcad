package io.wearbench.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wearbench.input.Words;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Posts an alert in the form that a service expects. Users' text is marked as plain in each. */
record Webhook(int number, Form form, Endpoint endpoint) implements Channel {
  /** ntfy makes an attachment of a message over 4096 bytes, and a letter takes up to three. */
  private static final int NTFY_LETTERS = 1300;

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
  public void send(Alert alert, Sender sender) throws IOException {
    String subject = sender.subject(alert);
    String body = sender.body(alert);
    switch (form) {
      case JSON ->
          post(
              new TreeMap<>(
                  Map.of(
                      "id", alert.id(),
                      "kind", Words.key(alert.kind()),
                      "severity", Words.key(alert.kind().severity()),
                      "timestamp", Instant.ofEpochMilli(alert.epochMs()).toString(),
                      "campaign", sender.campaign(),
                      "run", sender.run(),
                      "simulated", sender.simulated(),
                      "title", alert.title(),
                      "message", alert.text(),
                      "url", sender.url())));
      case SLACK ->
          post(
              Map.of(
                  "text",
                  (subject + "\n" + body)
                      .replace("&", "&amp;")
                      .replace("<", "&lt;")
                      .replace(">", "&gt;"),
                  "mrkdwn",
                  false));
      case TEAMS ->
          post(
              Map.of(
                  "type",
                  "message",
                  "attachments",
                  List.of(
                      Map.of(
                          "contentType",
                          "application/vnd.microsoft.card.adaptive",
                          "content",
                          Map.of(
                              "type", "AdaptiveCard",
                              "version", "1.2",
                              "body",
                                  Stream.concat(
                                          Stream.of(paragraph(subject, "Bolder")),
                                          body.lines()
                                              .filter(line -> !line.isBlank())
                                              .map(line -> paragraph(line, "Default")))
                                      .toList())))));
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
              body.length() <= NTFY_LETTERS ? body : body.substring(0, NTFY_LETTERS) + "…");
    }
  }

  /** A TextBlock would read Markdown; a TextRun does not. */
  private static Map<String, Object> paragraph(String text, String weight) {
    return Map.of(
        "type",
        "RichTextBlock",
        "inlines",
        List.of(Map.of("type", "TextRun", "text", text, "weight", weight)));
  }

  private void post(Map<String, ?> json) throws IOException {
    endpoint.post("", JSON, new ObjectMapper().writeValueAsString(json));
  }
}
