package io.wearbench.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** One request over a plain socket, because Java's HTTP client does not allow a Host header. */
public record Http(int status, String head, String body) {
  /** Each header is {@code Name: value}. A Host header replaces the default. */
  public static Http send(String method, String url, String body, String... headers) {
    URI uri = URI.create(url);
    List<String> lines = new ArrayList<>(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
      lines.add("Host: " + uri.getAuthority());
    }
    lines.add("Content-Length: " + body.getBytes(UTF_8).length);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), uri.getPort())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              (method
                      + " "
                      + url.substring(url.indexOf('/', 7))
                      + " HTTP/1.0\r\n"
                      + String.join("\r\n", lines)
                      + "\r\n\r\n"
                      + body)
                  .getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Http(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Http get(String url, String... headers) {
    return send("GET", url, "", headers);
  }

  public static Http post(String url, String... headers) {
    return send("POST", url, "", headers);
  }

  public JsonNode json() {
    assertThat(status).as(body).isBetween(200, 299);
    return Wearbench.parse(body);
  }
}
