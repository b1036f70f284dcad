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

/** Decides who may view a run and who may control it. */
final class AccessControl {
  private static final Pattern HOST =
      Pattern.compile("(\\[[\\p{XDigit}:.]+\\]|[^:\\[\\]]+)(:\\d+)?");
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1\\]");
  private static final List<String> PROXY_HEADERS =
      List.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP");
  private static final int COOKIE_MAX_AGE_S = 60 * 86_400;

  private final Listener listener;
  private final Token token;

  // The limits are separate, so strangers cannot block a viewer, and viewers cannot block a stop.
  private final RateLimiter anonymousLimit;
  private final RateLimiter viewLimit;
  private final RateLimiter controlLimit;

  AccessControl(Listener listener, Token token, Clock clock) {
    this.listener = listener;
    this.token = token;
    anonymousLimit = new RateLimiter(20, clock);
    viewLimit = new RateLimiter(40, clock);
    controlLimit = new RateLimiter(10, clock);
  }

  /**
   * Applies the rate limits, and checks the host and the origin. Every request comes here first.
   */
  void admit(Context request) {
    boolean isWrite = !List.of(HandlerType.GET, HandlerType.HEAD).contains(request.method());
    Optional<String> refusal = checkHostAndOrigin(request);
    if (refusal.isPresent() || !mayView(request)) {
      anonymousLimit.acquire();
    } else if (isWrite && token.allowsControl(bearer(request))) {
      controlLimit.acquire();
    } else {
      viewLimit.acquire();
    }
    if (refusal.isPresent()) {
      throw new HttpError(403, refusal.get());
    }
  }

  boolean mayView(Context request) {
    return (listener.isPrivate()
            && PROXY_HEADERS.stream().allMatch(name -> request.header(name) == null))
        || token.allowsViewing(bearer(request))
        || token.allowsViewing(Objects.requireNonNullElse(request.cookie(token.cookieName()), ""));
  }

  void requireViewer(Context request) {
    if (!mayView(request)) {
      throw new HttpError(401, "This needs the run's token.");
    }
  }

  /** Accepts the token only in a header, because no other site can make a browser send that. */
  void requireControl(Context request) {
    if (!token.allowsControl(bearer(request))) {
      throw new HttpError(401, "Control needs the run's token.");
    }
  }

  /** Sets the cookie that lets this browser view the run. */
  void signIn(Context request) {
    if (!token.allowsViewing(bearer(request))) {
      throw new HttpError(401, "That is not the run's token.");
    }
    String secure = header(request, "Origin").startsWith("https:") ? "; Secure" : "";
    String attributes =
        "; Max-Age=" + COOKIE_MAX_AGE_S + "; Path=/; HttpOnly; SameSite=Strict" + secure;
    request.header("Set-Cookie", token.cookieName() + "=" + token.viewKey() + attributes);
  }

  /** Returns the reason to refuse the request, or empty if there is none. */
  private Optional<String> checkHostAndOrigin(Context request) {
    String host = header(request, "Host").toLowerCase(Locale.ROOT);
    Matcher parts = HOST.matcher(host);
    if (!parts.matches() || !isOwnHost(parts.group(1), request.req().getLocalAddr())) {
      return Optional.of(
          "This dashboard does not accept that host name. Allow it with --public-url.");
    }
    String origin = request.header("Origin");
    boolean sameOrigin =
        origin == null
            || Stream.concat(
                    Stream.of("http://" + host, "https://" + host),
                    listener.publicOrigin().stream())
                .anyMatch(origin::equalsIgnoreCase);
    // A link in a mail may open the page, but another site may not use any other path.
    boolean embedded =
        !request.path().equals("/")
            && List.of("cross-site", "same-site").contains(header(request, "Sec-Fetch-Site"));
    return sameOrigin && !embedded
        ? Optional.empty()
        : Optional.of("Requests from other sites are refused.");
  }

  /** The port is not checked, because a tunnel has its own port. */
  private boolean isOwnHost(String name, String localAddress) {
    if (LOOPBACK.matcher(name).matches()
        || listener.hostNames().contains(name)
        || name.equals(localAddress)) {
      return true;
    }
    try {
      // A name in brackets is an IPv6 address, so no name server is asked.
      return name.startsWith("[")
          && InetAddress.getByName(name).equals(InetAddress.getByName(localAddress));
    } catch (UnknownHostException e) {
      return false;
    }
  }

  private static String bearer(Context request) {
    String header = header(request, "Authorization");
    return header.regionMatches(true, 0, "Bearer ", 0, 7) ? header.substring(7).strip() : "";
  }

  private static String header(Context request, String name) {
    return Objects.requireNonNullElse(request.header(name), "");
  }
}
