package io.wearbench.web;

import io.javalin.Javalin;
import io.wearbench.app.run.RunView;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The web server. It is loaded when the first client connects, so a run that nobody watches does
 * not pay for it.
 */
public final class Dashboard implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Dashboard.class);
  private static final int MOST_THREADS = 24;
  private static final int MOST_CONNECTIONS = 200;
  private static final int HEADER_BYTES = 16_384;
  private static final long IDLE_MS = 15_000;
  private static final long CROWDED_IDLE_MS = 1000;
  private static final long LOOK_EVERY_MS = 200;

  /** The page asks once a second. */
  private static final double FAREWELL_S = 2.5;

  private final Site site;
  private final Token token;
  private final RunView run;
  private final Clock clock = new SystemClock();
  private volatile long watchedUntilNanos;
  private @Nullable Javalin server;
  private boolean closed;

  public Dashboard(Site site, Token token, RunView run) {
    this.site = site;
    this.token = token;
    this.run = run;
    Thread thread = new Thread(this::awaitClient, "dashboard");
    thread.setDaemon(true);
    thread.start();
  }

  /** If a page is open, it is first given time to see how the run has ended. */
  @Override
  public synchronized void close() {
    closed = true;
    if (server != null) {
      SystemClock.pause(clock.nanos() < watchedUntilNanos ? FAREWELL_S : 0);
      server.stop();
    }
    site.close();
  }

  private void awaitClient() {
    try {
      try (Selector selector = Selector.open()) {
        site.channel().configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        while (selector.select(LOOK_EVERY_MS) == 0) {
          if (!site.channel().isOpen()) {
            return;
          }
        }
      }
      start();
    } catch (IOException | RuntimeException e) {
      if (site.channel().isOpen()) {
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
            new Gate(site, token, clock),
            run,
            () -> watchedUntilNanos = clock.nanosAfter(FAREWELL_S));
    QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 4);
    threads.setName("web");
    threads.setDaemon(true);
    // Otherwise it would interrupt a busy thread, and that closes any file that the thread has
    // open.
    threads.setStopTimeout(0);
    server =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.startup.showOldJavalinVersionWarning = false;
                  config.startup.startupWatcherEnabled = false;
                  config.http.maxRequestSize = Routes.BODY_BYTES;
                  config.http.prefer405over404 = true;
                  config.jetty.threadPool = threads;
                  config.jetty.addConnector(
                      (jetty, http) -> {
                        http.setRequestHeaderSize(HEADER_BYTES);
                        http.setSendServerVersion(false);
                        ServerConnector connector =
                            new ServerConnector(jetty, 0, 1, new HttpConnectionFactory(http));
                        connector.setIdleTimeout(IDLE_MS);
                        NetworkConnectionLimit limit =
                            new NetworkConnectionLimit(MOST_CONNECTIONS, connector);
                        limit.setEndPointIdleTimeout(CROWDED_IDLE_MS);
                        jetty.addBean(limit);
                        try {
                          connector.open(site.channel());
                        } catch (IOException e) {
                          throw new UncheckedIOException(e);
                        }
                        return connector;
                      });
                  routes.addTo(config.routes);
                })
            .start();
  }
}
