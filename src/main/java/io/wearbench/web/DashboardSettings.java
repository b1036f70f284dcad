package io.wearbench.web;

import io.wearbench.app.run.DashboardHost;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the dashboard listens, and who may use it.
 *
 * @param port null for the default port, or for any free port if the default is in use
 * @param tokenFile null for the run's own token
 */
public record DashboardSettings(
    boolean enabled,
    @Nullable Integer port,
    String listen,
    @Nullable String publicUrl,
    @Nullable Path tokenFile)
    implements DashboardHost {
  private static final int DEFAULT_PORT = 8324;
  private static final String WEB_ADDRESS =
      "https?://([A-Za-z0-9]([A-Za-z0-9.-]*[A-Za-z0-9])?|\\[[\\p{XDigit}:]+\\])(:\\d{1,5})?(/[\\w./~-]*)?";

  @Override
  public Optional<Port> open(boolean resumed, Messages messages) throws IOException {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new BadInputException("--port", 0, port + " is not a port", "Use 0 to 65535");
    }
    if (publicUrl != null && (!publicUrl.matches(WEB_ADDRESS) || !hasHost(publicUrl))) {
      throw new BadInputException(
          "--public-url",
          0,
          Words.quote(publicUrl) + " is not a web address",
          "Write it as https://bench.example.org/");
    }
    Optional<Token> userToken =
        tokenFile == null ? Optional.empty() : Optional.of(Token.read(tokenFile));
    if (!enabled) {
      return Optional.empty();
    }
    Optional<Listener> listener =
        resumed ? listenIfPossible(messages) : Optional.of(listenOnChosenPort());
    return listener.map(opened -> new OpenPort(opened, userToken, tokenFile, messages));
  }

  private Optional<Listener> listenIfPossible(Messages messages) {
    try {
      return Optional.of(listenOnChosenPort());
    } catch (BadInputException e) {
      e.problems().forEach(problem -> messages.warn(problem.toString()));
    }
    try {
      return Optional.of(listenOnFreePort());
    } catch (BadInputException e) {
      messages.warn("the run continues without a dashboard");
      return Optional.empty();
    }
  }

  private Listener listenOnChosenPort() {
    try {
      return listenOn(Objects.requireNonNullElse(port, DEFAULT_PORT));
    } catch (IOException taken) {
      // If no port works, the address is at fault, and this call throws an error that says so.
      Listener free = listenOnFreePort();
      if (port == null) {
        return free;
      }
      free.close();
      throw new BadInputException(
          "--port",
          0,
          "port " + port + " cannot be used (" + Words.cause(taken) + ")",
          "Give another port, or 0 for any free port");
    }
  }

  private Listener listenOnFreePort() {
    try {
      return listenOn(0);
    } catch (IOException | UnsupportedOperationException e) {
      throw new BadInputException(
          "--listen",
          0,
          Words.quote(listen) + " is not an address of this computer",
          "Use 0.0.0.0 for every network, and --port for the port");
    }
  }

  private Listener listenOn(int number) throws IOException {
    return new Listener(
        listen,
        number,
        Optional.ofNullable(publicUrl).map(url -> URI.create(url.endsWith("/") ? url : url + "/")));
  }

  private static boolean hasHost(String url) {
    try {
      return new URI(url).getHost() != null;
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
