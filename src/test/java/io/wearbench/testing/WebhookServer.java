package io.wearbench.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** A webhook server on the loopback address. */
public final class WebhookServer implements AutoCloseable {
  public record Call(String method, URI uri, String authorization, String body) {
    public JsonNode json() {
      return Wearbench.parse(body);
    }
  }

  /** The calls that the server has accepted. */
  public final List<Call> calls = new CopyOnWriteArrayList<>();

  public volatile ToIntFunction<Call> status = call -> 200;
  private final HttpServer server;

  public WebhookServer(int port) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext(
        "/",
        exchange -> {
          Call call =
              new Call(
                  exchange.getRequestMethod(),
                  exchange.getRequestURI(),
                  exchange.getRequestHeaders().getFirst("Authorization"),
                  new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          int answer = status.applyAsInt(call);
          if (answer == 200) {
            calls.add(call);
          }
          exchange.sendResponseHeaders(answer, -1);
          exchange.close();
        });
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** The kind of each alert that has arrived as plain JSON. */
  public List<String> kinds() {
    return calls.stream()
        .filter(call -> call.method().equals("POST"))
        .map(call -> call.json().get("kind").asText())
        .toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
