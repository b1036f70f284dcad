package io.wearbench.cli;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.store.RunFolder;
import io.wearbench.web.Site;
import io.wearbench.web.Token;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the dashboard listens, and who may use it. */
public final class DashboardOptions {
  private static final int USUAL_PORT = 8324;

  @Option(
      names = "--port",
      order = 900,
      paramLabel = "N",
      description = "The dashboard's port; 0 takes a free one. Default: 8324, or a free one.")
  @Nullable Integer port;

  @Option(
      names = "--listen",
      order = 901,
      paramLabel = "ADDRESS",
      description =
          "Its address, such as 0.0.0.0 for every network. Looking then needs the token too."
              + " Default: 127.0.0.1.")
  String listen = "127.0.0.1";

  @Option(
      names = "--public-url",
      order = 902,
      paramLabel = "URL",
      description =
          "Its address behind a proxy or by another name, also for alerts. Looking then needs the"
              + " token too.")
  @Nullable String publicUrl;

  @Option(
      names = "--token-file",
      order = 903,
      paramLabel = "FILE",
      description = "Take the token from FILE, to have one for every run.")
  @Nullable Path tokenFile;

  /** Refuses what is wrong whatever the state of this computer. Returns the user's own token. */
  public Optional<Token> check() throws IOException {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new BadInputException("--port", 0, port + " is not a port", "Use 0 to 65535");
    }
    if (publicUrl != null
        && (!publicUrl.matches(
                "https?://([A-Za-z0-9]([A-Za-z0-9.-]*[A-Za-z0-9])?|\\[[\\p{XDigit}:]+\\])(:\\d{1,5})?(/[\\w./~-]*)?")
            || !hasHost(publicUrl))) {
      throw new BadInputException(
          "--public-url",
          0,
          Words.quote(publicUrl) + " is not a web address",
          "Write it as https://bench.example.org/");
    }
    return tokenFile == null ? Optional.empty() : Optional.of(Token.read(tokenFile));
  }

  public Site open() {
    try {
      return open(Objects.requireNonNullElse(port, USUAL_PORT));
    } catch (IOException taken) {
      Site any = anyPort();
      if (port == null) {
        return any;
      }
      any.close();
      throw new BadInputException(
          "--port",
          0,
          "port " + port + " cannot be used (" + Words.cause(taken) + ")",
          "Name another, or 0 for a free one");
    }
  }

  public Site anyPort() {
    try {
      return open(0);
    } catch (IOException | UnsupportedOperationException e) {
      throw new BadInputException(
          "--listen",
          0,
          Words.quote(listen) + " is not an address of this computer",
          "Use 0.0.0.0 for every network, and --port for the port");
    }
  }

  /**
   * The user's or the run's. Without either there is no control, which is no reason to hold up a
   * run.
   */
  public Token token(Optional<Token> own, RunFolder folder, Console console) {
    try {
      return own.isPresent() ? own.get() : Token.ofRun(folder.token());
    } catch (IOException e) {
      console.warn(
          "the run's token cannot be had ("
              + Words.cause(e)
              + "), so nothing that needs it will work; --token-file names another");
      return Token.random();
    }
  }

  /** Says where the token is, and never what. */
  public String describe(Site site, RunFolder folder) {
    return "Dashboard: "
        + site.publicUrl()
        + (site.publicUrl().equals(site.url()) ? "" : " (here: " + site.url() + ")")
        + "  "
        + (site.isPrivate() ? "Control" : "It")
        + " needs the token in "
        + (tokenFile == null ? folder.token() : tokenFile)
        + "."
        + (site.isLoopback()
            ? ""
            : " It is plain HTTP, so use it only on a network that you trust.");
  }

  private Site open(int number) throws IOException {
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
