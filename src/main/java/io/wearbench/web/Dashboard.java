package io.wearbench.web;

import io.javalin.Javalin;
import io.wearbench.app.run.RunView;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The web server. It starts when the first client connects, so an unwatched run saves its cost. */
public final class Dashboard implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Dashboard.class);
  private static final int MAX_THREADS = 24;
  private static final int MAX_CONNECTIONS = 200;
  private static final int MAX_HEADER_BYTES = 16_384;
  private static final long IDLE_MS = 15_000;
  private static final long IDLE_AT_LIMIT_MS = 1000;
  private static final long POLL_MS = 200;

  /** Long enough for an open page, which asks for the status once a second. */
  private static final double CLOSE_DELAY_S = 2.5;

  private final Listener listener;
  private final Token token;
  private final RunView run;
  private final Clock clock = new SystemClock();
  private volatile long watchedUntilNanos;
  private @Nullable Javalin server;
  private boolean closed;

  public Dashboard(Listener listener, Token token, RunView run) {
    this.listener = listener;
    this.token = token;
    this.run = run;
    Thread thread = new Thread(this::awaitClient, "dashboard");
    thread.setDaemon(true);
    thread.start();
  }

  /** If a page is open, waits first so that the page can show how the run has ended. */
  @Override
  public synchronized void close() {
    closed = true;
    if (server != null) {
      SystemClock.pause(clock.nanos() < watchedUntilNanos ? CLOSE_DELAY_S : 0);
      server.stop();
    }
    listener.close();
  }

  private void awaitClient() {
    try {
      try (Selector selector = Selector.open()) {
        listener.channel().configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        while (selector.select(POLL_MS) == 0) {
          if (!listener.channel().isOpen()) {
            return;
          }
        }
      }
      start();
    } catch (IOException | RuntimeException e) {
      if (listener.channel().isOpen()) {
        LOG.error("the dashboard cannot start", e);
      }
    }
  }

  private synchronized void start() {
    if (closed) {
      return;
    }
    Routes routes =
        new Routes(
            new AccessControl(listener, token, clock),
            run,
            () -> watchedUntilNanos = clock.nanosAfter(CLOSE_DELAY_S));
    QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
    threads.setName("web");
    threads.setDaemon(true);
    // With a timeout, stopping would interrupt busy threads, which closes their open files.
    threads.setStopTimeout(0);
    server =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.startup.showOldJavalinVersionWarning = false;
                  config.startup.startupWatcherEnabled = false;
                  config.http.maxRequestSize = Routes.MAX_BODY_BYTES;
                  config.http.prefer405over404 = true;
                  config.jetty.threadPool = threads;
                  config.jetty.addConnector(this::connector);
                  routes.addTo(config.routes);
                })
            .start();
  }

  private ServerConnector connector(Server jetty, HttpConfiguration http) {
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    http.setSendServerVersion(false);
    ServerConnector connector = new ServerConnector(jetty, 0, 1, new HttpConnectionFactory(http));
    connector.setIdleTimeout(IDLE_MS);
    NetworkConnectionLimit limit = new NetworkConnectionLimit(MAX_CONNECTIONS, connector);
    limit.setEndPointIdleTimeout(IDLE_AT_LIMIT_MS);
    jetty.addBean(limit);
    try {
      connector.open(listener.channel());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return connector;
  }
}
