package io.wearbench.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.spi.FilterReply;
import ch.qos.logback.core.util.FileSize;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;

/**
 * One session's rotated logs. A line belongs to the session whose thread wrote it, and a new thread
 * belongs to the session that started it. If the disk is slow, lines are dropped so that no thread
 * waits.
 */
final class RunLog {
  private static final String FILE_SIZE = "10MB";
  private static final int OLD_FILES = 4;
  private static final int QUEUE_SIZE = 8192;
  private static final String TRAFFIC = "traffic";
  private static final InheritableThreadLocal<RunLog> OWNER = new InheritableThreadLocal<>();

  /** While a scope is open, its thread's lines go to this log. */
  interface Scope extends AutoCloseable {
    @Override
    void close();
  }

  private final boolean withTraffic;
  private final LoggerContext context = context();
  private final Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
  private final List<AsyncAppender> appenders = new ArrayList<>();
  private @Nullable Path folder;

  /** Lets this session's lines pass, whatever level the process has given its loggers. */
  private final TurboFilter enabler =
      new TurboFilter() {
        @Override
        public FilterReply decide(
            Marker marker,
            Logger logger,
            Level level,
            String format,
            Object[] values,
            Throwable cause) {
          return accepts(logger.getName(), level) ? FilterReply.ACCEPT : FilterReply.NEUTRAL;
        }
      };

  RunLog(boolean withTraffic) {
    this.withTraffic = withTraffic;
  }

  /** Begins the session on this thread. Closing the scope closes the files. */
  Scope enter() {
    Scope thread = include();
    enabler.start();
    context.addTurboFilter(enabler);
    return () -> {
      context.getTurboFilterList().remove(enabler);
      closeFiles();
      thread.close();
    };
  }

  /** Adds the calling thread, such as a signal's, although the session did not start it. */
  Scope include() {
    RunLog before = OWNER.get();
    OWNER.set(this);
    return () -> OWNER.set(before);
  }

  /** Opens the files, or opens them again if their folder has moved or the log has been deleted. */
  synchronized void writeTo(Path logs) {
    if (!logs.equals(folder) || !Files.exists(logs.resolve("wearbench.log"))) {
      closeFiles();
      folder = logs;
      open(logs, "wearbench");
      if (withTraffic) {
        open(logs, TRAFFIC);
      }
    }
  }

  private synchronized void closeFiles() {
    for (AsyncAppender appender : appenders) {
      root.detachAppender(appender);
      appender.stop();
    }
    appenders.clear();
  }

  private boolean accepts(String logger, Level level) {
    if (!equals(OWNER.get())) {
      return false;
    }
    // The web server's loggers are left out, since a client could fill the log with any text.
    boolean webServer = logger.startsWith("org.eclipse.jetty") || logger.startsWith("io.javalin");
    return logger.equals(TRAFFIC) ? withTraffic : level.isGreaterOrEqual(Level.INFO) && !webServer;
  }

  private void open(Path logs, String file) {
    AsyncAppender queue =
        new AsyncAppender() {
          @Override
          protected void append(ILoggingEvent event) {
            String logger = event.getLoggerName();
            if (accepts(logger, event.getLevel())
                && logger.equals(TRAFFIC) == file.equals(TRAFFIC)) {
              super.append(event);
            }
          }
        };
    queue.setContext(context);
    queue.setNeverBlock(true);
    queue.setQueueSize(QUEUE_SIZE);
    queue.setDiscardingThreshold(0);
    queue.addAppender(rotatedFile(logs.resolve(file).toString()));
    queue.start();
    root.addAppender(queue);
    appenders.add(queue);
  }

  private RollingFileAppender<ILoggingEvent> rotatedFile(String stem) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setCharset(UTF_8);
    encoder.setPattern("%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %level %logger{0}: %msg%n");
    encoder.start();
    RollingFileAppender<ILoggingEvent> file = new RollingFileAppender<>();
    file.setContext(context);
    file.setName(stem);
    file.setFile(stem + ".log");
    file.setEncoder(encoder);
    FixedWindowRollingPolicy rolling = new FixedWindowRollingPolicy();
    rolling.setContext(context);
    rolling.setParent(file);
    rolling.setFileNamePattern(stem.replace("%", "\\%") + ".%i.log");
    rolling.setMaxIndex(OLD_FILES);
    rolling.start();
    SizeBasedTriggeringPolicy<ILoggingEvent> trigger = new SizeBasedTriggeringPolicy<>();
    trigger.setContext(context);
    trigger.setMaxFileSize(FileSize.valueOf(FILE_SIZE));
    trigger.start();
    file.setRollingPolicy(rolling);
    file.setTriggeringPolicy(trigger);
    file.start();
    return file;
  }

  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  private static LoggerContext context() {
    // SLF4J returns a substitute factory while another thread initializes it under this lock.
    synchronized (LoggerFactory.class) {
      return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
  }
}
