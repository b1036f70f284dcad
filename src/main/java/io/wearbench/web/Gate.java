package io.wearbench.web;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.wearbench.base.time.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Who may look and who may control. */
final class Gate {
  private static final Pattern HOST =
      Pattern.compile("(\\[[\\p{XDigit}:.]+\\]|[^:\\[\\]]+)(:\\d+)?");
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1\\]");
  private static final List<String> PROXIED =
      List.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP");
  private static final int COOKIE_S = 60 * 86_400;

  private final Site site;
  private final Token token;

  // Apart, so that no stranger can crowd out a viewer, and no viewer a stop.
  private final Allowance strangers;
  private final Allowance viewers;
  private final Allowance owners;

  Gate(Site site, Token token, Clock clock) {
    this.site = site;
    this.token = token;
    strangers = new Allowance(20, clock);
    viewers = new Allowance(40, clock);
    owners = new Allowance(10, clock);
  }

  /** Every request passes here first. */
  void admit(Context request) {
    boolean changes = !List.of(HandlerType.GET, HandlerType.HEAD).contains(request.method());
    Optional<String> objection = foreign(request);
    (objection.isPresent() || !mayLook(request)
            ? strangers
            : changes && token.controls(bearer(request)) ? owners : viewers)
        .spend();
    if (objection.isPresent()) {
      throw new HttpError(403, objection.get());
    }
  }

  boolean mayLook(Context request) {
    return (site.isPrivate() && PROXIED.stream().allMatch(name -> request.header(name) == null))
        || token.looks(bearer(request))
        || token.looks(Objects.requireNonNullElse(request.cookie(token.cookieName()), ""));
  }

  void requireViewer(Context request) {
    if (!mayLook(request)) {
      throw new HttpError(401, "This needs the run's token.");
    }
  }

  /** Only a header counts, which no other site can make a browser send. */
  void requireOwner(Context request) {
    if (!token.controls(bearer(request))) {
      throw new HttpError(401, "Control needs the run's token.");
    }
  }

  /** Lets this browser go on looking. */
  void signIn(Context request) {
    if (!token.looks(bearer(request))) {
      throw new HttpError(401, "That is not the run's token.");
    }
    boolean secure = Objects.requireNonNullElse(request.header("Origin"), "").startsWith("https:");
    request.header(
        "Set-Cookie",
        token.cookieName()
            + "="
            + token.lookKey()
            + "; Max-Age="
            + COOKIE_S
            + "; Path=/; HttpOnly; SameSite=Strict"
            + (secure ? "; Secure" : ""));
  }

  private Optional<String> foreign(Context request) {
    String host = Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
    Matcher parts = HOST.matcher(host);
    if (!parts.matches() || !isOurs(parts.group(1), request.req().getLocalAddr())) {
      return Optional.of(
          "This dashboard does not go by that name. Start it with --public-url to allow one.");
    }
    String origin = request.header("Origin");
    boolean sameOrigin =
        origin == null
            || Stream.concat(
                    Stream.of("http://" + host, "https://" + host), site.publicOrigin().stream())
                .anyMatch(origin::equalsIgnoreCase);
    // A link from a mail may open the page, but no other site may make it work.
    boolean embedded =
        !request.path().equals("/")
            && List.of("cross-site", "same-site")
                .contains(Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), ""));
    return sameOrigin && !embedded
        ? Optional.empty()
        : Optional.of("Requests from other sites are refused.");
  }

  /** Any port will do, since a tunnel has its own. */
  private boolean isOurs(String name, String localAddress) {
    if (LOOPBACK.matcher(name).matches()
        || site.names().contains(name)
        || name.equals(localAddress)) {
      return true;
    }
    try {
      // In brackets it is a number, and is not looked up.
      return name.startsWith("[")
          && InetAddress.getByName(name).equals(InetAddress.getByName(localAddress));
    } catch (UnknownHostException e) {
      return false;
    }
  }

  private static String bearer(Context request) {
    String header = Objects.requireNonNullElse(request.header("Authorization"), "");
    return header.regionMatches(true, 0, "Bearer ", 0, 7) ? header.substring(7).strip() : "";
  }
}
