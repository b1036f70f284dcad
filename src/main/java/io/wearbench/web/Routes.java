package io.wearbench.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.wearbench.app.run.RunView;
import io.wearbench.base.Json;
import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Handles every address of the dashboard. docs/http.md lists them. */
final class Routes {
  static final int MAX_BODY_BYTES = 8192;

  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";
  private static final int MAX_CHART_REQUESTS = 4;
  private static final long SLOW_REFUSAL_MS = 1000;

  private final AccessControl access;
  private final RunView run;
  private final Runnable onPagePoll;

  // A long response holds a thread until the client has read it, so only a few may run at once.
  private final Semaphore chartPermits = new Semaphore(MAX_CHART_REQUESTS);
  private final Semaphore downloadPermits = new Semaphore(1);

  private final CpuThrottle chartThrottle = new CpuThrottle(new SystemClock());
  private final CpuThrottle downloadThrottle = new CpuThrottle(new SystemClock());

  private interface ChartQuery {
    Object answer(ChartData data, Context request) throws IOException;
  }

  Routes(AccessControl access, RunView run, Runnable onPagePoll) {
    this.access = access;
    this.run = run;
    this.onPagePoll = onPagePoll;
  }

  void addTo(RoutesConfig routes) {
    routes.before(this::admit);
    // The page is sent even without a token, because it holds no data and asks for the token.
    routes.get(
        "/",
        request -> Assets.send(request.status(access.mayView(request) ? 200 : 401), "index.html"));
    routes.get("/assets/{name}", request -> Assets.send(request, request.pathParam("name")));
    routes.post("/api/session", this::signIn);
    routes.get("/api/status", forViewers(this::status));
    routes.get("/metrics", forViewers(this::metrics));
    routes.get("/api/charts", chart(ChartData::charts));
    routes.get("/api/curves", chart(ChartData::curves));
    routes.get("/api/events", chart(ChartData::events));
    routes.get("/download/{name}", forViewers(withPermit(downloadPermits, this::download)));
    for (RunView.Action action : RunView.Action.values()) {
      routes.post("/api/" + Words.key(action), request -> act(request, action));
    }
    routes.exception(
        HttpError.class,
        (refusal, request) ->
            refuse(request, refusal.status(), String.valueOf(refusal.getMessage())));
    routes.exception(
        HttpResponseException.class,
        (e, request) ->
            refuse(
                request, e.getStatus(), "There is no such address, or it needs another method."));
    routes.exception(Exception.class, Routes::reportFailure);
  }

  private void signIn(Context request) {
    access.signIn(request);
    json(request, Map.of());
  }

  private void status(Context request) {
    if (request.queryParam("page") != null) {
      onPagePoll.run();
    }
    json(request, new StatusData(run).json());
  }

  private void metrics(Context request) throws IOException {
    request
        .contentType(Metrics.CONTENT_TYPE)
        .result(new Metrics(run.health(), run.alerts()).text());
  }

  private void download(Context request) throws IOException {
    downloadThrottle.run(() -> new Downloads(run).send(request));
  }

  private static void reportFailure(Exception e, Context request) {
    LOG.warn("a request to the dashboard failed: {}", Words.printable(e.toString()));
    if (request.res().isCommitted()) {
      // An incomplete download must not look complete.
      ServletContextRequest.getServletContextRequest(request.req()).getServletChannel().abort(e);
    } else {
      request.res().resetBuffer();
      request.res().setHeader("Content-Disposition", null);
      refuse(request, 500, "The run cannot be read: " + Words.cause(e) + ".");
    }
  }

  private void admit(Context request) {
    request.header("Content-Security-Policy", CONTENT_POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "same-origin");
    request.header("Cache-Control", "no-store");
    try {
      access.admit(request);
    } catch (HttpError refusal) {
      // Without the delay, a flood of requests would use a whole core. The delay holds no thread.
      refuse(request, refusal.status(), String.valueOf(refusal.getMessage()));
      request.skipRemainingHandlers();
      long delayMs = refusal.status() == 429 ? SLOW_REFUSAL_MS : 0;
      request.future(
          () -> new CompletableFuture<>().completeOnTimeout(true, delayMs, TimeUnit.MILLISECONDS));
      return;
    }
    if (request.req().getContentLengthLong() > MAX_BODY_BYTES) {
      throw tooLong();
    }
  }

  private Handler forViewers(Handler handler) {
    return request -> {
      access.requireViewer(request);
      handler.handle(request);
    };
  }

  private Handler chart(ChartQuery query) {
    return forViewers(withPermit(chartPermits, request -> sendChart(request, query)));
  }

  private void sendChart(Context request, ChartQuery query) throws IOException {
    ChartData data = new ChartData(run.traces());
    HttpError.throwUnlessIndexed(run);
    byte[] answer =
        chartThrottle.run(() -> Json.MAPPER.writeValueAsBytes(query.answer(data, request)));
    request.contentType("application/json").outputStream().write(answer);
  }

  private static Handler withPermit(Semaphore permits, Handler handler) {
    return request -> {
      if (!permits.tryAcquire()) {
        throw new HttpError(503, "The dashboard is busy. Try again in a moment.");
      }
      try {
        handler.handle(request);
      } finally {
        permits.release();
      }
    };
  }

  private void act(Context request, RunView.Action action) throws IOException {
    access.requireControl(request);
    byte[] body = request.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      throw tooLong();
    }
    Optional<Refusal> refusal =
        run.perform(action, action == RunView.Action.NOTE ? note(body) : "");
    if (refusal.isPresent()) {
      throw new HttpError(409, refusal.get().message());
    }
    json(request.status(202), Map.of());
  }

  private static String note(byte[] body) {
    HttpError invalid = new HttpError(400, "A note must be sent as {\"text\": \"…\"}.");
    try {
      return Optional.ofNullable(Json.MAPPER.readTree(body).path("text").textValue())
          .orElseThrow(() -> invalid);
    } catch (IOException e) {
      throw invalid;
    }
  }

  private static HttpError tooLong() {
    return new HttpError(413, "A request may have at most " + MAX_BODY_BYTES + " bytes.");
  }

  private static void refuse(Context request, int status, String message) {
    if (status == 429 || status == 503) {
      request.header("Retry-After", "1");
    } else if (status == 401) {
      request.header("WWW-Authenticate", "Bearer");
    }
    json(request.status(status), Map.of("error", message));
  }

  private static void json(Context request, Object value) {
    try {
      request.contentType("application/json").result(Json.MAPPER.writeValueAsBytes(value));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
