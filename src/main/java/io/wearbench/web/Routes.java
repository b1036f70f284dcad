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

/** Every address of the dashboard. docs/dashboard.md lists them. */
final class Routes {
  static final int BODY_BYTES = 8192;

  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  private static final String POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'none'";
  private static final int MOST_CHART_REQUESTS = 4;
  private static final long SLOW_REFUSAL_MS = 1000;

  private final Gate gate;
  private final RunView run;
  private final Runnable onWatched;

  // Long answers hold a thread for as long as a client takes to read them, so few may.
  private final Semaphore chartSeats = new Semaphore(MOST_CHART_REQUESTS);
  private final Semaphore downloadSeats = new Semaphore(1);

  private final Pacer chartWork = new Pacer(new SystemClock());
  private final Pacer downloadWork = new Pacer(new SystemClock());

  private interface Question {
    Object answer(ChartData data, Context request) throws IOException;
  }

  Routes(Gate gate, RunView run, Runnable onWatched) {
    this.gate = gate;
    this.run = run;
    this.onWatched = onWatched;
  }

  void addTo(RoutesConfig routes) {
    routes.before(this::admit);
    // The page holds no data, and is where the token is typed in.
    routes.get(
        "/",
        request -> Assets.send(request.status(gate.mayLook(request) ? 200 : 401), "index.html"));
    routes.get("/assets/{name}", request -> Assets.send(request, request.pathParam("name")));
    routes.post(
        "/api/session",
        request -> {
          gate.signIn(request);
          json(request, Map.of());
        });
    routes.get(
        "/api/status",
        viewing(
            request -> {
              if (request.queryParam("page") != null) {
                onWatched.run();
              }
              json(request, new StatusData(run).json());
            }));
    routes.get(
        "/metrics",
        viewing(
            request ->
                request
                    .contentType(Metrics.CONTENT_TYPE)
                    .result(new Metrics(run.health(), run.alerts()).text())));
    routes.get("/api/charts", chart(ChartData::charts));
    routes.get("/api/curves", chart(ChartData::curves));
    routes.get("/api/events", chart(ChartData::events));
    routes.get(
        "/download/{name}",
        viewing(
            request ->
                seated(
                    downloadSeats,
                    request,
                    seated -> downloadWork.run(() -> new Downloads(run).send(seated)))));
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
                request, e.getStatus(), "There is no such address, or it takes another method."));
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.warn("a request to the dashboard failed: {}", Words.printable(e.toString()));
          if (request.res().isCommitted()) {
            // Half a download must not look like a whole one.
            ServletContextRequest.getServletContextRequest(request.req())
                .getServletChannel()
                .abort(e);
          } else {
            request.res().resetBuffer();
            request.res().setHeader("Content-Disposition", null);
            refuse(request, 500, "The run cannot be read: " + Words.cause(e) + ".");
          }
        });
  }

  private void admit(Context request) {
    request.header("Content-Security-Policy", POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "same-origin");
    request.header("Cache-Control", "no-store");
    try {
      gate.admit(request);
    } catch (HttpError refusal) {
      // An answer at once would let a flood take a whole core. No thread waits meanwhile.
      refuse(request, refusal.status(), String.valueOf(refusal.getMessage()));
      request.skipRemainingHandlers();
      request.future(
          () ->
              new CompletableFuture<>()
                  .completeOnTimeout(
                      true, refusal.status() == 429 ? SLOW_REFUSAL_MS : 0, TimeUnit.MILLISECONDS));
      return;
    }
    if (request.req().getContentLengthLong() > BODY_BYTES) {
      throw tooLong();
    }
  }

  private Handler viewing(Handler handler) {
    return request -> {
      gate.requireViewer(request);
      handler.handle(request);
    };
  }

  private Handler chart(Question question) {
    return viewing(
        asked ->
            seated(
                chartSeats,
                asked,
                request -> {
                  ChartData data = new ChartData(run.traces());
                  HttpError.unlessIndexed(run);
                  byte[] answer =
                      chartWork.run(
                          () -> Json.MAPPER.writeValueAsBytes(question.answer(data, request)));
                  request.contentType("application/json").outputStream().write(answer);
                }));
  }

  private static void seated(Semaphore seats, Context request, Handler handler) throws Exception {
    if (!seats.tryAcquire()) {
      throw new HttpError(503, "The dashboard is busy. Try again in a moment.");
    }
    try {
      handler.handle(request);
    } finally {
      seats.release();
    }
  }

  private void act(Context request, RunView.Action action) throws IOException {
    gate.requireOwner(request);
    byte[] body = request.bodyInputStream().readNBytes(BODY_BYTES + 1);
    if (body.length > BODY_BYTES) {
      throw tooLong();
    }
    Optional<Refusal> refusal = run.act(action, action == RunView.Action.NOTE ? note(body) : "");
    if (refusal.isPresent()) {
      throw new HttpError(409, refusal.get().message());
    }
    json(request.status(202), Map.of());
  }

  private static String note(byte[] body) {
    HttpError wrong = new HttpError(400, "A note is sent as {\"text\": \"…\"}.");
    try {
      return Optional.ofNullable(Json.MAPPER.readTree(body).path("text").textValue())
          .orElseThrow(() -> wrong);
    } catch (IOException e) {
      throw wrong;
    }
  }

  private static HttpError tooLong() {
    return new HttpError(413, "A request may hold " + BODY_BYTES + " bytes.");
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
