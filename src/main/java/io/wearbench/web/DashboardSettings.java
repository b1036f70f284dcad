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
 * @param port null for the usual port, or a free one if that is taken
 * @param tokenFile null for the run's own token
 */
public record DashboardSettings(
    boolean enabled,
    @Nullable Integer port,
    String listen,
    @Nullable String publicUrl,
    @Nullable Path tokenFile)
    implements DashboardHost {
  private static final int USUAL_PORT = 8324;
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
    Optional<Token> ownToken =
        tokenFile == null ? Optional.empty() : Optional.of(Token.read(tokenFile));
    if (!enabled) {
      return Optional.empty();
    }
    Optional<Site> site = resumed ? anySite(messages) : Optional.of(chosenSite());
    return site.map(opened -> new OpenPort(opened, ownToken, tokenFile, messages));
  }

  private Optional<Site> anySite(Messages messages) {
    try {
      return Optional.of(chosenSite());
    } catch (BadInputException e) {
      e.problems().forEach(problem -> messages.warn(problem.toString()));
    }
    try {
      return Optional.of(freeSite());
    } catch (BadInputException e) {
      messages.warn("the run continues without a dashboard");
      return Optional.empty();
    }
  }

  private Site chosenSite() {
    try {
      return site(Objects.requireNonNullElse(port, USUAL_PORT));
    } catch (IOException taken) {
      // If no port works, the address is at fault, and this says so.
      Site free = freeSite();
      if (port == null) {
        return free;
      }
      free.close();
      throw new BadInputException(
          "--port",
          0,
          "port " + port + " cannot be used (" + Words.cause(taken) + ")",
          "Name another, or 0 for a free one");
    }
  }

  private Site freeSite() {
    try {
      return site(0);
    } catch (IOException | UnsupportedOperationException e) {
      throw new BadInputException(
          "--listen",
          0,
          Words.quote(listen) + " is not an address of this computer",
          "Use 0.0.0.0 for every network, and --port for the port");
    }
  }

  private Site site(int number) throws IOException {
    return new Site(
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
